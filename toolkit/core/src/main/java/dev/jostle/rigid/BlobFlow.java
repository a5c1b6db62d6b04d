package dev.jostle.rigid;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.mobility.internal.Faxen;
import dev.jostle.model.BodyShape;
import dev.jostle.sim.Configuration;
import java.util.List;
import java.util.stream.DoubleStream;

/** The imposed flow as the blobs of all bodies feel it, one body after another. */
final class BlobFlow {
  private final List<BodyShape> shapes;
  private final BodyFrame frame = new BodyFrame();
  private final double[] arm = new double[3];
  private final Faxen faxen;
  private final Vectors blobs;
  private final Vectors flow;

  /** If {@code points}, each blob feels the flow at its centre, and else the mean over it. */
  BlobFlow(List<BodyShape> shapes, boolean points) {
    this.shapes = shapes;
    double[] radii =
        shapes.stream()
            .flatMapToDouble(shape -> DoubleStream.generate(shape::blobRadius).limit(shape.size()))
            .toArray();
    faxen = points ? null : new Faxen(radii);
    blobs = new Vectors(radii.length);
    flow = new Vectors(radii.length);
  }

  /** The velocities, in the laboratory frame. They are reused. */
  Vectors at(Configuration at) {
    Vectors x = at.positions();
    for (int i = 0, next = 0; i < x.size(); i++) {
      frame.of(at.orientations(), i);
      for (int k = 0; k < shapes.get(i).size(); k++) {
        Vec3 blob = shapes.get(i).blob(k);
        frame.turn(blob.x(), blob.y(), blob.z(), arm, 0);
        blobs.set(next++, x.x(i) + arm[0], x.y(i) + arm[1], x.z(i) + arm[2]);
      }
    }
    if (faxen != null && Faxen.matters(at.flow())) {
      faxen.add(at, blobs, flow.clear());
    } else {
      at.flow().addVelocity(1, blobs, at.time(), flow.clear());
    }
    return flow;
  }
}

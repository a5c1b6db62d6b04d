package dev.jostle.rigid;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Particles;
import java.util.stream.IntStream;

/** Where the blobs of a body lie, seen from its tracking point. One instance serves one thread. */
final class BlobLayout {
  private final Particles bodies;
  private final BodyFrame frame = new BodyFrame();

  BlobLayout(Particles bodies) {
    this.bodies = bodies;
    if (bodies.size() > 0) {
      bodies.shape(0);
    }
  }

  /** The number of blobs in the body that has most. */
  int mostBlobs() {
    return IntStream.range(0, bodies.size()).map(i -> bodies.shape(i).size()).max().orElse(0);
  }

  /** The number of blobs in all bodies. */
  int allBlobs() {
    return IntStream.range(0, bodies.size()).map(i -> bodies.shape(i).size()).sum();
  }

  /** Writes x, y, z for each blob of body i from {@code at} on, and returns how many blobs. */
  int arms(int i, Orientations q, double[] out, int at) {
    BodyShape shape = bodies.shape(i);
    frame.of(q, i);
    for (int k = 0; k < shape.size(); k++) {
      Vec3 blob = shape.blob(k);
      frame.turn(blob.x(), blob.y(), blob.z(), out, at + 3 * k);
    }
    return shape.size();
  }

  /** The height of the lowest point of body i above its tracking point. */
  double bottom(int i, Orientations q) {
    BodyShape shape = bodies.shape(i);
    frame.of(q, i);
    double lowest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < shape.size(); k++) {
      Vec3 blob = shape.blob(k);
      lowest = Math.min(lowest, frame.turned(2, blob.x(), blob.y(), blob.z()));
    }
    return lowest - shape.blobRadius();
  }
}

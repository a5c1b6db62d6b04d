package dev.jostle.mobility.internal;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.ImposedFlow;
import dev.jostle.sim.Configuration;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a curved flow carries spheres. Each moves with the mean of the flow over its surface, u + a²
 * ∇²u/6 + …, which is Faxén's law, and turns at 3/2a times the mean of n × u. The means are taken
 * over the corners of an icosahedron, which is exact for flows up to the fourth degree, and stays
 * bounded where a flow has a kink.
 */
public final class Faxen {
  private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

  private static final List<Vec3> NORMALS =
      Stream.of(1.0, -1.0)
          .flatMap(
              s ->
                  Stream.of(new Vec3(0, s, GOLDEN), new Vec3(s, GOLDEN, 0), new Vec3(GOLDEN, 0, s)))
          .map(corner -> corner.times(1 / corner.norm()))
          .flatMap(n -> Stream.of(n, n.times(-1)))
          .toList();

  private final double[] radii;
  private Vectors points;
  private Vectors flow;

  public Faxen(double[] radii) {
    this.radii = radii.clone();
  }

  /** Whether a sphere may move otherwise than the solvent at its centre. */
  public static boolean matters(ImposedFlow flow) {
    return !(flow instanceof ImposedFlow.Linear) && !flow.isAtRest();
  }

  /** Adds the velocities of free spheres, with their angular part if there is one. */
  public void add(Configuration at, Vectors velocities) {
    add(at, at.positions(), velocities);
  }

  /** The same for spheres at other positions, such as the blobs of the bodies. */
  public void add(Configuration at, Vectors x, Vectors velocities) {
    if (points == null) {
      points = new Vectors(radii.length);
      flow = new Vectors(radii.length);
    }
    Vectors spins = velocities.angular();
    for (int k = 0; k < NORMALS.size(); k++) {
      Vec3 n = NORMALS.get(k);
      for (int i = 0; i < radii.length; i++) {
        double a = radii[i];
        points.set(i, x.x(i) + a * n.x(), x.y(i) + a * n.y(), x.z(i) + a * n.z());
      }
      at.flow().addVelocity(1.0 / NORMALS.size(), points, at.time(), flow.clear());
      for (int i = 0; i < radii.length; i++) {
        velocities.add(i, flow.x(i), flow.y(i), flow.z(i));
        if (spins != null) {
          double rate = 1.5 / radii[i];
          spins.add(
              i,
              rate * (n.y() * flow.z(i) - n.z() * flow.y(i)),
              rate * (n.z() * flow.x(i) - n.x() * flow.z(i)),
              rate * (n.x() * flow.y(i) - n.y() * flow.x(i)));
        }
      }
    }
  }
}

package dev.jostle.coupling;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Particles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bodies made of bonded nodes, around the origin (Wang, Lei and Atzberger, Appl. Math. Mech. 39,
 * 125, 2018, Sections 5 and 5.3). A {@code SpringNetwork} keeps them in shape during a run, and
 * {@link GridBodies#ofNodes} treats them as rigid.
 */
public final class SpringBodies {
  /** The edges of a subdivided icosahedron are within this factor of its shortest one. */
  private static final double LONGEST_EDGE = 1.3;

  private SpringBodies() {}

  /**
   * The 12, 42, 162 or 642 corners of a subdivided icosahedron, stretched to these semiaxes and
   * bonded along its edges.
   */
  public static Particles ellipsoid(int nodes, Vec3 semiaxes) {
    for (int axis = 0; axis < 3; axis++) {
      Require.positive("a semiaxis", semiaxes.get(axis));
    }
    BodyShape sphere = BodyShape.shell(nodes, 1);
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      for (int j = 0; j < i; j++) {
        if (sphere.blob(i).minus(sphere.blob(j)).norm() < LONGEST_EDGE * 2 * sphere.blobRadius()) {
          edges.add(new int[] {j, i});
        }
      }
    }
    Vec3[] corners =
        IntStream.range(0, nodes)
            .mapToObj(sphere::blob)
            .map(r -> new Vec3(r.x() * semiaxes.x(), r.y() * semiaxes.y(), r.z() * semiaxes.z()))
            .toArray(Vec3[]::new);
    return Particles.at(corners).withBonds(edges.toArray(int[][]::new));
  }

  /** Three nodes in a row, with this vector from end to end. Each is bonded to both others. */
  public static Particles trimer(Vec3 endToEnd) {
    Require.positive("the length", Require.finite("endToEnd", endToEnd).norm());
    return Particles.at(endToEnd.times(-0.5), Vec3.ZERO, endToEnd.times(0.5))
        .withBonds(new int[][] {{0, 1}, {1, 2}, {0, 2}});
  }
}

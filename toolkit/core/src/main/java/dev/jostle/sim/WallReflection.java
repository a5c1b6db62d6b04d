package dev.jostle.sim;

import dev.jostle.model.Box;
import dev.jostle.model.Particles;

/** Keeps particle centres between the walls of a box, by specular reflection. */
final class WallReflection {
  private WallReflection() {}

  static void requireInside(Box box, Particles particles) {
    for (int axis = 0; axis < 3; axis++) {
      double low = box.origin().get(axis);
      double high = low + box.length(axis);
      for (int i = 0; box.boundary(axis) == Box.Boundary.WALLS && i < particles.size(); i++) {
        double x = particles.positions().get(i, axis);
        if (x < low || x > high) {
          throw new IllegalArgumentException(
              "particle "
                  + i
                  + " starts at "
                  + "xyz".charAt(axis)
                  + " = "
                  + x
                  + ", beyond a wall; place it between "
                  + low
                  + " and "
                  + high);
        }
      }
    }
  }

  static void reflect(Box box, Particles particles) {
    int n = particles.size();
    double[] x = particles.positions().data();
    double[] v = particles.velocities().data();
    for (int axis = 0; axis < 3; axis++) {
      if (box.boundary(axis) != Box.Boundary.WALLS) {
        continue;
      }
      double low = box.origin().get(axis);
      double length = box.length(axis);
      for (int k = axis * n; k < (axis + 1) * n; k++) {
        if (x[k] < low || x[k] > low + length) {
          // Repeated reflections fold the line with period twice the gap.
          double folded = Math.IEEEremainder(x[k] - low, 2 * length);
          x[k] = low + Math.abs(folded);
          v[k] = folded < 0 ? -v[k] : v[k];
        }
      }
    }
  }
}

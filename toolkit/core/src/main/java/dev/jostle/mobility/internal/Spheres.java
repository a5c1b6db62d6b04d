package dev.jostle.mobility.internal;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;

/** Checks on the input of the products that can be used outside a simulation. */
public final class Spheres {
  private Spheres() {}

  /** 1/(6πη). */
  public static double scale(double viscosity) {
    return 1 / (6 * Math.PI * Require.positive("viscosity", viscosity));
  }

  /** The largest radius, or 0 if there are none. */
  public static double largest(double[] radii) {
    double largest = 0;
    for (double radius : radii) {
      largest = Math.max(largest, Require.positive("a radius", radius));
    }
    return largest;
  }

  /** Requires a position, a force and room for a velocity for each sphere. */
  public static void requireCount(int count, Vectors x, Vectors f, Vectors out) {
    if (x.size() != count || f.size() != count || out.size() != count) {
      throw new IllegalArgumentException(
          "there are %d positions, %d forces and %d velocities; give one for each of the %d spheres"
              .formatted(x.size(), f.size(), out.size(), count));
    }
  }
}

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

  /**
   * The diagonal D for which 6πη D N D has ones on its diagonal, where N is the 6N by 6N mobility
   * of single spheres. Krylov solvers work on that matrix, since shifts and turns differ in units.
   */
  public static double[] unitScales(double[] radii) {
    double[] scales = new double[6 * radii.length];
    for (int k = 0; k < scales.length; k++) {
      double a = radii[k % radii.length];
      scales[k] = Math.sqrt(k < 3 * radii.length ? a : a * a * a / 0.75);
    }
    return scales;
  }

  /** Requires a position, six loads and room for six velocities for each sphere. */
  public static void requireCount(int count, Vectors x, double[] loads, double[] out) {
    if (x.size() != count || loads.length != 6 * count || out.length != 6 * count) {
      throw new IllegalArgumentException(
          "there are %d positions, %d loads and %d velocities; give N, 6N and 6N for N = %d"
              .formatted(x.size(), loads.length, out.length, count));
    }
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

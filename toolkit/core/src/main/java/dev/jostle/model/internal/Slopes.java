package dev.jostle.model.internal;

import dev.jostle.math.Vectors;
import dev.jostle.model.PositionFunction;

/**
 * Central differences of users' functions, which carry no length of their own.
 *
 * <p>The step is a small share of the particle's radius. A radius of 1 is the default, and says
 * nothing about the units: there the step shrinks until a parabola fits the function.
 */
public final class Slopes {
  /** Where the parabola is tested. It is irrational, so that no periodic function slips through. */
  private static final double PROBE = 0.6180339887498949;

  private static final double PROBE_Y = 0.4142135623730951;
  private static final double PROBE_Z = 0.7320508075688772;
  private static final double SHRINK = 1 / 23.0;
  private static final int MOST_TRIES = 12;

  private Slopes() {}

  /**
   * The derivative of f along an axis.
   *
   * @param step that for the radius
   * @param size a value of f that matters, such as kT, or 0
   */
  public static double along(
      int axis,
      PositionFunction f,
      double x,
      double y,
      double z,
      double radius,
      double step,
      double size) {
    double h = step;
    double above = at(f, axis, x, y, z, h);
    double below = at(f, axis, x, y, z, -h);
    if (radius == 1) {
      double here = f.at(x, y, z);
      double finest = 1e-9 * Math.abs(axis == 0 ? x : axis == 1 ? y : z);
      for (int tries = 0; tries < MOST_TRIES && h * SHRINK > finest; tries++) {
        double odd = (above - below) / 2;
        double even = (above + below) / 2 - here;
        double miss = at(f, axis, x, y, z, PROBE * h) - here - PROBE * (odd + PROBE * even);
        if (isSmall(miss, Math.abs(odd), Math.abs(here) + Math.abs(even), size)) {
          break;
        }
        h *= SHRINK;
        above = at(f, axis, x, y, z, h);
        below = at(f, axis, x, y, z, -h);
      }
    }
    return (above - below) / (2 * h);
  }

  /**
   * Subtracts the gradient of f at particle i from its entry in {@code out}. It is that of {@link
   * #along}, but one test serves all three axes where the first step is short enough.
   */
  public static void subtractGradient(
      PositionFunction f, Vectors r, int i, double radius, double size, Vectors out) {
    double x = r.x(i);
    double y = r.y(i);
    double z = r.z(i);
    double hx = step(x, radius);
    double hy = step(y, radius);
    double hz = step(z, radius);
    double dx = f.at(x + hx, y, z) - f.at(x - hx, y, z);
    double dy = f.at(x, y + hy, z) - f.at(x, y - hy, z);
    double dz = f.at(x, y, z + hz) - f.at(x, y, z - hz);
    if (radius == 1) {
      double here = f.at(x, y, z);
      double probed = f.at(x + PROBE * hx, y + PROBE_Y * hy, z + PROBE_Z * hz);
      double miss = probed - here - (PROBE * dx + PROBE_Y * dy + PROBE_Z * dz) / 2;
      if (!isSmall(miss, (Math.abs(dx) + Math.abs(dy) + Math.abs(dz)) / 2, Math.abs(here), size)) {
        out.add(
            i,
            -along(0, f, x, y, z, 1, hx, size),
            -along(1, f, x, y, z, 1, hy, size),
            -along(2, f, x, y, z, 1, hz, size));
        return;
      }
    }
    out.add(i, -dx / (2 * hx), -dy / (2 * hy), -dz / (2 * hz));
  }

  private static double step(double coordinate, double radius) {
    double least = 1e-11 * Math.abs(coordinate);
    return least > 1e-5 * radius ? least : 1e-5 * radius;
  }

  /** Whether a miss is small beside the change over a step, a value that matters, or rounding. */
  private static boolean isSmall(double miss, double change, double level, double size) {
    double allowed = 1e-5 * change + 1e-8 * size + 1e-13 * level;
    return Math.abs(miss) <= allowed && Double.isFinite(allowed);
  }

  private static double at(PositionFunction f, int axis, double x, double y, double z, double h) {
    return f.at(axis == 0 ? x + h : x, axis == 1 ? y + h : y, axis == 2 ? z + h : z);
  }
}

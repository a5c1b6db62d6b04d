package dev.jostle.model.internal;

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
        double allowed =
            1e-5 * Math.abs(odd) + 1e-8 * size + 1e-13 * (Math.abs(here) + Math.abs(even));
        if (Math.abs(miss) <= allowed && Double.isFinite(allowed)) {
          break;
        }
        h *= SHRINK;
        above = at(f, axis, x, y, z, h);
        below = at(f, axis, x, y, z, -h);
      }
    }
    return (above - below) / (2 * h);
  }

  private static double at(PositionFunction f, int axis, double x, double y, double z, double h) {
    return f.at(axis == 0 ? x + h : x, axis == 1 ? y + h : y, axis == 2 ? z + h : z);
  }
}

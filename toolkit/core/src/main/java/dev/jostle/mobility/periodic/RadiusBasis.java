package dev.jostle.mobility.periodic;

import java.util.Arrays;

/**
 * Writes the form factor sin(ka)/(ka) of every sphere as a combination of those of a few radii, so
 * that a few grids serve any mixture. These are the radii present or, if that takes fewer,
 * Chebyshev points in a². Two points already give the far field exactly; the rest keep the
 * short-range part positive. The same weights serve the form factor of rotation.
 */
final class RadiusBasis {
  private static final int MOST_POINTS = 16;

  final double[] points;

  /** The weight of each point in each sphere: Lagrange's polynomials in a². */
  final double[][] weights;

  RadiusBasis(double[] radii, double splitting, double tolerance, boolean turning) {
    double[] distinct = Arrays.stream(radii).sorted().distinct().toArray();
    points = choose(distinct, splitting, tolerance, turning);
    weights = new double[points.length][radii.length];
    for (int p = 0; p < points.length; p++) {
      for (int i = 0; i < radii.length; i++) {
        weights[p][i] = lagrange(points, p, radii[i]);
      }
    }
  }

  static double formFactor(double wavenumber, double radius) {
    double phase = wavenumber * radius;
    return phase == 0 ? 1 : StrictMath.sin(phase) / phase;
  }

  /** 3 j₁(ka)/(ka), by which a sphere averages the vorticity of a wave. */
  static double spinFactor(double wavenumber, double radius) {
    double x = wavenumber * radius;
    return formFactor(wavenumber, radius) + x * x * SmoothPart.besselOverSquare(x);
  }

  private static double[] choose(
      double[] distinct, double splitting, double tolerance, boolean turning) {
    double low = distinct[0];
    double high = distinct[distinct.length - 1];
    for (int count = 2; count <= MOST_POINTS; count++) {
      if (distinct.length <= count) {
        return distinct;
      }
      double[] points = new double[count];
      for (int p = 0; p < count; p++) {
        double fraction = (1 - StrictMath.cos(Math.PI * p / (count - 1))) / 2;
        points[p] = Math.sqrt(low * low + fraction * (high * high - low * low));
      }
      if (error(points, splitting, false) <= tolerance
          && (!turning || error(points, splitting, true) <= tolerance)) {
        return points;
      }
    }
    throw new IllegalArgumentException(
        "radii from "
            + low
            + " to "
            + high
            + " cannot share a grid at the splitting parameter "
            + splitting
            + "; lower it, enlarge the box, or use Rpy.ewald()");
  }

  /**
   * A bound on the error in the long-range part, relative to the mobility of the largest sphere.
   */
  private static double error(double[] points, double splitting, boolean spin) {
    double step = splitting / 4;
    double worst = 0;
    for (int gap = 1; gap < points.length; gap++) {
      double radius = (points[gap - 1] + points[gap]) / 2;
      double sum = 0;
      for (int node = 1; node <= 50; node++) {
        double miss = factor(spin, node * step, radius);
        for (int p = 0; p < points.length; p++) {
          miss -= lagrange(points, p, radius) * factor(spin, node * step, points[p]);
        }
        double phase = node * step * points[points.length - 1];
        miss *= spin ? phase * phase / 3 : 1;
        sum += step * Math.abs(miss) * SmoothPart.share(node * step, splitting);
      }
      worst = Math.max(worst, sum * points[points.length - 1] * 4 / Math.PI);
    }
    return worst;
  }

  static double factor(boolean spin, double wavenumber, double radius) {
    return spin ? spinFactor(wavenumber, radius) : formFactor(wavenumber, radius);
  }

  private static double lagrange(double[] points, int p, double radius) {
    double product = 1;
    for (int q = 0; q < points.length; q++) {
      if (q != p) {
        product *=
            (radius - points[q])
                * (radius + points[q])
                / ((points[p] - points[q]) * (points[p] + points[q]));
      }
    }
    return product;
  }
}

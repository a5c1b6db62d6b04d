package dev.jostle.plot;

import java.util.Arrays;

/** Turns arrays over a grid into one row for each point. */
final class Grids {
  private Grids() {}

  static Samples points(double[] x, double[] y) {
    int count = Math.multiplyExact(x.length, y.length);
    return new Samples(
        Samples.tabulate(count, k -> x[k / y.length]),
        Samples.tabulate(count, k -> y[k % y.length]));
  }

  static double[] flat(String name, double[][] values, double[] x, double[] y) {
    if (values.length != x.length || Arrays.stream(values).anyMatch(r -> r.length != y.length)) {
      throw new IllegalArgumentException(
          name + " does not fit x and y; give it the shape [" + x.length + "][" + y.length + "]");
    }
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Whether the points look like a slice through space that is not too slender to show. */
  static boolean hasSquareCells(Samples points) {
    double cells = (double) Samples.distinct(points.x).length / Samples.distinct(points.y).length;
    return Math.abs(Samples.spacing(points.x) / Samples.spacing(points.y) - 1) < 1e-6
        && cells >= 0.25
        && cells <= 5;
  }
}

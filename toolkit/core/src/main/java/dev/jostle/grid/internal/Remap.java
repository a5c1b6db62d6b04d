package dev.jostle.grid.internal;

import dev.jostle.grid.Grid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;

/**
 * Moves a density from one grid to another in the same box. Each new cell takes what lies within
 * it, with a straight profile across each old cell. That keeps the total, and is of second order.
 */
public final class Remap {
  private Remap() {}

  /** A vector density on the new grid. Solids and walls are the caller's business. */
  public static VectorField of(VectorField from, Grid to) {
    VectorField out = new VectorField(to, from.name());
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(
          of(from.data(axis), from.grid(), to, axis), 0, out.data(axis), 0, to.sites());
    }
    return out;
  }

  /** Values at the sites, on the new grid. */
  public static double[] of(ScalarField from, Grid to) {
    return of(from.data(), from.grid(), to, -1);
  }

  private static double[] of(double[] values, Grid from, Grid to, int component) {
    int[] counts = {from.count(0), from.count(1), from.count(2)};
    double[] moved = values.clone();
    for (int axis = 0; axis < 3; axis++) {
      double oldStart = axis == component && from.isStaggered() ? -0.5 : 0;
      double newStart = axis == component && to.isStaggered() ? -0.5 : 0;
      if (counts[axis] != to.count(axis) || oldStart != newStart) {
        var line =
            new Line(counts[axis], to.count(axis), oldStart, newStart, to.box().isPeriodic(axis));
        moved = line.apply(moved, to.stride(axis));
        counts[axis] = to.count(axis);
      }
    }
    return moved;
  }

  /**
   * From n cells to m along an axis. The first cells start this many of their widths into the box.
   */
  private record Line(int n, int m, double oldStart, double newStart, boolean periodic) {
    double[] apply(double[] values, int stride) {
      int lines = values.length / n;
      double[] out = new double[lines * m];
      double width = (double) n / m;
      for (int line = 0; line < lines; line++) {
        int from = line / stride * stride * n + line % stride;
        int to = line / stride * stride * m + line % stride;
        for (int k = 0; k < m; k++) {
          double low = (k + newStart) * width - oldStart;
          out[to + k * stride] = integral(values, from, stride, low, low + width) / width;
        }
      }
      return out;
    }

    private double integral(double[] values, int first, int stride, double low, double high) {
      double sum = 0;
      for (int cell = (int) Math.floor(low); cell < high; cell++) {
        int k = Math.floorMod(cell, n);
        int below = periodic ? k - 1 : Math.max(0, k - 1);
        int above = periodic ? k + 1 : Math.min(n - 1, k + 1);
        double rise = values[first + above % n * stride] - values[first + (below + n) % n * stride];
        double a = Math.max(low - cell, 0);
        double b = Math.min(high - cell, 1);
        double slope = rise / Math.max(1, above - below);
        sum += (b - a) * (values[first + k * stride] + slope * (a + b - 1) / 2);
      }
      return sum;
    }
  }
}

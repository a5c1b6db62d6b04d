package dev.jostle.math;

import java.util.Arrays;

/** The passes as their definition reads: the fallback, and the oracle of the vector kernel. */
record ScalarFftKernel(int lanes) implements FftKernel {
  @Override
  public void pass(int radix, int m, int s, double[] roots, double[] x, double[] y) {
    for (int p = 0; p < m; p++) {
      for (int k = 0; k < radix; k++) {
        int to = 2 * lanes * s * (radix * p + k);
        Arrays.fill(y, to, to + 2 * lanes * s, 0);
        for (int j = 0; j < radix; j++) {
          int power = s * Math.floorMod((long) k * (p + m * j), radix * m);
          addRows(roots[2 * power], roots[2 * power + 1], x, 2 * lanes * s * (p + m * j), y, to, s);
        }
      }
    }
  }

  private void addRows(double re, double im, double[] x, int from, double[] y, int to, int rows) {
    for (int row = 0; row < 2 * lanes * rows; row += 2 * lanes) {
      for (int at = row; at < row + lanes; at++) {
        double a = x[from + at];
        double b = x[from + at + lanes];
        y[to + at] += re * a - im * b;
        y[to + at + lanes] += re * b + im * a;
      }
    }
  }

  @Override
  public void copy(
      double[] from, int start, int step, double[] to, int toStart, int toStep, int count) {
    for (int k = 0; k < count; k++) {
      System.arraycopy(from, start + k * step, to, toStart + k * toStep, lanes);
    }
  }
}

package dev.jostle.mobility.fmm;

import java.util.Arrays;

/** The fallback, and the oracle of {@link VectorLaneKernel}. */
final class ScalarLaneKernel implements LaneKernel {
  @Override
  public void multiply(
      int[] starts, int[] columns, double[] values, double[] x, double[] y, boolean add) {
    if (!add) {
      Arrays.fill(y, 0, (starts.length - 1) * WIDTH, 0);
    }
    for (int row = 0; row + 1 < starts.length; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        for (int lane = 0; lane < WIDTH; lane++) {
          y[row * WIDTH + lane] += values[k] * x[columns[k] + lane];
        }
      }
    }
  }

  @Override
  public void recur(int rows, int[] offsets, double[] factors, double[] points, double[] table) {
    for (int k = 1; k < rows; k++) {
      for (int lane = 0; lane < WIDTH; lane++) {
        table[k * WIDTH + lane] =
            factors[2 * k] * points[offsets[4 * k] + lane] * table[offsets[4 * k + 1] + lane]
                + factors[2 * k + 1]
                    * points[offsets[4 * k + 2] + lane]
                    * table[offsets[4 * k + 3] + lane];
      }
    }
  }

  @Override
  public void moments(int rows, double[] table, int count, double[] charges, double[] sums) {
    for (int k = 0; k < rows; k++) {
      for (int i = 0; i < count; i++) {
        for (int lane = 0; lane < NARROW; lane++) {
          sums[k * NARROW + lane] += table[k * WIDTH + i] * charges[i * NARROW + lane];
        }
      }
    }
  }

  @Override
  public void combine(int terms, double[][] phases, double[][] waves, double[] out) {
    Arrays.fill(out, 0);
    for (int term = 0; term < terms; term++) {
      double[] phase = phases[term];
      double[] wave = waves[term];
      for (int group = 0; group < out.length / (2 * GROUP); group++) {
        for (int lane = 0; lane < GROUP; lane++) {
          int at = group * 2 * GROUP + lane;
          double re = phase[group / 4 * 2 * GROUP + lane];
          double im = phase[group / 4 * 2 * GROUP + lane + GROUP];
          out[at] += re * wave[at] - im * wave[at + GROUP];
          out[at + GROUP] += re * wave[at + GROUP] + im * wave[at];
        }
      }
    }
  }
}

package dev.jostle.verify;

import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.special.Erf;

/**
 * Noise for a set of samples, over which its first, second and third moments are exact. What is
 * linear or quadratic in the noise, as a tiny step is, then averages without sampling error.
 *
 * <p>Each number that is asked for gets a column of a random orthogonal matrix, and each sample a
 * row or its mirror image. The matrix is a product of Hadamard matrices and random signs, so its
 * entries are normal but for terms of order 1 / rows. When the columns run out, an independent
 * matrix follows, which costs precision but no accuracy. Draws as large as those of a grid are only
 * mirrored.
 */
final class BalancedNoise implements NoiseSource {
  private static final long serialVersionUID = 1;
  private static final int LEAST_ROWS = 256;
  private static final int MOST_ROWS = 1024;
  private static final int MOST_COLUMNS = 4096;
  private static final int ROUNDS = 3;
  private static final int PAGE = 64;

  private record Page(boolean uniform, long stream, long step, long number) {}

  private final transient Map<Page, double[][]> pages = new HashMap<>();
  private final CounterNoise seed;
  private final int rows;
  private final double[] signs;
  private int columns;
  private boolean plain;
  private int row;
  private double sign = 1;

  /** With enough samples, if that is affordable, to balance so many numbers in each. */
  BalancedNoise(CounterNoise seed, int numbers) {
    this.seed = seed;
    rows =
        Math.max(
            LEAST_ROWS, Math.min(MOST_ROWS, Integer.highestOneBit(2 * Math.max(1, numbers) - 1)));
    signs = new double[ROUNDS * rows];
  }

  int samples() {
    return 2 * rows;
  }

  /** How many different numbers it has balanced, and at least 1 if any were asked for. */
  int numbers() {
    return Math.max(columns, plain ? 1 : 0);
  }

  /** Gives the numbers of this sample from now on. */
  BalancedNoise select(int sample) {
    row = sample / 2;
    sign = sample % 2 == 0 ? 1 : -1;
    return this;
  }

  @Override
  public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
    fill(false, stream, step, first, out, offset, count);
  }

  @Override
  public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
    fill(true, stream, step, first, out, offset, count);
  }

  private synchronized void fill(
      boolean uniform, long stream, long step, long first, double[] out, int offset, int count) {
    if (count > MOST_ROWS) {
      fillPlainly(uniform, stream, step, first, out, offset, count);
      return;
    }
    double[][] page = null;
    for (int k = 0; k < count; k++) {
      int place = Math.floorMod(first + k, PAGE);
      if (page == null || place == 0) {
        page =
            pages.computeIfAbsent(
                new Page(uniform, stream, step, Math.floorDiv(first + k, PAGE)),
                key -> new double[PAGE][]);
      }
      if (page[place] == null) {
        if (columns >= MOST_COLUMNS) {
          fillPlainly(uniform, stream, step, first + k, out, offset + k, count - k);
          return;
        }
        page[place] = nextColumn(uniform);
      }
      out[offset + k] = (uniform ? 0.5 : 0) + sign * page[place][row];
    }
  }

  private void fillPlainly(
      boolean uniform, long stream, long step, long first, double[] out, int offset, int count) {
    plain = true;
    CounterNoise own = new CounterNoise(seed.childSeed(row));
    if (uniform) {
      own.uniform(stream, step, first, out, offset, count);
    } else {
      own.gaussian(stream, step, first, out, offset, count);
    }
    for (int k = offset; k < offset + count && sign < 0; k++) {
      out[k] = (uniform ? 1 : 0) - out[k];
    }
  }

  /** Uniform numbers are the normal ones' quantiles, about their centre. */
  private double[] nextColumn(boolean uniform) {
    if (columns % rows == 0) {
      seed.uniform(0, columns / rows, 0, signs, 0, signs.length);
      Arrays.setAll(signs, k -> Math.copySign(1 / Math.sqrt(rows), signs[k] - 0.5));
    }
    double[] column = new double[rows];
    column[columns++ % rows] = 1;
    hadamard(column);
    for (int round = 0; round < ROUNDS; round++) {
      for (int k = 0; k < rows; k++) {
        column[k] *= signs[round * rows + k];
      }
      hadamard(column);
    }
    // The entries lie on a fine lattice, and one that is exactly 0 would be its own mirror image.
    Arrays.setAll(column, k -> column[k] + 1e-9 * signs[k]);
    if (uniform) {
      Arrays.setAll(column, k -> (0.5 - 1e-12) * Erf.erf(column[k] / Math.sqrt(2)));
    }
    return column;
  }

  private static void hadamard(double[] values) {
    for (int half = 1; half < values.length; half *= 2) {
      for (int block = 0; block < values.length; block += 2 * half) {
        for (int k = block; k < block + half; k++) {
          double other = values[k + half];
          values[k + half] = values[k] - other;
          values[k] += other;
        }
      }
    }
  }
}

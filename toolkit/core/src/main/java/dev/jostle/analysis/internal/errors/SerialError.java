package dev.jostle.analysis.internal.errors;

import dev.jostle.compute.Threads;

/**
 * The variance of a sum of terms that are correlated in time.
 *
 * <p>The terms are added up in at most {@link #BLOCKS} consecutive blocks, which lets a weak slow
 * mode stand out from fast noise. The autocovariance of the blocks is then summed by the initial
 * monotone sequence rule of Geyer, Statistical Science 7, 473 (1992), and corrected for the mean
 * having been taken from the same data. The number of lags summed sets the degrees of freedom.
 */
public final class SerialError {
  public static final int BLOCKS = 512;

  /** The correction for the subtracted mean is capped at this factor. */
  private static final double LARGEST_CORRECTION = 3;

  /** The correction has already widened the error of a series that short. */
  private static final double LEAST_FREEDOM = 3;

  private SerialError() {}

  /** The variance of the sum, from residuals that add up to zero. NaN for fewer than two. */
  public static double varianceOfSum(double[] residuals) {
    return ofSum(residuals).variance();
  }

  /** Whether a series that is long enough to tell holds only a few independent samples. */
  public static boolean isShort(double[] residuals) {
    int n = residuals.length;
    return n > 4 * Doubts.FEW_SAMPLES
        && n * lagged(residuals, 0) < Doubts.FEW_SAMPLES * varianceOfSum(residuals);
  }

  /** The uncertainty of the sum, from residuals that add up to zero. */
  public static Uncertainty ofSum(double[] residuals) {
    double[] blocks = blocked(residuals);
    int n = blocks.length;
    if (n < 2) {
      return Uncertainty.UNKNOWN;
    }
    double squares = lagged(blocks, 0);
    double sum = -squares;
    double previous = Double.POSITIVE_INFINITY;
    int window = -1;
    for (int lag = 0; lag + 1 < n; lag += 2) {
      double pair = Math.min(previous, lagged(blocks, lag) + lagged(blocks, lag + 1));
      if (pair <= 0) {
        break;
      }
      sum += 2 * pair;
      previous = pair;
      window += 4;
    }
    // Anticorrelation is given no credit: in a short series it is mostly chance.
    double independent = squares * n / (n - 1);
    double kept = Math.max(1 - (double) window / n, 1 / LARGEST_CORRECTION);
    double variance = Math.max(independent, sum / kept);
    double freedom = Math.max(Math.min(n - 1, LEAST_FREEDOM), (n - 1.0) / Math.max(1, window - 2));
    double correlated = independent > 0 ? variance / independent : 1;
    return new Uncertainty(variance, freedom, correlated * Uncertainty.skewOfSum(blocks));
  }

  /**
   * The uncertainty of a sum of blocks so long that only neighbours are correlated. They may be
   * anticorrelated, as where terms cancel across their border.
   */
  public static Uncertainty ofLongBlocks(double[] blocks) {
    int n = blocks.length;
    if (n <= LEAST_FREEDOM * 2) {
      return ofSum(blocks);
    }
    double squares = lagged(blocks, 0);
    double variance = Math.max(squares / 3, squares + 2 * lagged(blocks, 1)) * n / (n - 3);
    return new Uncertainty(variance, Math.max(LEAST_FREEDOM, n / 3.0), 0);
  }

  /** The standard error of sum(totals) / sum(counts), from blocks in order of time. */
  public static double ofRatio(double[] totals, double[] counts) {
    return ofSum(ratioResiduals(totals, counts)).error();
  }

  /** What each block adds to the error of sum(totals) / sum(counts). */
  public static double[] ratioResiduals(double[] totals, double[] counts) {
    double total = 0;
    double count = 0;
    for (int b = 0; b < totals.length; b++) {
      total += totals[b];
      count += counts[b];
    }
    double[] residuals = new double[totals.length];
    for (int b = 0; b < totals.length; b++) {
      residuals[b] = (totals[b] - total / count * counts[b]) / count;
    }
    return residuals;
  }

  public static double lagged(double[] values, int lag) {
    double sum = 0;
    for (int t = 0; t + lag < values.length; t++) {
      sum += values[t] * values[t + lag];
    }
    return sum;
  }

  private static double[] blocked(double[] values) {
    if (values.length <= BLOCKS) {
      return values;
    }
    double[] blocks = new double[BLOCKS];
    for (int b = 0; b < BLOCKS; b++) {
      int end = Threads.split(values.length, BLOCKS, b + 1);
      for (int t = Threads.split(values.length, BLOCKS, b); t < end; t++) {
        blocks[b] += values[t];
      }
    }
    return blocks;
  }
}

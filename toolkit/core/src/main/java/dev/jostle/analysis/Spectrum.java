package dev.jostle.analysis;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Accumulates correlations Σ a(t) b(t + lag) of series of one length, by a padded real FFT. */
final class Spectrum {
  static {
    // JTransforms' own threads would outlive the work, and compete with the toolkit's.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final DoubleFFT_1D fft;
  private final double[] first;
  private final double[] sum;
  private double[] second;

  /** For series of up to {@code length} samples. */
  Spectrum(int length) {
    int size = sizeFor(length);
    fft = new DoubleFFT_1D(size);
    first = new double[size];
    sum = new double[size];
  }

  /** The least of 4, 5, 6 or 8 times a power of two that holds all lags without wrapping round. */
  static int sizeFor(int length) {
    int needed = Math.max(8, 2 * length - 2);
    int quarter = Integer.highestOneBit(needed) / 4;
    int quarters = needed / quarter + 1;
    return (quarters == 7 ? 8 : quarters) * quarter;
  }

  /** Adds {@code factor} times the correlation of a, early, with b, late. */
  void add(double factor, double[] a, double[] b) {
    double[] p = transform(a, first);
    if (b != a && second == null) {
      second = new double[first.length];
    }
    double[] q = b == a ? p : transform(b, second);
    sum[0] += factor * p[0] * q[0];
    sum[1] += factor * p[1] * q[1];
    for (int k = 2; k < sum.length; k += 2) {
      sum[k] += factor * (p[k] * q[k] + p[k + 1] * q[k + 1]);
      sum[k + 1] += factor * (p[k] * q[k + 1] - p[k + 1] * q[k]);
    }
  }

  /** The sum so far at the lags below {@code lags}. Starts a new sum. */
  double[] drain(int lags) {
    fft.realInverse(sum, true);
    double[] correlation = Arrays.copyOf(sum, lags);
    Arrays.fill(sum, 0);
    return correlation;
  }

  private double[] transform(double[] series, double[] work) {
    System.arraycopy(series, 0, work, 0, series.length);
    Arrays.fill(work, series.length, work.length, 0);
    fft.realForward(work);
    return work;
  }
}

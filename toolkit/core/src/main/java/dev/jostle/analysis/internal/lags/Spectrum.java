package dev.jostle.analysis.internal.lags;

import dev.jostle.math.RealFft;
import java.util.Arrays;

/**
 * Accumulates correlations Σ a(t) b(t + lag) of series, by a padded real FFT.
 *
 * <p>If nx, ny and nz have no common factor, t → (t mod nx, t mod ny, t mod nz) turns a cyclic
 * correlation of their product's length into one on a grid. The grid's many short lines stay in the
 * cache and fill the vector lanes, which one long line does not.
 */
public final class Spectrum {
  private final RealFft fft;
  private final int[] places;
  private final double[] field;

  // Real and imaginary parts.
  private final double[][] first;
  private final double[][] sum;
  private double[][] second;

  /** The length of the series that the field holds; the rest of it is zero. */
  private int used;

  /** For series of up to {@link #capacity capacity(length)} samples. */
  public Spectrum(int length) {
    int[] n = shape(length);
    fft = new RealFft(n[0], n[1], n[2]);
    places = new int[capacity(length)];
    Arrays.setAll(places, t -> (t % n[2] * n[1] + t % n[1]) * n[0] + t % n[0]);
    field = new double[fft.size()];
    first = new double[2][fft.modes()];
    sum = new double[2][fft.modes()];
  }

  /** The longest series that the transform for this length holds without wrapping round. */
  public static int capacity(int length) {
    int[] n = shape(length);
    return n[0] * n[1] * n[2] / 2;
  }

  /** Adds {@code factor} times the correlation of a, early, with b, late. */
  public void add(double factor, double[] a, double[] b) {
    transform(a, first);
    double[] re = first[0];
    double[] im = first[1];
    double[] sumRe = sum[0];
    if (b == a) {
      for (int k = 0; k < re.length; k++) {
        sumRe[k] += factor * (re[k] * re[k] + im[k] * im[k]);
      }
      return;
    }
    second = second == null ? new double[2][re.length] : second;
    transform(b, second);
    for (int k = 0; k < re.length; k++) {
      sumRe[k] += factor * (re[k] * second[0][k] + im[k] * second[1][k]);
      sum[1][k] += factor * (re[k] * second[1][k] - im[k] * second[0][k]);
    }
  }

  /** The sum so far at the lags below {@code lags}. Starts a new sum. */
  public double[] drain(int lags) {
    fft.inverse(sum[0], sum[1], field);
    double[] correlation = new double[lags];
    Arrays.setAll(correlation, lag -> field[places[lag]]);
    Arrays.fill(sum[0], 0);
    Arrays.fill(sum[1], 0);
    Arrays.fill(field, 0);
    used = 0;
    return correlation;
  }

  private void transform(double[] series, double[][] spectrum) {
    for (int t = 0; t < series.length; t++) {
      field[places[t]] = series[t];
    }
    for (int t = series.length; t < used; t++) {
      field[places[t]] = 0;
    }
    used = series.length;
    fft.forward(field, spectrum[0], spectrum[1]);
  }

  /** The smallest grid of powers of 2, 3 and 5 that holds twice the length and has no long side. */
  private static int[] shape(int length) {
    double longest = Math.max(256, 4 * Math.cbrt(2.0 * length));
    int[] best = null;
    long least = Long.MAX_VALUE;
    for (int nx = 16; nx <= longest; nx *= 2) {
      for (int ny = 9; ny <= longest; ny *= 3) {
        for (int nz = 1; nz <= longest; nz *= 5) {
          long size = (long) nx * ny * nz;
          if (size >= 2L * length && size < least) {
            least = size;
            best = new int[] {nx, ny, nz};
          }
        }
      }
    }
    return best;
  }
}

package dev.jostle.analysis.internal.lags;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The covariance of the MSD at some lags, for Gaussian random walks in one dimension whose
 * positions are measured with noise. With steps of variance 1 and noise of variance x, the MSD is
 * lag + 2x. Motion blur acts as a negative x, down to −1/6 (Berglund, Phys. Rev. E 82, 011917,
 * 2010).
 *
 * <p>Two squared displacements have the covariance 2c², where c is the overlap of their intervals,
 * plus or minus x for each end that they share. That is summed over all ways in which the two fit
 * into a track. Samples are taken to be missing at random.
 */
public final class WalkCovariance {
  /** A longer sum over shifts is sampled at this many. */
  private static final int SHIFTS = 256;

  private final int[] lags;
  private final double filled;

  /** By lag: the pairs that the tracks would have without gaps. */
  private final double[] room;

  /** By the power of x, and then the two lags. */
  private final double[][][] terms;

  /**
   * For lags in ascending order.
   *
   * @param spans the number of tracks whose first and last samples are each lag apart
   * @param pairs the number of pairs of samples at each lag
   */
  public WalkCovariance(int[] lags, long[] spans, long[] pairs) {
    this.lags = lags;
    room = new double[spans.length + 1];
    double longer = 0;
    for (int lag = spans.length - 1; lag >= 0; lag--) {
      longer += (double) spans[lag];
      room[lag] = room[lag + 1] + longer;
    }
    filled = (double) pairs[0] / room[0];
    terms = new double[3][lags.length][lags.length];
    double[] counts = Arrays.stream(lags).mapToDouble(lag -> count(lag, pairs[lag])).toArray();
    for (int i = 0; i < lags.length; i++) {
      for (int j = i; j < lags.length; j++) {
        double[] sums = sums(lags[i], lags[j]);
        for (int power = 0; power < 3; power++) {
          terms[power][i][j] = 2 * sums[power] / (counts[i] * counts[j]);
          terms[power][j][i] = terms[power][i][j];
        }
      }
    }
  }

  /** The variance of a sum over some of the lags. */
  public double variance(LagWeights sum, double x) {
    int[] index = Arrays.stream(sum.lags).map(lag -> Arrays.binarySearch(lags, lag)).toArray();
    double variance = 0;
    for (int i = 0; i < index.length; i++) {
      for (int j = 0; j < index.length; j++) {
        variance += sum.weights[i] * sum.weights[j] * at(index[i], index[j], x);
      }
    }
    return Math.max(0, variance);
  }

  /**
   * The slope per lag and the intercept of the generalised least-squares line, through the lags
   * with the indices from one up to another. Both are unbiased whatever x is, and best at the true
   * one.
   */
  public LagWeights[] line(int from, int to, double x) {
    int n = to - from;
    double[] scale = IntStream.range(from, to).mapToDouble(i -> Math.sqrt(at(i, i, x))).toArray();
    SimpleMatrix correlation = new SimpleMatrix(n, n);
    SimpleMatrix design = new SimpleMatrix(n, 2);
    for (int i = 0; i < n; i++) {
      design.set(i, 0, lags[from + i] / scale[i]);
      design.set(i, 1, 1 / scale[i]);
      for (int j = 0; j < n; j++) {
        correlation.set(i, j, at(from + i, from + j, x) / (scale[i] * scale[j]));
      }
      // Keeps the matrix definite where its sums were sampled.
      correlation.set(i, i, lags[from + i] < SHIFTS / 2 ? 1 + 1e-9 : 1 + 1e-3);
    }
    SimpleMatrix weighted = correlation.solve(design).transpose();
    SimpleMatrix weights = weighted.mult(design).invert().mult(weighted);
    int[] used = Arrays.copyOfRange(lags, from, to);
    return IntStream.range(0, 2)
        .mapToObj(row -> IntStream.range(0, n).mapToDouble(i -> weights.get(row, i) / scale[i]))
        .map(row -> new LagWeights(used, row.toArray()))
        .toArray(LagWeights[]::new);
  }

  private double at(int i, int j, double x) {
    return terms[0][i][j] + x * (terms[1][i][j] + x * terms[2][i][j]);
  }

  /** The expected pairs, moved towards the true number where the gaps are clearly not random. */
  private double count(int lag, long pairs) {
    double expected = room[lag] * filled * filled;
    double ratio = (double) pairs / expected;
    return ratio > 0.7 && ratio < 1.4 ? expected : expected * Math.sqrt(ratio);
  }

  /** Σ c² by the power of x, for the intervals from 0 to n and from a shift to that plus m. */
  private double[] sums(int n, int m) {
    double[] sums = new double[3];
    double allFour = Math.pow(filled, 4);
    int stride = 1 + (n + m) / SHIFTS;
    for (int shift = -m + stride / 2; shift <= n; shift += stride) {
      double overlap = overlap(n, m, shift);
      sums[0] += stride * allFour * places(n, m, shift) * overlap * overlap;
    }
    for (int shift : n == m ? new int[] {0, n, -m} : new int[] {0, n - m, n, -m}) {
      int shared = shift == n || shift == -m ? -1 : n == m ? 2 : 1;
      double present = Math.pow(filled, 4 - Math.abs(shared));
      double places = places(n, m, shift);
      double overlap = overlap(n, m, shift);
      sums[0] += (present - allFour) * places * overlap * overlap;
      sums[1] += present * places * 2 * overlap * shared;
      sums[2] += present * places * shared * shared;
    }
    return sums;
  }

  private static int overlap(int n, int m, int shift) {
    return Math.min(n, shift + m) - Math.max(0, shift);
  }

  private double places(int n, int m, int shift) {
    return room[Math.min(room.length - 1, Math.max(n, shift + m) - Math.min(0, shift))];
  }
}

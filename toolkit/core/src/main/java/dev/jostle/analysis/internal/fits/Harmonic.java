package dev.jostle.analysis.internal.fits;

import dev.jostle.math.Estimate;
import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;

/** The least-squares fit of s sin ωt + c cos ωt + a constant to a series with correlated noise. */
public record Harmonic(Estimate sine, Estimate cosine) {
  /** With this many periods, their sums take the place of the samples in the error. */
  private static final int MANY_PERIODS = 10;

  /**
   * Each coefficient's deviation is the mean of the residuals times known weights, so its error is
   * that of the mean of this series.
   *
   * @param errorOfMean the standard error of the mean of a correlated series
   */
  public static Harmonic fit(
      double[] times, double[] values, double omega, ToDoubleFunction<double[]> errorOfMean) {
    int n = times.length;
    double interval = n < 2 ? 0 : (times[n - 1] - times[0]) / (n - 1);
    double periods = n * interval * omega / (2 * Math.PI);
    if (periods < 0.99 || n < 4 * periods) {
      throw new IllegalArgumentException(
          "the series has "
              + n
              + " samples in "
              + (float) periods
              + " periods; give at least one period, and four samples in each");
    }
    SimpleMatrix design = new SimpleMatrix(n, 3);
    for (int k = 0; k < n; k++) {
      design.setRow(k, 0, Math.sin(omega * times[k]), Math.cos(omega * times[k]), 1);
    }
    SimpleMatrix weights = design.transpose().mult(design).solve(design.transpose());
    SimpleMatrix coefficients = weights.mult(new SimpleMatrix(values));
    SimpleMatrix residuals = new SimpleMatrix(values).minus(design.mult(coefficients));
    int blocks = periods >= MANY_PERIODS ? (int) periods : n;
    Estimate[] fitted = new Estimate[2];
    for (int c = 0; c < 2; c++) {
      double[] deviations = new double[blocks];
      for (int k = 0; k < n; k++) {
        deviations[(int) ((long) k * blocks / n)] += blocks * weights.get(c, k) * residuals.get(k);
      }
      fitted[c] = new Estimate(coefficients.get(c), errorOfMean.applyAsDouble(deviations));
    }
    return new Harmonic(fitted[0], fitted[1]);
  }
}

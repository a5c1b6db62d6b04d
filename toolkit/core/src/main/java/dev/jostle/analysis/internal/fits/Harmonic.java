package dev.jostle.analysis.internal.fits;

import dev.jostle.math.Estimate;
import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;

/** The least-squares fit of s sin ωt + c cos ωt + a constant to a series with correlated noise. */
public record Harmonic(Estimate sine, Estimate cosine) {
  /** With this many periods, sums over whole periods count as independent samples. */
  private static final int MANY_PERIODS = 10;

  private static final int BLOCKS = 30;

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
    boolean many = periods >= MANY_PERIODS;
    double blockLength = many ? Math.max(1, Math.floor(periods / BLOCKS)) * n / periods : 1;
    int blocks = (int) (n / blockLength);
    Estimate[] fitted = new Estimate[2];
    for (int c = 0; c < 2; c++) {
      double[] deviations = new double[blocks];
      for (int k = 0; k < n; k++) {
        int block = Math.min(blocks - 1, (int) (k / blockLength));
        deviations[block] += blocks * weights.get(c, k) * residuals.get(k);
      }
      // The root is the standard deviation of Student's t, for an error that is itself uncertain.
      double error =
          many
              ? Estimate.ofIndependent(deviations).error()
                  * Math.sqrt((blocks - 1.0) / (blocks - 3))
              : errorOfMean.applyAsDouble(deviations);
      fitted[c] = new Estimate(coefficients.get(c), error);
    }
    return new Harmonic(fitted[0], fitted[1]);
  }
}

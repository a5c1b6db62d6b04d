package dev.jostle.analysis.internal.errors;

import dev.jostle.math.Estimate;
import java.util.Arrays;

/**
 * An estimated variance, and how well it is known. The {@link #error()} is widened so that two of
 * them cover the truth 95 times in 100, as they would if the variance were exact.
 *
 * @param variance NaN where the data cannot tell it
 * @param freedom the degrees of freedom of the variance
 * @param skew the squared skewness of the estimate: a skewed one has a low variance when it is low
 */
public record Uncertainty(double variance, double freedom, double skew) {
  public static final Uncertainty UNKNOWN = new Uncertainty(Double.NaN, 0, 0);

  /** A variance with fewer degrees of freedom is too rough to add to a better one. */
  private static final double USEFUL_FREEDOM = 5;

  private static final double LARGEST_SKEW = 0.4;

  /** Of a sum of independent terms, from residuals that add up to zero. */
  public static Uncertainty ofIndependent(double[] residuals, double effectiveCount) {
    if (!(effectiveCount >= 1.5)) {
      return UNKNOWN;
    }
    double squares = SerialError.lagged(residuals, 0);
    return new Uncertainty(
        squares * effectiveCount / (effectiveCount - 1), effectiveCount - 1, skewOfSum(residuals));
  }

  /** The mean of independent values. */
  public static Estimate mean(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double[] residuals = Arrays.stream(values).map(x -> (x - mean) / values.length).toArray();
    return new Estimate(mean, ofIndependent(residuals, values.length).error());
  }

  /** The squared skewness of the sum of these terms, were they independent. */
  static double skewOfSum(double[] residuals) {
    double norm = Math.sqrt(SerialError.lagged(residuals, 0));
    double cubes = 0;
    for (double residual : residuals) {
      double scaled = norm > 0 ? residual / norm : 0;
      cubes += scaled * scaled * scaled;
    }
    return cubes * cubes;
  }

  /**
   * For a mean of squares or products, which is skewed even where a short series does not show it:
   * it shows least when the mean is low. The skew falls with the number of series averaged.
   */
  public Uncertainty ofSquares(double series) {
    return new Uncertainty(variance, freedom, 3.5 / (freedom * series));
  }

  /** That of the sum divided by a number. */
  public Uncertainty over(double divisor) {
    return new Uncertainty(variance / divisor / divisor, freedom, skew);
  }

  public boolean isKnown() {
    return !Double.isNaN(variance);
  }

  public double error() {
    return Math.sqrt(variance) * widening();
  }

  /**
   * Student's quantile at two standard deviations, over 2, by its series in 1/ν (Abramowitz and
   * Stegun, 26.7.5, with a last term that makes it exact at ν = 1). Skewness adds the leading term
   * of the Edgeworth expansion of a studentised mean.
   */
  public double widening() {
    double x = 1 / Math.max(1, freedom);
    double student = 1 + x * (1.25 + x * (1.531 + x * (1.43 + x * (0.922 + x * 0.85))));
    return student * (1 + 7.0 / 6 * Math.min(skew, LARGEST_SKEW));
  }

  /**
   * The error, where this is the scatter in time and the other is that between units, such as
   * chains. The first misses what is too slow for the run, and the second what the units share. The
   * better known one is the base, and any excess of the other is added with its own widening.
   */
  public double errorWith(Uncertainty units) {
    if (!units.isKnown() || !isKnown()) {
      return isKnown() ? error() : units.error();
    }
    if (units.freedom > freedom) {
      return units.plusExcessOf(this);
    }
    if (units.freedom >= USEFUL_FREEDOM) {
      return plusExcessOf(units);
    }
    // A few units that differ far beyond chance still set the error.
    return units.exceeds(error(), 8) ? Math.max(error(), 1.5 * Math.sqrt(units.variance)) : error();
  }

  /** Whether the variance is above the square of an error by so many times its own noise. */
  public boolean exceeds(double error, double times) {
    return variance > error * error * (1 + times * Math.sqrt(2 / freedom));
  }

  /** Whether there are enough independent units to tell an error, however short the run is. */
  public boolean isUseful() {
    return isKnown() && freedom >= USEFUL_FREEDOM;
  }

  private double plusExcessOf(Uncertainty other) {
    double excess = Math.sqrt(Math.max(0, other.variance - error() * error()));
    return Math.hypot(error(), excess * other.widening());
  }
}

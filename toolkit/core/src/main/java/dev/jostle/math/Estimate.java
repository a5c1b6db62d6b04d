package dev.jostle.math;

import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/**
 * A measured value with its standard error. Functions carry the error along to first order, which
 * holds while it is small beside the scale on which they bend. Two estimates that are combined
 * count as independent, so write {@code x.pow(2)}, not {@code x.times(x)}.
 */
public record Estimate(double value, double error) implements Serializable {
  /**
   * The mean of independent samples. The error is NaN for a single sample. Samples that look like
   * copies of each other get a notice.
   */
  public static Estimate ofIndependent(double... samples) {
    int n = Require.atLeast("the number of samples", samples.length, 1);
    Copies.checkValues(samples, samples);
    double mean = 0;
    for (double sample : samples) {
      mean += sample / n;
    }
    double squares = 0;
    for (double sample : samples) {
      squares += (sample - mean) * (sample - mean);
    }
    return new Estimate(mean, Math.sqrt(squares / (n * (n - 1.0))));
  }

  /** The mean of independent estimates of one quantity, each weighted by 1/error². */
  public static Estimate weightedMean(List<Estimate> estimates) {
    Require.atLeast("the number of estimates", estimates.size(), 1);
    Copies.checkValues(estimates, estimates.stream().mapToDouble(Estimate::value).toArray());
    double unit = estimates.get(0).error;
    double total = 0;
    double sum = 0;
    for (Estimate estimate : estimates) {
      double weight = Math.pow(unit / Require.positive("an error", estimate.error), 2);
      total += weight;
      sum += weight * estimate.value;
    }
    return new Estimate(sum / total, unit / Math.sqrt(total));
  }

  public Estimate times(double factor) {
    return new Estimate(factor * value, Math.abs(factor) * error);
  }

  public Estimate plus(double offset) {
    return new Estimate(value + offset, error);
  }

  /** The difference from an independent estimate. */
  public Estimate minus(Estimate other) {
    return new Estimate(value - other.value, Math.hypot(error, other.error));
  }

  /** The ratio to an independent estimate, to first order in the errors. */
  public Estimate over(Estimate other) {
    double ratio = value / other.value;
    return new Estimate(ratio, Math.hypot(error, ratio * other.error) / Math.abs(other.value));
  }

  public Estimate minus(double offset) {
    return plus(-offset);
  }

  public Estimate over(double divisor) {
    return new Estimate(value / divisor, error / Math.abs(divisor));
  }

  /** The sum with an independent estimate. */
  public Estimate plus(Estimate other) {
    return new Estimate(value + other.value, Math.hypot(error, other.error));
  }

  /** The product with an independent estimate. */
  public Estimate times(Estimate other) {
    return new Estimate(value * other.value, Math.hypot(error * other.value, value * other.error));
  }

  /** One over the value. */
  public Estimate inverse() {
    return new Estimate(1, 0).over(this);
  }

  public Estimate pow(double exponent) {
    double slope = exponent == 0 ? 0 : exponent * Math.pow(value, exponent - 1);
    return new Estimate(Math.pow(value, exponent), Math.abs(slope) * error);
  }

  public Estimate sqrt() {
    return pow(0.5);
  }

  /** The natural logarithm. */
  public Estimate log() {
    return new Estimate(Math.log(value), relativeError());
  }

  public Estimate exp() {
    return new Estimate(Math.exp(value), Math.exp(value) * error);
  }

  public Estimate abs() {
    return new Estimate(Math.abs(value), error);
  }

  /** Any smooth function, such as {@code Math::cos}, with its slope found numerically. */
  public Estimate map(DoubleUnaryOperator function) {
    double step = Math.max(1e-3 * error, 1e3 * Math.ulp(value));
    double above = value + step;
    double below = value - step;
    double slope =
        (function.applyAsDouble(above) - function.applyAsDouble(below)) / (above - below);
    return new Estimate(function.applyAsDouble(value), error == 0 ? 0 : Math.abs(slope) * error);
  }

  /** The error over the size of the value. */
  public double relativeError() {
    return error / Math.abs(value);
  }

  /** How many standard errors the value lies above {@code expected}. */
  public double errorsFrom(double expected) {
    return (value - expected) / error;
  }

  /** The error to two digits, and the value to the same place. */
  @Override
  public String toString() {
    double extra = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
    int digits = Double.isFinite(extra) ? (int) Math.max(1, Math.min(15, 2 + extra)) : 5;
    return String.format(Locale.ROOT, "%." + digits + "g ± %.2g", value, error);
  }
}

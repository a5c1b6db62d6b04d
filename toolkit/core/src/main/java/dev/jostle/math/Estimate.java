package dev.jostle.math;

import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.Locale;

/** A measured value with its standard error. */
public record Estimate(double value, double error) implements Serializable {
  /** The mean of independent samples. The error is NaN for a single sample. */
  public static Estimate ofIndependent(double... samples) {
    int n = Require.atLeast("the number of samples", samples.length, 1);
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

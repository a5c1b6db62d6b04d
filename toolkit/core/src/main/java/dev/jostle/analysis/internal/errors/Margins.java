package dev.jostle.analysis.internal.errors;

import dev.jostle.compute.Progress;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The mean of a quantity that each of several units, such as chains, has at each time. Only the
 * means at each time and of each unit are kept, since the error follows from those.
 */
public final class Margins {
  /** The value of one unit at one time. */
  public interface Values {
    double at(int time, int unit);
  }

  private final double[] byTime;
  private final double[] byUnit;
  private final int[] kinds;

  private Margins(double[] byTime, double[] byUnit, int[] kinds) {
    this.byTime = byTime;
    this.byUnit = byUnit;
    this.kinds = kinds;
  }

  /** Units of one kind, a number from 0 on, are expected to have the same mean. */
  public static Margins of(int times, int[] kinds, Values values) {
    double[] byTime = new double[Require.atLeast("the number of samples", times, 1)];
    double[] byUnit = new double[kinds.length];
    for (int t = 0; t < times; t++) {
      Progress.checkStop("the average");
      for (int unit = 0; unit < kinds.length; unit++) {
        double value = values.at(t, unit);
        byTime[t] += value / kinds.length;
        byUnit[unit] += value / times;
      }
    }
    return new Margins(byTime, byUnit, kinds);
  }

  /** The mean over the units at each time. */
  public double[] series() {
    return byTime.clone();
  }

  public double value() {
    return Arrays.stream(byTime).map(x -> Require.finite("a sample", x)).average().orElseThrow();
  }

  /** This times a, plus the other times b. */
  public Margins mix(double a, Margins other, double b) {
    return new Margins(mix(a, byTime, b, other.byTime), mix(a, byUnit, b, other.byUnit), kinds);
  }

  /** The mean, with a notice about the subject if neither times nor units are enough. */
  public Estimate mean(Object subject) {
    double mean = value();
    double[] inTime = Arrays.stream(byTime).map(x -> (x - mean) / byTime.length).toArray();
    Uncertainty units = betweenUnits();
    if (!units.isUseful()) {
      Doubts.checkLength(subject, "a trajectory", inTime);
    }
    return new Estimate(mean, SerialError.ofSum(inTime).errorWith(units));
  }

  /** The ratio of this mean to that of another quantity of the same units and times. */
  public Estimate over(Margins other, Object subject) {
    double bottom = other.value();
    double ratio = value() / bottom;
    return new Estimate(ratio, mix(1 / bottom, other, -ratio / bottom).mean(subject).error());
  }

  private Uncertainty betweenUnits() {
    int n = kinds.length;
    double[] sums = new double[Arrays.stream(kinds).max().orElse(0) + 1];
    int[] counts = new int[sums.length];
    for (int unit = 0; unit < n; unit++) {
      sums[kinds[unit]] += byUnit[unit];
      counts[kinds[unit]]++;
    }
    if (n - sums.length < Math.max(1, n / 2)) {
      return Uncertainty.UNKNOWN;
    }
    double[] residuals = new double[n];
    Arrays.setAll(residuals, u -> (byUnit[u] - sums[kinds[u]] / counts[kinds[u]]) / n);
    double freedom = n - sums.length;
    return new Uncertainty(
        SerialError.lagged(residuals, 0) * n / freedom, freedom, Uncertainty.skewOfSum(residuals));
  }

  private static double[] mix(double a, double[] x, double b, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(k -> a * x[k] + b * y[k]).toArray();
  }
}

package dev.jostle.analysis;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.analysis.internal.errors.Doubts;
import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Stress;
import dev.jostle.sim.TimeSeries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Averages of a stationary series, with standard errors that allow for correlation in time: error²
 * = (1/n) Σ C(k) over all lags k, by the rule of Geyer, Statistical Science 7, 473 (1992).
 *
 * <p>Samples are in order of time, and NaN marks a gap. The error is widened for its own
 * uncertainty, so that two errors cover the true mean about 95 times in 100 from ten correlation
 * times on. It is never below that of independent samples, and it errs on the large side for a
 * series that oscillates.
 */
public final class Averages {
  private static final List<String> STRESS_COMPONENTS =
      Stream.concat(Stress.COMPONENTS.stream(), Stream.of("pressure", "N1", "N2")).toList();

  private Averages() {}

  /** The mean and its error. */
  public static Estimate mean(double[] series) {
    return mean(series, series);
  }

  /** The mean, with any notice given once for the data set that the series was made from. */
  static Estimate mean(double[] series, Object subject) {
    Summary summary = Summary.of(series);
    if (series.length > 4 * Doubts.FEW_SAMPLES
        && summary.independentSamples() < Doubts.FEW_SAMPLES) {
      Doubts.tooShort(subject, "a series");
    }
    Copies.checkSeries(subject, series);
    return summary.mean();
  }

  /** The mean of what {@code sim.observe} gathered. Leave out the start with {@code from}. */
  public static Estimate mean(TimeSeries series) {
    return mean(series.values(), series);
  }

  public static Estimate mean(TimeSeries series, String name) {
    return mean(series.values(name), series);
  }

  public static Estimate mean(NumericColumn<?> column) {
    return mean(Columns.of(column), column);
  }

  public static Estimate mean(Table table, String column) {
    return mean(Columns.of(table, column), table);
  }

  /** The mean over the rows whose column time, or else step, is {@code from} or more. */
  public static Estimate mean(Table table, String column, double from) {
    return mean(Columns.of(from(table, from), column), table);
  }

  /** The variance about the mean, and its error. */
  public static Estimate variance(double[] series) {
    Estimate mean = mean(series);
    double[] squares = Arrays.stream(series).map(x -> x - mean.value()).map(d -> d * d).toArray();
    Summary spread = Summary.of(squares);
    // The variance of the mean is missing from the squares, and is itself skewed and uncertain.
    double missing = Summary.of(series).uncertainty().variance();
    double error =
        Math.hypot(spread.uncertainty().ofSquares(1).error(), 3 * mean.error() * mean.error());
    return new Estimate(spread.mean().value() + missing, error);
  }

  /** The ratio of the means of two series sampled together, whose errors may be correlated. */
  public static Estimate ratio(double[] numerator, double[] denominator) {
    return ratio(numerator, denominator, numerator);
  }

  /** The ratio, with any notice given once for the data set that the series were made from. */
  static Estimate ratio(double[] numerator, double[] denominator, Object subject) {
    if (numerator.length != denominator.length) {
      throw new IllegalArgumentException(
          "the series have "
              + numerator.length
              + " and "
              + denominator.length
              + " samples; give series that were sampled together");
    }
    double[] top = new double[numerator.length];
    double[] bottom = new double[top.length];
    for (int t = 0; t < top.length; t++) {
      boolean gap = Double.isNaN(numerator[t]) || Double.isNaN(denominator[t]);
      top[t] = gap ? 0 : numerator[t];
      bottom[t] = gap ? 0 : denominator[t];
    }
    double ratio = Arrays.stream(top).sum() / Arrays.stream(bottom).sum();
    double[] residuals = SerialError.ratioResiduals(top, bottom);
    Doubts.checkLength(subject, "a series", residuals);
    Copies.checkSeries(subject, numerator);
    return new Estimate(ratio, SerialError.ofSum(residuals).error());
  }

  /** The number of independent samples that would give the same error of the mean. */
  public static double independentSamples(double[] series) {
    return Summary.of(series).independentSamples();
  }

  /** The means of all numeric columns but step and time: columns quantity, mean, error. */
  public static Table means(Table table) {
    StringColumn names = StringColumn.create("quantity");
    DoubleColumn means = DoubleColumn.create("mean");
    DoubleColumn errors = DoubleColumn.create("error");
    for (var column : table.columns()) {
      if (column instanceof NumericColumn<?> numbers
          && !Columns.isClock(column.name())
          && column.countMissing() < column.size()) {
        Estimate mean = mean(Columns.of(numbers), table);
        names.append(column.name());
        means.append(mean.value());
        errors.append(mean.error());
      }
    }
    return Table.create("means", names, means, errors);
  }

  /**
   * The time average of what {@code sim.observeStress} gathered, tension positive: columns part,
   * component, mean, error. Beside the nine components, each part has the pressure −tr σ / 3 and
   * the normal stress differences N1 = σxx − σyy and N2 = σyy − σzz.
   */
  public static Table stress(TimeSeries series) {
    StringColumn parts = StringColumn.create("part");
    StringColumn components = StringColumn.create("component");
    DoubleColumn means = DoubleColumn.create("mean");
    DoubleColumn errors = DoubleColumn.create("error");
    for (String part : stressParts(series)) {
      for (String component : STRESS_COMPONENTS) {
        Estimate mean = stress(series, part, component);
        parts.append(part);
        components.append(component);
        means.append(mean.value());
        errors.append(mean.error());
      }
    }
    return Table.create("mean stress, tension positive", parts, components, means, errors);
  }

  /** One row of {@link #stress(TimeSeries)}, such as the part "total" and the component "N1". */
  public static Estimate stress(TimeSeries series, String part, String component) {
    String prefix = part.equals("total") ? "" : part + ".";
    return mean(
        switch (component) {
          case "pressure" -> normalStress(series, prefix, -1.0 / 3, -1.0 / 3, -1.0 / 3);
          case "N1" -> normalStress(series, prefix, 1, -1, 0);
          case "N2" -> normalStress(series, prefix, 0, 1, -1);
          default -> series.values(prefix + component);
        },
        series);
  }

  /** The rows whose column time, or else step, is {@code time} or more. */
  public static Table from(Table table, double time) {
    DoubleColumn clock = DoubleColumn.create("clock", Columns.times(table));
    return table.where(clock.isGreaterThanOrEqualTo(time));
  }

  private static List<String> stressParts(TimeSeries series) {
    if (!series.names().containsAll(Stress.COMPONENTS)) {
      throw new IllegalArgumentException(
          "the series holds " + series.names() + "; give one from sim.observeStress");
    }
    Stream<String> parts =
        series.names().stream()
            .filter(name -> name.endsWith(".xx"))
            .map(name -> name.substring(0, name.length() - ".xx".length()));
    return Stream.concat(parts, Stream.of("total")).toList();
  }

  private static double[] normalStress(
      TimeSeries series, String prefix, double ofXx, double ofYy, double ofZz) {
    double[] xx = series.values(prefix + "xx");
    double[] yy = series.values(prefix + "yy");
    double[] zz = series.values(prefix + "zz");
    Arrays.setAll(xx, t -> ofXx * xx[t] + ofYy * yy[t] + ofZz * zz[t]);
    return xx;
  }

  private record Summary(Estimate mean, Uncertainty uncertainty, double independentSamples) {
    static Summary of(double[] series) {
      double[] present = Arrays.stream(series).filter(x -> !Double.isNaN(x)).toArray();
      int n = Require.atLeast("the number of samples", present.length, 1);
      double first = present[0];
      double offset =
          Arrays.stream(present).map(x -> Require.finite("a sample", x) - first).sum() / n;
      Arrays.setAll(present, t -> present[t] - first - offset);
      Uncertainty ofSum = SerialError.ofSum(present);
      double variance = ofSum.variance();
      double samples = variance > 0 ? n * SerialError.lagged(present, 0) / variance : n;
      return new Summary(new Estimate(first + offset, ofSum.error() / n), ofSum.over(n), samples);
    }
  }
}

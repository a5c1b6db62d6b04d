package dev.jostle.analysis;

import dev.jostle.analysis.internal.fits.FitPoints;
import dev.jostle.analysis.internal.fits.LeastSquaresLine;
import dev.jostle.math.Estimate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Least-squares fits to points whose errors are independent, such as the results of separate runs.
 * The points of one MSD or correlation curve are not: use {@link Msd#fit}, {@link Msd#exponent} or
 * {@link Correlation#decayTime} there.
 *
 * <p>Given the errors of y, the errors of the parameters follow from those alone, and {@code
 * misfit}, which is χ² per degree of freedom, should be near 1. Without them, the errors come from
 * the residuals, and {@code misfit} is their variance. Points with a missing value are left out.
 */
public final class Fits {
  private Fits() {}

  /** y = slope x + intercept. */
  public record Line(Estimate slope, Estimate intercept, double misfit) implements Serializable {
    public double at(double x) {
      return slope.value() * x + intercept.value();
    }
  }

  /** y = prefactor x^exponent. */
  public record PowerLaw(Estimate exponent, Estimate prefactor, double misfit)
      implements Serializable {
    public double at(double x) {
      return prefactor.value() * Math.pow(x, exponent.value());
    }
  }

  /** y = amplitude exp(−x / time). */
  public record Decay(Estimate time, Estimate amplitude, double misfit) implements Serializable {
    public double at(double x) {
      return amplitude.value() * Math.exp(-x / time.value());
    }
  }

  /** Any function of x with parameters p. */
  @FunctionalInterface
  public interface Model extends Serializable {
    double at(double x, double[] p);
  }

  /** A model with its fitted parameters. */
  public record Curve(Model model, List<Estimate> parameters, double misfit)
      implements Serializable {
    public Estimate parameter(int index) {
      return parameters.get(index);
    }

    public double at(double x) {
      return model.at(x, parameters.stream().mapToDouble(Estimate::value).toArray());
    }
  }

  public static Line line(double[] x, double[] y) {
    return line(FitPoints.of(x, y, null));
  }

  public static Line line(double[] x, double[] y, double[] errors) {
    return line(FitPoints.of(x, y, errors));
  }

  /** Of two columns, with the errors in the column error if there is one. */
  public static Line line(Table table, String x, String y) {
    return line(FitPoints.of(table, x, y));
  }

  /** A line through ln y against ln x. */
  public static PowerLaw powerLaw(double[] x, double[] y) {
    return powerLaw(FitPoints.of(x, y, null));
  }

  public static PowerLaw powerLaw(double[] x, double[] y, double[] errors) {
    return powerLaw(FitPoints.of(x, y, errors));
  }

  /** Of two columns, with the errors in the column error if there is one. */
  public static PowerLaw powerLaw(Table table, String x, String y) {
    return powerLaw(FitPoints.of(table, x, y));
  }

  /** Fits y itself, not its logarithm, so a noisy tail may cross zero. */
  public static Decay exponential(double[] x, double[] y) {
    return exponential(FitPoints.of(x, y, null));
  }

  public static Decay exponential(double[] x, double[] y, double[] errors) {
    return exponential(FitPoints.of(x, y, errors));
  }

  /** Of two columns, with the errors in the column error if there is one. */
  public static Decay exponential(Table table, String x, String y) {
    return exponential(FitPoints.of(table, x, y));
  }

  /**
   * Any model, by Levenberg-Marquardt. The guess also sets the scale of each parameter, so give the
   * right order of magnitude. The scale of a parameter guessed as 0 is found from the data.
   */
  public static Curve curve(double[] x, double[] y, Model model, double... guess) {
    return FitPoints.of(x, y, null).fit(model, guess);
  }

  public static Curve curve(double[] x, double[] y, double[] errors, Model model, double... guess) {
    return FitPoints.of(x, y, errors).fit(model, guess);
  }

  private static Line line(FitPoints points) {
    double[] weights = points.weights(2);
    var line = new LeastSquaresLine(points.x, weights);
    double slope = points.sum(k -> line.slope[k] * (points.y[k] - points.y[0]));
    double intercept = points.sum(k -> line.intercept[k] * points.y[k]);
    double misfit = points.misfit(x -> slope * x + intercept, 2);
    double variance = points.hasErrors() ? 1 : misfit;
    return new Line(
        new Estimate(
            slope, Math.sqrt(variance * points.sum(k -> Math.pow(line.slope[k], 2) / weights[k]))),
        new Estimate(
            intercept,
            Math.sqrt(variance * points.sum(k -> Math.pow(line.intercept[k], 2) / weights[k]))),
        misfit);
  }

  private static PowerLaw powerLaw(FitPoints points) {
    Line line = line(points.logarithms());
    double prefactor = Math.exp(line.intercept.value());
    return new PowerLaw(
        line.slope, new Estimate(prefactor, prefactor * line.intercept.error()), line.misfit);
  }

  private static Decay exponential(FitPoints points) {
    double peak = Arrays.stream(points.y).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    int[] used = IntStream.range(0, points.y.length).filter(k -> points.y[k] / peak > 0).toArray();
    Line guess =
        line(
            Arrays.stream(used).mapToDouble(k -> points.x[k]).toArray(),
            Arrays.stream(used).mapToDouble(k -> Math.log(points.y[k] / peak)).toArray(),
            Arrays.stream(used).mapToDouble(k -> peak / points.y[k]).toArray());
    Curve curve =
        points.fit(
            (x, p) -> p[1] * Math.exp(p[0] * x),
            new double[] {guess.slope.value(), peak * Math.exp(guess.intercept.value())});
    return new Decay(
        new Estimate(-1, 0).over(curve.parameter(0)), curve.parameter(1), curve.misfit);
  }
}

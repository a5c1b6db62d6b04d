package dev.jostle.analysis.internal.fits;

import dev.jostle.analysis.Fits;
import dev.jostle.analysis.internal.Columns;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer.Optimum;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import tech.tablesaw.api.Table;

/** The checked points of a fit, and the nonlinear fit through them. */
public final class FitPoints {
  private static final double STEP = 1e-6;
  private static final int ITERATIONS = 1000;

  public final double[] x;
  public final double[] y;
  private final double[] errors;

  private FitPoints(double[] x, double[] y, double[] errors) {
    this.x = x;
    this.y = y;
    this.errors = errors;
  }

  /** The errors may be null. */
  public static FitPoints of(double[] x, double[] y, double[] errors) {
    if (y.length != x.length || (errors != null && errors.length != x.length)) {
      throw new IllegalArgumentException(
          "x has "
              + x.length
              + " values and y "
              + y.length
              + (errors == null ? "" : ", with " + errors.length + " errors")
              + "; give as many of each");
    }
    Copies.checkPoints(y, x, y);
    int[] kept =
        IntStream.range(0, x.length)
            .filter(k -> !Double.isNaN(x[k]) && !Double.isNaN(y[k]))
            .toArray();
    return new FitPoints(
        map(kept, k -> Require.finite("x of point " + k, x[k])),
        map(kept, k -> Require.finite("y of point " + k, y[k])),
        errors == null
            ? null
            : map(kept, k -> Require.positive("the error of point " + k, errors[k])));
  }

  public static FitPoints of(Table table, String x, String y) {
    double[] errors = Columns.has(table, "error") ? Columns.of(table, "error") : null;
    return of(Columns.of(table, x), Columns.of(table, y), errors);
  }

  public boolean hasErrors() {
    return errors != null;
  }

  public FitPoints logarithms() {
    return new FitPoints(
        each(k -> Math.log(Require.positive("x in a power law", x[k]))),
        each(k -> Math.log(Require.positive("y in a power law", y[k]))),
        errors == null ? null : each(k -> errors[k] / y[k]));
  }

  /** The weight of each point in a fit of so many parameters. */
  public double[] weights(int parameters) {
    Require.atLeast("the number of points", x.length, parameters);
    return each(k -> errors == null ? 1 : 1 / (errors[k] * errors[k]));
  }

  public double sum(IntToDoubleFunction term) {
    return Arrays.stream(each(term)).sum();
  }

  /** χ² per degree of freedom; NaN if there is none. */
  public double misfit(DoubleUnaryOperator curve, int parameters) {
    double[] weights = weights(parameters);
    double squares = sum(k -> weights[k] * Math.pow(y[k] - curve.applyAsDouble(x[k]), 2));
    return x.length == parameters ? Double.NaN : squares / (x.length - parameters);
  }

  /** Works on parameters and residuals of order 1, whatever the units. */
  public Fits.Curve fit(Fits.Model model, double[] guess) {
    int count = Require.atLeast("the number of guessed parameters", guess.length, 1);
    double[] weights = weights(count);
    double size = Math.sqrt(sum(k -> weights[k] * y[k] * y[k]));
    double norm = size > 0 ? size : 1;
    double[] factors = each(k -> Math.sqrt(weights[k]) / norm);
    double[] units = units(model, guess, factors);
    Fits.Model scaled = (at, p) -> model.at(at, times(p, units));
    try {
      Optimum best =
          new LevenbergMarquardtOptimizer()
              .optimize(
                  new LeastSquaresBuilder()
                      .start(Arrays.stream(guess).map(Math::signum).toArray())
                      .target(times(y, factors))
                      .model(
                          p -> each(k -> factors[k] * scaled.at(x[k], p)),
                          p -> jacobian(scaled, p, factors))
                      .maxEvaluations(ITERATIONS)
                      .maxIterations(ITERATIONS)
                      .build());
      double[] p = times(best.getPoint().toArray(), units);
      double misfit = misfit(at -> model.at(at, p), count);
      Require.finite("the model at the best fit", sum(k -> model.at(x[k], p)));
      double noise = (hasErrors() ? 1 : Math.sqrt(misfit)) / norm;
      double[] sigma = times(best.getSigma(1e-18).toArray(), units);
      return new Fits.Curve(
          model,
          IntStream.range(0, count).mapToObj(i -> new Estimate(p[i], noise * sigma[i])).toList(),
          misfit);
    } catch (MathIllegalStateException | MathIllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the fit from the guess "
              + Arrays.toString(guess)
              + " found no single best parameters; give a closer guess or a simpler model",
          e);
    }
  }

  /**
   * The size of each parameter: that of its guess, or for a guess of 0 the least power of two that
   * changes the model by a part of the data's size. A parameter that has no effect until another
   * has left 0 is tried again with the others at their sizes.
   */
  private double[] units(Fits.Model model, double[] guess, double[] factors) {
    double[] units = Arrays.stream(guess).map(Math::abs).toArray();
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < units.length; i++) {
        double[] base = guess.clone();
        if (round == 1) {
          Arrays.setAll(base, j -> guess[j] == 0 ? units[j] : guess[j]);
        }
        double[] moved = base.clone();
        for (int power = -300; power < 300 && units[i] == 0; power++) {
          moved[i] = Math.scalb(1.0, power);
          double change =
              sum(k -> Math.pow(factors[k] * (model.at(x[k], moved) - model.at(x[k], base)), 2));
          units[i] = change > 0.01 ? moved[i] : 0;
        }
      }
    }
    return Arrays.stream(units).map(unit -> unit == 0 ? 1 : unit).toArray();
  }

  private double[][] jacobian(Fits.Model model, double[] p, double[] factors) {
    double[][] jacobian = new double[x.length][p.length];
    for (int i = 0; i < p.length; i++) {
      double[] above = p.clone();
      double[] below = p.clone();
      above[i] += STEP;
      below[i] -= STEP;
      for (int k = 0; k < x.length; k++) {
        jacobian[k][i] = factors[k] * (model.at(x[k], above) - model.at(x[k], below)) / (2 * STEP);
      }
    }
    return jacobian;
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, x.length).mapToDouble(value).toArray();
  }

  private static double[] map(int[] indices, IntToDoubleFunction value) {
    return Arrays.stream(indices).mapToDouble(value).toArray();
  }

  private static double[] times(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).toArray();
  }
}

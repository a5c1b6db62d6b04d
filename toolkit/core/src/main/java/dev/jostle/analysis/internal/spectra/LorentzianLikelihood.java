package dev.jostle.analysis.internal.spectra;

import dev.jostle.analysis.internal.spectra.Periodogram.Band;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.ejml.simple.SimpleMatrix;

/**
 * Whittle's maximum-likelihood fit of the spectrum of a sampled Ornstein-Uhlenbeck process, plus a
 * constant. Least squares with the measured errors would bias it low (Nørrelykke and Flyvbjerg,
 * Rev. Sci. Instrum. 81, 075103, 2010). Inside, the unit of time is the interval between samples.
 */
public final class LorentzianLikelihood {
  private static final int GRID = 16;
  private static final int PASSES = 6;

  private final List<Band> bands;
  private final double interval;

  /** Of each band: sin²(πf), and the power in a unit that makes the strongest 1. */
  private final double[] sines;

  private final double[] powers;
  private final double unit;

  // The model is diffusion * shape(corner) + floor.
  private double corner;
  private double diffusion;
  private double floor;

  private final SimpleMatrix covariance;

  public LorentzianLikelihood(List<Band> bands, double interval) {
    this.bands = bands;
    this.interval = interval;
    unit = Require.positive("the power", bands.stream().mapToDouble(Band::power).max().orElse(0));
    sines = bands.stream().mapToDouble(band -> sine(band.frequency() * interval)).toArray();
    powers = bands.stream().mapToDouble(band -> band.power() / unit).toArray();
    double low = Math.log(0.1 * bands.get(0).frequency() * interval);
    double step = (Math.log(0.7) - low) / GRID;
    double[] costs =
        IntStream.rangeClosed(0, GRID).mapToDouble(k -> cost(low + k * step)).toArray();
    int best =
        IntStream.rangeClosed(0, GRID).reduce((a, b) -> costs[b] < costs[a] ? b : a).orElse(0);
    cost(
        new BrentOptimizer(1e-9, 1e-6)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(this::cost),
                GoalType.MINIMIZE,
                new SearchInterval(
                    low + Math.max(0, best - 1) * step,
                    low + Math.min(GRID, best + 1) * step,
                    low + best * step))
            .getPoint());
    covariance = covariance();
  }

  /** The one-sided spectrum of a trapped particle with D = 1, sampled at unit intervals. */
  public static double shape(double frequency, double corner) {
    return shapeAt(sine(frequency), corner);
  }

  public Estimate corner() {
    return new Estimate(corner, corner * error(1, 0, 0)).over(interval);
  }

  /**
   * The factor by which an exposure raises the Lorentzian. Between frames that do not overlap, the
   * mean over the exposure scales the covariance by this; the rest is a negative constant.
   */
  public static double blur(double corner, double exposure) {
    double half = Math.PI * corner * exposure;
    return half == 0 ? 1 : Math.pow(Math.sinh(half) / half, 2);
  }

  public Estimate diffusion(double exposure) {
    double sharp = diffusion / blur(corner, exposure / interval);
    return new Estimate(sharp, Math.abs(sharp) * error(-blurSlope(exposure), 1, 0))
        .times(unit / interval / interval);
  }

  /** The variance D / (2π corner) of the position. */
  public Estimate variance(double exposure) {
    double variance = diffusion(exposure).value() / (2 * Math.PI * corner().value());
    return new Estimate(variance, Math.abs(variance) * error(-1 - blurSlope(exposure), 1, 0));
  }

  public Estimate floor() {
    return new Estimate(floor, Math.abs(diffusion) * error(0, 0, 1)).times(unit);
  }

  /** By how many standard deviations the data are further from the curve than chance allows. */
  public double misfit() {
    double squares = 0;
    int groups = 0;
    double sum = 0;
    double count = 0;
    double start = bands.get(0).frequency();
    for (int k = 0; k < powers.length; k++) {
      sum += weight(k) * powers[k] / model(k);
      count += weight(k);
      if (count >= 8 && bands.get(k).frequency() > 1.2 * start) {
        squares += Math.pow(gaussian(sum / count, count), 2);
        groups++;
        start = bands.get(k).frequency();
        sum = 0;
        count = 0;
      }
    }
    return groups > 3 ? gaussian(squares / (groups - 3), groups - 3) : 0;
  }

  /** The derivative of ln blur by ln corner. */
  private double blurSlope(double exposure) {
    double half = Math.PI * corner * exposure / interval;
    return half == 0 ? 0 : 2 * (half / Math.tanh(half) - 1);
  }

  /** Wilson and Hilferty's normal deviate of a χ² over its degrees of freedom. */
  private static double gaussian(double ratio, double freedom) {
    double variance = 2 / (9 * freedom);
    return (Math.cbrt(ratio) - 1 + variance) / Math.sqrt(variance);
  }

  private static double sine(double frequency) {
    return Math.pow(Math.sin(Math.PI * frequency), 2);
  }

  private static double shapeAt(double sine, double corner) {
    double rate = 2 * Math.PI * corner;
    double half = Math.sinh(rate / 2);
    return Math.sinh(rate) / rate / (sine + half * half);
  }

  private double weight(int band) {
    return (double) bands.get(band).count();
  }

  private double model(int band) {
    return diffusion * shapeAt(sines[band], corner) + floor;
  }

  /** Minus twice the log likelihood at a corner, with the other two found by reweighting. */
  private double cost(double logCorner) {
    corner = Math.exp(logCorner);
    double[] shapes = Arrays.stream(sines).map(sine -> shapeAt(sine, corner)).toArray();
    double least = shapes[shapes.length - 1];
    diffusion = 1;
    floor = 0;
    for (int pass = 0; pass < PASSES; pass++) {
      double[] sums = new double[5];
      for (int k = 0; k < shapes.length; k++) {
        double model = diffusion * shapes[k] + floor;
        double weight = weight(k) / (model * model);
        sums[0] += weight;
        sums[1] += weight * shapes[k];
        sums[2] += weight * shapes[k] * shapes[k];
        sums[3] += weight * powers[k];
        sums[4] += weight * powers[k] * shapes[k];
      }
      double slope =
          (sums[0] * sums[4] - sums[1] * sums[3]) / (sums[0] * sums[2] - sums[1] * sums[1]);
      diffusion = Math.max(slope, 1e-9 * sums[4] / sums[2]);
      // Blur makes the floor negative, but never the whole spectrum.
      floor = Math.max((sums[3] - diffusion * sums[1]) / sums[0], -0.9 * diffusion * least);
    }
    double cost = 0;
    for (int k = 0; k < shapes.length; k++) {
      double model = diffusion * shapes[k] + floor;
      cost += weight(k) * (Math.log(model) + powers[k] / model);
    }
    return cost;
  }

  /** The inverse of Fisher's information on ln corner, ln diffusion, and floor over diffusion. */
  private SimpleMatrix covariance() {
    SimpleMatrix information = new SimpleMatrix(3, 3);
    for (int k = 0; k < powers.length; k++) {
      double change = shapeAt(sines[k], corner * 1.0001) - shapeAt(sines[k], corner / 1.0001);
      SimpleMatrix gradient =
          new SimpleMatrix(new double[] {change / 2e-4, shapeAt(sines[k], corner), 1})
              .scale(diffusion / model(k));
      information = information.plus(weight(k) / 2, gradient.mult(gradient.transpose()));
    }
    return information.plus(1e-14 * information.trace(), SimpleMatrix.identity(3)).invert();
  }

  private double error(double... gradient) {
    SimpleMatrix column = new SimpleMatrix(gradient);
    return Math.sqrt(column.dot(covariance.mult(column)));
  }
}

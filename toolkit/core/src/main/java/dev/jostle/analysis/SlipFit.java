package dev.jostle.analysis;

import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The viscosity and the boundary condition of a fluid in a slit across z, from one run with a force
 * along x and walls that slide along y in opposite directions. Away from the walls the flow is
 *
 * <pre>v_x = ρF (z_P² − z²)/2η, v_y = U z/z_C,</pre>
 *
 * with z measured from the middle. A slip length δ at z_B gives z_P² = z_B² + 2δz_B and z_C = z_B +
 * δ (Smiatek et al., J. Chem. Phys. 130, 244702, 2009, Sec. V B). Errors come from the fit's
 * scatter over time, since the layers fluctuate together.
 *
 * @param poiseuilleZero z_P
 * @param couetteZero z_C
 */
public record SlipFit(Estimate viscosity, Estimate poiseuilleZero, Estimate couetteZero)
    implements Serializable {
  /**
   * Fits the layers within {@code halfWidth} of the middle.
   *
   * @param force F, on each particle; for a fluid on a grid, per mass
   * @param wallSpeed U, that of the upper wall
   */
  public static SlipFit of(LayerProfile profile, double force, double wallSpeed, double halfWidth) {
    Require.positive("force", force);
    Require.positive("wallSpeed", wallSpeed);
    if (profile.axis() != 2) {
      throw new IllegalArgumentException(
          "the profile runs across axis "
              + profile.axis()
              + "; take one across z, which is axis 2");
    }
    double middle = profile.middle();
    int[] layers = profile.between(middle - halfWidth, middle + halfWidth);
    Require.atLeast("the number of layers within halfWidth", layers.length, 4);
    double[] z = IntStream.of(layers).mapToDouble(k -> profile.center(k) - middle).toArray();
    double second = Arrays.stream(z).map(s -> s * s).average().orElseThrow();
    double variance =
        Arrays.stream(z).map(s -> Math.pow(s * s - second, 2)).average().orElseThrow();
    double[] curvature = project(profile, layers, 0, s -> (second - s * s) / variance);
    double[] peak = project(profile, layers, 0, s -> 1 + second * (second - s * s) / variance);
    double[] slope = project(profile, layers, 1, s -> s / second);
    double density = profile.density(middle - halfWidth, middle + halfWidth).value();
    Estimate square = Averages.ratio(peak, curvature, profile);
    double zero = Math.sqrt(square.value());
    return new SlipFit(
        new Estimate(density * force / 2, 0).over(Averages.mean(curvature, profile)),
        new Estimate(zero, square.error() / (2 * zero)),
        new Estimate(wallSpeed, 0).over(Averages.mean(slope, profile)));
  }

  /** δ² = z_C² − z_P². Strong wall friction can make it negative. */
  public Estimate squaredSlipLength() {
    return square(couetteZero).minus(square(poiseuilleZero));
  }

  /** δ, or 0 if its square is negative. The error is what one error of the square would add. */
  public Estimate slipLength() {
    Estimate square = squaredSlipLength();
    double least = Math.max(0, square.value());
    return new Estimate(Math.sqrt(least), Math.sqrt(least + square.error()) - Math.sqrt(least));
  }

  /** z_B = z_C − δ, with the error of δ, which dominates. */
  public Estimate boundary() {
    return slipLength().times(-1).plus(couetteZero.value());
  }

  private static Estimate square(Estimate x) {
    return new Estimate(x.value() * x.value(), 2 * Math.abs(x.value()) * x.error());
  }

  /** Over time, the mean over layers of weight(z) times the velocity, to first order in noise. */
  private static double[] project(
      LayerProfile profile, int[] layers, int component, DoubleUnaryOperator weight) {
    double[] series = new double[profile.series(0).length];
    for (int layer : layers) {
      double[] density = profile.series(0, layer);
      double[] flux = profile.series(1 + component, layer);
      double mean =
          Require.positive(
              "the density at z = " + profile.center(layer),
              Arrays.stream(density).average().orElseThrow());
      double velocity = Arrays.stream(flux).average().orElseThrow() / mean;
      double share = weight.applyAsDouble(profile.center(layer) - profile.middle()) / layers.length;
      for (int t = 0; t < series.length; t++) {
        series[t] += share * (velocity + (flux[t] - velocity * density[t]) / mean);
      }
    }
    return series;
  }
}

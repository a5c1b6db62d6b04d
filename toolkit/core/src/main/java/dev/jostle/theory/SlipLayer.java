package dev.jostle.theory;

import dev.jostle.math.internal.Require;

/**
 * Stokes flow in a slit whose walls slip freely but carry a layer of friction, which falls linearly
 * from γ at the edge of the fluid to 0 at a depth ℓ: η v″ = ργ (1 − x/ℓ) v − f. Beyond the layers,
 * Poiseuille flow extrapolates to 0 at a distance z_P from the middle, and Couette flow to the
 * wall's speed at z_C.
 *
 * @param poiseuilleZero z_P
 * @param couetteZero z_C
 */
public record SlipLayer(double poiseuilleZero, double couetteZero) {
  /**
   * Solves the layer by its power series.
   *
   * @param drag ργ, the friction per volume at the edge of the fluid
   * @param halfWidth the distance of that edge from the middle
   */
  public static SlipLayer of(double drag, double depth, double viscosity, double halfWidth) {
    Require.between(
        "depth", Require.positive("depth", depth), 0, Require.positive("halfWidth", halfWidth));
    double alpha =
        Require.positive("drag", drag) * depth * depth / Require.positive("viscosity", viscosity);
    Require.between("drag × depth² / viscosity", alpha, 0, 400);
    double[] free = solve(alpha, 1, 0);
    double[] driven = solve(alpha, 0, 1);
    double core = halfWidth / depth - 1;
    double speed = driven[0] + free[0] * (core - driven[1]) / free[1];
    return new SlipLayer(
        depth * Math.sqrt(core * core + 2 * speed), depth * (core + free[0] / free[1]));
  }

  /** δ = √(z_C² − z_P²), or 0 where that is not real. */
  public double slipLength() {
    return Math.sqrt(Math.max(0, couetteZero * couetteZero - poiseuilleZero * poiseuilleZero));
  }

  /** z_B = z_C − δ, where the slip condition holds. */
  public double boundary() {
    return couetteZero - slipLength();
  }

  /** v(1) and v′(1) for v″ = α (1 − x) v − force, from v(0) = start and v′(0) = 0. */
  private static double[] solve(double alpha, double start, double force) {
    double[] terms = new double[120];
    terms[0] = start;
    terms[2] = (alpha * start - force) / 2;
    double[] end = {start + terms[2], 2 * terms[2]};
    for (int n = 3; n < terms.length; n++) {
      terms[n] = alpha * (terms[n - 2] - terms[n - 3]) / (n * (n - 1.0));
      end[0] += terms[n];
      end[1] += n * terms[n];
    }
    return end;
  }
}

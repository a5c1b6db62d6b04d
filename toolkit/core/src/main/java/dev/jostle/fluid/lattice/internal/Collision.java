package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.D3Q19.FIRST_GHOST;
import static dev.jostle.fluid.lattice.internal.D3Q19.FIRST_STRESS;
import static dev.jostle.fluid.lattice.internal.D3Q19.Q;

/**
 * The rule of a collision in lattice units, with ρ₀ = 1. For each mode that is not conserved,
 *
 * <pre>M* = γ (M − M_eq(j)) + M_eq(j + f) + √(3 kT ρ w (1 − γ²)) r.</pre>
 *
 * A force f thus shifts the equilibrium and leaves the rest alone, which is accurate to second
 * order with the velocity (j + f/2)/ρ.
 *
 * @param noisyModes how many modes get noise, from the bulk stress on: 0, 6 or 15
 * @param linear whether M_eq is left out and ρ taken as 1, which gives the Stokes equations
 * @param gaussian whether r is Gaussian, or else uniform on 256 levels
 */
public record Collision(
    double bulk,
    double shear,
    double oddGhosts,
    double evenGhosts,
    double kT,
    int noisyModes,
    boolean linear,
    boolean gaussian) {
  public static final int ALL_MODES = Q - FIRST_STRESS;
  public static final int STRESS_MODES = FIRST_GHOST - FIRST_STRESS;

  /** The γ of mode k. */
  public double rate(int k) {
    return k == 4 ? bulk : k < FIRST_GHOST ? shear : k < 16 ? oddGhosts : evenGhosts;
  }

  /** The standard deviation of the noise of mode k at the density 1. */
  public double amplitude(int k) {
    return k - FIRST_STRESS < noisyModes
        ? Math.sqrt(3 * kT * D3Q19.norm(k) * (1 - rate(k) * rate(k)))
        : 0;
  }

  /** The bound on j²/ρ past which a site has blown up: that of sound, unless linear. */
  public double limit() {
    return linear ? 1e12 : 1.0 / 3;
  }

  public Collision withOddGhosts(double rate) {
    return new Collision(bulk, shear, rate, evenGhosts, kT, noisyModes, linear, gaussian);
  }
}

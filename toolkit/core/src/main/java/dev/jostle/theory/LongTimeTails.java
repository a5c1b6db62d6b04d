package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;

/**
 * The late decay of a body's velocity and spin after a kick in a fluid at rest, as shares of their
 * first values. They follow from the diffusion of the momentum that the kick put in, with ν = η/ρ,
 * and not from the body's size. By linear response they are the thermal correlations too.
 */
public final class LongTimeTails {
  private LongTimeTails() {}

  /** M (πνt)^(−3/2)/(12ρ). */
  public static double translation(Solvent solvent, double mass, double time) {
    return 2
        * Require.positive("mass", mass)
        / (3 * solvent.density() * Math.pow(area(solvent, time), 1.5));
  }

  /**
   * πI (4πνt)^(−5/2)/ρ, where I leaves out any fluid inside the body that the kick did not turn.
   */
  public static double rotation(Solvent solvent, double inertia, double time) {
    return Math.PI
        * Require.positive("inertia", inertia)
        / (solvent.density() * Math.pow(area(solvent, time), 2.5));
  }

  /** M/(M + ρV): where the velocity ends in a periodic box, once all moves together. */
  public static double plateau(Solvent solvent, double mass, double volume) {
    return Require.positive("mass", mass)
        / (mass + solvent.density() * Require.positive("volume", volume));
  }

  private static double area(Solvent solvent, double time) {
    return 4 * Math.PI * solvent.viscosity() / solvent.density() * Require.positive("time", time);
  }
}

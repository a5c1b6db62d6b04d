package dev.jostle.analysis;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import java.util.Arrays;

/**
 * Diffusion coefficients over times too short for the particles to rearrange, from a simulation's
 * own mobility where the particles now are. {@link Kirkwood} needs only a trajectory.
 */
public final class ShortTimeDiffusion {
  private ShortTimeDiffusion() {}

  /** kT tr Mᵢᵢ / 3 of one particle. */
  public static double ofParticle(Setup setup, int particle) {
    int n = setup.size();
    if (particle < 0 || particle >= n) {
      throw new IllegalArgumentException("particle is " + particle + "; give 0 to " + (n - 1));
    }
    return ofRange(setup, particle, particle + 1);
  }

  /**
   * Kirkwood's kT Σᵢⱼ tr Mᵢⱼ / 3N², as in {@code sim.observe(100, "D",
   * ShortTimeDiffusion::ofCentroid)}. Averaged over an equilibrium it is the short-time coefficient
   * of a flexible molecule, and an upper bound on the long-time one, with rigid bonds too.
   */
  public static double ofCentroid(Simulation sim) {
    return ofRange(sim.setup(), 0, sim.particles().size());
  }

  private static double ofRange(Setup setup, int from, int to) {
    int n = setup.size();
    Vectors force = new Vectors(n);
    Vectors velocity = new Vectors(n);
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(force.clear().data(), axis * n + from, axis * n + to, 1);
      setup.mobility().apply(setup.particles().positions(), force, velocity);
      sum += force.dot(velocity);
    }
    return setup.solvent().kT() * sum / (3.0 * (to - from) * (to - from));
  }
}

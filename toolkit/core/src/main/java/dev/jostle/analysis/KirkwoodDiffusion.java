package dev.jostle.analysis;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Simulation;
import java.util.Arrays;

/**
 * Kirkwood's estimate of the diffusion coefficient of the centroid, D = kT Σᵢⱼ tr Mᵢⱼ / 3N², with a
 * simulation's own mobility. Averaged over an equilibrium it is the short-time coefficient of a
 * flexible molecule, and an upper bound on the long-time one, with rigid bonds too.
 */
public final class KirkwoodDiffusion {
  private KirkwoodDiffusion() {}

  /** The value now, as in {@code sim.observe(100, "D", KirkwoodDiffusion::of)}. */
  public static double of(Simulation sim) {
    Vectors x = sim.particles().positions();
    int n = x.size();
    Vectors force = new Vectors(n);
    Vectors velocity = new Vectors(n);
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(force.clear().data(), axis * n, (axis + 1) * n, 1);
      sim.setup().mobility().apply(x, force, velocity);
      sum += force.dot(velocity);
    }
    return sim.solvent().kT() * sum / (3.0 * n * n);
  }
}

package dev.jostle.analysis;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Setup;

/** The self-diffusion coefficient over times too short for the particles to rearrange. */
public final class ShortTimeDiffusion {
  private ShortTimeDiffusion() {}

  /** kT tr Mᵢᵢ / 3 for one particle where all now are, by three products with the mobility. */
  public static double of(Setup setup, int particle) {
    int n = setup.size();
    if (particle < 0 || particle >= n) {
      throw new IllegalArgumentException("particle is " + particle + "; give 0 to " + (n - 1));
    }
    Vectors force = new Vectors(n);
    Vectors velocity = new Vectors(n);
    double trace = 0;
    for (int k = particle; k < 3 * n; k += n) {
      force.clear().data()[k] = 1;
      setup.mobility().apply(setup.particles().positions(), force, velocity);
      trace += velocity.data()[k];
    }
    return setup.solvent().kT() * trace / 3;
  }
}

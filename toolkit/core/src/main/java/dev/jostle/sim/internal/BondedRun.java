package dev.jostle.sim.internal;

import dev.jostle.math.internal.Lineage;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;

/** What positions remember of the bonds that they had in their run. */
public interface BondedRun {
  Topology topology();

  /** Whether a simulation has moved these particles with the bonds that they have now. */
  @SuppressWarnings("ReferenceEquality") // Copies of particles share their topology.
  static boolean made(Particles particles) {
    return Lineage.age(particles.positions()) > 0
        && Lineage.source(particles.positions()) instanceof BondedRun run
        && run.topology() == particles.topology();
  }
}

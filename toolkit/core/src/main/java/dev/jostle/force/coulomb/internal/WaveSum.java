package dev.jostle.force.coulomb.internal;

import dev.jostle.sim.Loads;

/** The smooth part of a Coulomb sum, in one periodic cell. */
interface WaveSum {
  /** Adds to the forces of its {@link ChargeSet}, and to the energy and virial of the loads. */
  void add(Loads loads);
}

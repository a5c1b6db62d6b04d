package dev.jostle.sim;

import dev.jostle.sim.internal.Engine;

/**
 * Hardware other than Java's own threads, for {@link SimulationBuilder#on}. A back end changes
 * where a simulation runs, and its results only by rounding.
 */
public interface Backend extends Role {
  /** Claims the hardware for one simulation, or throws with the reason and the remedy. */
  Engine open(Setup setup);
}

package dev.jostle.integrator;

import dev.jostle.sim.Simulation;

/**
 * What an iterating integrator has counted since step 0.
 *
 * @param mean the mean per step
 * @param largest the most in one step
 */
public record IterationCounts(double mean, long largest, long total) {
  /** The iterations, as the integrator's documentation counts them. */
  public static IterationCounts of(Simulation sim) {
    return of(sim, "iterations");
  }

  /** Another count that the integrator's documentation names, such as "products". */
  public static IterationCounts of(Simulation sim, String name) {
    double[] kept = sim.kept(name);
    return new IterationCounts(kept[1] / kept[0], (long) kept[2], (long) kept[1]);
  }
}

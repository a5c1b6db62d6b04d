package dev.jostle.integrator.internal;

import dev.jostle.sim.Setup;
import dev.jostle.sim.Setup.Feature;

/**
 * The check of schemes that are written over the step's generalised coordinates, and so take
 * rotation, flow and constraints.
 */
public final class Overdamped {
  private Overdamped() {}

  public static void check(Setup setup) {
    setup.requireAtMost(Feature.MOBILITY, Feature.FLOW, Feature.ROTATION, Feature.CONSTRAINTS);
    setup.mobility();
  }
}

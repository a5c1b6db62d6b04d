package dev.jostle.sim.internal;

import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/** The integrator of a fluid without particles. */
public record FluidAlone() implements Integrator {
  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.FLUID);
  }

  @Override
  public void advance(Step step) {
    step.setup().fluid().advance(step);
  }
}

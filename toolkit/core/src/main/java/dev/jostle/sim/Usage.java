package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.sim.Setup.Feature;
import dev.jostle.sim.internal.ForeignCode;
import dev.jostle.sim.internal.Motion;
import dev.jostle.sim.internal.UnsuitedException;

/**
 * Which parts of the system the integrator has looked at. A lambda cannot say what it deals with,
 * so its first step is watched.
 */
final class Usage {
  private int seen;
  private boolean watching;

  /** Whether looks count from now on, as they do while the integrator's code runs. */
  void watch(boolean watching) {
    this.watching = watching;
  }

  boolean isWatching() {
    return watching;
  }

  void look(Feature feature) {
    if (watching) {
      seen |= 1 << feature.ordinal();
    }
  }

  boolean saw(Feature feature) {
    return (seen & 1 << feature.ordinal()) != 0;
  }

  /**
   * Names the parts that a user's integrator passed over in a step. Only a fluid cannot act in any
   * other way: a flow, a mobility or a force may be written into the integrator as well.
   */
  void requireAllUsed(Setup setup, Step step) {
    Recipe recipe = setup.recipe();
    if (!ForeignCode.is(recipe.integrator())) {
      return;
    }
    if (setup.hasFluid() && !saw(Feature.FLUID)) {
      throw new UnsuitedException(
          "the integrator ignores the fluid; advance it with step.setup().fluid().advance(step),"
              + " or choose an integrator that couples particles to it");
    }
    Motion motion = Motion.of(setup);
    if (!recipe.flow().isAtRest() && !saw(Feature.FLOW) && !motion.wasFlowUsed()) {
      ignored(setup, "the imposed flow", "step.velocity(x, f)");
    }
    if (setup.hasMobility() && !saw(Feature.MOBILITY) && !motion.wasUsed()) {
      ignored(setup, "the mobility", "step.velocity(x, f)");
    }
    if (!recipe.forces().isEmpty() && !setup.gaveForces() && !step.hasEvaluated()) {
      ignored(setup, "the forces", "step.forces(x)");
    }
  }

  private static void ignored(Setup setup, String part, String remedy) {
    Notices.giveOnce(
        setup,
        "ignored " + part,
        "the integrator ignores " + part + ": it never asks for " + remedy + " or the like");
  }
}

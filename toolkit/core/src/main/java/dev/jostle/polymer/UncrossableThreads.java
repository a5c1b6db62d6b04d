package dev.jostle.polymer;

import dev.jostle.force.RadialPotential;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.StressCaveat;

/**
 * Brownian dynamics of bead-rod chains or rings that cannot pass through each other or themselves,
 * however thin they are (Ramanathan and Morse, J. Chem. Phys. 126, 094906, 2007).
 *
 * <p>A step of M chains is M attempts. Each picks a chain at random and proposes Fixman's mid-step
 * for it, under the simulation's forces, rigid bonds and mobility. The whole move is rejected if a
 * rod would sweep through another. If the rods interact, Metropolis's test on that energy alone
 * follows (Eq. 10). Rejected attempts take time too, so choose a step that keeps {@link
 * #rejectedFraction} near 0.1 or less.
 *
 * <p>The chains must be alike, and neither the forces nor the mobility may couple two of them.
 */
public final class UncrossableThreads implements Integrator {
  private static final long serialVersionUID = 1;

  private final boolean crossable;
  private final RodEnergy energy;

  private UncrossableThreads(boolean crossable, RodEnergy energy) {
    this.crossable = crossable;
    this.energy = energy;
  }

  /** Threads of no thickness, whose equilibrium is that of independent chains. */
  public static UncrossableThreads thin() {
    return ofDiameter(0);
  }

  /** Threads with a hard core: no two rods come closer than this, unless they share a bead. */
  public static UncrossableThreads ofDiameter(double diameter) {
    return new UncrossableThreads(
        false, new RodEnergy(Require.nonNegative("the diameter", diameter), null));
  }

  /** The same moves with no test, so that chains do cross: the reference for entanglement. */
  public static UncrossableThreads phantom() {
    return new UncrossableThreads(true, new RodEnergy(0, null));
  }

  /** With an energy for each pair of rods, by their distance of closest approach (Eq. 9). */
  public UncrossableThreads withPotential(RadialPotential potential) {
    Require.positive("the potential's cutoff", Require.present("potential", potential).cutoff());
    return new UncrossableThreads(crossable, new RodEnergy(energy.diameter(), potential));
  }

  /** The share of all attempts so far that were rejected. */
  public static double rejectedFraction(Simulation sim) {
    double[] moves = sim.kept(ThreadSweep.MOVES);
    return moves[1] / moves[0];
  }

  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.SECOND_ORDER, StepLimits.SECOND_ORDER);
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.CONSTRAINTS, Setup.Feature.MOBILITY, Setup.Feature.FLOW);
    if (!crossable || energy.range() > 0) {
      setup.requireImagesFollowFlow(name());
      if (!(setup.ambient() instanceof ImposedFlow.Linear)) {
        throw new IllegalArgumentException(
            "a curved flow would carry straight rods through each other; give "
                + name()
                + " a LinearFlow, or choose ConstrainedMidpoint for threads that may cross");
      }
      StressCaveat.declare(setup, "the forces at contacts between threads, which act by rejection");
    }
    if (setup.box().has(Box.Boundary.WALLS)) {
      throw new IllegalArgumentException(
          name() + " cannot test the reflection at a wall; use an open or a periodic box");
    }
    sweep(setup);
  }

  @Override
  public void advance(Step step) {
    sweep(step.setup()).advance(step);
  }

  @Override
  public String name() {
    return crossable ? "phantom threads" : "uncrossable threads";
  }

  @Override
  public String describe() {
    return name()
        + ", diameter "
        + energy.diameter()
        + (energy.potential() == null ? "" : ", " + energy.potential().describe());
  }

  boolean isCrossable() {
    return crossable;
  }

  RodEnergy energy() {
    return energy;
  }

  private ThreadSweep sweep(Setup setup) {
    return setup.workspace(this, ThreadSweep.class, system -> new ThreadSweep(system, this));
  }
}

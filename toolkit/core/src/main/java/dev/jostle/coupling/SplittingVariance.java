package dev.jostle.coupling;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.grid.Region;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Motion;

/**
 * The stationary variance of a resolved particle's velocity, without sampling. Both parts of a step
 * are symmetric, so the weight that the noise of n steps ago has in the velocity is the flow n
 * steps after a kick. Each step adds 2kT/(ρh³Δt) Γ·(u − u'), its viscous dissipation.
 */
final class SplittingVariance {
  /** The share that one more step may add when the sum ends. */
  private static final double SUMMED = 1e-6;

  private final Simulation sim;
  private final ResolvedSteps steps;
  private final VectorField lost;
  private final VectorField after;
  private final VectorField integral;
  private double added;

  private SplittingVariance(SimulationBuilder cold, Region shape) {
    sim = cold.integrator(this::dissipate).allowLongStep().build();
    steps = new ResolvedSteps(sim.setup(), shape);
    lost = new VectorField(sim.fluid().grid(), "u");
    after = lost.copy();
    integral = lost.copy();
  }

  /** Of number {@code mode} of the bodies' motion. */
  static double of(SimulationBuilder system, Region shape, int mode) {
    Solvent solvent = system.setup().solvent();
    SplittingVariance run = new SplittingVariance(system.copy().solvent(solvent.withKT(0)), shape);
    return 2 * solvent.kT() / solvent.density() * run.sum(mode);
  }

  private double sum(int mode) {
    Require.atLeast("the number of particles", sim.particles().size(), 1);
    sim.step();
    if (sim.fluid().kineticEnergy() > 0) {
      throw new IllegalArgumentException(
          "the fluid moves by itself, which would spoil the sum; leave out its body force");
    }
    steps.setWeightsOf(mode);
    double sum = 0;
    do {
      sim.step();
      sum += added;
    } while (added > SUMMED * sum);
    return sum / (lost.grid().cellVolume() * sim.timeStep());
  }

  private void dissipate(Step step) {
    // The bodies are held, orientations and all.
    Motion.of(step.setup()).claimTurning();
    StokesFluid.Unsteady fluid = StokesFluid.of(sim);
    fluid.velocity(lost);
    fluid.advance(step, null, integral);
    lost.add(-1, fluid.velocity(after));
    steps.project();
    added = 0;
    for (int axis = 0; axis < 3; axis++) {
      added += Blas.dot(integral.data(axis), lost.data(axis));
    }
  }
}

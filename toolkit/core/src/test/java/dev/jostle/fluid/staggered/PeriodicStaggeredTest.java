package dev.jostle.fluid.staggered;

import static dev.jostle.contract.Refusals.assertRefused;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.StokesFluidContract;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.grid.Grid;
import dev.jostle.model.Box;
import dev.jostle.sim.Simulation;
import org.junit.jupiter.api.Test;

class PeriodicStaggeredTest extends StokesFluidContract {
  @Override
  protected StokesFluid fluid() {
    return StaggeredStokes.withSpacing(SPACING);
  }

  @Override
  protected double degreesOfFreedom(Grid grid) {
    return 2 * (grid.sites() - 1);
  }

  /** Each of the two polarizations of a wave has kT/2 over 1 + (θ − 1/2) λΔt. */
  @Test
  void eulerStepsMissTheTemperatureAsDeclared() {
    StaggeredStokes plain = StaggeredStokes.withSpacing(SPACING);
    for (int sign = -1; sign <= 1; sign += 2) {
      Simulation sim =
          alone(SOLVENT, 4, 4, 4)
              .fluid(sign < 0 ? plain.explicit() : plain.backwardEuler())
              .build();
      Grid grid = sim.fluid().grid();
      double expected = 0;
      for (int mode = 1; mode < grid.sites(); mode++) {
        double rate = 0;
        for (int axis = 0; axis < 3; axis++) {
          rate += Math.pow(2 * Math.sin(Math.PI * grid.index(mode, axis) / 4) / SPACING, 2);
        }
        expected +=
            1 / (1 + sign * rate * SOLVENT.viscosity() / SOLVENT.density() * timeStep() / 2);
      }
      sim.run(50);
      var energy = Fixtures.average(sim, 4000, 1, s -> s.fluid().kineticEnergy() / SOLVENT.kT());
      Fixtures.assertAgrees(expected, energy, 0);
      Fixtures.assertDiffers(63, energy, 0);
    }
  }

  @Test
  void refusesWhatItCannotDo() {
    StaggeredStokes fluid = StaggeredStokes.withSpacing(SPACING);
    assertRefused(alone(SOLVENT, 4, 4, 4).fluid(fluid.withSineNoise())::build, "withSineNoise");
    assertRefused(alone(SOLVENT, 4, 4, 4).box(Box.walled(6, 6, 6))::build, "only across z");
    assertRefused(alone(SOLVENT, 4, 4, 4).box(Box.slit(6, 6, 0.6))::build, "one cell", "0.3");
  }
}

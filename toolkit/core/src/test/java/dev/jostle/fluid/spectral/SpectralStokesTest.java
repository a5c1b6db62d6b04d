package dev.jostle.fluid.spectral;

import static dev.jostle.contract.Refusals.assertRefused;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.StokesFluidContract;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.grid.Grid;
import dev.jostle.math.Estimate;
import dev.jostle.model.Box;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectralStokesTest extends StokesFluidContract {
  @Override
  protected StokesFluid fluid() {
    return SpectralStokes.withSpacing(SPACING);
  }

  /** Waves that are constant or alternate along every axis have no divergence to lose. */
  @Override
  protected double degreesOfFreedom(Grid grid) {
    int unprojected = 1 << IntStream.range(0, 3).map(axis -> 1 - grid.count(axis) % 2).sum();
    return 2 * (grid.sites() - unprojected) + 3 * (unprojected - 1);
  }

  @Test
  void hasItsEquilibriumEnergyAtAnyStep() {
    for (double dt : new double[] {0.5, 1e4}) {
      Simulation sim = alone(SOLVENT, 8, 8, 8).timeStep(dt).build();
      sim.run(30);
      Estimate energy = Fixtures.average(sim, 2000, 1, s -> s.fluid().kineticEnergy() / 0.002);
      Fixtures.assertAgrees(514.5, energy, 0);
      Fixtures.assertDiffers(511 - 3.5, energy, 0);
    }
  }

  @Test
  void refusesWhatItCannotDo() {
    assertRefused(alone(SOLVENT, 4, 4, 4).box(Box.slit(6, 6, 6))::build, "StaggeredStokes");
    assertRefused(alone(new Solvent(0.7, 1.3), 4, 4, 4)::build, "withDensity");
    assertRefused(() -> SpectralStokes.withSpacing(-1), "spacing", "-1");
  }
}

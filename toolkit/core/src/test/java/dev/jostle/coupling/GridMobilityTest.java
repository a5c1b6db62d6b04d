package dev.jostle.coupling;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.MobilityContract;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Nested;

class GridMobilityTest {
  private static final Particles THREE =
      Particles.at(new double[][] {{1.1, 2.3, 0.2}, {1.5, 2.0, 0.7}, {3.7, 0.4, 2.6}});

  @Nested
  class InASlitWithSlip extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return Simulation.of(THREE, Fixtures.SOLVENT)
          .box(Box.slit(4.2, 3.6, 3))
          .mobility(GridMobility.of(StaggeredStokes.withSpacing(0.6)).withFriction(40));
    }

    @Override
    protected SimulationBuilder largeSystem() {
      return system().box(Box.slit(24, 21.6, 15));
    }
  }

  @Nested
  class PeriodicWithTwoSizes extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return Simulation.of(THREE.withRadius(0.75, 1.57, 0.75), Fixtures.SOLVENT)
          .box(Box.periodic(4.8))
          .mobility(GridMobility.of(SpectralStokes.withSpacing(0.6)));
    }
  }
}

package dev.jostle.opencl;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.FluidContract;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.contract.MobilityContract;
import dev.jostle.contract.SimulationContract;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Traps;
import dev.jostle.grid.Grid;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.random.Noise;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Nested;

/** The device passes the suites that Java's implementations pass. */
class ContractsTest {
  @Nested
  class Unbounded extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return Systems.cloud(3, false).on(Systems.device());
    }

    @Override
    protected SimulationBuilder largeSystem() {
      return Systems.cloud(1400, true)
          .mobility(Rpy.unbounded().withLanczos(0.05))
          .on(Systems.device());
    }
  }

  @Nested
  class AboveWall extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return Systems.layer(3, 0.3, Box.aboveWall()).on(Systems.device());
    }

    /** A device draws from a seed alone. Draw by draw it must give Java's drift. */
    @Override
    protected double[] meanDrift(Setup setup) {
      Setup inJava = Systems.layer(3, 0.3, Box.aboveWall()).setup();
      for (int seed = 0; seed < 4; seed++) {
        Fixtures.assertClose(drift(inJava, Noise.of(seed)), drift(setup, Noise.of(seed)), 1e-4);
      }
      return super.meanDrift(inJava);
    }
  }

  @Nested
  class Free extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return Systems.cloud(3, false).mobility(FreeDraining.stokes()).on(Systems.device());
    }
  }

  @Nested
  class Brownian extends IntegratorContract {
    @Override
    protected SimulationBuilder system() {
      return Systems.chain(70).on(Systems.device());
    }

    @Override
    protected int steps() {
      return 3;
    }

    /** Euler's step heats a harmonic well by 1 / (1 − k dt / 2ζ) exactly. */
    @Override
    protected Equilibrium equilibrium() {
      int count = 2000;
      Simulation sim =
          Simulation.of(Particles.atOrigin(count), Fixtures.SOLVENT)
              .force(Traps.harmonic(2.5, Vec3.ZERO))
              .mobility(FreeDraining.friction(1.7))
              .integrator(new ErmakMcCammon())
              .timeStep(0.4 * 1.7 / 2.5)
              .on(Systems.device())
              .build();
      sim.run(30);
      Estimate energy = Fixtures.average(sim, 320, 5, Simulation::potentialEnergy);
      return new Equilibrium(
          energy.times(1 / (1.5 * count * Fixtures.SOLVENT.kT())), 1 / 0.8, 0, 1);
    }
  }

  @Nested
  class Lattice extends FluidContract {
    @Override
    protected Fluid fluid() {
      return LatticeBoltzmann.withSpacing(SPACING);
    }

    @Override
    protected SimulationBuilder alone(Solvent solvent, int nx, int ny, int nz) {
      return super.alone(solvent, nx, ny, nz).on(Systems.device().allowingJava());
    }

    @Override
    protected double degreesOfFreedom(Grid grid) {
      return 3.0 * (grid.sites() - 1);
    }
  }

  @Nested
  class Coupled extends SimulationContract {
    @Override
    protected SimulationBuilder system() {
      return Systems.coupled(FrictionCoupling.verlet().withFriction(0.1)).on(Systems.device());
    }

    @Override
    protected int steps() {
      return 3;
    }
  }
}

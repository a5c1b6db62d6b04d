package dev.jostle.integrator;

import dev.jostle.constraint.Trimers;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.math.Estimate;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ForwardLangevinTest extends IntegratorContract {
  /** The middle bead is ten times lighter, which sets rigid and stiff bonds far apart. */
  private static SimulationBuilder trimers(int count, Constraint bonds) {
    var system = Trimers.system(count, 0.25, bonds, new ForwardLangevin());
    double[] masses = new double[3 * count];
    Arrays.setAll(masses, i -> i % 3 == 1 ? 0.03 : 0.3);
    return system.particles(system.setup().particles().withMass(masses));
  }

  @Override
  protected SimulationBuilder system() {
    return trimers(10, Trimers.STIFF).timeStep(1e-3);
  }

  @Override
  protected Equilibrium equilibrium() {
    Estimate measured = Trimers.simulate(trimers(64, Trimers.STIFF), 2e-3, 12_000);
    return new Equilibrium(measured, 1.0 / 3, 0.004, Trimers.meanSquare(1.21, 0.5));
  }

  @Test
  void rigidBondsFollowTheMasses() {
    Estimate measured = Trimers.simulate(trimers(64, Trimers.RIGID), 2e-3, 12_000);
    Fixtures.assertAgrees(Trimers.meanSquare(1.21, 0.5), measured, 0.004);
    Fixtures.assertDiffers(Trimers.KRAMERS, measured, 0.004);
  }

  @Test
  void aFreeParticleIsTooHotByTheDeclaredFactor() {
    Simulation sim =
        Simulation.of(Particles.atOrigin(64).withMass(0.6), Fixtures.SOLVENT)
            .mobility(FreeDraining.friction(1.7))
            .integrator(new ForwardLangevin())
            .timeStep(0.1 * 0.6 / 1.7)
            .build();
    sim.run(100);
    Estimate heat =
        Fixtures.average(sim, 8000, 5, Simulation::kineticEnergy)
            .times(1 / (96 * sim.solvent().kT()));
    Fixtures.assertAgrees(1 / 0.95, heat, 0);
    Fixtures.assertDiffers(1, heat, 0);
  }
}

package dev.jostle.integrator;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Gravity;
import dev.jostle.force.Pairs;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class BaoabTest extends IntegratorContract {
  private static SimulationBuilder free(Particles particles) {
    return Simulation.of(particles.withMass(1.5), SOLVENT)
        .mobility(FreeDraining.friction(2.5))
        .integrator(new Baoab())
        .timeStep(0.01);
  }

  @Override
  protected SimulationBuilder system() {
    Box box = Box.periodic(13);
    return free(Suspensions.lattice(1200, 0.5, box).withThermalVelocities(1.3, 1))
        .box(box)
        .flow(LinearFlow.shear(0.3))
        .force(Pairs.wca(1.3, 1));
  }

  @Override
  protected Equilibrium equilibrium() {
    return harmonicWell(new Baoab(), 1, 0);
  }

  @Test
  void velocitiesDecayAtTheRateOfFrictionOverMass() {
    var sim =
        free(Particles.atOrigin(1).withVelocities(Vectors.of(Vec3.X)))
            .solvent(SOLVENT.withKT(0))
            .build();
    sim.run(60);
    assertEquals(Math.exp(-1), sim.particles().velocity(0).x(), 1e-12);
    assertEquals(0.6 * (1 - Math.exp(-1)), sim.particles().position(0).x(), 1e-4);
  }

  @Test
  void anIdealGasHasItsPressure() {
    var sim = free(Particles.atOrigin(100)).box(Box.periodic(2, 3, 4)).timeStep(0.3).build();
    sim.run(50);
    var pressure = Fixtures.average(sim, 3200, 2, s -> s.stress().pressure());
    Fixtures.assertAgrees(100 * 1.3 / 24, pressure, 0);
    Fixtures.assertDiffers(100 * 1.3 / 24 / 1.5, pressure, 0);
  }

  @Test
  void particlesAboveAWallFollowTheBarometricLaw() {
    var sim =
        free(Particles.atOrigin(100))
            .box(Box.aboveWall())
            .force(Gravity.downward(2))
            .timeStep(0.02)
            .build();
    sim.run(1000);
    var height = Fixtures.average(sim, 32_000, 20, s -> s.particles().centerOfMass().z());
    Fixtures.assertAgrees(1.3 / 3, height, 0.02 * 1.3 / 3);
    Fixtures.assertDiffers(1.3 / 2, height, 0.02 * 1.3 / 3);
  }

  @Test
  void saysWhyItTakesNoCoupledMobility() {
    var system = free(Particles.atOrigin(1)).mobility(Rpy.unbounded());
    String message = assertThrows(IllegalArgumentException.class, system::build).getMessage();
    assertTrue(message.contains("Baoab needs a mobility without coupling"), message);
  }
}

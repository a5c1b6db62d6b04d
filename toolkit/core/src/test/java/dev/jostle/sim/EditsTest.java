package dev.jostle.sim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Forces;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.Dpd;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes between steps act at once in the schemes that keep their forces from step to step. */
class EditsTest {
  private static final Box BOX = Box.periodic(3.6);

  @TempDir Path folder;

  private static List<SimulationBuilder> schemes(double kT, double[] pull) {
    Particles beads =
        Suspensions.uniform(60, 0.05, BOX, 1).withMass(1.6).withThermalVelocities(0.2, 2);
    var system =
        Simulation.of(beads, new Solvent(1, kT))
            .box(BOX)
            .timeStep(0.02)
            .force(Forces.field("pull", (r, t) -> Vec3.X.times(pull[0])));
    return List.of(
        system.copy().integrator(new Dpd(4.5, 1.1)),
        system.copy().mobility(FreeDraining.friction(3)).integrator(new Baoab()),
        system
            .copy()
            .solvent(new Solvent(9, kT).withDensity(11))
            .fluid(LatticeBoltzmann.withSpacing(1.2).linearized())
            .integrator(FrictionCoupling.verlet().withFriction(3)));
  }

  @Test
  void aStoppedSystemStaysAtRest() {
    for (int k = 0; k < 3; k++) {
      double[] pull = {0.7};
      Simulation sim = schemes(0, pull).get(k).build();
      sim.run(5);
      pull[0] = 0;
      sim.particles().velocities().clear();
      if (sim.setup().hasFluid()) {
        sim.fluid().setVelocity(r -> Vec3.ZERO);
      }
      sim.step();
      assertEquals(0, sim.particles().velocities().norm());
    }
  }

  @Test
  void aForceThatIsSwitchedOffGivesNoMoreMomentum() {
    for (int k : new int[] {0, 2}) {
      double[] pull = {0.7};
      Simulation sim = schemes(0.2, pull).get(k).build();
      double start = sim.frame().velocities().sum().x() * 1.6;
      sim.run(5);
      pull[0] = 0;
      sim.run(5);
      double fluid = k == 2 ? sim.fluid().momentum().x() : 0;
      assertEquals(
          60 * 0.7 * 0.1, sim.particles().velocities().sum().x() * 1.6 + fluid - start, 1e-10);
    }
  }

  @Test
  void anUnchangedRunKeepsItsBitsAndAnEditIsSaved() {
    for (SimulationBuilder system : schemes(1.3, new double[] {0.7})) {
      system.box(Box.slit(3.6, 3.6, 3.6));
      Simulation whole = system.build();
      whole.run(70);
      Simulation split = system.build();
      Particles live = split.particles();
      for (int k = 0; k < 70; k++) {
        split.step();
      }
      assertArrayEquals(whole.particles().velocities().data(), live.velocities().data());
      live.velocities().scale(0.5);
      split.save(folder.resolve("edited"));
      whole.restore(folder.resolve("edited"));
      split.run(3);
      whole.run(3);
      assertArrayEquals(whole.particles().velocities().data(), live.velocities().data());
    }
  }

  /** Fresh noise of the usual size would leave half the temperature. */
  @Test
  void anEditInEveryStepKeepsTheTemperature() {
    for (int k : new int[] {0, 2}) {
      double[] pull = {1e-9};
      Simulation sim = schemes(1.3, pull).get(k).build();
      sim.every(1, s -> pull[0] = -pull[0]);
      sim.run(400);
      double freedoms = k == 0 ? 59 : 60;
      Estimate heat =
          Fixtures.average(sim, 2000, 5, s -> s.kineticEnergy() / (1.5 * 1.3 * freedoms));
      Fixtures.assertAgrees(1, heat, 0.01);
      Fixtures.assertDiffers(0.5, heat, 0.01);
    }
  }
}

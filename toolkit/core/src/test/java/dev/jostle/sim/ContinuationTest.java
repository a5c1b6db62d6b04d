package dev.jostle.sim;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.force.Traps;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.Dpd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.LeimkuhlerMatthews;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Going on with a run, by {@code continueWith} or by building on its particles. */
class ContinuationTest {
  private static final Box BOX = Box.periodic(6);

  @TempDir Path folder;

  private static SimulationBuilder walkers() {
    return Simulation.of(Particles.atOrigin(2000).withRadius(0.4), SOLVENT)
        .mobility(FreeDraining.stokes())
        .integrator(new ErmakMcCammon())
        .timeStep(0.01)
        .seed(7);
  }

  private static SimulationBuilder sheared() {
    return Simulation.of(Suspensions.lattice(108, 0.5, BOX), SOLVENT)
        .box(BOX)
        .flow(LinearFlow.shear(0.5))
        .force(Pairs.wca(1.3, 1))
        .mobility(FreeDraining.stokes())
        .integrator(new ErmakMcCammon())
        .timeStep(5e-4);
  }

  private static Simulation after(long steps, SimulationBuilder recipe) {
    Simulation sim = recipe.build();
    sim.run(steps);
    return sim;
  }

  private static void assertEinstein(double time, Simulation sim) {
    Vectors x = sim.particles().positions();
    double error = Math.sqrt(2.0 / (3 * x.size()));
    assertEquals(1, x.dot(x) / x.size() / (6 * SOLVENT.diffusivity(0.4) * time), 4 * error);
  }

  private static void assertSameState(Simulation expected, Simulation actual) {
    assertEquals(expected.time(), actual.time());
    assertEquals(expected.box(), actual.box());
    assertArrayEquals(
        expected.particles().positions().data(), actual.particles().positions().data());
  }

  @Test
  void everyWayOfBuildingOnOldPositionsGetsNewNoise() {
    Particles fresh = Particles.atOrigin(2000).withRadius(0.4);
    List<Function<Simulation, Particles>> ways =
        List.of(
            Simulation::particles,
            sim -> sim.particles().copy().withMass(2).shifted(Vec3.ZERO),
            sim -> fresh.withPositions(sim.frame().positions()),
            sim -> Particles.at(sim.particles().positions()).withRadius(0.4),
            sim -> Particles.none().plus(sim.particles()));
    for (Function<Simulation, Particles> way : ways) {
      Simulation sim = after(10, walkers());
      for (int stage = 1; stage < 10; stage++) {
        sim = after(10, walkers().particles(way.apply(sim)));
      }
      assertEquals(10, sim.steps());
      assertEinstein(1, sim);
    }
  }

  @Test
  void stagesWithOtherStepsAddUpTheirTimeAndNoise() {
    Simulation sim = after(20, walkers());
    for (double dt : new double[] {0.02, 0.005, 0.01}) {
      sim = sim.continueWith(b -> b.timeStep(dt));
      sim.run(20);
    }
    TimeSeries clock = sim.observe(2, "clock", Simulation::time);
    sim.run(10);
    assertEquals(90, sim.steps());
    assertEquals(1, sim.time(), 1e-14);
    assertArrayEquals(clock.values(), clock.times());
    assertEinstein(1, sim);
  }

  @Test
  void withoutAChangeTheRunKeepsItsBits() {
    var dpd =
        Simulation.of(Suspensions.uniform(192, 0.5, Box.periodic(4), 1), SOLVENT)
            .box(Box.periodic(4))
            .force(Pairs.soft(25, 1))
            .integrator(new Dpd(4.5, 1))
            .timeStep(0.02);
    for (var recipe : List.of(sheared(), sheared().integrator(new LeimkuhlerMatthews()), dpd)) {
      Simulation first = after(15, recipe);
      Simulation next = first.continueWith(b -> b);
      next.run(15);
      assertSameState(after(30, recipe), next);
      assertEquals(15, first.steps());
    }
  }

  @Test
  void theBoxStaysAsTheFlowLeftIt() {
    Simulation sim = after(1000, sheared());
    Simulation again = sheared().particles(sim.particles()).build();
    assertEquals(sim.potentialEnergy(), again.potentialEnergy(), 1e-9);
    Simulation stopped = sim.continueWith(b -> b.flow(LinearFlow.NONE));
    assertEquals(sim.potentialEnergy(), stopped.potentialEnergy(), 1e-9);
    stopped.run(100);
    assertEquals(0.25 * 6, stopped.box().tilt().x(), 1e-12);
    Simulation reversed = stopped.continueWith(b -> b.flow(LinearFlow.shear(-1)).timeStep(2e-4));
    reversed.run(500);
    assertEquals(0.15 * 6, reversed.box().tilt().x(), 1e-12);
  }

  @Test
  void aContinuedRunRestartsFromItsCheckpointInAFreshSimulation() {
    UnaryOperator<SimulationBuilder> change = b -> b.flow(LinearFlow.shear(-1)).timeStep(2e-4);
    Simulation sim = after(300, sheared().particles(after(50, sheared()).particles()));
    Simulation next = sim.continueWith(change);
    next.run(40);
    next.save(folder.resolve("saved"));
    Simulation resumed = change.apply(sheared()).build();
    resumed.restore(folder.resolve("saved"));
    next.run(40);
    resumed.run(40);
    assertSameState(next, resumed);
  }

  @Test
  void tethersKeepTheirAnchorsWhenTheyChange() {
    Simulation sim = after(50, walkers().force(Traps.tethers(3)));
    Simulation stiffer = sim.continueWith(b -> b.without(Traps.tethers(3)).force(Traps.tethers(6)));
    assertEquals(2 * sim.potentialEnergy(), stiffer.potentialEnergy(), 1e-9);
    assertRefused(() -> sim.continueWith(b -> b.without(Traps.tethers(4))), "no part", "tethers");
  }

  @Test
  void tethersOfALaterStageComeBackFromItsCheckpoint() {
    Simulation tied = after(20, walkers()).continueWith(b -> b.force(Traps.tethers(3)));
    tied.run(5);
    tied.save(folder.resolve("saved"));
    Simulation resumed = walkers().force(Traps.tethers(3)).build();
    resumed.restore(folder.resolve("saved"));
    assertEquals(tied.potentialEnergy(), resumed.potentialEnergy());
  }

  @Test
  void aLargerBoxKeepsNeighboursThatAreInOtherImages() {
    Particles pair = Particles.at(new Vec3(1, 1, 1), new Vec3(1.9 + 18, 1 - 12, 1));
    Simulation sim = sheared().particles(pair).flow(LinearFlow.NONE).build();
    Simulation wider = sim.continueWith(b -> b.box(Box.periodic(6.5)));
    assertEquals(sim.potentialEnergy(), wider.potentialEnergy(), 1e-9);
    assertHeard("smaller", () -> sim.continueWith(b -> b.box(Box.periodic(5.5))));
  }

  @Test
  void buildingDpdAgainInAnotherFlowKeepsItsTemperature() {
    Box box = Box.periodic(4);
    Particles liquid =
        Suspensions.uniform(192, 0.5, box, 1).withThermalVelocities(1.3, 1).withZeroMomentum();
    for (int i = 0; i < 192; i += 2) {
      liquid.positions().add(i, 0, 20, 0);
    }
    var dpd = Simulation.of(liquid, SOLVENT).box(box).integrator(new Dpd(4.5, 1)).timeStep(0.02);
    Simulation resting = after(10, dpd);
    Simulation flowing = after(0, dpd.particles(resting.particles()).flow(LinearFlow.shear(0.5)));
    assertEquals(1, flowing.kineticEnergy() / resting.kineticEnergy(), 0.02);
  }

  /** Its variance in a well is exact at any step, and so it is one step after a change. */
  @Test
  void leimkuhlerMatthewsKeepsItsNoise() {
    var trapped =
        walkers().force(Traps.harmonic(10, Vec3.ZERO)).integrator(new LeimkuhlerMatthews());
    Simulation next = after(50, trapped.timeStep(0.3)).continueWith(b -> b.timeStep(0.31));
    next.step();
    assertEquals(1, next.potentialEnergy() / (2000 * 1.95), 4 * Math.sqrt(2 / 6000.0));
  }

  @Test
  void aRadiusOrMassLeftAtOneInSiUnitsIsNamed() {
    var bead = walkers().solvent(Solvent.water(298)).particles(Particles.atOrigin(1));
    assertHeard("withRadius", bead::build);
    bead.mobility(FreeDraining.friction(1e-8));
    assertEquals(List.of(), Heard.during(bead::build));
    assertHeard("withMass", bead.integrator(new Baoab())::build);
  }

  @Test
  void aNewIntegratorStartsAtIndexZeroAndAnOldOneKeepsItsMemory() {
    Integrator counting =
        step -> {
          step.kept("count", 1)[0] = step.index() == 0 ? 100 : step.kept("count", 1)[0] + 1;
          new ErmakMcCammon().advance(step);
        };
    Simulation sim = after(5, walkers()).continueWith(b -> b.integrator(counting));
    sim.run(3);
    Simulation next = sim.continueWith(b -> b.timeStep(0.02));
    next.run(4);
    assertEquals(106, next.kept("count")[0]);
  }

  @Test
  void whatCannotBeCarriedIsNamed() {
    Simulation sim = after(5, walkers().force(Traps.tethers(3)));
    assertEquals(List.of(), Heard.during(() -> sim.continueWith(b -> b.timeStep(0.02))));
    Particles more = sim.particles().plus(Particles.atOrigin(1));
    assertHeard("anchors", () -> sim.continueWith(b -> b.particles(more)));
    assertHeard(
        "anchored", () -> walkers().force(Traps.tethers(3)).particles(sim.particles()).build());
    Force ramp = Forces.field("ramp", (r, t) -> Vec3.X.times(t));
    assertHeard("'ramp'", () -> walkers().force(ramp).particles(sim.particles()).build());
    sim.record(1);
    assertHeard("a trajectory", () -> sim.continueWith(b -> b));
  }

  @Test
  void aDurationThatIsFarFromWholeStepsIsNamed() {
    Simulation sim = walkers().build();
    assertEquals(List.of(), Heard.during(() -> sim.runFor(0.03)));
    assertHeard("takes 0 steps", () -> sim.runFor(0.004));
  }

  @Test
  void baoabKicksWithTheForceAsItIsNow() {
    double[] pull = {0};
    Simulation sim =
        Simulation.of(Particles.atOrigin(1).withMass(2), new Solvent(0.7, 0))
            .force(Forces.field("pull", (r, t) -> Vec3.X.times(pull[0])))
            .mobility(FreeDraining.friction(1e-12))
            .integrator(new Baoab())
            .timeStep(0.1)
            .build();
    for (int k = 0; k < 100; k++) {
      pull[0] = k % 2 == 0 ? 0 : 3;
      sim.step();
      assertEquals(Math.ceil(k / 2.0) * 0.15, sim.particles().velocity(0).x(), 1e-9);
    }
  }

  private static void assertHeard(String words, Runnable work) {
    List<String> heard = Heard.during(work);
    assertTrue(heard.size() == 1 && heard.get(0).contains(words), heard.toString());
  }
}

package dev.jostle.sim;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.StoppedException;
import dev.jostle.force.Bonds;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SimulationTest {
  static SimulationBuilder trimer() {
    var chain =
        Particles.at(new double[][] {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}})
            .withRadius(0.4)
            .bondedAsChain();
    return Simulation.of(chain, SOLVENT)
        .force(Bonds.harmonic(100, 1.0))
        .mobility(Rpy.unbounded())
        .integrator(new ErmakMcCammon())
        .timeStep(1e-4)
        .seed(7);
  }

  static void assertFails(Class<? extends Throwable> type, Executable action, String... phrases) {
    String message = assertThrows(type, action).getMessage();
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), message);
    }
  }

  @Test
  void countsStepsAndRecordsFromTheCurrentState() {
    var sim = trimer().build();
    sim.run(3);
    var start = sim.particles().position(1);
    var path = sim.record(10);
    sim.step();
    sim.run(24);
    assertEquals(28, sim.steps());
    assertEquals(28e-4, sim.time(), 1e-18);
    assertEquals(List.of(3L, 13L, 23L), path.frames().stream().map(Frame::step).toList());
    assertEquals(start, path.frame(0).positions().get(1));
    sim.detach(path);
    sim.runFor(0.01);
    assertEquals(128, sim.steps());
    assertEquals(3, path.size());
  }

  @Test
  void buildCopiesTheParticles() {
    var particles = Chains.straight(3, 1);
    trimer().particles(particles).build().run(10);
    assertEquals(new Vec3(1, 0, 0), particles.position(1));
  }

  @Test
  void observablesAndCallbacksSeeTheirSteps() {
    var sim = trimer().build();
    var clock = sim.observe(4, "clock", s -> 2 * s.time());
    var stress = sim.observeStress(5);
    var seen = new ArrayList<Long>();
    sim.every(3, s -> seen.add(s.steps()));
    sim.run(10);
    assertArrayEquals(new double[] {0, 8e-4, 16e-4}, clock.values(), 1e-18);
    assertEquals(List.of(3L, 6L, 9L), seen);
    assertEquals(sim.stress().part("bonds").xy(), stress.values("bonds.xy")[1]);
    assertEquals(sim.stress().total().xx(), stress.values("xx")[1]);
    assertFails(IllegalArgumentException.class, () -> clock.values("Rg"), "'Rg'", "clock");
  }

  @Test
  void aStretchedBondIsAPositiveStress() {
    var sim =
        trimer()
            .particles(Chains.straight(2, 1.5))
            .mobility(FreeDraining.stokes())
            .box(Box.periodic(2, 4, 5))
            .build();
    assertEquals(100 * 0.5 * 1.5 / 40, sim.stress().part("bonds").xx(), 1e-12);
    assertEquals(-2 * 1.3 / 40, sim.stress().part("kinetic").yy(), 1e-12);
  }

  @Test
  void theExplainedStagesAddUpToTheStep() {
    var sim = trimer().build();
    sim.run(5);
    Vectors forces = sim.loads().forces();
    Explanation step = sim.explain();
    assertEquals(6, step.step());
    assertArrayEquals(forces.data(), step.stage("forces").values());
    Vectors end =
        step.stage("start")
            .vectors()
            .add(1e-4, step.stage("velocity").vectors())
            .add(step.stage("noise").vectors());
    assertArrayEquals(sim.particles().positions().data(), end.data());
    assertEquals(step.stages().size(), step.table().rowCount());
  }

  @Test
  void aLambdaIsAsGoodAsABuiltInIntegrator() {
    Integrator euler =
        step -> {
          var x = step.positions();
          var u = step.velocity(x, step.forces(x)).add(step.thermalDrift(x));
          var kick = step.brownian(x);
          x.add(step.dt(), u).add(kick);
        };
    var own = trimer().integrator(euler).build();
    var builtIn = trimer().build();
    own.run(100);
    builtIn.run(100);
    assertEquals(builtIn.particles().position(2), own.particles().position(2));
  }

  @Test
  void anUnstableStepIsNamedAndUndone() {
    var sim = trimer().timeStep(0.5).build();
    var path = sim.record(1);
    assertFails(
        SimulationException.class, () -> sim.run(1000), "particle", "'bonds'", "time step of 0.5");
    assertTrue(sim.steps() < 10);
    assertEquals(sim.steps() + 1, path.size());
    assertArrayEquals(
        path.frame(path.size() - 1).positions().data(), sim.particles().positions().data());
  }

  @Test
  void aBrokenBondIsCaughtInTheStepThatBreaksIt() {
    var sim =
        Simulation.of(Chains.straight(4, 1), SOLVENT)
            .force(Bonds.fene(30, 1.5))
            .mobility(FreeDraining.friction(1.1))
            .integrator(new ErmakMcCammon())
            .timeStep(0.02)
            .build();
    assertFails(
        SimulationException.class,
        () -> sim.run(10_000),
        "FENE bond between particles",
        "smaller time step");
    assertTrue(Double.isFinite(sim.potentialEnergy()));
  }

  @Test
  void aForceThatIsNotFiniteNamesItsParticle() {
    var twins =
        Particles.at(Vec3.ZERO, Vec3.X, new Vec3(2, 0, 0), new Vec3(2, 0, 0))
            .withRadius(0.4)
            .bondedAsChain();
    var sim = trimer().particles(twins).force(Pairs.wca(1, 0.8)).build();
    assertFails(
        SimulationException.class, sim::step, "Step 1", "particle 2", "'pairs'", "coinciding");
    assertEquals(Vec3.X, sim.particles().position(1));
  }

  @Test
  void aUsersExceptionUndoesTheStepAndWhatItKept() {
    var sim =
        trimer()
            .integrator(
                step -> {
                  step.kept("count", 1)[0]++;
                  step.positions().add(0, 1, 0, 0);
                  if (step.index() == 3) {
                    throw new ArithmeticException("mine");
                  }
                })
            .build();
    assertThrows(ArithmeticException.class, () -> sim.run(10));
    assertEquals(3, sim.kept("count")[0]);
    assertEquals(3, sim.particles().position(0).x());
  }

  @Test
  void aLongJumpCanBeAllowed() {
    var system = trimer().force(Forces.constant(new Vec3(1e7, 0, 0)));
    assertFails(SimulationException.class, system.build()::step, "maxMove");
    var sim = system.maxMove(1e4).build();
    sim.step();
    assertTrue(sim.particles().position(0).x() > 100);
  }

  @Test
  void anInterruptStopsOnAWholeStepAndOtherThreadsWaitForIt() throws Exception {
    var sim = trimer().build();
    var running = new CountDownLatch(1);
    sim.every(100, s -> running.countDown());
    var cell =
        new FutureTask<>(() -> assertThrows(StoppedException.class, () -> sim.run(Long.MAX_VALUE)));
    var thread = new Thread(cell);
    thread.start();
    running.await();
    thread.interrupt();
    long stoppedAt = sim.steps();
    assertTrue(cell.get().getMessage().contains("step " + stoppedAt));
    sim.run(10);
    var straight = trimer().build();
    straight.run(stoppedAt + 10);
    assertEquals(straight.particles().position(0), sim.particles().position(0));
  }

  @Test
  void wallsReflect() {
    var sim =
        Simulation.of(Particles.at(new Vec3(1, 1, 0.5)), SOLVENT)
            .box(Box.slit(3, 3, 2))
            .integrator(step -> step.positions().add(0, 4, 0, step.index() == 0 ? -0.75 : 4.5))
            .timeStep(1)
            .build();
    sim.step();
    assertEquals(new Vec3(5, 1, 0.25), sim.particles().position(0));
    sim.step();
    assertEquals(new Vec3(9, 1, 0.75), sim.particles().position(0));
  }

  @Test
  void badInputNamesItsCause() {
    var bare = Simulation.of(Chains.straight(2, 1), SOLVENT);
    var bad = IllegalArgumentException.class;
    assertFails(bad, bare::build, ".timeStep(");
    assertFails(bad, bare.timeStep(0.1)::build, ".integrator(");
    assertFails(bad, bare.integrator(new ErmakMcCammon())::build, ".mobility(");
    assertFails(bad, () -> bare.timeStep(-1), "timeStep is -1.0");
    assertFails(bad, bare.box(Box.walled(0.5, 2, 2))::build, "particle 1", "beyond a wall");
    var sim = trimer().build();
    assertFails(bad, () -> sim.run(-5), "-5");
    assertFails(bad, () -> sim.record(0), "interval");
    sim.record(1);
    assertFails(bad, () -> sim.run(1_000_000_000_000L), "record less often");
  }
}

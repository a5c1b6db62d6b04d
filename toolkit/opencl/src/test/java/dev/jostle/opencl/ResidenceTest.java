package dev.jostle.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Notices;
import dev.jostle.compute.StoppedException;
import dev.jostle.contract.Fixtures;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.force.Forces;
import dev.jostle.force.Traps;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.sim.Explanation;
import dev.jostle.sim.Force;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.Stage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** State stays on the device, yet behaves as if it were in Java. */
class ResidenceTest {
  @TempDir Path folder;

  static Stream<SimulationBuilder> systems() {
    return Stream.of(
        Systems.chain(30),
        Systems.coupled(FrictionCoupling.verlet().withSubsteps(3)),
        Systems.coupled(FrictionCoupling.implicit(1e-12).withoutParticleNoise()));
  }

  @Test
  void copiesOnlyScalarsUntilItIsObserved() {
    Simulation sim =
        Systems.chain(200).mobility(FreeDraining.stokes()).on(Systems.device()).build();
    sim.step();
    long start = sim.bytesCopied();
    sim.run(10);
    assertEquals(10 * 4, sim.bytesCopied() - start, "one flag a step");
    sim.frame();
    sim.potentialEnergy();
    assertEquals(10 * 4 + 200 * 24, sim.bytesCopied() - start, "the positions, once");

    Simulation coupled =
        Systems.coupled(FrictionCoupling.verlet().withSubsteps(3)).on(Systems.device()).build();
    coupled.step();
    start = coupled.bytesCopied();
    coupled.run(10);
    assertEquals(10 * 8, coupled.bytesCopied() - start, "two flags a step");
  }

  @Test
  void liveParticlesFollowAndCanBeMoved() {
    List<List<Vectors>> seen = new ArrayList<>();
    for (SimulationBuilder system :
        List.of(Systems.chain(12), Systems.chain(12).on(Systems.device()))) {
      Simulation sim = system.build();
      Vectors live = sim.particles().positions();
      List<Vectors> states = new ArrayList<>();
      sim.every(2, s -> states.add(live.copy()));
      sim.run(3);
      states.add(live.copy());
      live.add(0, 0.01, 0, 0);
      sim.step();
      seen.add(states);
    }
    for (int k = 0; k < 3; k++) {
      Fixtures.assertClose(seen.get(0).get(k), seen.get(1).get(k), 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("systems")
  void aCheckpointMovesBetweenBackEnds(SimulationBuilder system) {
    Simulation whole = system.build();
    whole.run(6);
    Simulation java = system.build();
    Simulation there = system.copy().seed(99).on(Systems.device()).build();
    Path file = folder.resolve("moving.checkpoint");
    there.step();
    java.run(2);
    java.save(file);
    there.restore(file);
    there.run(2);
    there.save(file);
    java.restore(file);
    java.run(2);
    Fixtures.assertClose(whole.particles().positions(), java.particles().positions(), 1e-12);
    Fixtures.assertClose(whole.particles().velocities(), java.particles().velocities(), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("systems")
  void explainsTheStagesThatJavaDoes(SimulationBuilder system) {
    Explanation there = system.copy().on(Systems.device()).build().explain();
    for (Stage stage : system.build().explain().stages()) {
      if (!stage.name().startsWith("modes") && !stage.name().equals("iterations")) {
        assertArrayEquals(stage.values(), there.stage(stage.name()).values(), 1e-10, stage.name());
      }
    }
  }

  static Stream<SimulationBuilder> doomed() {
    SimulationBuilder coupled = Systems.coupled(FrictionCoupling.implicit());
    Vec3 first = coupled.setup().particles().position(0);
    return Stream.of(
        Systems.chain(12).force(Traps.moving(Vec3.X, Vec3.ZERO, new Vec3(2e6, 0, 0)).on(0)),
        Systems.chain(12).force(Traps.moving(Vec3.X, Vec3.ZERO, new Vec3(2e5, 0, 0))).maxMove(0.1),
        coupled.force(Traps.moving(Vec3.X, first, new Vec3(100, 0, 0)).on(0)));
  }

  @ParameterizedTest
  @MethodSource("doomed")
  void aFailedStepIsUndoneAndNamedAsInJava(SimulationBuilder system) {
    Simulation java = system.build();
    Simulation there = system.copy().on(Systems.device()).build();
    String expected = assertThrows(SimulationException.class, () -> java.run(200)).getMessage();
    assertEquals(
        expected, assertThrows(SimulationException.class, () -> there.run(200)).getMessage());
    assertEquals(expected, assertThrows(SimulationException.class, there::step).getMessage());
    assertTrue(there.steps() > 0);
    Fixtures.assertClose(java.particles().positions(), there.particles().positions(), 1e-9);
    if (java.setup().hasFluid()) {
      Fixtures.assertClose(Systems.flow(java), Systems.flow(there), 1e-9);
    }
  }

  @Test
  void aStepThatIsStoppedMidwayIsUndone() {
    double third = 1.5 * Systems.chain(12).build().timeStep();
    AtomicInteger calls = new AtomicInteger();
    Force stopping =
        Forces.custom(
            "stop button",
            (at, loads) -> {
              if (at.time() > third && calls.incrementAndGet() == 1) {
                Thread.currentThread().interrupt();
              }
            });
    Simulation stopped = Systems.chain(12).force(stopping).on(Systems.device()).build();
    assertThrows(StoppedException.class, () -> stopped.run(5));
    assertEquals(2, stopped.steps());
    stopped.run(3);
    Simulation plain = Systems.chain(12).on(Systems.device()).build();
    plain.run(5);
    assertArrayEquals(plain.particles().positions().data(), stopped.particles().positions().data());
  }

  @Test
  void aUsersForceWorksWithANotice() {
    var system =
        Systems.chain(12).force(Forces.field("swirl", (r, t) -> Vec3.Z.cross(r).times(1 + t)));
    List<String> notices = new ArrayList<>();
    Consumer<String> before = Notices.listen(notices::add);
    try {
      Systems.assertSameRun(system, Systems.device(), 4, 1e-9);
    } finally {
      Notices.listen(before);
    }
    assertTrue(
        notices.toString().contains("'swirl' runs in Java, so each step copies"),
        notices::toString);
    String table = system.on(Systems.device()).build().table().printAll();
    assertTrue(table.contains("OpenCL on") && table.contains("in Java: the force 'swirl'"), table);
  }
}

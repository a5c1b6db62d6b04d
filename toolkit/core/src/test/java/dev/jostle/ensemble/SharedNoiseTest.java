package dev.jostle.ensemble;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.force.Traps;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.random.Draws;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replicas get noise of their own, or are named as copies. */
class SharedNoiseTest {
  private static final int REPLICAS = 200;
  private static final double STEP = 0.01;

  @TempDir Path folder;

  private static SimulationBuilder trapped() {
    return Simulation.of(Particles.atOrigin(1).withRadius(0.4), SOLVENT)
        .force(Traps.harmonic(10, Vec3.ZERO))
        .mobility(FreeDraining.stokes())
        .integrator(new ErmakMcCammon())
        .timeStep(STEP);
  }

  private static Estimate energy(Function<Replica, Simulation> start) {
    return Ensemble.of(
            "U",
            replica -> {
              Simulation sim = start.apply(replica);
              sim.run(300);
              return sim.potentialEnergy();
            })
        .replicas(REPLICAS)
        .run()
        .mean("U");
  }

  /** Equipartition, with Euler's known excess, and the scatter of independent samples. */
  private static void assertIndependent(Function<Replica, Simulation> start) {
    List<String> heard =
        Heard.during(
            () -> {
              Estimate mean = energy(start);
              double kT = 1.3 / (1 - 5 * STEP / SOLVENT.friction(0.4));
              double error = kT * Math.sqrt(1.5 / REPLICAS);
              assertEquals(1.5 * kT, mean.value(), 4 * error);
              assertEquals(error, mean.error(), 4 * error * Math.sqrt(1.5 / REPLICAS));
            });
    assertEquals(List.of(), heard);
  }

  @Test
  void aRecipeWithoutASeedTakesTheReplicas() {
    assertIndependent(replica -> trapped().build());
  }

  @Test
  void replicasBranchFromOneCheckpointOrOneSimulation() {
    Simulation first = trapped().seed(3).build();
    first.run(100);
    Path file = folder.resolve("start");
    first.save(file);
    List<Function<Replica, Simulation>> builds =
        List.of(
            r -> r.build(trapped()),
            r -> trapped().build(),
            r -> trapped().seed(r.index()).build());
    for (Function<Replica, Simulation> build : builds) {
      assertIndependent(
          replica -> {
            Simulation sim = build.apply(replica);
            sim.restore(file);
            return sim;
          });
    }
    assertIndependent(replica -> first.continueWith(b -> b));
  }

  @Test
  void oneSeedForAllIsNamedThoughTheStartsDiffer() {
    List<String> heard =
        Heard.during(
            () ->
                energy(
                    r ->
                        trapped()
                            .particles(
                                Particles.at(Vec3.X.times(r.index() / 100.0)).withRadius(0.4))
                            .seed(7)
                            .build()));
    assertTrue(heard.size() == 1 && heard.get(0).contains("same noise"), heard.toString());
  }

  @Test
  void equalResultsWithoutASimulationAreNamedUnlessTheyAreCounts() {
    Ensemble.Job copied = r -> r.put("x", Draws.of(5).nextGaussian());
    assertEquals(1, Heard.during(() -> Ensemble.of(copied).replicas(5).run()).size());
    Ensemble.Job counted = r -> r.put("escaped", 1);
    assertEquals(List.of(), Heard.during(() -> Ensemble.of(counted).replicas(5).run()));
  }

  @Test
  void replicasShareTheirNotices() {
    Ensemble.Job idle =
        r -> {
          trapped().build().runFor(STEP / 3);
          r.put("x", r.index());
        };
    assertEquals(1, Heard.during(() -> Ensemble.of(idle).replicas(20).run()).size());
  }

  @Test
  void aCheckpointThatReplacesANamedSeedSaysHowToBranch() {
    Path file = folder.resolve("start");
    trapped().seed(3).build().save(file);
    assertEquals(List.of(), Heard.during(() -> trapped().build().restore(file)));
    List<String> heard = Heard.during(() -> trapped().seed(4).build().restore(file));
    assertTrue(heard.size() == 1 && heard.get(0).contains("continueWith"), heard.toString());
  }
}

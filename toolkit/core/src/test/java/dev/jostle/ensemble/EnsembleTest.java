package dev.jostle.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.StoppedException;
import dev.jostle.compute.Threads;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class EnsembleTest {
  /** A random walk of 20 steps, each with the standard deviation "size". */
  static Ensemble walks() {
    return Ensemble.of(
        r -> {
          double size = r.get("size");
          var sim =
              r.build(
                  Simulation.of(Particles.atOrigin(1), new Solvent(0.7, 1.3))
                      .integrator(step -> step.positions().add(size, step.noise()))
                      .timeStep(0.01));
          for (int half = 0; half < 2; half++) {
            sim.run(10);
            r.at("time", sim.time()).put("r2", sim.particles().position(0).normSquared());
          }
          r.put("x", sim.particles().position(0).x());
        });
  }

  @Test
  void meansAndErrorsAreThoseOfARandomWalk() {
    EnsembleResult result = walks().sweep("size", 0.3, 0.6).replicas(400).run();
    Estimate spread = result.mean("r2", 0.3, 0.2);
    assertEquals(60 * 0.09, spread.value(), 4 * spread.error());
    assertTrue(Math.abs(spread.errorsFrom(30 * 0.09)) > 4);
    assertEquals(0.6 * Math.sqrt(20.0 / 400), result.mean("x", 0.6).error(), 0.02);
    assertEquals(
        List.of("size", "time", "r2", "r2 error", "x", "x error", "replicas"),
        result.table().columnNames());
    assertEquals(6, result.table().rowCount());
    assertEquals(spread.value(), result.table().doubleColumn("r2").get(1));
    assertEquals(2400, result.rows().rowCount());
    assertEquals(800, result.rows().longColumn("seed").countUnique());
  }

  @Test
  void theTableDoesNotDependOnTheThreadCount() {
    Ensemble ensemble = walks().sweep("size", 0.3, 0.6).replicas(20).seed(5);
    int before = Threads.use(1);
    try {
      String alone = ensemble.run().rows().write().toString("csv");
      Threads.use(5);
      assertEquals(alone, ensemble.run().rows().write().toString("csv"));
      assertFalse(alone.equals(ensemble.seed(6).run().rows().write().toString("csv")));
    } finally {
      Threads.use(before);
    }
  }

  @Test
  void aSweepThatGrowsKeepsItsOldReplicas() {
    double[] few = walks().sweep("size", 0.6).replicas(2).run().values("x", 0.6);
    double[] more = walks().sweep("size", 0.3, 0.6).replicas(3).run().values("x", 0.6);
    assertArrayEquals(few, new double[] {more[0], more[1]});
  }

  @Test
  void everyCombinationIsRun() {
    EnsembleResult result =
        Ensemble.of("sum", r -> r.getInt("n") + r.<double[]>choice("offset")[0])
            .sweep("n", 1, 2, 3)
            .sweep("offset", Map.of("low", new double[] {10}, "high", new double[] {20}))
            .run();
    assertArrayEquals(
        new double[] {21, 11, 22, 12, 23, 13}, result.table().doubleColumn("sum").asDoubleArray());
    assertEquals(12, result.mean("sum", 2, "low").value());
    assertEquals("high", result.table().stringColumn("offset").get(2));
  }

  @Test
  void aBlowUpNamesItsReplicaOrIsRecorded() {
    Ensemble ensemble = walks().sweep("size", 0.3, 1e9).replicas(3);
    String message = assertThrows(SimulationException.class, ensemble::run).getMessage();
    assertTrue(message.matches("In replica \\d, size = 1.0E9: Step 1 failed.*"), message);
    EnsembleResult result = ensemble.allowFailures().run();
    assertTrue(Double.isFinite(result.mean("x", 0.3).value()));
    assertTrue(Double.isNaN(result.mean("x", 1e9).value()));
    assertEquals(3, result.table().intColumn("failed").max());
  }

  @Test
  void anInterruptStopsIt() {
    Thread caller = Thread.currentThread();
    Ensemble endless =
        Ensemble.of(
                r -> {
                  caller.interrupt();
                  r.build(
                          Simulation.of(Particles.atOrigin(1), new Solvent(0.7, 1.3))
                              .integrator(step -> {})
                              .timeStep(0.1))
                      .run(Long.MAX_VALUE);
                })
            .replicas(4);
    String message = assertThrows(StoppedException.class, endless::run).getMessage();
    Thread.interrupted();
    assertTrue(message.contains("0 of 4"), message);
  }

  @Test
  void badInputIsNamed() {
    refused("replicas is 0", () -> walks().replicas(0));
    refused("twice", () -> walks().sweep("size", 0.1, 0.1));
    refused("swept already", () -> walks().sweep("size", 0.1).sweep("Size", 0.2));
    refused("size is NaN", () -> walks().sweep("size", Double.NaN));
    refused("no parameter 'size'", () -> walks().sweep("step", 0.1).run());
    refused("reported nothing", () -> Ensemble.of(r -> {}).run());
    refused("put twice", () -> Ensemble.of(r -> r.put("a", 1).put("a", 2)).run());
    refused("'seed'", () -> Ensemble.of("seed", r -> 1));
    refused("size [0.1]", () -> walks().sweep("size", 0.1).run().mean("x"));
  }

  static void refused(String words, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}

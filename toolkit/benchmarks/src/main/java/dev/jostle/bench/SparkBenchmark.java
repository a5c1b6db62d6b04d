package dev.jostle.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Threads;
import dev.jostle.ensemble.Cluster;
import dev.jostle.ensemble.Ensemble;
import dev.jostle.ensemble.EnsembleResult;
import dev.jostle.force.Bonds;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One sweep on a real master with two workers of one core, beside the same on two threads. It takes
 * some six seconds, so Spark's fixed costs weigh more than in a sweep worth a cluster. Set
 * JOSTLE_SWEEP_STEPS to 600000 for one of a minute.
 */
final class SparkBenchmark implements Workload {
  private static final int STEPS =
      Integer.parseInt(System.getenv().getOrDefault("JOSTLE_SWEEP_STEPS", "60000"));
  private static final int WARM_UP_STEPS = 15_000;
  private static final int REPLICAS = 8;

  @Override
  public void run(Report report) throws IOException, InterruptedException {
    System.setProperty("jostle.spark.classpath", firstLine(launcher()));
    Process daemons = launcher("2");
    Map<String, String> settings = Map.of("spark.executor.extraJavaOptions", "-XX:+UseSerialGC");
    try (Cluster cluster = Cluster.spark(firstLine(daemons), settings)) {
      Threads.use(2);
      sweep(WARM_UP_STEPS).run();
      for (int warmUp = 0; warmUp < 2; warmUp++) {
        sweep(WARM_UP_STEPS).run(cluster);
      }
      long start = System.nanoTime();
      EnsembleResult local = sweep(STEPS).run();
      long between = System.nanoTime();
      EnsembleResult remote = sweep(STEPS).run(cluster);
      long end = System.nanoTime();
      Peer.requireAgreement(
          "energy", remote.mean("energy", 3).value(), local.mean("energy", 3).value(), 1e-15);
      report
          .cost("spark-sweep", local.rows().rowCount(), 2, "s", (end - between) * 1e-9)
          .beside("local threads", (between - start) * 1e-9);
    } finally {
      daemons.getOutputStream().close();
      daemons.waitFor();
    }
  }

  private static Ensemble sweep(int steps) {
    return Ensemble.of(
            "energy",
            replica -> {
              Simulation sim =
                  replica.build(
                      Simulation.of(Chains.straight(10, 1).withRadius(0.4), new Solvent(0.7, 1.3))
                          .force(Bonds.harmonic(replica.get("stiffness"), 0))
                          .mobility(Rpy.unbounded())
                          .integrator(new ErmakMcCammon())
                          .timeStep(0.01));
              sim.run(steps);
              return sim.potentialEnergy();
            })
        .sweep("stiffness", 2, 3, 4, 5)
        .replicas(REPLICAS);
  }

  private static Process launcher(String... arguments) throws IOException {
    var builder = new ProcessBuilder(System.getProperty("jostle.python"), "-m", "jostle.spark");
    builder.command().addAll(List.of(arguments));
    Path sources = Path.of(System.getProperty("jostle.root"), "kernel-ext", "python");
    builder.environment().put("PYTHONPATH", sources.toString());
    return builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private static String firstLine(Process process) throws IOException {
    String line =
        new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8)).readLine();
    if (line == null) {
      throw new IOException("Spark could not be set up; the reason is above");
    }
    return line;
  }
}

package dev.jostle.bench;

import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.integrator.Dpd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/**
 * What a user waits for in a new notebook kernel, with the compilation of each cell included. Then
 * the steps of three systems from a cell, beside the same under JMH.
 */
public class KernelBenchmark implements Workload {
  private static final Solvent WATER = new Solvent(0.7, 1.3);

  /** A polymer with RPY. */
  @State(Scope.Thread)
  public static class Coil {
    final Simulation sim =
        Simulation.of(Chains.selfAvoiding(500, 1, 1, 1).withRadius(0.4), WATER)
            .force(Bonds.harmonic(100, 1))
            .mobility(Rpy.unbounded())
            .integrator(new ErmakMcCammon())
            .timeStep(1e-4)
            .build();
  }

  /** A thermal lattice fluid. */
  @State(Scope.Thread)
  public static class Lattice {
    final Simulation sim =
        Simulation.of(Particles.none(), new Solvent(0.1, 1e-4).withDensity(1))
            .box(Box.periodic(48))
            .fluid(LatticeBoltzmann.withSpacing(1))
            .timeStep(1)
            .build();
  }

  /** A DPD fluid. */
  @State(Scope.Thread)
  public static class Soft {
    final Simulation sim =
        Simulation.of(Suspensions.uniform(12_288, 0.5, Box.periodic(16), 1), WATER)
            .box(Box.periodic(16))
            .force(Pairs.soft(25, 1))
            .integrator(new Dpd(4.5, 1))
            .timeStep(0.02)
            .build();
  }

  @Benchmark
  public void coil(Coil system) {
    system.sim.step();
  }

  @Benchmark
  public void lattice(Lattice system) {
    system.sim.step();
  }

  @Benchmark
  public void dpd(Soft system) {
    system.sim.step();
  }

  @Override
  public void run(Report report) throws RunnerException {
    int threads = Runtime.getRuntime().availableProcessors();
    String text = Peer.inLauncher("kernel_cells.py").run(threads).orElseThrow();
    report
        .cost("kernel start to first plot", 1, threads, "s", Peer.numberAfter("plot", text))
        .alone();
    report
        .cost("kernel first run", 500, threads, "s", Peer.numberAfter("first", text))
        .beside("a warm run", Peer.numberAfter("warm", text));
    for (String name : List.of("coil", "lattice", "dpd")) {
      report
          .cost("kernel " + name, 1, threads, "ms/step", Peer.numberAfter(name, text))
          .beside("JMH", 1e3 * Timing.jmhSeconds(KernelBenchmark.class, name));
    }
  }
}

package dev.jostle.bench;

import dev.jostle.compute.Threads;
import dev.jostle.integrator.ResistanceMidpoint;
import dev.jostle.mobility.lubrication.FastLubrication;
import dev.jostle.model.Box;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.neighbors.HardSpheres;
import dev.jostle.sim.Simulation;

/** Whole steps of fast lubrication dynamics, for equal spheres that fill half the volume. */
final class LubricationBenchmark implements Workload {
  @Override
  public void run(Report report) {
    double tenth = measure(report, 2000);
    double whole = measure(report, 20_000);
    report.cost("lubrication", 20_000, 1, "times N/10", whole / tenth).alone();
  }

  private static double measure(Report report, int size) {
    Box box = Suspensions.boxFor(size, 1, 0.5);
    Simulation sim =
        Simulation.of(HardSpheres.pack(size, 1, box, 1), new Solvent(1 / (6 * Math.PI), 1))
            .box(box)
            .mobility(new FastLubrication())
            .integrator(new ResistanceMidpoint())
            .timeStep(5e-4)
            .build();
    int threads = Threads.use(1);
    double seconds = Timing.seconds(3, sim::step);
    Threads.use(threads);
    report.cost("lubrication", size, 1, "ms/step", 1e3 * seconds).alone();
    return seconds;
  }
}

package dev.jostle.bench;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;

/** Spectral Ewald to 1e-3: the lists, one product and one noise sample, as in a Brownian step. */
final class PeriodicBenchmark implements Workload {
  @Override
  public void run(Report report) {
    var small = new LargeSuspension(10_000);
    var large = new LargeSuspension(100_000);
    var accurate = new Vectors(small.x.size());
    small.bind(Rpy.periodic(1e-6).withSplitting(0.35), small.box).apply(small.x, small.f, accurate);
    Timing.onOneAndTwoThreads(
        threads -> {
          double tenth = measure(report, small, threads);
          double whole = measure(report, large, threads);
          report.cost("periodic", large.x.size(), threads, "times N/10", whole / tenth).alone();
        });
    LargeSuspension.requireError(
        "the product", small.u.subtract(accurate).norm() / accurate.norm(), 1e-3);
  }

  private static double measure(Report report, LargeSuspension system, int threads) {
    Mobility.Operator ewald = system.bind(Rpy.periodic(), system.box);
    Noise noise = Noise.of(3);
    var kick = new Vectors(system.x.size());
    double seconds =
        Timing.seconds(
            () -> {
              system.moveAndApply(ewald);
              ewald.sample(system.x, noise, kick);
            });
    report.cost("periodic", system.x.size(), threads, "ms/step", 1e3 * seconds).alone();
    return seconds;
  }
}

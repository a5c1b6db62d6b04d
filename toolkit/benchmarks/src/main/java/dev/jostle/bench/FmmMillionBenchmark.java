package dev.jostle.bench;

import dev.jostle.compute.Threads;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.sim.Mobility;
import java.lang.management.ManagementFactory;

/** A million beads at three digits, beside an eighth as many, and the memory that they hold. */
final class FmmMillionBenchmark implements Workload {
  @Override
  public void run(Report report) {
    double eighth = measure(report, 125_000);
    double whole = measure(report, 1_000_000);
    report.cost("fmm-million", 1_000_000, Threads.count(), "times N/8", whole / eighth).alone();
  }

  private static double measure(Report report, int size) {
    var system = new LargeSuspension(size);
    Mobility.Operator fmm = system.bind(Rpy.multipole(3), Box.open());
    double seconds = Timing.seconds(2, () -> system.moveAndApply(fmm));
    var memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    double megabytes = memory.getHeapMemoryUsage().getUsed() / 1e6;
    // Used again, so that its buffers were still held when they were counted.
    system.moveAndApply(fmm);
    double error = system.error(system.u);
    LargeSuspension.requireError("the product", error, 1e-3);
    report.cost("fmm-million", size, Threads.count(), "s", seconds).alone();
    report.cost("fmm-million", size, Threads.count(), "MB of heap", megabytes).alone();
    report.cost("fmm-million", size, Threads.count(), "relative error", error).alone();
    return seconds;
  }
}

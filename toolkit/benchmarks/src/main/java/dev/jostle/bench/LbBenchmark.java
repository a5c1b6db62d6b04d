package dev.jostle.bench;

import dev.jostle.compute.Threads;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * Whole steps of a thermal D3Q19 fluid in a periodic box, beside lbmpy's kernel and beside a plain
 * copy of the populations; then smaller and larger boxes, and the memory.
 */
final class LbBenchmark implements Workload {
  private static final int SIDE = 64;
  private static final int LARGE = 160;
  private static final String UNIT = "Msites/s";
  private static final LatticeBoltzmann FLUID = LatticeBoltzmann.withSpacing(1);

  private double[] from = new double[19 * SIDE * SIDE * SIDE];
  private double[] to = new double[from.length];

  @Override
  public void run(Report report) {
    Optional<String> lbmpy =
        Peer.python("lbmpy_fluctuating.py", "lbmpy==2.0", "pystencils==2.0", "py-cpuinfo==9.0.0")
            .run(2, SIDE);
    long used = heapInUse();
    Simulation sim = simulation(FLUID, SIDE);
    double bytes = (double) (heapInUse() - used) / sites(SIDE);
    Simulation large = simulation(FLUID, LARGE);
    Timing.onOneAndTwoThreads(
        threads -> {
          double rate = rate(sim, 6); // As long as the peer's two kernels together.
          Report.Row row = report.rate("lb", sites(SIDE), threads, UNIT, rate);
          lbmpy.ifPresentOrElse(
              text -> row.beside("lbmpy", Peer.numberAfter("threads" + threads, text)), row::alone);
          row.beside("copy", 1e-6 * sites(SIDE) / Timing.seconds(0.3, this::copy));
          report
              .rate("lb-large", sites(LARGE), threads, UNIT, rate(large, 0.8))
              .beside("jostle at 64^3", rate);
        });
    int before = Threads.use(1);
    for (int side : new int[] {8, 16, 32}) {
      report.rate("lb-small", sites(side), 1, UNIT, rate(simulation(FLUID, side), 0.2)).alone();
    }
    double gaussian = rate(simulation(FLUID.withGaussianNoise(), SIDE), 0.3);
    report.rate("lb-gaussian", sites(SIDE), 1, UNIT, gaussian).alone();
    double quiet = rate(simulation(FLUID.withoutNoise(), SIDE), 0.3);
    report.rate("lb-noiseless", sites(SIDE), 1, UNIT, quiet).alone();
    report.cost("lb-memory", sites(SIDE), 1, "bytes/site", bytes).alone();
    Threads.use(before);
  }

  private static Simulation simulation(LatticeBoltzmann fluid, int side) {
    return Simulation.of(Particles.none(), new Solvent(0.1, 1e-4).withDensity(1))
        .box(Box.periodic(side))
        .fluid(fluid)
        .timeStep(1)
        .build();
  }

  private static double rate(Simulation sim, double seconds) {
    return 1e-6 * sim.fluid().grid().sites() / Timing.seconds(seconds, sim::step);
  }

  private void copy() {
    int row = sites(SIDE);
    Threads.run(19, i -> System.arraycopy(from, i * row, to, i * row, row));
    double[] old = from;
    from = to;
    to = old;
  }

  private static int sites(int side) {
    return side * side * side;
  }

  private static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}

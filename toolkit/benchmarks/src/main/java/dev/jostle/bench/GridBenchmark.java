package dev.jostle.bench;

import dev.jostle.compute.Threads;
import dev.jostle.coupling.ImmersedBoundary;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Traps;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;

/**
 * Whole immersed-boundary steps, with noise and 100 tethered particles, beside SciPy's six
 * transforms for such a step and nothing else; then other sizes, and steps of the staggered fluid.
 */
final class GridBenchmark implements Workload {
  private static final String UNIT = "ms/step";
  private static final Solvent SOLVENT = new Solvent(0.7, 1e-3).withDensity(1.9);

  @Override
  public void run(Report report) {
    Peer scipy = Peer.python("scipy_transforms.py", "numpy==2.2.6", "scipy==1.15.3");
    Simulation small = immersed(32);
    Simulation large = immersed(64);
    Timing.onOneAndTwoThreads(
        threads -> {
          double first = milliseconds(small, 1.5);
          double second = milliseconds(large, 1.5);
          report
              .cost("grid", 32 * 32 * 32, threads, UNIT, first)
              .beside("scipy transforms", scipy.measure(threads, 32));
          report
              .cost("grid", 64 * 64 * 64, threads, UNIT, second)
              .beside("scipy transforms", scipy.measure(threads, 64));
          report.cost("grid-growth", 64 * 64 * 64, threads, "times 32^3", second / first).alone();
        });
    int before = Threads.use(1);
    for (int side : new int[] {40, 37}) {
      report
          .cost("grid", (long) side * side * side, 1, UNIT, milliseconds(immersed(side), 0.5))
          .beside("scipy transforms", scipy.measure(1, side));
    }
    for (int side : new int[] {32, 64}) {
      long sites = (long) side * side * side;
      report.cost("grid-slit", sites, 1, UNIT, staggered(Box.slit(side, side, side))).alone();
      report.cost("grid-staggered", sites, 1, UNIT, staggered(Box.periodic(side))).alone();
    }
    Threads.use(before);
  }

  private static Simulation immersed(int side) {
    Box box = Box.periodic(side);
    return Simulation.of(Suspensions.uniform(100, ImmersedBoundary.radius(1, 1), box, 1), SOLVENT)
        .box(box)
        .force(Traps.tethers(0.01))
        .fluid(SpectralStokes.withSpacing(1))
        .integrator(new ImmersedBoundary())
        .timeStep(10)
        .build();
  }

  private static double staggered(Box box) {
    return milliseconds(
        Simulation.of(Particles.none(), SOLVENT)
            .box(box)
            .fluid(StaggeredStokes.withSpacing(1))
            .timeStep(1)
            .build(),
        0.8);
  }

  private static double milliseconds(Simulation sim, double seconds) {
    return 1e3 * Timing.seconds(seconds, sim::step);
  }
}

package dev.jostle.bench;

import dev.jostle.compute.Threads;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.HostedPairs;
import dev.jostle.force.Potentials;
import dev.jostle.model.Box;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;

/**
 * A step of small particles in 50³ sites, with partners found through the lattice and over all
 * pairs: Table 1 of Liu et al. The first row is the cost of the fluid alone.
 */
final class HostsBenchmark implements Workload {
  private static final int SIDE = 50;
  private static final Box BOX = Box.periodic(SIDE);

  @Override
  public void run(Report report) {
    int before = Threads.use(1);
    for (int size : new int[] {1, 1000, 10_000}) {
      report
          .cost("hosts", size, 1, "ms/step", milliseconds(size, 1))
          .beside("all pairs", milliseconds(size, SIDE));
    }
    Threads.use(before);
  }

  private static double milliseconds(int size, double hostSpacing) {
    Simulation sim =
        Simulation.of(
                Suspensions.random(size, 0.15, BOX, 1), new Solvent(1.0 / 6, 2.5e-7).withDensity(1))
            .box(BOX)
            .fluid(LatticeBoltzmann.withSpacing(1).withoutNoise())
            .force(new HostedPairs(Potentials.wca(2.5e-7, 0.27), hostSpacing))
            .integrator(FrictionCoupling.overdamped())
            .timeStep(1)
            .build();
    return 1e3 * Timing.seconds(0.4, sim::step);
  }
}

package dev.jostle.bench;

import com.sun.management.ThreadMXBean;
import dev.jostle.compute.Threads;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.Dpd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.lang.management.ManagementFactory;

/**
 * The bytes that a warm step allocates, through every vector kernel. A kernel whose vectors the JIT
 * compiler has boxed shows as megabytes; try each JDK, and {@code -XX:UseAVX=2}.
 */
final class AllocationBenchmark implements Workload {
  private static final Solvent SOLVENT = new Solvent(0.7, 1.3);
  private static final Box BOX = Box.periodic(16);
  private static final int MOST_ROUNDS = 20;

  @Override
  public void run(Report report) {
    Threads.use(1);
    measure(report, "trimer", coil(3, Rpy.unbounded()));
    measure(report, "rpy", coil(500, Rpy.unbounded()));
    measure(report, "wall", coil(100, Rpy.aboveWall()).box(Box.aboveWall()));
    measure(report, "periodic", coil(100, Rpy.periodic()).box(BOX));
    measure(report, "fmm", coil(1500, Rpy.multipole(3).withLeafSize(40).withLanczos(0.1)));
    SimulationBuilder langevin =
        spheres(2000)
            .force(Pairs.wca(1, 1))
            .mobility(FreeDraining.friction(1))
            .integrator(new Baoab());
    measure(report, "langevin", langevin);
    measure(report, "sheared", langevin.flow(LinearFlow.shear(0.1)));
    measure(report, "dpd", spheres(8000).force(Pairs.soft(25, 1)).integrator(new Dpd(4.5, 1)));
    measure(
        report,
        "lb",
        spheres(32)
            .solvent(SOLVENT.withDensity(1))
            .fluid(LatticeBoltzmann.withSpacing(1))
            .integrator(FrictionCoupling.implicit().withFriction(20)));
  }

  private static SimulationBuilder coil(int beads, Mobility mobility) {
    var chain = Chains.selfAvoiding(beads, 1, 1, 1).withRadius(0.4).shifted(new Vec3(0, 0, 50));
    return Simulation.of(chain, SOLVENT)
        .force(Bonds.harmonic(100, 1))
        .mobility(mobility)
        .integrator(new ErmakMcCammon())
        .timeStep(1e-4);
  }

  private static SimulationBuilder spheres(int count) {
    return Simulation.of(Suspensions.lattice(count, 0.3, BOX), SOLVENT).box(BOX).timeStep(0.01);
  }

  private static void measure(Report report, String name, SimulationBuilder system) {
    Simulation sim = system.build();
    double seconds = Timing.seconds(0.3, sim::step);
    long steps = (long) Math.ceil(0.3 / seconds);
    var jvm = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = Long.MAX_VALUE;
    // Seldom called vector code boxes until its turn with the compiler comes.
    for (int round = 0; round < MOST_ROUNDS && bytes > 0; round++) {
      long before = jvm.getCurrentThreadAllocatedBytes();
      for (long step = 0; step < steps; step++) {
        sim.step();
      }
      bytes = (jvm.getCurrentThreadAllocatedBytes() - before + steps - 1) / steps;
    }
    int size = sim.particles().size();
    report.cost("allocation " + name, size, 1, "bytes/step", (double) bytes).alone();
    report.cost("allocation " + name, size, 1, "ms/step", 1e3 * seconds).alone();
  }
}

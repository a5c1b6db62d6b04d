package dev.jostle.bench;

import dev.jostle.compute.Threads;
import dev.jostle.constraint.RigidBonds;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.ConstrainedPredictorCorrector;
import dev.jostle.integrator.IterationCounts;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.BarnesHut;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.MoleculeCentered;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.SlenderDrag;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.polymer.UncrossableThreads;
import dev.jostle.polymer.WormlikeSolution;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.stream.IntStream;

/** The cost of a bead-rod step against the number of beads, beside dense linear algebra. */
final class PolymersBenchmark implements Workload {
  private static final double RADIUS = 0.9;
  private static final double SECONDS = 0.25;

  @Override
  public void run(Report report) {
    Threads.use(1);
    freeDraining(report);
    hydrodynamic(report);
    tree(report);
    manyMolecules(report);
    threads(report);
  }

  private static void freeDraining(Report report) {
    for (int beads : new int[] {32, 512, 8192}) {
      var system = coil(beads, FreeDraining.stokes(), TensionSolver.AUTOMATIC);
      Report.Row row = report.cost("polymers-rods", beads, 1, "ms/step", millis(system));
      if (beads <= 512) {
        row.beside("dense solve", millis(coil(beads, FreeDraining.stokes(), TensionSolver.DENSE)));
      } else {
        row.alone();
      }
      system.integrator(new ConstrainedMidpoint());
      report.cost("polymers-rods-midpoint", beads, 1, "ms/step", millis(system)).alone();
    }
  }

  private static void hydrodynamic(Report report) {
    for (int beads : new int[] {50, 100, 400, 1600}) {
      double millis = millis(coil(beads, Rpy.unbounded(), TensionSolver.AUTOMATIC));
      Report.Row row = report.cost("polymers-rpy", beads, 1, "ms/step", millis);
      if (beads <= 400) {
        var dense = coil(beads, Rpy.unbounded().withCholesky(), TensionSolver.DENSE);
        row.beside("Cholesky noise and dense solve", millis(dense));
      } else {
        row.alone();
      }
      report
          .cost(
              "polymers-cg",
              beads,
              1,
              "products/step",
              products(beads, TensionSolver.PRECONDITIONED))
          .beside("no preconditioner", products(beads, TensionSolver.UNPRECONDITIONED));
    }
  }

  private static void tree(Report report) {
    for (int beads : new int[] {2000, 8000, 20_000}) {
      report
          .cost("polymers-tree", beads, 1, "ms/product", productMillis(beads, new BarnesHut(0.5)))
          .beside("direct sum", productMillis(beads, Rpy.unbounded()));
    }
  }

  private static void manyMolecules(Report report) {
    for (int count : new int[] {2, 8}) {
      var chains =
          IntStream.range(0, count)
              .mapToObj(k -> Chains.freelyJointed(40, 1, k).shifted(Vec3.X.times(8 * k)));
      Particles beads = Particles.join(chains.toList()).withRadius(RADIUS);
      report
          .cost(
              "polymers-split",
              beads.size(),
              1,
              "ms/sample",
              sampleMillis(beads, new MoleculeCentered()))
          .beside("full Cholesky", sampleMillis(beads, Rpy.unbounded().withCholesky()));
    }
  }

  /** The crossing test, at the conditions of Ramanathan and Morse's Table I in a smaller box. */
  private static void threads(Report report) {
    var solution = new WormlikeSolution(54, 40, 0.025, 1, 4000);
    int rods = solution.chains() * solution.rods();
    double phantom = rodNanos(solution, UncrossableThreads.phantom());
    double thin = rodNanos(solution, UncrossableThreads.thin());
    report.cost("polymers-threads", rods, 1, "ns/rod step", thin).beside("phantom chains", phantom);
  }

  /** Each batch is long enough to include rebuilds of the list of rods. */
  private static double rodNanos(WormlikeSolution solution, UncrossableThreads threads) {
    Simulation sim =
        solution
            .simulation(threads, new Solvent(1, 1), 1)
            .mobility(new SlenderDrag(solution.rodLength(), solution.rodLength()))
            .timeStep(1.40625e-9 / 72)
            .build();
    int steps = 200;
    return 1e9
        * Timing.seconds(SECONDS, () -> sim.run(steps))
        / steps
        / solution.chains()
        / solution.rods();
  }

  /** An ideal coil, in units of the rod length, kT and the bead friction. */
  private static SimulationBuilder coil(int beads, Mobility mobility, TensionSolver solver) {
    var solvent = new Solvent(1 / (6 * Math.PI * RADIUS), 1);
    return Simulation.of(Chains.freelyJointed(beads, 1, 1).withRadius(RADIUS), solvent)
        .constraint(RigidBonds.ofLength(1))
        .mobility(mobility)
        .integrator(new ConstrainedPredictorCorrector().withSolver(solver))
        .timeStep(1e-3);
  }

  private static double millis(SimulationBuilder system) {
    Simulation sim = system.build();
    int steps = Math.max(1, 400 / sim.particles().size());
    return 1e3 * Timing.seconds(SECONDS, () -> sim.run(steps)) / steps;
  }

  private static double products(int beads, TensionSolver solver) {
    Simulation sim = coil(beads, Rpy.unbounded(), solver).build();
    sim.run(5);
    return IterationCounts.of(sim, "products").mean();
  }

  private static double productMillis(int beads, Mobility mobility) {
    var setup = coil(beads, mobility, TensionSolver.AUTOMATIC).setup();
    Vectors f = Noise.of(1).gaussian(new Vectors(beads));
    Vectors u = new Vectors(beads);
    return 1e3
        * Timing.seconds(
            SECONDS, () -> setup.mobility().apply(setup.particles().positions(), f, u));
  }

  /** Each sample is at new positions, so that nothing stays factored. */
  private static double sampleMillis(Particles beads, Mobility mobility) {
    var operator = Simulation.of(beads, new Solvent(1, 1)).mobility(mobility).setup().mobility();
    Vectors x = beads.positions().copy();
    Vectors u = new Vectors(x.size());
    Noise noise = Noise.of(1);
    return 1e3 * Timing.seconds(SECONDS, () -> operator.sample(x.add(0, 1e-9, 0, 0), noise, u));
  }
}

package dev.jostle.bench;

import dev.jostle.compute.Threads;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.opencl.OpenCl;
import dev.jostle.polymer.Chains;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;

/** The kernels of the first OpenCL device beside Java's on all cores, and what a step copies. */
final class OpenclBenchmark implements Workload {
  private static final int SPHERES = 4096;
  private static final int SIDE = 48;
  private static final double SECONDS = 0.6;
  private static final Solvent SOLVENT = new Solvent(0.7, 0.002).withDensity(1.9);

  @Override
  public void run(Report report) {
    if (!OpenCl.isAvailable()) {
      System.err.println("Skipped the OpenCL benchmark: there is no device.");
      return;
    }
    Box box = Suspensions.boxFor(SPHERES, 0.4, 0.1);
    var spheres = Simulation.of(Suspensions.random(SPHERES, 0.4, box, 1).shifted(Vec3.Z), SOLVENT);
    products(report, "opencl-rpy", spheres.copy().mobility(Rpy.unbounded()));
    products(report, "opencl-wall", spheres.copy().box(Box.aboveWall()).mobility(Rpy.aboveWall()));

    var chain =
        Simulation.of(Chains.selfAvoiding(SPHERES / 2, 0.9, 0.85, 1).withRadius(0.4), SOLVENT)
            .force(Bonds.harmonic(0.2, 0.9))
            .force(Pairs.wca(0.002, 0.8))
            .mobility(Rpy.unbounded())
            .integrator(new ErmakMcCammon())
            .timeStep(0.1);
    steps(report, "opencl-brownian", SPHERES / 2, chain);

    Box cube = Box.periodic(0.6 * SIDE);
    var fluid =
        Simulation.of(Particles.none(), SOLVENT)
            .box(cube)
            .fluid(LatticeBoltzmann.withSpacing(0.6))
            .timeStep(0.1);
    steps(report, "opencl-lattice", SIDE * SIDE * SIDE, fluid);
    fluid.particles(Suspensions.uniform(1000, 0.05, cube, 1)).integrator(FrictionCoupling.verlet());
    steps(report, "opencl-coupled", SIDE * SIDE * SIDE, fluid);
  }

  /** The device's time includes copying the positions, the forces and the result. */
  private static void products(Report report, String name, SimulationBuilder system) {
    Vectors f = Noise.of(1).gaussian(new Vectors(SPHERES));
    Vectors expected = new Vectors(SPHERES);
    Vectors found = new Vectors(SPHERES);
    double java = pairRate(system, f, expected);
    double doubles = pairRate(system.copy().on(OpenCl.device()), f, found);
    Peer.requireAgreement("f·u", f.dot(found), f.dot(expected), 1e-12);
    report.rate(name, SPHERES, Threads.count(), "Mpairs/s", doubles).beside("Java", java);
    double floats = pairRate(system.copy().on(OpenCl.device().inSinglePrecision()), f, found);
    Peer.requireAgreement("f·u", f.dot(found), f.dot(expected), 1e-5);
    report
        .rate(name + "-single", SPHERES, Threads.count(), "Mpairs/s", floats)
        .beside("Java", java);
  }

  private static double pairRate(SimulationBuilder system, Vectors f, Vectors out) {
    Setup setup = system.setup();
    Runnable product = () -> setup.mobility().apply(setup.particles().positions(), f, out);
    product.run();
    return 1e-6 * SPHERES * SPHERES / Timing.seconds(SECONDS, product);
  }

  private static void steps(Report report, String name, int size, SimulationBuilder system) {
    Simulation java = system.build();
    Simulation device = system.copy().on(OpenCl.device()).build();
    java.step();
    device.step();
    long before = device.bytesCopied();
    double there = 1e3 * Timing.seconds(SECONDS, device::step);
    double here = 1e3 * Timing.seconds(SECONDS, java::step);
    report.cost(name, size, Threads.count(), "ms/step", there).beside("Java", here);
    double bytes = (double) (device.bytesCopied() - before) / (device.steps() - 1);
    report.cost(name + "-copies", size, Threads.count(), "bytes/step", bytes).alone();
  }
}

package dev.jostle.opencl;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.fluid.lattice.LatticeFluid;
import dev.jostle.force.Bending;
import dev.jostle.force.Bonds;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.grid.VectorField;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.stream.Stream;

/** The device under test, and small systems that are hard on it. */
final class Systems {
  static final Solvent LIQUID = new Solvent(0.7, 0.002).withDensity(1.9);

  private Systems() {}

  /** Skips the test if there is no device, unless in CI, where that is a failure. */
  static OpenCl device() {
    assumeTrue(OpenCl.isAvailable() || System.getenv("CI") != null, "there is no OpenCL device");
    return OpenCl.device();
  }

  /** Spheres that overlap, some wholly if the radii differ. */
  static SimulationBuilder cloud(int count, boolean equal) {
    double[] radii = new double[count];
    Arrays.setAll(radii, i -> equal ? 0.4 : 0.1 + 0.3 * (i % 4));
    Vectors x = Fixtures.gaussian(count, 3).scale(0.3 * Math.cbrt(count));
    return Simulation.of(Particles.at(x).withRadius(radii), Fixtures.SOLVENT)
        .mobility(Rpy.unbounded().withLanczos(1e-11));
  }

  /** Spheres from a height upwards. Below 0.4 they overlap the wall. */
  static SimulationBuilder layer(int count, double lowest, Box box) {
    Vectors x = Fixtures.gaussian(count, 4).scale(0.4 * Math.sqrt(count));
    for (int i = 0; i < count; i++) {
      x.set(i, x.x(i), x.y(i), box.origin().z() + lowest + 0.23 * (i % 7));
    }
    return Simulation.of(Particles.at(x).withRadius(0.4), Fixtures.SOLVENT)
        .box(box)
        .mobility(Rpy.aboveWall().withLanczos(1e-11));
  }

  static SimulationBuilder chain(int beads) {
    return Simulation.of(Chains.selfAvoiding(beads, 0.9, 0.85, 2).withRadius(0.4), Fixtures.SOLVENT)
        .force(Bonds.fene(30, 1.4))
        .force(Bending.cosine(2.5))
        .force(Pairs.wca(1.1, 0.8))
        .mobility(Rpy.unbounded().withLanczos(1e-3))
        .integrator(new ErmakMcCammon())
        .timeStep(5e-4)
        .seed(7);
  }

  /** A chain that crosses a periodic face and lies close to a wall, in a lattice fluid. */
  static SimulationBuilder coupled(FrictionCoupling coupling) {
    Particles beads = Chains.straight(9, 0.45);
    beads = beads.shifted(new Vec3(1.3, 0.1, 0.2).minus(beads.position(0)));
    return Simulation.of(
            beads.withRadius(0.04).withMass(0.5, 0.7, 0.02, 0.5, 0.9, 0.6, 0.03, 0.4, 0.8), LIQUID)
        .box(Box.slit(4.2, 3, 3.6))
        .fluid(LatticeBoltzmann.withSpacing(0.6))
        .force(Bonds.harmonic(0.05, 0.4))
        .force(Forces.constant(new Vec3(0.002, 0.001, 0)))
        .integrator(coupling)
        .timeStep(0.1)
        .seed(11);
  }

  /** Runs both ways, and compares the displacements, the velocities and the fluid. */
  static void assertSameRun(SimulationBuilder system, OpenCl device, int steps, double error) {
    Simulation java = system.build();
    Simulation there = system.copy().on(device).build();
    Vectors start = java.particles().positions().copy();
    java.run(steps);
    there.run(steps);
    Fixtures.assertClose(
        java.particles().positions().copy().subtract(start),
        there.particles().positions().copy().subtract(start),
        error);
    Fixtures.assertClose(java.particles().velocities(), there.particles().velocities(), error);
    if (java.setup().hasFluid()) {
      Fixtures.assertClose(flow(java), flow(there), error);
      for (boolean upper : new boolean[] {false, true}) {
        assertClose(
            LatticeFluid.of(java).wallForce(2, upper),
            LatticeFluid.of(there).wallForce(2, upper),
            error);
      }
      assertClose(
          LatticeFluid.of(java).obstacleForce(), LatticeFluid.of(there).obstacleForce(), error);
    }
  }

  static void assertClose(Vec3 expected, Vec3 actual, double error) {
    Fixtures.assertClose(Vectors.of(expected), Vectors.of(actual), error);
  }

  static Vectors flow(Simulation sim) {
    VectorField u = sim.fluid().velocity();
    return Vectors.wrap(
        Stream.of(u.data(0), u.data(1), u.data(2)).flatMapToDouble(Arrays::stream).toArray());
  }
}

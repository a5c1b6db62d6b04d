package dev.jostle.fluid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.fluid.lattice.LatticeFluid;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.grid.Region;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A fluid goes on through changes of its step, its solvent, its grid and its method. */
class ContinuedFluidTest {
  private static final double H = 0.6;
  private static final double SIDE = 12 * H;
  private static final Solvent COLD = new Solvent(0.9, 0).withDensity(1.7);
  private static final LatticeBoltzmann LATTICE = LatticeBoltzmann.withSpacing(H);

  private static SimulationBuilder alone(Fluid fluid, Solvent solvent, Box box) {
    return Simulation.of(Particles.none(), solvent).box(box).fluid(fluid).timeStep(0.15);
  }

  private static List<Fluid> fluids(double h) {
    var lattice = LatticeBoltzmann.withSpacing(h);
    return List.of(
        lattice,
        lattice.linearized().withBodyForce(new Vec3(0, 1e-3, 0)),
        SpectralStokes.withSpacing(h),
        StaggeredStokes.withSpacing(h));
  }

  private static Vec3 wave(Vec3 r) {
    return new Vec3(0.01 + 0.02 * Math.sin(2 * Math.PI * r.z() / SIDE), 0.005, 0);
  }

  @Test
  void everyFluidHandsItsFlowAndMomentumToEveryOther() {
    for (Fluid first : fluids(H)) {
      var smooth = alone(first, COLD, Box.periodic(SIDE)).build();
      smooth.fluid().setVelocity(ContinuedFluidTest::wave);
      var noisy = smooth.continueWith(b -> b.solvent(COLD.withKT(1e-4)));
      noisy.run(5);
      for (double h : new double[] {H, 0.75 * H, 1.5 * H}) {
        for (Fluid second : fluids(h)) {
          var next = noisy.continueWith(b -> b.fluid(second).timeStep(0.1));
          assertEquals(0, next.fluid().momentum().minus(noisy.fluid().momentum()).norm(), 1e-11);
          VectorField u = smooth.continueWith(b -> b.fluid(second)).fluid().velocity();
          for (int site = 0; site < u.grid().sites(); site++) {
            assertEquals(wave(u.grid().position(site)).x(), u.data(0)[site], 5e-4);
          }
        }
      }
    }
  }

  @Test
  void aThermalLatticeKeepsTheTemperatureOfEveryMode() {
    var sim = alone(LATTICE, COLD.withKT(1e-3), Box.periodic(SIDE)).seed(3).build();
    sim.run(30);
    var next =
        sim.continueWith(b -> b.timeStep(0.05).solvent(new Solvent(1.4, 1e-3).withDensity(1.7)));
    for (int k = 0; k < 19; k++) {
      assertArrayEquals(
          LatticeFluid.of(sim).mode(k).data(),
          LatticeFluid.of(next).mode(k).data(),
          k >= 1 && k <= 3 ? 0.2 : 1e-9,
          "mode " + k);
    }
    assertEquals(1, next.fluid().kineticEnergy() / sim.fluid().kineticEnergy(), 2e-3);
  }

  @Test
  void steadyFlowKeepsItsStressAndPressure() {
    double f = 1e-4;
    var fluid = LATTICE.withBodyForce(new Vec3(f, 0, f));
    var sim = alone(fluid, COLD, Box.slit(H, H, 8 * H)).build();
    sim.run(2000);
    var next = sim.continueWith(b -> b.timeStep(0.06));
    assertArrayEquals(sim.fluid().pressure().data(), next.fluid().pressure().data(), 1e-9 * f);
    next.step();
    double drag = LatticeFluid.of(sim).wallForce(2, false).x();
    assertEquals(1, LatticeFluid.of(next).wallForce(2, false).x() / drag, 0.02);
  }

  @Test
  void anObstacleCanBeMoved() {
    Region ball = Region.sphere(new Vec3(3, 3, 3).times(H), 2 * H);
    var sim = alone(LATTICE.withObstacle(ball), COLD, Box.periodic(SIDE)).build();
    sim.fluid().setVelocity(r -> Vec3.X.times(0.01));
    Vec3 there = new Vec3(9, 9, 9).times(H);
    var next = sim.continueWith(b -> b.fluid(LATTICE.withObstacle(Region.sphere(there, 2 * H))));
    VectorField u = next.fluid().velocity();
    assertTrue(u.grid().isSolid(u.grid().siteAt(there)));
    assertEquals(0, u.at(new Vec3(3, 3, 3).times(H)).x(), 1e-15);
    assertEquals(0.01, u.at(new Vec3(3, 9, 3).times(H)).x(), 1e-15);
  }
}

package dev.jostle.fluid.lattice;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Notices;
import dev.jostle.contract.FluidContract;
import dev.jostle.fluid.lattice.internal.ThreadedKernel;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Region;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LatticeBoltzmannTest extends FluidContract {
  private static final Solvent COLD = SOLVENT.withKT(0);
  private static final double ETA = SOLVENT.viscosity();

  @Override
  protected LatticeBoltzmann fluid() {
    return LatticeBoltzmann.withSpacing(SPACING);
  }

  /** The momentum is conserved, and so is its staggered sum along each even axis. */
  @Override
  protected double degreesOfFreedom(Grid grid) {
    return 3 * grid.sites() - 6 + grid.count(0) % 2 + grid.count(1) % 2 + grid.count(2) % 2;
  }

  private SimulationBuilder slit(LatticeBoltzmann fluid, int layers) {
    return alone(COLD, 1, 1, 1).box(Box.slit(SPACING, 2 * SPACING, layers * SPACING)).fluid(fluid);
  }

  @Test
  void vectorKernelAgreesWithItsScalarTwin() {
    LatticeBoltzmann driven =
        fluid().withRelaxation(0.3, -0.4, 0.5).withBodyForce(new Vec3(0.2, -0.1, 0.3));
    for (LatticeBoltzmann fluid :
        List.of(
            driven,
            driven.withGaussianNoise(),
            driven.withWrongStressOnlyNoise(),
            driven.withoutNoise(),
            driven.linearized())) {
      Simulation fast = alone(SOLVENT, 5, 9, 7).fluid(fluid).build();
      Simulation clear =
          alone(SOLVENT, 5, 9, 7).fluid(fluid.withKernel(ThreadedKernel::scalar)).build();
      for (Simulation sim : List.of(fast, clear)) {
        sim.fluid().setVelocity(r -> new Vec3(Math.sin(r.y()), Math.cos(r.z()), r.x()).times(0.2));
        sim.run(4);
      }
      for (int k = 0; k < 19; k++) {
        assertArrayEquals(
            LatticeFluid.of(clear).mode(k).data(), LatticeFluid.of(fast).mode(k).data(), 1e-12);
      }
    }
  }

  /** Five periods of a channel are shared among threads, and one period is not. */
  @Test
  void aLatticeInSeveralPartsFlowsAsOneInOnePart() {
    double period = 11 * SPACING;
    Vec3 force = new Vec3(0.2, -0.1, 0.3);
    Region ball = Region.sphere(new Vec3(1, 5, 6).times(SPACING), 3.2 * SPACING);
    LatticeBoltzmann channel =
        fluid()
            .withMovingWalls(2, Vec3.X.times(0.1), Vec3.Y.times(0.2))
            .withObstacle(r -> ball.contains(new Vec3(r.x(), r.y() % period, r.z())));
    for (var fluid : List.of(channel.withBodyForce(force), channel.withBodyForce(r -> force))) {
      List<LatticeFluid> fluids = new ArrayList<>();
      for (int periods : new int[] {1, 5}) {
        Box box = Box.slit(9 * SPACING, periods * period, 13 * SPACING);
        Simulation sim = alone(COLD, 1, 1, 1).box(box).fluid(fluid).build();
        sim.run(20);
        fluids.add(LatticeFluid.of(sim));
      }
      LatticeFluid one = fluids.get(0);
      LatticeFluid five = fluids.get(1);
      var expected = one.velocity();
      var actual = five.velocity();
      for (int site = 0; site < five.grid().sites(); site++) {
        int twin = one.grid().siteAt(five.grid().position(site));
        for (int axis = 0; axis < 3; axis++) {
          assertEquals(expected.data(axis)[twin], actual.data(axis)[site], 1e-14);
        }
      }
      assertEquals(0, five.obstacleForce().minus(one.obstacleForce().times(5)).norm(), 1e-9);
      assertEquals(0, five.wallForce(2, true).minus(one.wallForce(2, true).times(5)).norm(), 1e-9);
      assertTrue(one.obstacleForce().norm() > 1e-3);
    }
  }

  @Test
  void anExplainedCollisionKeepsTheMassAndMomentumOfItsSite() {
    Simulation sim = alone(SOLVENT, 3, 4, 5).fluid(fluid()).build();
    sim.run(5);
    var step = sim.explain();
    double[] before = step.stage("modes of the first site").values();
    double[] after = step.stage("modes after its collision").values();
    for (int k = 0; k < 4; k++) {
      assertEquals(before[k], after[k], 1e-12 * Math.abs(before[k]));
    }
    assertTrue(Math.abs(before[5] - after[5]) > 1e-3 * Math.abs(before[5]));
  }

  @Test
  void aForceFieldActsAsTheUniformForceDoes() {
    Vec3 force = new Vec3(0.2, -0.1, 0.3);
    Simulation uniform = alone(SOLVENT, 3, 4, 5).fluid(fluid().withBodyForce(force)).build();
    Simulation field = alone(SOLVENT, 3, 4, 5).fluid(fluid().withBodyForce(r -> force)).build();
    uniform.run(10);
    field.run(10);
    assertArrayEquals(motion(uniform), motion(field), 1e-13);
    Vec3 expected = force.times(uniform.time() * uniform.box().volume());
    assertEquals(0, uniform.fluid().momentum().minus(expected).norm(), 1e-12);
  }

  /** The parabola is exact when the two relaxation times give (τ − ½)(τ_odd − ½) = 3/16. */
  @Test
  void poiseuilleFlowIsAParabolaAndTheWallsCarryItsForce() {
    double tau = new LatticeUnits(COLD, SPACING, timeStep()).relaxationTime();
    double odd = 1 - 1 / (0.5 + 3 / (16 * (tau - 0.5)));
    double gap = 8 * SPACING;
    LatticeBoltzmann fluid = fluid().withRelaxation(0, odd, 0).withBodyForce(new Vec3(0, 0.01, 0));
    Simulation sim = slit(fluid.linearized(), 8).build();
    sim.run(2000);
    double[] u = sim.fluid().velocity().component(1).layerMeans(2);
    for (int k = 0; k < 8; k++) {
      double z = (k + 0.5) * SPACING;
      assertEquals(0.01 * z * (gap - z) / (2 * ETA), u[k], 1e-10);
    }
    assertEquals(0.01 * sim.box().volume() / 2, LatticeFluid.of(sim).wallForce(2, true).y(), 1e-10);
  }

  @Test
  void slidingWallsShearTheFluidEvenly() {
    Simulation sim =
        slit(fluid().linearized().withMovingWalls(2, new Vec3(-0.1, 0, 0), new Vec3(0.3, 0, 0)), 7)
            .build();
    sim.run(2000);
    double[] u = sim.fluid().velocity().component(0).layerMeans(2);
    for (int k = 0; k < 7; k++) {
      assertEquals(-0.1 + 0.4 * (k + 0.5) / 7, u[k], 1e-9);
    }
    double drag = ETA * 0.4 / (7 * SPACING) * 2 * SPACING * SPACING;
    assertEquals(drag, LatticeFluid.of(sim).wallForce(2, false).x(), 1e-9);
    assertEquals(-drag, LatticeFluid.of(sim).wallForce(2, true).x(), 1e-9);
  }

  @Test
  void aCavityWithAMovingLidKeepsItsMass() {
    Simulation sim =
        slit(fluid().withMovingWalls(2, Vec3.ZERO, new Vec3(0.3, 0.1, 0)), 1)
            .box(Box.walled(3, 3.6, 4.2))
            .build();
    sim.run(200);
    assertEquals(SOLVENT.density(), sim.fluid().density().mean(), 1e-13);
    assertTrue(sim.fluid().velocity().at(new Vec3(1.5, 1.8, 1.5)).x() < 0, "the return flow");
  }

  /** Sangani and Acrivos, Int. J. Multiphase Flow 8, 193 (1982), for a square array. */
  @Test
  void anArrayOfCylindersHasItsKnownDrag() {
    Region rod = Region.cylinder(new Vec3(12, 12, 0).times(SPACING), Vec3.Z, 4.05 * SPACING);
    Simulation sim =
        alone(COLD, 24, 24, 1)
            .fluid(fluid().withObstacle(rod).withBodyForce(new Vec3(1e-4, 0, 0)))
            .timeStep(1.5 * timeStep())
            .build();
    sim.run(4000);
    Grid grid = sim.fluid().grid();
    double onFluid = 1e-4 * grid.fluidSites() * grid.cellVolume();
    assertEquals(onFluid, LatticeFluid.of(sim).obstacleForce().x(), 1e-6 * onFluid);
    double c = 1 - (double) grid.fluidSites() / grid.sites();
    double expected =
        4 * Math.PI / (-Math.log(c) / 2 - 0.738 + c - 0.887 * c * c + 2.038 * c * c * c);
    double meanFlow = sim.fluid().velocity().sum().x() / grid.sites();
    double measured = 1e-4 * sim.box().volume() / (SPACING * ETA * meanFlow);
    assertEquals(expected, measured, 0.05 * expected, "the staircase adds a few percent");
  }

  @Test
  void refusesWhatWouldBeUnstable() {
    assertRefused(() -> fluid().withRelaxation(0, -1, 0), "oddGhosts is -1.0", "between -1 and 1");
    assertRefused(slit(fluid(), 4).timeStep(1e-6)::build, "instability", "near 0.163");
    assertRefused(slit(fluid(), 4).timeStep(100)::build, "rarefied", "near 0.163");
    assertRefused(slit(fluid().withMovingWalls(2, Vec3.ZERO, Vec3.X.times(3)), 4)::build, "Mach");
    assertRefused(slit(fluid().withBodyForce(Vec3.X), 40)::build, "peak speed", "time step");
    assertRefused(() -> slit(fluid(), 4).build().fluid().setVelocity(r -> Vec3.Y.times(9)), "Mach");
  }

  @Test
  void refusesWhatMakesNoSense() {
    assertRefused(() -> fluid().withMovingWalls(2, Vec3.Z, Vec3.ZERO), "slide");
    assertRefused(slit(fluid().withMovingWalls(0, Vec3.Y, Vec3.Y), 4)::build, "no walls across x");
    assertRefused(slit(fluid().withObstacle(r -> false), 4)::build, "covers no site");
    assertRefused(slit(fluid().withObstacle(r -> true), 4)::build, "fill the box");
    assertRefused(slit(fluid(), 4).flow(LinearFlow.shear(1))::build, "withMovingWalls");
    assertRefused(slit(fluid(), 4).solvent(new Solvent(1, 1))::build, "withDensity");
  }

  @Test
  void onlyWarnsOfStrongNoise() {
    List<String> notices = new ArrayList<>();
    var before = Notices.listen(notices::add);
    try {
      alone(SOLVENT.withKT(0.0311), 3, 3, 3).build().run(10);
    } finally {
      Notices.listen(before);
    }
    assertTrue(notices.get(0).contains("0.0021 in lattice units"), notices.toString());
  }

  @Test
  void stopsWithAFiniteStateWhenTheFlowTurnsSupersonic() {
    Simulation sim = alone(COLD, 3, 3, 3).fluid(fluid().withBodyForce(Vec3.X)).build();
    var failure = assertThrows(SimulationException.class, () -> sim.run(1000));
    assertTrue(failure.getMessage().contains("speed of sound"));
    double sound = LatticeFluid.of(sim).units().soundSpeed();
    assertEquals(sound, sim.fluid().velocity().at(Vec3.ZERO).x(), 0.03 * sound);
  }
}

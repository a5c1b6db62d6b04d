package dev.jostle.fluid.staggered;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.StokesFluidContract;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.random.Noise;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SlitTest extends StokesFluidContract {
  private static final StaggeredStokes FLUID = StaggeredStokes.withSpacing(SPACING);

  @Override
  protected StokesFluid fluid() {
    return FLUID;
  }

  @Override
  protected Box box(int nx, int ny, int nz) {
    return Box.slit(nx * SPACING, ny * SPACING, nz * SPACING);
  }

  /** The faces off the walls, less one constraint for each cell but the last. */
  @Override
  protected double degreesOfFreedom(Grid grid) {
    return 2 * grid.sites() - grid.stride(2) + 1;
  }

  @Test
  void bandedSolveSatisfiesTheEquationsAtEveryHeight() {
    for (int nz : new int[] {2, 3, 4, 9}) {
      StaggeredSolver solver = (StaggeredSolver) solver(5, 4, nz);
      VectorField force = white(solver.grid(), nz);
      VectorField flow = force.copy();
      solver.withInertia(1.3).accept(force, flow);
      VectorField balance = flow.copy().clear().add(1.3, flow);
      solver.differences.addLaplacian(-SOLVENT.viscosity(), flow, balance);
      solver.project(balance);
      solver.project(force);
      assertSame(force, balance, 1e-12);
    }
  }

  @Test
  void sineNoiseHasTheCovarianceOfTheLaplacian() {
    StokesSolver solver = FLUID.withSineNoise().steady(box(8, 8, 8), SOLVENT.viscosity());
    Grid grid = solver.grid();
    double amplitude = Math.sqrt(Math.pow(SPACING, 5) / SOLVENT.viscosity());
    for (int axis = 0; axis < 3; axis += 2) {
      for (int layer : new int[] {axis / 2, 4, 7}) {
        // The root is symmetric, so the covariance of two faces is the product of their columns.
        int site = grid.site(3, 5, layer);
        VectorField own = column(solver, amplitude, axis, site);
        assertEquals(axis == 0 && layer != 4 ? 7 : 6, own.sumOfSquares(), 1e-10);
        assertEquals(-1, dot(own, column(solver, amplitude, axis, site + 1)), 1e-10);
        assertEquals(0, dot(own, column(solver, amplitude, axis, site + 2)), 1e-10);
        int inward = beside(grid, site, 2, layer < 4 ? 1 : -1);
        assertEquals(-1, dot(own, column(solver, amplitude, axis, inward)), 1e-10);
      }
    }
  }

  @Test
  void hasItsEquilibriumEnergyWithSineNoiseAndLongSteps() {
    Simulation sim = alone(SOLVENT, 8, 8, 8).fluid(FLUID.withSineNoise()).timeStep(1).build();
    sim.run(30);
    var energy = Fixtures.average(sim, 1500, 1, s -> 2 * s.fluid().kineticEnergy() / SOLVENT.kT());
    Fixtures.assertAgrees(961, energy, 0);
    Fixtures.assertDiffers(1022, energy, 0);
  }

  @Test
  void carriesPoiseuilleFlowAndHoldsTheRestByPressure() {
    double gap = 8 * SPACING;
    double scale = 0.3 / (2 * SOLVENT.viscosity());
    for (StaggeredStokes scheme : new StaggeredStokes[] {FLUID, FLUID.explicit()}) {
      StaggeredStokes driven = scheme.withBodyForce(new Vec3(0.3, 0, -0.2));
      Simulation sim = alone(SOLVENT.withKT(0), 2, 2, 8).fluid(driven).build();
      sim.runFor(200);
      double[] u = sim.fluid().velocity().component(0).layerMeans(2);
      for (int k = 0; k < 8; k++) {
        double z = (k + 0.5) * SPACING;
        assertEquals(scale * (z * (gap - z) + SPACING * SPACING / 4), u[k], 1e-10);
        assertEquals(-0.2 * (z - gap / 2), sim.fluid().pressure().layerMeans(2)[k], 1e-10);
      }
      assertEquals(1.03125, Arrays.stream(u).sum() / 8 / (scale * gap * gap / 6), 1e-10);
    }
    // Zeros beyond the walls in place of mirror images would widen the slit by a cell.
    SimpleMatrix zeroGhosts = new SimpleMatrix(8, 8);
    for (int e = 0; e < 64; e++) {
      zeroGhosts.set(e, e / 8 == e % 8 ? 2 : Math.abs(e / 8 - e % 8) == 1 ? -1 : 0);
    }
    assertEquals(1.40625, zeroGhosts.invert().elementSum() / 8 / (64.0 / 12), 1e-10);
  }

  @Test
  void refusesAnExplicitStepPastItsLimit() {
    var system = alone(SOLVENT, 4, 4, 4).fluid(FLUID.explicit());
    assertRefused(system.timeStep(0.163)::build, "0.163", "0.1629", "explicit()");
    Simulation barelyStable = system.timeStep(0.162).build();
    barelyStable.run(3000);
    assertEquals(0, barelyStable.fluid().kineticEnergy(), 2000 * SOLVENT.kT());
  }

  private static VectorField column(StokesSolver solver, double amplitude, int axis, int site) {
    VectorField force = new VectorField(solver.grid(), "f");
    solver.addRandomForce(new Noise(new OneNumber(axis, site)), amplitude, force);
    return force;
  }
}

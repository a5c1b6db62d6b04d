package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.grid.Grid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.Estimate;
import dev.jostle.random.Noise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Simulation;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a Stokes fluid must do besides: project, and fluctuate exactly as much as it dissipates. */
public abstract class StokesFluidContract extends FluidContract {
  @Override
  protected abstract StokesFluid fluid();

  protected StokesSolver solver(int nx, int ny, int nz) {
    return fluid().steady(box(nx, ny, nz), SOLVENT.viscosity());
  }

  public static VectorField white(Grid grid, long seed) {
    VectorField field = new VectorField(grid, "f");
    Noise noise = Noise.of(seed);
    for (int axis = 0; axis < 3; axis++) {
      noise.gaussian(field.data(axis));
      for (int site = 0; site < grid.sites(); site++) {
        field.data(axis)[site] *= grid.isFree(site, axis) ? 1 : 0;
      }
    }
    return field;
  }

  public static double dot(VectorField a, VectorField b) {
    return IntStream.range(0, 3).mapToDouble(axis -> Blas.dot(a.data(axis), b.data(axis))).sum();
  }

  public static void assertSame(VectorField expected, VectorField actual, double relative) {
    double misfit = actual.copy().add(-1, expected).sumOfSquares() / expected.sumOfSquares();
    assertEquals(0, Math.sqrt(misfit), relative);
  }

  /** The index of the site so many cells along an axis from another. */
  public static int beside(Grid grid, int site, int axis, int cells) {
    int[] at = {grid.index(site, 0), grid.index(site, 1), grid.index(site, 2)};
    at[axis] += cells;
    return grid.site(at[0], at[1], at[2]);
  }

  @Test
  void projectsOrthogonallyOnFlowsWithoutDivergence() {
    for (StokesSolver solver : new StokesSolver[] {solver(8, 8, 8), solver(7, 6, 5)}) {
      Grid grid = solver.grid();
      VectorField a = white(grid, 1);
      VectorField b = white(grid, 2);
      VectorField flow = a.copy();
      VectorField other = b.copy();
      solver.project(flow);
      solver.project(other);
      assertEquals(dot(flow, b), dot(a, other), 1e-10);
      assertTrue(largestDivergence(a) > 1);
      assertEquals(0, largestDivergence(flow), 1e-12);
      VectorField twice = flow.copy();
      solver.project(twice);
      assertSame(flow, twice, 1e-12);
      assertSame(a, flow.add(1, gradient(solver.pressure(a))), 1e-12);
    }
  }

  /**
   * Feeds the random force each normal number in turn, which sums its variance without sampling.
   */
  @Test
  void fluctuatesAsItDissipates() {
    StokesSolver solver = solver(4, 3, 5);
    VectorField probe = white(solver.grid(), 3);
    VectorField flow = probe.copy();
    solver.solve(probe, flow);
    assertEquals(0, largestDivergence(flow), 1e-12);
    double variance = 0;
    VectorField force = new VectorField(solver.grid(), "f");
    for (int stream = 0; stream < 6; stream++) {
      for (int index = 0; index < 72; index++) {
        solver.addRandomForce(new Noise(new OneNumber(stream, index)), 1.7, force.clear());
        variance += Math.pow(dot(flow, force), 2);
      }
    }
    double expected = 1.7 * 1.7 * dot(flow, probe) / solver.grid().cellVolume();
    assertEquals(expected, variance, 1e-11 * expected);
  }

  @Test
  void settlesIntoItsSteadyFlow() {
    StokesSolver solver = solver(6, 5, 4);
    VectorField force = white(solver.grid(), 4);
    VectorField mean = new VectorField(solver.grid(), "f").set(r -> force.sum());
    force.add(box(1, 1, 1).isPeriodic() ? -1.0 / solver.grid().sites() : 0, mean);
    VectorField steady = force.copy();
    solver.solve(force, steady);
    VectorField integral = force.copy();
    Simulation sim =
        alone(SOLVENT.withKT(0), 6, 5, 4)
            .integrator(
                step ->
                    ((StokesFluid.Unsteady) step.setup().fluid()).advance(step, force, integral))
            .build();
    sim.runFor(45);
    assertSame(steady, sim.fluid().velocity(), 1e-9);
    assertSame(steady.clear().add(timeStep(), sim.fluid().velocity()), integral, 1e-9);
    assertTrue(sim.fluid().pressure().meanSquare(0) > 0);
  }

  @Test
  void startsFromEquilibrium() {
    Simulation sim = alone(SOLVENT, 5, 6, 7).build();
    double[] ratios = new double[200];
    for (int seed = 0; seed < ratios.length; seed++) {
      StokesFluid.of(sim).thermalize(seed);
      ratios[seed] =
          2 * sim.fluid().kineticEnergy() / (SOLVENT.kT() * degreesOfFreedom(sim.fluid().grid()));
    }
    Fixtures.assertResolves(1, Estimate.ofIndependent(ratios), 0, 0.05);
  }

  @Test
  void refusesAFieldOfAnotherGrid() {
    VectorField other = white(solver(4, 6, 5).grid(), 1);
    Refusals.assertRefused(() -> solver(4, 5, 6).solve(other, other), "another grid");
  }

  private static double largestDivergence(VectorField u) {
    Grid grid = u.grid();
    double largest = 0;
    for (int site = 0; site < grid.sites(); site++) {
      double sum = 0;
      for (int axis = 0; axis < 3; axis++) {
        sum += u.data(axis)[beside(grid, site, axis, 1)];
        sum -= u.data(axis)[beside(grid, site, axis, grid.isStaggered() ? 0 : -1)];
      }
      largest = Math.max(largest, Math.abs(sum));
    }
    return largest;
  }

  private static VectorField gradient(ScalarField p) {
    Grid grid = p.grid();
    int ahead = grid.isStaggered() ? 0 : 1;
    VectorField gradient = new VectorField(grid, "g");
    for (int site = 0; site < grid.sites(); site++) {
      for (int axis = 0; axis < 3; axis++) {
        double rise =
            p.data()[beside(grid, site, axis, ahead)] - p.data()[beside(grid, site, axis, -1)];
        gradient.data(axis)[site] = grid.isFree(site, axis) ? rise / ((1 + ahead) * SPACING) : 0;
      }
    }
    return gradient;
  }

  /** Noise that is 1 in one place and 0 in all others. */
  public record OneNumber(long stream, long index) implements NoiseSource {
    @Override
    public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
      for (int k = 0; k < count; k++) {
        out[offset + k] = stream == this.stream && first + k == index ? 1 : 0;
      }
    }

    @Override
    public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      throw new UnsupportedOperationException();
    }
  }
}

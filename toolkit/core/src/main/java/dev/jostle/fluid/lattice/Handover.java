package dev.jostle.fluid.lattice;

import dev.jostle.fluid.lattice.internal.Collision;
import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.grid.internal.Remap;
import dev.jostle.math.Blas;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.internal.CarriedFlow;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The modes with which a lattice goes on from an earlier fluid, in the new lattice units. */
final class Handover {
  private final Grid grid;
  private final boolean linear;
  private final double perSpeed;
  private final VectorField velocity;
  private final double[] excess;

  /** The earlier fluid, if it is a lattice with the same sites, or else null. */
  private final LatticeFluid twin;

  private final double[] factors = new double[D3Q19.Q];

  /** With the earlier fluid's collision, or null if that is no lattice. */
  Handover(Grid grid, LatticeUnits units, Collision now, Fluid.Solver earlier, Collision before) {
    this.grid = grid;
    linear = now.linear();
    perSpeed = 1 / units.speed();
    velocity = CarriedFlow.of(earlier, grid);
    excess = new double[grid.sites()];
    twin = before != null && earlier.grid().sites() == grid.sites() ? (LatticeFluid) earlier : null;
    if (before != null) {
      LatticeUnits old = ((LatticeFluid) earlier).units();
      findFactors(old, before, units, now);
      if (twin != null || before.noisyModes() == 0) {
        double perPressure = 3 / (old.solvent().density() * old.speed() * old.speed());
        Blas.scale(factors[0] * perPressure, Remap.of(earlier.pressure(), grid), excess);
      }
    }
    keepTotals();
  }

  /** Sets the density, less that at rest, and the momentum. */
  void conserved(int site, double[] modes) {
    modes[0] = grid.isSolid(site) ? 0 : excess[site];
    for (int axis = 0; axis < 3; axis++) {
      modes[1 + axis] =
          grid.isSolid(site) ? 0 : perSpeed * carrying(site) * velocity.data(axis)[site];
    }
  }

  /** Sets the other modes, given those. */
  void relaxing(int site, double[] modes) {
    boolean known = twin != null && !grid.isSolid(site) && !twin.grid().isSolid(site);
    for (int k = D3Q19.FIRST_STRESS; k < D3Q19.Q; k++) {
      double equilibrium =
          linear ? 0 : D3Q19.equilibrium(k, modes[1], modes[2], modes[3]) / (1 + modes[0]);
      modes[k] = equilibrium + (known ? factors[k] * twin.offEquilibrium(k, site) : 0);
    }
  }

  /**
   * Thermal modes grow with the root of the lattice's kT. Without noise, the density stands for a
   * pressure, a stress is its τ times a rate of strain per step, and a ghost its τ times the slope
   * of a stress.
   */
  private void findFactors(LatticeUnits old, Collision before, LatticeUnits units, Collision now) {
    double slower = old.speed() / units.speed();
    if (before.noisyModes() > 0) {
      Arrays.fill(factors, now.noisyModes() > 0 ? Math.sqrt(now.kT() / before.kT()) : slower);
      return;
    }
    factors[0] = slower * slower * old.solvent().density() / units.solvent().density();
    for (int k = D3Q19.FIRST_STRESS; k < D3Q19.Q; k++) {
      factors[k] = slower * (1 - before.rate(k)) / (1 - now.rate(k));
      if (k >= D3Q19.FIRST_GHOST) {
        factors[k] *= units.latticeViscosity() / old.latticeViscosity();
      }
    }
  }

  /** Gives the fluid the solvent's mean density, and the momentum that it would have if uniform. */
  private void keepTotals() {
    int[] fluid = IntStream.range(0, grid.sites()).filter(site -> !grid.isSolid(site)).toArray();
    double mean = Arrays.stream(fluid).mapToDouble(site -> excess[site]).sum() / fluid.length;
    Arrays.setAll(excess, site -> excess[site] - mean);
    for (int axis = 0; axis < 3; axis++) {
      double[] u = velocity.data(axis);
      double surplus =
          Arrays.stream(fluid).mapToDouble(site -> (carrying(site) - 1) * u[site]).sum();
      Arrays.setAll(u, site -> u[site] - surplus / fluid.length);
    }
  }

  /** The density that carries momentum. */
  private double carrying(int site) {
    return linear ? 1 : 1 + excess[site];
  }
}

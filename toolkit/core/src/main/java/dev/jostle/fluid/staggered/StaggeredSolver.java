package dev.jostle.fluid.staggered;

import dev.jostle.fluid.StokesSolver;
import dev.jostle.fluid.internal.PeriodicStokes;
import dev.jostle.fluid.internal.Spectra;
import dev.jostle.grid.Grid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.random.Noise;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** The Stokes equations on a staggered grid, periodic or in a slit. Parts are made on first use. */
final class StaggeredSolver implements StokesSolver {
  final Differences differences;
  private final Grid grid;
  private final double viscosity;
  private final boolean sineNoise;

  /** Null in a slit. */
  private final PeriodicStokes periodic;

  private BiConsumer<VectorField, VectorField> steady;
  private MirroredWaves mirrored;
  private RandomStress stress;
  private double[] potential;

  StaggeredSolver(Grid grid, double viscosity, boolean sineNoise) {
    this.grid = grid;
    this.viscosity = viscosity;
    this.sineNoise = sineNoise;
    differences = new Differences(grid);
    periodic = grid.box().isPeriodic() ? new PeriodicStokes(grid) : null;
  }

  /** What takes f to the u of (inertia − η∇²)u + ∇p = f. */
  BiConsumer<VectorField, VectorField> withInertia(double inertia) {
    if (periodic != null) {
      return (force, flow) -> periodic.solve(inertia, viscosity, force, flow);
    }
    return new SlitStokes(grid, inertia, viscosity)::solve;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public double viscosity() {
    return viscosity;
  }

  @Override
  public void solve(VectorField force, VectorField flow) {
    steady = steady == null ? withInertia(0) : steady;
    steady.accept(Spectra.requireOn(grid, force), Spectra.requireOn(grid, flow));
  }

  @Override
  public void project(VectorField field) {
    if (periodic != null) {
      periodic.solve(1, 0, field, field);
    } else {
      potential = potential == null ? new double[grid.sites()] : potential;
      solvePressure(Spectra.requireOn(grid, field), potential);
      differences.subtractGradient(potential, field);
    }
  }

  @Override
  public ScalarField pressure(VectorField force) {
    if (periodic != null) {
      return periodic.pressure(force);
    }
    ScalarField pressure = new ScalarField(grid, "pressure");
    solvePressure(Spectra.requireOn(grid, force).copy(), pressure.data());
    return pressure;
  }

  @Override
  public void addRandomForce(Noise noise, double amplitude, VectorField force) {
    Spectra.requireOn(grid, force);
    double scale = amplitude * Math.sqrt(viscosity / grid.cellVolume());
    if (sineNoise) {
      mirrored().addRootOfLaplacian(noise, scale, force);
    } else {
      stress = stress == null ? new RandomStress(grid, differences) : stress;
      stress.add(noise, scale, force);
    }
  }

  /** The walls take whatever force lies on them. */
  private void solvePressure(VectorField force, double[] out) {
    Arrays.fill(force.data(2), 0, grid.stride(2), 0);
    differences.divergence(force, out);
    mirrored().solvePoisson(out);
  }

  private MirroredWaves mirrored() {
    mirrored = mirrored == null ? new MirroredWaves(grid) : mirrored;
    return mirrored;
  }
}

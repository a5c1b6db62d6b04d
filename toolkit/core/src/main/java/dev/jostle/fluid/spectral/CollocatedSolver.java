package dev.jostle.fluid.spectral;

import dev.jostle.fluid.StokesSolver;
import dev.jostle.fluid.internal.PeriodicStokes;
import dev.jostle.fluid.internal.Spectra;
import dev.jostle.grid.Grid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.random.Noise;
import java.util.Arrays;

/** The steady equations on a periodic collocated grid. */
final class CollocatedSolver implements StokesSolver {
  final PeriodicStokes waves;
  private final Grid grid;
  private final double viscosity;
  private double[] amplitudes;
  private double[] component;

  CollocatedSolver(Grid grid, double viscosity) {
    this.grid = grid;
    this.viscosity = viscosity;
    waves = new PeriodicStokes(grid);
  }

  /**
   * The variance of the real and of the imaginary part of a coefficient of unit white noise. In the
   * planes that hold both k and −k the inverse transform averages two independent draws, so each
   * needs twice as much.
   */
  static double whiteVariance(Grid grid, int kx) {
    return kx == 0 || 2 * kx == grid.count(0) ? grid.sites() : grid.sites() / 2.0;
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
    waves.solve(0, viscosity, force, flow);
  }

  @Override
  public void project(VectorField field) {
    waves.solve(1, 0, field, field);
  }

  @Override
  public ScalarField pressure(VectorField force) {
    return waves.pressure(force);
  }

  @Override
  public void addRandomForce(Noise noise, double amplitude, VectorField force) {
    Spectra.requireOn(grid, force);
    if (amplitudes == null) {
      int half = grid.count(0) / 2 + 1;
      double scale = viscosity / grid.cellVolume();
      component = new double[grid.sites()];
      amplitudes = new double[waves.fft().modes()];
      Arrays.setAll(
          amplitudes, m -> Math.sqrt(scale * waves.curvature(m) * whiteVariance(grid, m % half)));
    }
    double[] re = waves.work().re[0];
    double[] im = waves.work().im[0];
    for (int axis = 0; axis < 3; axis++) {
      noise.gaussian(re);
      noise.gaussian(im);
      for (int m = 0; m < re.length; m++) {
        re[m] *= amplitudes[m];
        im[m] *= amplitudes[m];
      }
      waves.fft().inverse(re, im, component);
      Blas.axpy(amplitude, component, force.data(axis));
    }
  }
}

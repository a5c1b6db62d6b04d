package dev.jostle.fluid.staggered;

import dev.jostle.fluid.internal.Spectra;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.RealFft;
import dev.jostle.random.Noise;
import java.util.Arrays;

/**
 * Functions of the Laplacian in a slit. Mirrored in a wall, a field becomes periodic over twice the
 * height, so Fourier's transform turns into the cosine transform for the pressure, which is even,
 * and into the sine transforms for the velocity, which is odd.
 */
final class MirroredWaves {
  private final int plane;
  private final int nz;
  private final RealFft fft;
  private final double[] doubled;
  private final double[] re;
  private final double[] im;
  private final double[] inverses;
  private final double[] roots;
  private final double[] white;

  MirroredWaves(Grid grid) {
    int ny = grid.count(1);
    int half = grid.count(0) / 2 + 1;
    plane = grid.count(0) * ny;
    nz = grid.count(2);
    fft = new RealFft(grid.count(0), ny, 2 * nz);
    doubled = new double[fft.size()];
    white = new double[grid.sites()];
    re = new double[fft.modes()];
    im = new double[fft.modes()];
    inverses = new double[fft.modes()];
    roots = new double[fft.modes()];
    double[] x = Spectra.curvatures(grid.count(0), grid.spacing());
    double[] y = Spectra.curvatures(ny, grid.spacing());
    double[] z = Spectra.curvatures(2 * nz, grid.spacing());
    for (int m = 1; m < roots.length; m++) {
      double curvature = x[m % half] + y[m / half % ny] + z[m / half / ny];
      inverses[m] = -1 / curvature;
      roots[m] = Math.sqrt(curvature);
    }
  }

  /** Replaces a source by the solution of Poisson's equation with no slope at the walls. */
  void solvePoisson(double[] values) {
    multiply(inverses, 1, false, values);
  }

  /** Adds {@code amplitude} √(−∇²) W. */
  void addRootOfLaplacian(Noise noise, double amplitude, VectorField force) {
    for (int axis = 0; axis < 3; axis++) {
      noise.gaussian(white);
      multiply(roots, -1, axis == 2, white);
      Blas.axpy(amplitude, white, force.data(axis));
    }
  }

  private void multiply(double[] factors, int parity, boolean onFaces, double[] values) {
    int first = onFaces ? 1 : 0;
    for (int k = first; k < nz; k++) {
      int image = (2 * nz - 1 + first - k) * plane;
      for (int s = 0; s < plane; s++) {
        doubled[k * plane + s] = values[k * plane + s];
        doubled[image + s] = parity * values[k * plane + s];
      }
    }
    Arrays.fill(doubled, 0, first * plane, 0);
    Arrays.fill(doubled, nz * plane, (nz + first) * plane, 0);
    fft.forward(doubled, re, im);
    for (int m = 0; m < factors.length; m++) {
      re[m] *= factors[m];
      im[m] *= factors[m];
    }
    fft.inverse(re, im, doubled);
    System.arraycopy(doubled, 0, values, 0, values.length);
    Arrays.fill(values, 0, first * plane, 0);
  }
}

package dev.jostle.fluid.internal;

import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.RealFft;

/** The Fourier coefficients of a vector field, laid out as by {@link RealFft}. */
public final class Spectra {
  public final double[][] re;
  public final double[][] im;

  public Spectra(RealFft fft) {
    re = new double[3][fft.modes()];
    im = new double[3][fft.modes()];
  }

  /** The eigenvalue of minus the second difference for each of the waves along an axis. */
  public static double[] curvatures(int sites, double spacing) {
    double[] values = new double[sites];
    for (int k = 0; k < sites; k++) {
      double root = 2 * StrictMath.sin(Math.PI * Math.min(k, sites - k) / sites) / spacing;
      values[k] = root * root;
    }
    return values;
  }

  /**
   * The real and the imaginary part of the difference that forms the divergence along a periodic
   * axis: (e^(ikh) − 1)/h between faces, and i sin(kh)/h between the neighbours of a site.
   */
  public static double[][] differences(Grid grid, int axis) {
    int n = grid.count(axis);
    double[][] d = new double[2][n];
    for (int k = 0; k < n; k++) {
      double angle = 2 * Math.PI * RealFft.frequency(k, n) / n;
      d[0][k] = grid.isStaggered() ? (StrictMath.cos(angle) - 1) / grid.spacing() : 0;
      d[1][k] = 2 * k == n ? 0 : StrictMath.sin(angle) / grid.spacing();
    }
    return d;
  }

  /** Refuses a field of another grid. */
  public static VectorField requireOn(Grid grid, VectorField field) {
    Grid other = field.grid();
    boolean same = other.isStaggered() == grid.isStaggered();
    for (int axis = 0; axis < 3; axis++) {
      same &= other.count(axis) == grid.count(axis);
    }
    if (!same) {
      throw new IllegalArgumentException(
          "the field " + field + " is on another grid; make it on the fluid's own grid()");
    }
    return field;
  }

  public void forward(RealFft fft, VectorField field) {
    for (int axis = 0; axis < 3; axis++) {
      fft.forward(field.data(axis), re[axis], im[axis]);
    }
  }

  /** Destroys the coefficients. */
  public void inverse(RealFft fft, VectorField field) {
    for (int axis = 0; axis < 3; axis++) {
      fft.inverse(re[axis], im[axis], field.data(axis));
    }
  }
}

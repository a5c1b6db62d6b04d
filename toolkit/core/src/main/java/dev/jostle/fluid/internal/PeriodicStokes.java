package dev.jostle.fluid.internal;

import dev.jostle.compute.Threads;
import dev.jostle.grid.Grid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.RealFft;

/**
 * Solves (a − η∇²)u + ∇p = f with ∇·u = 0 on a periodic grid, collocated or staggered, wave by
 * wave. With a = 1 and η = 0 that is the projection.
 */
public final class PeriodicStokes {
  private static final int MODES_PER_TASK = 1 << 13;

  private final Grid grid;
  private final RealFft fft;
  private final Spectra work;
  private final int half;
  private final int ny;
  private final double[][] curvatures = new double[3][];
  private final double[][][] differences = new double[3][][];
  private final Runnable divide;
  private double inertia;
  private double viscosity;

  public PeriodicStokes(Grid grid) {
    this.grid = grid;
    ny = grid.count(1);
    half = grid.count(0) / 2 + 1;
    fft = new RealFft(grid.count(0), ny, grid.count(2));
    work = new Spectra(fft);
    for (int axis = 0; axis < 3; axis++) {
      curvatures[axis] = Spectra.curvatures(grid.count(axis), grid.spacing());
      differences[axis] = Spectra.differences(grid, axis);
    }
    divide = Threads.loop(ny * grid.count(2), Math.max(1, MODES_PER_TASK / half), this::divide);
  }

  public RealFft fft() {
    return fft;
  }

  /** Room for a spectrum, which every other method overwrites. */
  public Spectra work() {
    return work;
  }

  /** The eigenvalue of −∇² for a mode. */
  public double curvature(int mode) {
    int row = mode / half;
    return curvatures[0][mode % half] + curvatures[1][row % ny] + curvatures[2][row / ny];
  }

  /** Without inertia the mean of the solution is zero. The two fields may be the same. */
  public void solve(double inertia, double viscosity, VectorField force, VectorField flow) {
    Spectra.requireOn(grid, flow);
    transformAndSolve(inertia, viscosity, force).inverse(fft, flow);
  }

  /** The spectrum of the solution, in {@link #work}. */
  public Spectra transformAndSolve(double inertia, double viscosity, VectorField force) {
    work.forward(fft, Spectra.requireOn(grid, force));
    this.inertia = inertia;
    this.viscosity = viscosity;
    divide.run();
    return work;
  }

  public ScalarField pressure(VectorField force) {
    work.forward(fft, Spectra.requireOn(grid, force));
    for (int m = 0; m < fft.modes(); m++) {
      double square = 0;
      double re = 0;
      double im = 0;
      for (int axis = 0; axis < 3; axis++) {
        int k = axis == 0 ? m % half : axis == 1 ? m / half % ny : m / half / ny;
        double dRe = differences[axis][0][k];
        double dIm = differences[axis][1][k];
        square += dRe * dRe + dIm * dIm;
        re += dRe * work.re[axis][m] - dIm * work.im[axis][m];
        im += dRe * work.im[axis][m] + dIm * work.re[axis][m];
      }
      work.re[0][m] = square == 0 ? 0 : -re / square;
      work.im[0][m] = square == 0 ? 0 : -im / square;
    }
    ScalarField pressure = new ScalarField(grid, "pressure");
    fft.inverse(work.re[0], work.im[0], pressure.data());
    return pressure;
  }

  private void divide(int from, int to) {
    for (int row = from; row < to; row++) {
      divideRow(row);
    }
  }

  private void divideRow(int row) {
    double[] xr = work.re[0];
    double[] xi = work.im[0];
    double[] yr = work.re[1];
    double[] yi = work.im[1];
    double[] zr = work.re[2];
    double[] zi = work.im[2];
    double br = differences[1][0][row % ny];
    double bi = differences[1][1][row % ny];
    double cr = differences[2][0][row / ny];
    double ci = differences[2][1][row / ny];
    double across = br * br + bi * bi + cr * cr + ci * ci;
    double damping = inertia + viscosity * (curvatures[1][row % ny] + curvatures[2][row / ny]);
    for (int k = 0, m = row * half; k < half; k++, m++) {
      double ar = differences[0][0][k];
      double ai = differences[0][1][k];
      double square = across + ar * ar + ai * ai;
      double perSquare = square == 0 ? 0 : 1 / square;
      double pr = ar * xr[m] - ai * xi[m] + br * yr[m] - bi * yi[m] + cr * zr[m] - ci * zi[m];
      double pi = ar * xi[m] + ai * xr[m] + br * yi[m] + bi * yr[m] + cr * zi[m] + ci * zr[m];
      pr *= perSquare;
      pi *= perSquare;
      double total = damping + viscosity * curvatures[0][k];
      double gain = total == 0 ? 0 : 1 / total;
      xr[m] = gain * (xr[m] - ar * pr - ai * pi);
      xi[m] = gain * (xi[m] - ar * pi + ai * pr);
      yr[m] = gain * (yr[m] - br * pr - bi * pi);
      yi[m] = gain * (yi[m] - br * pi + bi * pr);
      zr[m] = gain * (zr[m] - cr * pr - ci * pi);
      zi[m] = gain * (zi[m] - cr * pi + ci * pr);
    }
  }
}

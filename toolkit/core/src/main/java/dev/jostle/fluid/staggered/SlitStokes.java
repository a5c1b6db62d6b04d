package dev.jostle.fluid.staggered;

import dev.jostle.compute.Threads;
import dev.jostle.fluid.internal.Spectra;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.RealFft;
import java.util.Arrays;

/**
 * Solves (a − η∇²)u + ∇p = f with ∇·u = 0 between no-slip walls. There the Laplacian and the
 * projection do not commute, so velocity and pressure are solved together, for each wave along the
 * walls. With that wave's difference d, K = |d|², the difference D across the slit, and a − η∇² as
 * T for the velocity v along the walls and as N for the velocity w across them,
 *
 * <pre>(K N + Dᵀ T D) w = K f_z − Dᵀ (d·f),</pre>
 *
 * which has five diagonals. Then v is T⁻¹f with its part along d replaced so that d·v = −D w.
 */
final class SlitStokes {
  private static final int WAVES_PER_TASK = 256;

  private final int waves;
  private final int nz;
  private final double perSpacing;
  private final double coupling;
  private final RealFft fft;
  private final Spectra work;

  // For each wave along the walls.
  private final double[] xRe;
  private final double[] xIm;
  private final double[] yRe;
  private final double[] yIm;
  private final double[] squares;
  private final double[] perSquare;

  // For each layer and wave: the LDLᵀ factors, with the pivots inverted.
  private final double[] alongPivots;
  private final double[] acrossPivots;
  private final double[] firstBand;
  private final double[] secondBand;

  private final Runnable solveWaves;

  SlitStokes(Grid grid, double inertia, double viscosity) {
    int half = grid.count(0) / 2 + 1;
    waves = half * grid.count(1);
    nz = grid.count(2);
    perSpacing = 1 / grid.spacing();
    coupling = viscosity * perSpacing * perSpacing;
    fft = RealFft.ofPlanes(grid.count(0), grid.count(1), nz);
    work = new Spectra(fft);
    xRe = new double[waves];
    xIm = new double[waves];
    yRe = new double[waves];
    yIm = new double[waves];
    squares = new double[waves];
    perSquare = new double[waves];
    alongPivots = new double[waves * nz];
    acrossPivots = new double[waves * nz];
    firstBand = new double[waves * nz];
    secondBand = new double[waves * nz];
    double[][] dx = Spectra.differences(grid, 0);
    double[][] dy = Spectra.differences(grid, 1);
    for (int m = 0; m < waves; m++) {
      xRe[m] = dx[0][m % half];
      xIm[m] = dx[1][m % half];
      yRe[m] = dy[0][m / half];
      yIm[m] = dy[1][m / half];
      squares[m] = xRe[m] * xRe[m] + xIm[m] * xIm[m] + yRe[m] * yRe[m] + yIm[m] * yIm[m];
      perSquare[m] = m == 0 ? 0 : 1 / squares[m];
      factor(m, inertia + viscosity * squares[m]);
    }
    solveWaves = Threads.loop(waves, WAVES_PER_TASK, this::solveWaves);
  }

  /** The two fields may be the same. */
  void solve(VectorField force, VectorField flow) {
    work.forward(fft, force);
    solveWaves.run();
    work.inverse(fft, flow);
    Arrays.fill(flow.data(2), 0, flow.grid().stride(2), 0);
  }

  private void factor(int m, double damping) {
    double t = coupling;
    double perArea = perSpacing * perSpacing;
    for (int k = 0, at = m; k < nz; k++, at += waves) {
      alongPivots[at] = 1 / (along(k, damping) - (k == 0 ? 0 : t * t * alongPivots[at - waves]));
      if (k == 0 || m == 0) {
        continue;
      }
      double diagonal =
          perArea * (along(k - 1, damping) + along(k, damping) + 2 * t)
              + squares[m] * (damping + 2 * t);
      double second = perArea * t;
      double first =
          -perArea * (2 * t + along(k - 1, damping))
              - squares[m] * t
              - second * firstBand[at - waves];
      secondBand[at] = k > 2 ? second * acrossPivots[at - 2 * waves] : 0;
      firstBand[at] = first * acrossPivots[at - waves];
      acrossPivots[at] = 1 / (diagonal - first * firstBand[at] - second * secondBand[at]);
    }
  }

  private double along(int layer, double damping) {
    return damping + coupling * (layer == 0 || layer == nz - 1 ? 3 : 2);
  }

  private void solveWaves(int from, int to) {
    for (int k = 1; k < nz; k++) {
      rightSide(k, from, to);
    }
    solveAcross(work.re[2], from, to);
    solveAcross(work.im[2], from, to);
    for (int axis = 0; axis < 2; axis++) {
      solveAlong(work.re[axis], from, to);
      solveAlong(work.im[axis], from, to);
    }
    for (int k = 0; k < nz; k++) {
      removeDivergence(k, from, to);
    }
  }

  private void rightSide(int k, int from, int to) {
    double[][] re = work.re;
    double[][] im = work.im;
    for (int m = from, at = k * waves + from; m < to; m++, at++) {
      double ar = re[0][at] - re[0][at - waves];
      double ai = im[0][at] - im[0][at - waves];
      double br = re[1][at] - re[1][at - waves];
      double bi = im[1][at] - im[1][at - waves];
      double real = xRe[m] * ar - xIm[m] * ai + yRe[m] * br - yIm[m] * bi;
      double imaginary = xRe[m] * ai + xIm[m] * ar + yRe[m] * bi + yIm[m] * br;
      re[2][at] = squares[m] * re[2][at] + perSpacing * real;
      im[2][at] = squares[m] * im[2][at] + perSpacing * imaginary;
    }
  }

  private void solveAcross(double[] w, int from, int to) {
    Arrays.fill(w, from, to, 0);
    for (int k = 2; k < nz; k++) {
      for (int at = k * waves + from; at < k * waves + to; at++) {
        w[at] -= firstBand[at] * w[at - waves] + secondBand[at] * w[at - 2 * waves];
      }
    }
    for (int k = nz - 1; k > 0; k--) {
      // Beyond the upper wall, read the zeros of layer 0.
      int one = k + 1 < nz ? waves : -k * waves;
      int two = k + 2 < nz ? 2 * waves : -k * waves;
      for (int at = k * waves + from; at < k * waves + to; at++) {
        w[at] =
            acrossPivots[at] * w[at]
                - firstBand[at + one] * w[at + one]
                - secondBand[at + two] * w[at + two];
      }
    }
  }

  private void solveAlong(double[] v, int from, int to) {
    for (int k = 0; k < nz; k++) {
      double t = k == 0 ? 0 : coupling;
      int back = k == 0 ? 0 : waves;
      for (int at = k * waves + from; at < k * waves + to; at++) {
        v[at] = alongPivots[at] * (v[at] + t * v[at - back]);
      }
    }
    for (int k = nz - 2; k >= 0; k--) {
      for (int at = k * waves + from; at < k * waves + to; at++) {
        v[at] += coupling * alongPivots[at] * v[at + waves];
      }
    }
  }

  private void removeDivergence(int k, int from, int to) {
    double[][] re = work.re;
    double[][] im = work.im;
    int up = k + 1 < nz ? waves : -k * waves;
    for (int m = from, at = k * waves + from; m < to; m++, at++) {
      double ar = re[0][at];
      double ai = im[0][at];
      double br = re[1][at];
      double bi = im[1][at];
      double real = xRe[m] * ar - xIm[m] * ai + yRe[m] * br - yIm[m] * bi;
      double imaginary = xRe[m] * ai + xIm[m] * ar + yRe[m] * bi + yIm[m] * br;
      real = perSquare[m] * (real + perSpacing * (re[2][at + up] - re[2][at]));
      imaginary = perSquare[m] * (imaginary + perSpacing * (im[2][at + up] - im[2][at]));
      re[0][at] = ar - xRe[m] * real - xIm[m] * imaginary;
      im[0][at] = ai - xRe[m] * imaginary + xIm[m] * real;
      re[1][at] = br - yRe[m] * real - yIm[m] * imaginary;
      im[1][at] = bi - yRe[m] * imaginary + yIm[m] * real;
    }
  }
}

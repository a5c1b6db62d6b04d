package dev.jostle.fluid.spectral;

import dev.jostle.compute.Threads;
import dev.jostle.fluid.internal.Spectra;
import dev.jostle.grid.Grid;
import dev.jostle.model.Solvent;
import dev.jostle.random.Noise;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The exact step of every mode. With x = αΔt, the projector P and standard normal z₁ and z₂,
 *
 * <pre>
 * u' = e⁻ˣ u + P [g f/ρ + σ z₁],                     g = (1 − e⁻ˣ)/α,  σ² = s²(1 − e⁻²ˣ),
 * Γ  = g u + P [(Δt − g) f/(ρα) + c₁σ z₁ + c₂ z₂],   c₁ = tanh(x/2)/α, c₂² = s²(2x − 4 tanh(x/2))/α²,
 * </pre>
 *
 * where s² is the mode's variance in equilibrium.
 */
final class ModeUpdate {
  private static final int MODES_PER_TASK = 1 << 12;
  private static final int MODES_PER_DRAW = 1 << 8;

  // The entries of a mode in the table, which holds only ky, kz ≥ 0.
  private static final int DECAY = 0;
  private static final int GAIN = 1;
  private static final int LAG = 2;
  private static final int KICK = 3;
  private static final int SHARED = 4;
  private static final int OWN = 5;
  private static final int PER_SQUARE = 6;
  private static final int ENTRIES = 7;

  private final int half;
  private final int ny;
  private final int nz;
  private final int tasks;
  private final int rowsPerDraw;
  private final boolean thermal;
  private final double perDensity;
  private final double[] table;
  private final double[][] slopes = new double[3][];
  private final double[][][] draws;
  private final IntConsumer task = this::task;

  private Spectra old;
  private Spectra next;
  private Spectra work;
  private boolean forced;
  private boolean integrated;
  private Noise noise;
  private long stream;

  ModeUpdate(Grid grid, Solvent solvent, double dt, boolean whole) {
    half = grid.count(0) / 2 + 1;
    ny = grid.count(1);
    nz = grid.count(2);
    tasks = Math.max(1, Math.min(Math.min(32, ny * nz), half * ny * nz / MODES_PER_TASK));
    rowsPerDraw = Math.max(1, MODES_PER_DRAW / half);
    draws = new double[tasks][2][6 * half * rowsPerDraw];
    thermal = solvent.kT() > 0;
    perDensity = 1 / solvent.density();
    double[][] curvatures = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      slopes[axis] = Spectra.differences(grid, axis)[1];
      curvatures[axis] = Spectra.curvatures(grid.count(axis), grid.spacing());
    }
    table = new double[ENTRIES * half * (ny / 2 + 1) * (nz / 2 + 1)];
    double variance = solvent.kT() * perDensity / grid.cellVolume();
    for (int m = 0; m < table.length / ENTRIES; m++) {
      int[] k = {m % half, m / half % (ny / 2 + 1), m / half / (ny / 2 + 1)};
      double x = 0;
      double square = 0;
      for (int axis = 0; axis < 3; axis++) {
        x += dt * solvent.viscosity() * perDensity * curvatures[axis][k[axis]];
        square += slopes[axis][k[axis]] * slopes[axis][k[axis]];
      }
      fill(ENTRIES * m, x, dt, variance * CollocatedSolver.whiteVariance(grid, k[0]));
      table[ENTRIES * m + OWN] *= whole ? 1 : 0;
      table[ENTRIES * m + PER_SQUARE] = square == 0 ? 0 : 1 / square;
    }
  }

  /** {@code work} brings the force, if {@code forced}, and leaves with Γ, if {@code integrated}. */
  void run(
      Spectra old, Spectra next, Spectra work, boolean forced, boolean integrated, Noise noise) {
    this.old = old;
    this.next = next;
    this.work = work;
    this.forced = forced;
    this.integrated = integrated;
    this.noise = noise;
    stream = noise.takeStream();
    noise.takeStream();
    Threads.run(tasks, task);
  }

  /** Turns a force into its part of Γ, and adds its part of u' to {@code flow} unless null. */
  void respond(Spectra force, Spectra flow) {
    for (int row = 0; row < ny * nz; row++) {
      respond(row, force.re, flow == null ? null : flow.re);
      respond(row, force.im, flow == null ? null : flow.im);
    }
  }

  private void respond(int row, double[][] w, double[][] u) {
    double gy = slopes[1][row % ny];
    double gz = slopes[2][row / ny];
    for (int k = 0, at = entriesOf(row); k < half; k++, at += ENTRIES) {
      int m = row * half + k;
      double gx = slopes[0][k];
      double along = table[at + PER_SQUARE] * (gx * w[0][m] + gy * w[1][m] + gz * w[2][m]);
      for (int axis = 0; axis < 3; axis++) {
        double f = perDensity * (w[axis][m] - along * (axis == 0 ? gx : axis == 1 ? gy : gz));
        w[axis][m] = table[at + LAG] * f;
        if (u != null) {
          u[axis][m] += table[at + GAIN] * f;
        }
      }
    }
  }

  /** Where the first mode of a row stands in the table. */
  private int entriesOf(int row) {
    int ky = row % ny;
    int kz = row / ny;
    return ENTRIES * half * (Math.min(kz, nz - kz) * (ny / 2 + 1) + Math.min(ky, ny - ky));
  }

  /** Series take over where the closed forms cancel; at x = 0 they give the mean flow's limits. */
  private void fill(int at, double x, double dt, double variance) {
    boolean small = x < 1e-2;
    double lag =
        small
            ? (1 - x / 3 * (1 - x / 4 * (1 - x / 5 * (1 - x / 6 * (1 - x / 7))))) / 2
            : (x + StrictMath.expm1(-x)) / (x * x);
    double own =
        small
            ? x / 6 * (1 - x * x / 10 * (1 - 17 * x * x / 168))
            : (2 * x - 4 * StrictMath.tanh(x / 2)) / (x * x);
    table[at + DECAY] = StrictMath.exp(-x);
    table[at + GAIN] = x == 0 ? dt : -dt * StrictMath.expm1(-x) / x;
    table[at + LAG] = dt * dt * lag;
    table[at + KICK] = Math.sqrt(-variance * StrictMath.expm1(-2 * x));
    table[at + SHARED] = x == 0 ? 0 : table[at + KICK] * dt * StrictMath.tanh(x / 2) / x;
    table[at + OWN] = dt * Math.sqrt(variance * own);
  }

  private void task(int task) {
    double[] first = draws[task][0];
    double[] second = draws[task][1];
    int end = Threads.split(ny * nz, tasks, task + 1);
    for (int row = Threads.split(ny * nz, tasks, task); row < end; row += rowsPerDraw) {
      int rows = Math.min(rowsPerDraw, end - row);
      if (thermal) {
        noise.source().gaussian(stream, noise.step(), 6L * half * row, first, 0, 6 * half * rows);
      }
      if (thermal && integrated) {
        long index = 6L * half * row;
        noise.source().gaussian(stream + 1, noise.step(), index, second, 0, 6 * half * rows);
      }
      for (int r = 0; r < rows; r++) {
        update(row + r, old.re, next.re, work.re, first, second, 6 * half * r);
        update(row + r, old.im, next.im, work.im, first, second, 6 * half * r + 3 * half);
      }
    }
  }

  /** The projector is real, so real and imaginary parts take the same step. */
  private void update(
      int row, double[][] u, double[][] v, double[][] w, double[] z1, double[] z2, int draw) {
    int ky = row % ny;
    int kz = row / ny;
    int start = row * half;
    for (int axis = 0; !forced && axis < 3; axis++) {
      Arrays.fill(w[axis], start, start + half, 0);
    }
    int at = entriesOf(row);
    double[] t = table;
    double[] alongX = slopes[0];
    double gy = slopes[1][ky];
    double gz = slopes[2][kz];
    for (int k = 0; k < half; k++, at += ENTRIES) {
      int m = start + k;
      int n = draw + 3 * k;
      double gx = alongX[k];
      double gain = t[at + GAIN];
      double fx = perDensity * w[0][m];
      double fy = perDensity * w[1][m];
      double fz = perDensity * w[2][m];
      double ax = gain * fx + t[at + KICK] * z1[n];
      double ay = gain * fy + t[at + KICK] * z1[n + 1];
      double az = gain * fz + t[at + KICK] * z1[n + 2];
      double bx = t[at + LAG] * fx + t[at + SHARED] * z1[n] + t[at + OWN] * z2[n];
      double by = t[at + LAG] * fy + t[at + SHARED] * z1[n + 1] + t[at + OWN] * z2[n + 1];
      double bz = t[at + LAG] * fz + t[at + SHARED] * z1[n + 2] + t[at + OWN] * z2[n + 2];
      double a = t[at + PER_SQUARE] * (gx * ax + gy * ay + gz * az);
      double b = t[at + PER_SQUARE] * (gx * bx + gy * by + gz * bz);
      double ux = u[0][m];
      double uy = u[1][m];
      double uz = u[2][m];
      v[0][m] = t[at + DECAY] * ux + (ax - a * gx);
      v[1][m] = t[at + DECAY] * uy + (ay - a * gy);
      v[2][m] = t[at + DECAY] * uz + (az - a * gz);
      w[0][m] = gain * ux + (bx - b * gx);
      w[1][m] = gain * uy + (by - b * gy);
      w[2][m] = gain * uz + (bz - b * gz);
    }
  }
}

package dev.jostle.force.coulomb.internal;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Loads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Ewald's sum over waves, one by one. A phase is a product of one factor for each edge, and the
 * waves with +m and −m along the third edge share their sums over the charges.
 */
final class DirectWaves implements WaveSum {
  private static final int MOST_TASKS = 32;
  private static final double TERMS_PER_TASK = 1e5;

  /** The waves (mx, my, ±m) for m from 0. Each weight counts the opposite wave too. */
  private record Column(int mx, int my, List<double[]> weights) {}

  private final ChargeSet set;
  private final WaveWeights weights;
  private final UnitCell cell;
  private final int size;
  private final List<Column> columns = new ArrayList<>();

  /** By edge, number of waves and charge. */
  private final double[][][] cos = new double[3][][];

  private final double[][][] sin = new double[3][][];
  private final Part[] parts;
  private final Totals[] totals;
  private final IntConsumer tabulate = this::tabulate;
  private final IntConsumer sum;
  private boolean wantsTotals;

  DirectWaves(ChargeSet set, WaveWeights weights, double wavenumber) {
    this.set = set;
    this.weights = weights;
    cell = weights.cell;
    size = set.size();
    double waves = requireRoom(wavenumber);
    for (int axis = 0; axis < 3; axis++) {
      cos[axis] = new double[(int) cell.waves(axis, wavenumber) + 1][size];
      sin[axis] = new double[cos[axis].length][size];
      Arrays.fill(cos[axis][0], 1);
    }
    for (int mx = 0; mx < cos[0].length; mx++) {
      for (int my = mx == 0 ? 0 : 1 - cos[1].length; my < cos[1].length; my++) {
        addColumn(mx, my, wavenumber);
      }
    }
    parts = new Part[(int) Math.min(MOST_TASKS, 1 + waves * size / TERMS_PER_TASK)];
    Arrays.setAll(parts, task -> new Part());
    totals = Totals.forTasks(parts.length);
    sum = task -> parts[task].sum(task);
  }

  @Override
  public void add(Loads loads) {
    wantsTotals = loads.wantsTotals();
    if (parts.length > 1) {
      Threads.run(3, tabulate);
    } else {
      for (int axis = 0; axis < 3; axis++) {
        tabulate(axis);
      }
    }
    Threads.run(parts.length, sum);
    Totals.addAll(totals, loads);
    for (Part part : parts) {
      for (int i = 0; i < size; i++) {
        double fx = cell.kx(part.pushA[i]);
        double fy = cell.ky(fx, part.pushB[i]);
        set.forces.add(i, fx, fy, cell.kz(fx, fy, part.pushC[i]));
      }
    }
  }

  @Override
  public String toString() {
    return columns.stream().mapToInt(column -> 2 * column.weights.size() - 1).sum() + " waves";
  }

  /** Returns about how many waves there are. */
  private double requireRoom(double wavenumber) {
    double[] most = IntStream.range(0, 3).mapToDouble(a -> 1 + cell.waves(a, wavenumber)).toArray();
    double waves = 2 * most[0] * most[1] * most[2];
    double bytes = 20 * waves + 16.0 * size * (most[0] + most[1] + most[2] + 5 * MOST_TASKS);
    if (bytes > 0.5 * Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          "an Ewald sum of "
              + size
              + " charges over "
              + (float) waves
              + " waves does not fit in memory; use byMesh(), raise the tolerance, or make the box"
              + " more like a cube");
    }
    return waves;
  }

  private void addColumn(int mx, int my, double wavenumber) {
    double kx = cell.kx(mx);
    double ky = cell.ky(kx, my);
    double room = wavenumber * wavenumber - kx * kx - ky * ky;
    double middle = Math.abs(cell.kz(kx, ky, 0));
    List<double[]> pairs = new ArrayList<>();
    for (int m = 0; m < cos[2].length && cell.kz(0, 0, m) <= middle + Math.sqrt(room); m++) {
      double count = multiplicity(mx, my, m);
      pairs.add(new double[] {count * weights.of(mx, my, m), count * weights.of(mx, my, -m)});
    }
    if (!pairs.isEmpty()) {
      columns.add(new Column(mx, my, pairs));
    }
  }

  /** Twice for the opposite wave, and half for each way in which a wave is listed twice. */
  private static double multiplicity(int mx, int my, int m) {
    return (mx == 0 && my == 0 ? 1 : 2) * (m == 0 ? 0.5 : 1);
  }

  private void tabulate(int axis) {
    double[][] c = cos[axis];
    double[][] s = sin[axis];
    Vectors x = set.positions;
    for (int i = 0; i < size && c.length > 1; i++) {
      // Up to a right angle FastMath allocates nothing, unlike StrictMath, and repeats its bits
      // too.
      double half = Math.PI * (cell.fraction(axis, x.x(i), x.y(i), x.z(i)) - 0.5);
      double sine = FastMath.sin(half);
      c[1][i] = 1 - 2 * sine * sine;
      s[1][i] = 2 * sine * FastMath.cos(half);
    }
    for (int m = 2; m < c.length; m++) {
      multiply(c[m - 1], s[m - 1], c[1], s[1], 1, c[m], s[m]);
    }
  }

  /** (re + i im) = (a + ib)(c + i sign d). */
  private static void multiply(
      double[] a, double[] b, double[] c, double[] d, double sign, double[] re, double[] im) {
    combine(a, c, -sign, b, d, re);
    combine(b, c, sign, a, d, im);
  }

  // The loops that follow are kept this short so that the compiler turns them into vector code.
  private static void combine(
      double[] a, double[] b, double sign, double[] c, double[] d, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] + sign * c[i] * d[i];
    }
  }

  private static void accumulate(double u, double[] a, double v, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += u * a[i] + v * b[i];
    }
  }

  /** One task's share of the columns. */
  private final class Part {
    /** The forces, as multiples of the three basic wave vectors. */
    final double[] pushA = new double[size];

    final double[] pushB = new double[size];
    final double[] pushC = new double[size];

    /** q exp(i k·r) for the wave (mx, my, 0). */
    private final double[] re = new double[size];

    private final double[] im = new double[size];

    /** Σ 2w S* exp(i k_z z) along the column, real and imaginary, and the same times m. */
    private final double[][] sums = new double[4][size];

    void sum(int task) {
      totals[task].clear();
      Arrays.fill(pushA, 0);
      Arrays.fill(pushB, 0);
      Arrays.fill(pushC, 0);
      for (int k = task; k < columns.size(); k += parts.length) {
        if (parts.length == MOST_TASKS) {
          Progress.checkStop("the Ewald sum");
        }
        Column column = columns.get(k);
        start(column);
        for (int m = 0; m < column.weights.size(); m++) {
          addPair(column, m, totals[task]);
        }
        combine(re, sums[1], 1, im, sums[0], sums[0]);
        combine(re, sums[3], 1, im, sums[2], sums[2]);
        accumulate(column.mx, sums[0], 0, sums[0], pushA);
        accumulate(column.my, sums[0], 0, sums[0], pushB);
        accumulate(1, sums[2], 0, sums[2], pushC);
      }
    }

    private void start(Column column) {
      int my = Math.abs(column.my);
      double sign = Math.signum(column.my);
      multiply(cos[0][column.mx], sin[0][column.mx], cos[1][my], sin[1][my], sign, re, im);
      double[] q = set.charges;
      for (int i = 0; i < size; i++) {
        re[i] *= q[i];
        im[i] *= q[i];
      }
      for (double[] values : sums) {
        Arrays.fill(values, 0);
      }
    }

    private void addPair(Column column, int m, Totals sum) {
      double[] c = cos[2][m];
      double[] s = sin[2][m];
      double reCos = 0;
      double reSin = 0;
      double imCos = 0;
      double imSin = 0;
      for (int i = 0; i < size; i++) {
        reCos += re[i] * c[i];
        reSin += re[i] * s[i];
        imCos += im[i] * c[i];
        imSin += im[i] * s[i];
      }
      double upRe = reCos - imSin;
      double upIm = imCos + reSin;
      double downRe = reCos + imSin;
      double downIm = imCos - reSin;
      if (wantsTotals) {
        double count = multiplicity(column.mx, column.my, m);
        weights.addTotals(column.mx, column.my, m, count * (upRe * upRe + upIm * upIm), sum);
        weights.addTotals(
            column.mx, column.my, -m, count * (downRe * downRe + downIm * downIm), sum);
      }
      double up = 2 * column.weights.get(m)[0];
      double down = 2 * column.weights.get(m)[1];
      double evenRe = up * upRe + down * downRe;
      double evenIm = -up * upIm - down * downIm;
      double oddRe = up * upRe - down * downRe;
      double oddIm = down * downIm - up * upIm;
      accumulate(evenRe, c, -oddIm, s, sums[0]);
      accumulate(evenIm, c, oddRe, s, sums[1]);
      accumulate(m * oddRe, c, -m * evenIm, s, sums[2]);
      accumulate(m * oddIm, c, m * evenRe, s, sums[3]);
    }
  }
}

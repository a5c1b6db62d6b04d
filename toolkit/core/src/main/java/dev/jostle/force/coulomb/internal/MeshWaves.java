package dev.jostle.force.coulomb.internal;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.grid.internal.Mesh;
import dev.jostle.grid.internal.MeshOrder;
import dev.jostle.grid.internal.Spreader;
import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.RealFft;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Loads;
import java.util.function.IntConsumer;

/**
 * The sum over waves by spectral Ewald: spread the charges to a mesh, transform, take the field of
 * each wave, transform back and interpolate. The gradient is taken on the waves, so the forces add
 * up to zero whatever the tolerance.
 */
final class MeshWaves implements WaveSum {
  private static final int MODES_PER_TASK = 1 << 13;
  private static final int ARRAYS = 6;

  private final ChargeSet set;
  private final WaveWeights weights;
  private final Mesh mesh;
  private final MeshOrder order;
  private final Spreader spreader;
  private final RealFft fft;
  private final int half;
  private final double[][] windows;

  /** What turns the spectrum of the spread charges into that of the potential. */
  private final double[] influence;

  private final double[] densityRe;
  private final double[] densityIm;
  private final double[] re;
  private final double[] im;
  private final double[] sortedCharges;
  private final Vectors sortedForces;
  private final Vectors forces;
  private final Totals[] totals;
  private final IntConsumer differentiate = this::differentiate;
  private final IntConsumer sumTotals = this::sumTotals;
  private int axis;

  MeshWaves(ChargeSet set, WaveWeights weights, double wavenumber, double tolerance) {
    this.set = set;
    this.weights = weights;
    mesh = new Mesh(weights.cell, wavenumber, tolerance, ARRAYS);
    order = new MeshOrder(set.size(), mesh);
    spreader = new Spreader(mesh, order);
    fft = new RealFft(mesh.size(0), mesh.size(1), mesh.size(2));
    half = mesh.size(0) / 2 + 1;
    windows = new double[][] {mesh.transform(0), mesh.transform(1), mesh.transform(2)};
    influence = new double[fft.modes()];
    for (int mode = 0; mode < influence.length; mode++) {
      int row = mode / half;
      influence[mode] =
          2.0 * fft.size() * weights.of(mode % half, my(row), mz(row)) * sharpening(mode);
    }
    densityRe = new double[fft.modes()];
    densityIm = new double[fft.modes()];
    re = new double[fft.modes()];
    im = new double[fft.modes()];
    sortedCharges = new double[set.size()];
    sortedForces = new Vectors(set.size());
    forces = new Vectors(set.size());
    totals = Totals.forTasks(1 + fft.modes() / MODES_PER_TASK);
  }

  @Override
  public void add(Loads loads) {
    order.sort(set.positions);
    order.toSorted(set.charges, sortedCharges);
    spreader.update();
    spreader.spread(sortedCharges);
    fft.forward(spreader.field[0], densityRe, densityIm);
    if (loads.wantsTotals()) {
      Threads.run(totals.length, sumTotals);
      Totals.addAll(totals, loads);
    }
    for (axis = 0; axis < 3; axis++) {
      Progress.checkStop("the Coulomb sum");
      Threads.run(totals.length, differentiate);
      fft.inverse(re, im, spreader.field[axis]);
    }
    spreader.interpolate(sortedCharges, sortedForces.clear().data());
    order.fromSorted(1, sortedForces.data(), forces.data());
    set.forces.add(forces);
  }

  @Override
  public String toString() {
    return "mesh "
        + mesh.size(0)
        + " x "
        + mesh.size(1)
        + " x "
        + mesh.size(2)
        + ", window "
        + mesh.support;
  }

  /** Divides out the window twice. The highest wave of an even axis has no sign, and is dropped. */
  private double sharpening(int mode) {
    int x = mode % half;
    int y = mode / half % mesh.size(1);
    int z = mode / half / mesh.size(1);
    double window = windows[0][x] * windows[1][y] * windows[2][z];
    boolean highest = 2 * x == mesh.size(0) || 2 * y == mesh.size(1) || 2 * z == mesh.size(2);
    return highest ? 0 : 1 / (window * window);
  }

  /** The field along an axis is −ik times the potential. */
  private void differentiate(int task) {
    double step = component(1, 0, 0);
    for (int row = firstRow(task); row < firstRow(task + 1); row++) {
      double start = component(0, my(row), mz(row));
      for (int mx = 0, mode = row * half; mx < half; mx++, mode++) {
        double factor = (start + mx * step) * influence[mode];
        re[mode] = factor * densityIm[mode];
        im[mode] = -factor * densityRe[mode];
      }
    }
  }

  private void sumTotals(int task) {
    totals[task].clear();
    for (int mode = half * firstRow(task), end = half * firstRow(task + 1); mode < end; mode++) {
      int mx = mode % half;
      double power = densityRe[mode] * densityRe[mode] + densityIm[mode] * densityIm[mode];
      double intensity = (mx == 0 ? 1 : 2) * power * sharpening(mode);
      if (mode == 0) {
        intensity = set.total() * set.total();
      }
      weights.addTotals(mx, my(mode / half), mz(mode / half), intensity, totals[task]);
    }
  }

  private double component(int mx, int my, int mz) {
    UnitCell cell = weights.cell;
    double kx = cell.kx(mx);
    double ky = cell.ky(kx, my);
    return axis == 0 ? kx : axis == 1 ? ky : cell.kz(kx, ky, mz);
  }

  private int firstRow(int task) {
    return Threads.split(fft.modes() / half, totals.length, task);
  }

  private int my(int row) {
    return RealFft.frequency(row % mesh.size(1), mesh.size(1));
  }

  private int mz(int row) {
    return RealFft.frequency(row / mesh.size(1), mesh.size(2));
  }
}

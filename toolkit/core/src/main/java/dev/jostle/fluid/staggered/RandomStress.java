package dev.jostle.fluid.staggered;

import dev.jostle.compute.Threads;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.random.Noise;

/**
 * The divergence of a symmetric random stress. Diagonal entries sit at the centres of the cells
 * with variance 2, and the others on their edges with variance 1, or 2 on a wall, where the
 * gradient spans half a cell. The covariance of the divergence is then −∇² − ∇∇·.
 */
final class RandomStress {
  private static final int SITES_PER_TASK = 1 << 14;
  private static final double ROOT_TWO = Math.sqrt(2);

  private final Differences differences;
  private final int nx;
  private final int ny;
  private final int sites;
  private final boolean walled;
  private final double perSpacing;

  /** xx, yy, zz, xy, xz and yz. In a slit the last two have a further layer for the upper wall. */
  private final double[][] stress = new double[6][];

  private final Runnable addRows;
  private double scale;
  private VectorField target;

  RandomStress(Grid grid, Differences differences) {
    this.differences = differences;
    nx = grid.count(0);
    ny = grid.count(1);
    sites = grid.sites();
    walled = !grid.box().isPeriodic();
    perSpacing = 1 / grid.spacing();
    for (int entry = 0; entry < 6; entry++) {
      stress[entry] = new double[sites + (walled && entry > 3 ? nx * ny : 0)];
    }
    addRows = Threads.loop(sites / nx, Math.max(1, SITES_PER_TASK / nx), this::addRows);
  }

  void add(Noise noise, double amplitude, VectorField force) {
    for (double[] entry : stress) {
      noise.gaussian(entry);
      for (int k = sites; k < entry.length; k++) {
        entry[k] *= ROOT_TWO;
        entry[k - sites] *= ROOT_TWO;
      }
    }
    scale = amplitude * perSpacing;
    target = force;
    addRows.run();
  }

  private void addRows(int from, int to) {
    for (int row = from; row < to; row++) {
      addRow(row);
    }
  }

  private void addRow(int row) {
    double[] xx = stress[0];
    double[] yy = stress[1];
    double[] zz = stress[2];
    double[] xy = stress[3];
    double[] xz = stress[4];
    double[] yz = stress[5];
    double[] fx = target.data(0);
    double[] fy = target.data(1);
    double[] fz = target.data(2);
    int at = row * nx;
    int south = differences.start(row, -1, 0);
    int north = differences.start(row, 1, 0);
    int below = differences.start(row, 0, -1);
    int above = walled ? at + nx * ny : differences.start(row, 0, 1);
    double upward = walled && row < ny ? 0 : scale;
    for (int i = 0; i < nx; i++) {
      int s = at + i;
      int west = i == 0 ? at + nx - 1 : s - 1;
      int east = i + 1 == nx ? at : s + 1;
      double x = ROOT_TWO * (xx[s] - xx[west]) + xy[north + i] - xy[s] + xz[above + i] - xz[s];
      double y = ROOT_TWO * (yy[s] - yy[south + i]) + xy[east] - xy[s] + yz[above + i] - yz[s];
      double z = ROOT_TWO * (zz[s] - zz[below + i]) + xz[east] - xz[s] + yz[north + i] - yz[s];
      fx[s] += scale * x;
      fy[s] += scale * y;
      fz[s] += upward * z;
    }
  }
}

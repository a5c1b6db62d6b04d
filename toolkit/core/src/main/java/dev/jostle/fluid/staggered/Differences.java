package dev.jostle.fluid.staggered;

import dev.jostle.fluid.internal.Spectra;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;

/**
 * Divergence, gradient and Laplacian on a staggered grid. The faces with k = 0 stand for both walls
 * of a slit, and hold zero. Beyond a wall, a velocity along it is minus that of the nearest layer.
 */
final class Differences {
  private final Grid grid;
  private final int nx;
  private final int ny;
  private final int nz;
  private final boolean walled;
  private final double perSpacing;

  Differences(Grid grid) {
    this.grid = grid;
    nx = grid.count(0);
    ny = grid.count(1);
    nz = grid.count(2);
    walled = !grid.box().isPeriodic();
    perSpacing = 1 / grid.spacing();
  }

  /** The largest eigenvalue of −∇². */
  double largestCurvature() {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      int n = grid.count(axis) * (walled && axis == 2 ? 2 : 1);
      sum += Spectra.curvatures(n, grid.spacing())[n / 2];
    }
    return sum;
  }

  void divergence(VectorField u, double[] out) {
    double[] x = u.data(0);
    double[] y = u.data(1);
    double[] z = u.data(2);
    for (int row = 0; row < ny * nz; row++) {
      int at = row * nx;
      int north = start(row, 1, 0);
      int above = start(row, 0, 1);
      for (int i = 0; i < nx; i++) {
        double alongX = x[i + 1 == nx ? at : at + i + 1] - x[at + i];
        out[at + i] = perSpacing * (alongX + y[north + i] - y[at + i] + z[above + i] - z[at + i]);
      }
    }
  }

  void subtractGradient(double[] p, VectorField u) {
    double[] x = u.data(0);
    double[] y = u.data(1);
    double[] z = u.data(2);
    for (int row = 0; row < ny * nz; row++) {
      int at = row * nx;
      int south = start(row, -1, 0);
      int below = walled && row < ny ? at : start(row, 0, -1);
      for (int i = 0; i < nx; i++) {
        x[at + i] -= perSpacing * (p[at + i] - p[i == 0 ? at + nx - 1 : at + i - 1]);
        y[at + i] -= perSpacing * (p[at + i] - p[south + i]);
        z[at + i] -= perSpacing * (p[at + i] - p[below + i]);
      }
    }
  }

  void addLaplacian(double factor, VectorField u, VectorField to) {
    double scale = factor * perSpacing * perSpacing;
    for (int axis = 0; axis < 3; axis++) {
      double[] v = u.data(axis);
      double[] out = to.data(axis);
      for (int row = walled && axis == 2 ? ny : 0; row < ny * nz; row++) {
        boolean bottom = walled && axis < 2 && row < ny;
        boolean top = walled && axis < 2 && row >= ny * (nz - 1);
        int at = row * nx;
        int south = start(row, -1, 0);
        int north = start(row, 1, 0);
        int below = bottom ? at : start(row, 0, -1);
        int above = top ? at : start(row, 0, 1);
        double center = 6 + (bottom ? 2 : 0) + (top ? 2 : 0);
        for (int i = 0; i < nx; i++) {
          double sum = v[i == 0 ? at + nx - 1 : at + i - 1] + v[i + 1 == nx ? at : at + i + 1];
          sum += v[south + i] + v[north + i] + v[below + i] + v[above + i];
          out[at + i] += scale * (sum - center * v[at + i]);
        }
      }
    }
  }

  /** The first site of the row that lies so many cells away along y and z. */
  int start(int row, int dy, int dz) {
    return grid.site(0, row % ny + dy, row / ny + dz);
  }
}

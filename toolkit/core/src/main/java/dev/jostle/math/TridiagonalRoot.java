package dev.jostle.math;

import java.util.Arrays;

/**
 * The first column of the square root of a symmetric tridiagonal matrix, in O(m²) and without
 * allocation. Implicit QL sweeps (Wilkinson and Reinsch, Handbook for Automatic Computation II,
 * 1971) find the eigenvalues; their rotations are kept and replayed in place of the eigenvectors.
 */
final class TridiagonalRoot {
  private final double[] d;
  private final double[] e;
  private double[] rotations = new double[3 * 256];
  private int used;

  TridiagonalRoot(int largest) {
    d = new double[largest];
    e = new double[largest];
  }

  /** Writes the column, and returns the ratio of the lowest eigenvalue to the highest. */
  double firstColumn(int m, double[] diagonal, double[] offDiagonal, double[] out) {
    double scale = diagonal[0];
    for (int i = 0; i < m; i++) {
      d[i] = diagonal[i] / scale;
      e[i] = i < m - 1 ? offDiagonal[i] / scale : 0;
      out[i] = i == 0 ? 1 : 0;
    }
    used = 0;
    for (int low = 0; low < m; low++) {
      for (int sweep = 0; sweep < 60 && blockEnd(low, m) > low; sweep++) {
        sweep(low, blockEnd(low, m), out);
      }
    }
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (int i = 0; i < m; i++) {
      lowest = Math.min(lowest, d[i]);
      highest = Math.max(highest, d[i]);
      out[i] *= Math.sqrt(Math.max(d[i], 0) * scale);
    }
    for (int k = used - 3; k >= 0; k -= 3) {
      rotate(out, (int) rotations[k], rotations[k + 1], -rotations[k + 2]);
    }
    return lowest / highest;
  }

  private int blockEnd(int low, int m) {
    int high = low;
    while (high < m - 1
        && Math.abs(e[high]) > 1e-16 * (Math.abs(d[high]) + Math.abs(d[high + 1]))) {
      high++;
    }
    return high;
  }

  /** Chases one Wilkinson-shifted bulge from the bottom of a block to its top. */
  private void sweep(int low, int high, double[] row) {
    double half = (d[low + 1] - d[low]) / 2;
    double root = Math.copySign(Math.sqrt(half * half + e[low] * e[low]), half);
    double pivot = d[high] - (d[low] - e[low] * e[low] / (half + root));
    double bulge = e[high - 1];
    for (int i = high - 1; i >= low; i--) {
      double length = Math.sqrt(pivot * pivot + bulge * bulge);
      double c = length == 0 ? 1 : pivot / length;
      double s = length == 0 ? 0 : bulge / length;
      if (i < high - 1) {
        e[i + 1] = length;
      }
      double gap = d[i] - d[i + 1];
      double moved = s * (s * gap + 2 * c * e[i]);
      d[i] -= moved;
      d[i + 1] += moved;
      e[i] = c * s * gap + (c * c - s * s) * e[i];
      pivot = e[i];
      if (i > low) {
        bulge = s * e[i - 1];
        e[i - 1] *= c;
      }
      rotate(row, i, c, s);
      keep(i, c, s);
    }
  }

  private void keep(int i, double c, double s) {
    if (used == rotations.length) {
      rotations = Arrays.copyOf(rotations, 2 * used);
    }
    rotations[used++] = i;
    rotations[used++] = c;
    rotations[used++] = s;
  }

  private static void rotate(double[] v, int i, double c, double s) {
    double upper = v[i];
    v[i] = c * upper - s * v[i + 1];
    v[i + 1] = s * upper + c * v[i + 1];
  }
}

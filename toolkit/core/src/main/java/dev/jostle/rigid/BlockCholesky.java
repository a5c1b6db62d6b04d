package dev.jostle.rigid;

/**
 * Cholesky's factorisation in place, of matrices made of 3 by 3 blocks. Working a block at a time
 * keeps nine sums in registers, which matters for the many small matrices of rigid bodies.
 */
final class BlockCholesky {
  private BlockCholesky() {}

  /**
   * Replaces the lower triangle of the first n rows by L, with L Lᵀ that matrix, and each further
   * row r up to {@code rows} by L⁻¹ r. Returns whether the matrix is positive definite.
   */
  static boolean factor(double[][] a, int n, int rows) {
    for (int j = 0; j < n; j += 3) {
      double[] p = a[j];
      double[] q = a[j + 1];
      double[] r = a[j + 2];
      addProducts(-1, a, j, j, j, a, j, j);
      p[j] = Math.sqrt(p[j]);
      double first = 1 / p[j];
      q[j] *= first;
      r[j] *= first;
      q[j + 1] = Math.sqrt(q[j + 1] - q[j] * q[j]);
      double second = 1 / q[j + 1];
      r[j + 1] = (r[j + 1] - r[j] * q[j]) * second;
      r[j + 2] = Math.sqrt(r[j + 2] - r[j] * r[j] - r[j + 1] * r[j + 1]);
      if (!(r[j + 2] > 0)) {
        return false;
      }
      double third = 1 / r[j + 2];
      for (int i = j + 3; i < rows; i += 3) {
        addProducts(-1, a, i, j, j, a, i, j);
      }
      for (int i = j + 3; i < rows; i++) {
        double[] row = a[i];
        row[j] *= first;
        row[j + 1] = (row[j + 1] - row[j] * q[j]) * second;
        row[j + 2] = (row[j + 2] - row[j] * r[j] - row[j + 1] * r[j + 1]) * third;
      }
    }
    return true;
  }

  /**
   * Adds {@code factor} times the scalar products, over {@code length} entries, of three rows of a
   * from i on with three from j on, to a block of {@code out}.
   */
  static void addProducts(
      double factor, double[][] a, int i, int j, int length, double[][] out, int row, int column) {
    double[] u = a[i];
    double[] v = a[i + 1];
    double[] w = a[i + 2];
    double[] p = a[j];
    double[] q = a[j + 1];
    double[] r = a[j + 2];
    double up = 0;
    double uq = 0;
    double ur = 0;
    double vp = 0;
    double vq = 0;
    double vr = 0;
    double wp = 0;
    double wq = 0;
    double wr = 0;
    for (int k = 0; k < length; k++) {
      up = Math.fma(u[k], p[k], up);
      uq = Math.fma(u[k], q[k], uq);
      ur = Math.fma(u[k], r[k], ur);
      vp = Math.fma(v[k], p[k], vp);
      vq = Math.fma(v[k], q[k], vq);
      vr = Math.fma(v[k], r[k], vr);
      wp = Math.fma(w[k], p[k], wp);
      wq = Math.fma(w[k], q[k], wq);
      wr = Math.fma(w[k], r[k], wr);
    }
    add(out[row], column, factor * up, factor * uq, factor * ur);
    add(out[row + 1], column, factor * vp, factor * vq, factor * vr);
    add(out[row + 2], column, factor * wp, factor * wq, factor * wr);
  }

  private static void add(double[] row, int at, double x, double y, double z) {
    row[at] += x;
    row[at + 1] += y;
    row[at + 2] += z;
  }

  /** v ← (L Lᵀ)⁻¹ v. */
  static void applyInverse(double[][] l, double[] v) {
    solve(l, v);
    solveTransposed(l, v);
  }

  /** v ← L⁻¹ v. */
  private static void solve(double[][] l, double[] v) {
    for (int i = 0; i < l.length; i++) {
      double sum = v[i];
      for (int k = 0; k < i; k++) {
        sum -= l[i][k] * v[k];
      }
      v[i] = sum / l[i][i];
    }
  }

  /** v ← L⁻ᵀ v, with as many rows of L as v has entries. */
  static void solveTransposed(double[][] l, double[] v) {
    for (int i = v.length - 1; i >= 0; i--) {
      v[i] /= l[i][i];
      for (int k = 0; k < i; k++) {
        v[k] -= l[i][k] * v[i];
      }
    }
  }

  /** v ← L v. */
  static void multiply(double[][] l, double[] v) {
    for (int i = l.length - 1; i >= 0; i--) {
      double sum = 0;
      for (int k = 0; k <= i; k++) {
        sum += l[i][k] * v[k];
      }
      v[i] = sum;
    }
  }
}

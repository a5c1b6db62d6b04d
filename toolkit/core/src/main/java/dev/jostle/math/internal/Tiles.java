package dev.jostle.math.internal;

import dev.jostle.math.Vectors;

/** Products of small square blocks, stored row by row, whose size b is 3 or 6. */
final class Tiles {
  private Tiles() {}

  /** y += factor M x, with M at {@code m[at]}; or Mᵀ x, with the two strides exchanged. */
  static void addProduct(
      int b,
      double factor,
      double[] m,
      int at,
      int row,
      int column,
      double[] x,
      int from,
      double[] y,
      int to) {
    for (int c = 0; c < b; c += 3) {
      double x0 = factor * x[from + c];
      double x1 = factor * x[from + c + 1];
      double x2 = factor * x[from + c + 2];
      int k = at + c * column;
      addTile(m, k, row, column, x0, x1, x2, y, to);
      if (b == 6) {
        addTile(m, k + 3 * row, row, column, x0, x1, x2, y, to + 3);
      }
    }
  }

  private static void addTile(
      double[] m, int k, int row, int column, double x0, double x1, double x2, double[] y, int to) {
    y[to] += m[k] * x0 + m[k + column] * x1 + m[k + 2 * column] * x2;
    k += row;
    y[to + 1] += m[k] * x0 + m[k + column] * x1 + m[k + 2 * column] * x2;
    k += row;
    y[to + 2] += m[k] * x0 + m[k + column] * x1 + m[k + 2 * column] * x2;
  }

  /** From the layout of {@link Vectors} to one with each particle's components together. */
  static void interleave(int b, double[] byComponent, double[] byParticle) {
    int n = byParticle.length / b;
    for (int c = 0; c < b; c++) {
      for (int i = 0; i < n; i++) {
        byParticle[b * i + c] = byComponent[c * n + i];
      }
    }
  }

  static void separate(int b, double[] byParticle, double[] byComponent) {
    int n = byParticle.length / b;
    for (int c = 0; c < b; c++) {
      for (int i = 0; i < n; i++) {
        byComponent[c * n + i] = byParticle[b * i + c];
      }
    }
  }
}

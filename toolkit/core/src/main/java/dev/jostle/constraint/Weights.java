package dev.jostle.constraint;

import dev.jostle.math.Vectors;

/** A symmetric 3 by 3 weight W for each particle: its mobility, or the inverse of its mass. */
final class Weights {
  /** xx, xy, xz, yy, yz and zz for each particle in turn. */
  final double[] blocks;

  private final int size;
  private final double[] scalars;
  private boolean isotropic;

  Weights(int size) {
    this.size = size;
    blocks = new double[6 * size];
    scalars = new double[size];
  }

  Weights setDiagonal(Vectors diagonal) {
    isotropic = true;
    for (int i = 0; i < size; i++) {
      scalars[i] = diagonal.x(i);
      blocks[6 * i] = diagonal.x(i);
      blocks[6 * i + 3] = diagonal.y(i);
      blocks[6 * i + 5] = diagonal.z(i);
      isotropic &= diagonal.y(i) == scalars[i] && diagonal.z(i) == scalars[i];
    }
    return this;
  }

  /** The factor by which these diagonal weights exceed {@code other}, or NaN if there is none. */
  double ratioTo(Weights other) {
    double ratio = blocks[0] / other.blocks[0];
    for (int k = 0; k < blocks.length; k++) {
      if (Math.abs(blocks[k] - ratio * other.blocks[k]) > 1e-14 * blocks[k]) {
        return Double.NaN;
      }
    }
    return ratio;
  }

  /** a·W_i b, for the three-vectors that start at {@code v[a]} and {@code v[b]}. */
  double form(int i, double[] v, int a, int b) {
    if (isotropic) {
      return scalars[i] * (v[a] * v[b] + v[a + 1] * v[b + 1] + v[a + 2] * v[b + 2]);
    }
    double[] w = blocks;
    int k = 6 * i;
    return v[a] * (w[k] * v[b] + w[k + 1] * v[b + 1] + w[k + 2] * v[b + 2])
        + v[a + 1] * (w[k + 1] * v[b] + w[k + 3] * v[b + 1] + w[k + 4] * v[b + 2])
        + v[a + 2] * (w[k + 2] * v[b] + w[k + 4] * v[b + 1] + w[k + 5] * v[b + 2]);
  }

  /** Adds factor W_i v to the three-vector at {@code out[o]}, for the one at {@code v[a]}. */
  void addTimes(int i, double factor, double[] v, int a, double[] out, int o) {
    double x = factor * v[a];
    double y = factor * v[a + 1];
    double z = factor * v[a + 2];
    if (isotropic) {
      out[o] += scalars[i] * x;
      out[o + 1] += scalars[i] * y;
      out[o + 2] += scalars[i] * z;
      return;
    }
    double[] w = blocks;
    int k = 6 * i;
    out[o] += w[k] * x + w[k + 1] * y + w[k + 2] * z;
    out[o + 1] += w[k + 1] * x + w[k + 3] * y + w[k + 4] * z;
    out[o + 2] += w[k + 2] * x + w[k + 4] * y + w[k + 5] * z;
  }

  /** out = W f for all particles. */
  void multiply(double[] f, double[] out) {
    int n = size;
    if (isotropic) {
      for (int i = 0; i < n; i++) {
        out[i] = scalars[i] * f[i];
        out[n + i] = scalars[i] * f[n + i];
        out[2 * n + i] = scalars[i] * f[2 * n + i];
      }
      return;
    }
    double[] w = blocks;
    for (int i = 0; i < n; i++) {
      double x = f[i];
      double y = f[n + i];
      double z = f[2 * n + i];
      int k = 6 * i;
      out[i] = w[k] * x + w[k + 1] * y + w[k + 2] * z;
      out[n + i] = w[k + 1] * x + w[k + 3] * y + w[k + 4] * z;
      out[2 * n + i] = w[k + 2] * x + w[k + 4] * y + w[k + 5] * z;
    }
  }
}

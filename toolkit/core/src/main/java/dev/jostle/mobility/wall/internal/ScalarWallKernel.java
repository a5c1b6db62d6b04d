package dev.jostle.mobility.wall.internal;

/** The passes one pair at a time: the fallback, and the oracle for the vector code. */
final class ScalarWallKernel implements WallKernel {
  private static final int HEIGHT = POSITION + 2 * ROW;

  @Override
  public void geometry(double[] w, int from, int to, double xi, double yi, double zi) {
    for (int j = from; j < to; j++) {
      double x = xi - w[POSITION + j];
      double y = yi - w[POSITION + ROW + j];
      double d = zi - w[HEIGHT + j];
      w[X + j] = x;
      w[Y + j] = y;
      w[R2 + j] = x * x + y * y + d * d;
      w[IMAGE + j] = WallTensor.inverseImageDistance(x * x + y * y, zi, w[HEIGHT + j]);
    }
  }

  @Override
  public void translation(double[] w, int from, int to, double zi) {
    for (int j = from; j < to; j++) {
      WallTensor.translation(w[R2 + j], w[IMAGE + j], zi, w[HEIGHT + j], w, A + j, ROW);
    }
  }

  @Override
  public void rotation(double[] w, int from, int to, double zi) {
    for (int j = from; j < to; j++) {
      WallTensor.rotation(w[R2 + j], w[IMAGE + j], zi, w[HEIGHT + j], w, A + j, ROW);
    }
  }

  @Override
  public void coupling(double[] w, int from, int to, double zi, boolean reverse) {
    for (int j = from; j < to; j++) {
      double zj = w[HEIGHT + j];
      WallTensor.coupling(
          w[R2 + j], w[IMAGE + j], reverse ? zj : zi, reverse ? zi : zj, w, A + j, ROW);
    }
  }

  @Override
  public void applyEven(double[] w, int from, int to) {
    for (int j = from; j < to; j++) {
      even(w, j, LOAD + j, ROW, OWN_MOTION, 1, C, D);
      even(w, j, OWN_LOAD, 1, MOTION + j, ROW, D, C);
    }
  }

  private static void even(
      double[] w, int j, int f, int fStride, int u, int uStride, int upper, int lower) {
    double along = w[X + j] * w[f] + w[Y + j] * w[f + fStride];
    double fz = w[f + 2 * fStride];
    double radial = w[B + j] * along + w[upper + j] * fz;
    w[u] += w[A + j] * w[f] + radial * w[X + j];
    w[u + uStride] += w[A + j] * w[f + fStride] + radial * w[Y + j];
    w[u + 2 * uStride] += w[lower + j] * along + w[E + j] * fz;
  }

  @Override
  public void addEven(double[] w, int from, int to, double[] m, int at, int row, int column) {
    for (int j = from; j < to; j++) {
      double x = w[X + j];
      double y = w[Y + j];
      double b = w[B + j];
      add(m, at + j, column, w[A + j] + b * x * x, b * x * y, w[C + j] * x);
      add(m, at + row + j, column, b * x * y, w[A + j] + b * y * y, w[C + j] * y);
      add(m, at + 2 * row + j, column, w[D + j] * x, w[D + j] * y, w[E + j]);
    }
  }

  @Override
  public void addOdd(
      double[] w, int from, int to, double[] m, int at, int row, int column, double sign) {
    for (int j = from; j < to; j++) {
      double x = sign * w[X + j];
      double y = sign * w[Y + j];
      double b = w[B + j];
      add(m, at + j, column, -b * x * y, -w[A + j] - b * y * y, -w[C + j] * y);
      add(m, at + row + j, column, w[A + j] + b * x * x, b * x * y, w[C + j] * x);
      add(m, at + 2 * row + j, column, -w[D + j] * y, w[D + j] * x, 0);
    }
  }

  private static void add(double[] m, int at, int column, double x, double y, double z) {
    m[at] += x;
    m[at + column] += y;
    m[at + 2 * column] += z;
  }

  @Override
  public void applyStored(
      double[] w, int from, int to, double[] m, int at, int column, int target, int source) {
    for (int a = 0; a < 3; a++) {
      double own = w[OWN_LOAD + target + a];
      double sum = 0;
      for (int b = 0; b < 3; b++) {
        int entries = at + (6 * a + b) * column;
        int others = (source + b) * ROW;
        for (int j = from; j < to; j++) {
          sum += m[entries + j] * w[LOAD + others + j];
          w[MOTION + others + j] += m[entries + j] * own;
        }
      }
      w[OWN_MOTION + target + a] += sum;
    }
  }
}

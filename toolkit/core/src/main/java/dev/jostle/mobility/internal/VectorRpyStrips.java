package dev.jostle.mobility.internal;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Strips of the RPY matrix on the Vector API. Columns go in tiles that fit the first-level cache,
 * in two short passes: coefficients, then sums.
 */
final class VectorRpyStrips implements RpyStrips {
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> L = D.withLanes(long.class);
  static final int LANES = D.length();
  private static final int TILE = 384;

  /** Subtracting half the bits of x from this gives 1/√x within 3.5%. */
  private static final long INVERSE_ROOT = 0x5FE6EB50C7B537A9L;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] a;
  private final double[] fx;
  private final double[] fy;
  private final double[] fz;
  private final double[][] velocity;
  private final double[] rowSums = new double[STRIP * 3 * LANES];

  /** A vector of isotropic coefficients, then one of axial ones, and so on in the order of use. */
  private double[] coefficients = new double[2 * TILE];

  private int next;
  private boolean kept;
  private boolean known;

  VectorRpyStrips(double[][] beads, double[][] velocity) {
    x = beads[0];
    y = beads[1];
    z = beads[2];
    a = beads[3];
    fx = beads[4];
    fy = beads[5];
    fz = beads[6];
    this.velocity = velocity;
  }

  /** How many coefficients a strip has. */
  static int coefficientCount(int first, int last, int padded) {
    int count = 0;
    for (int i = first; i < last; i++) {
      count += 2 * (padded - i / LANES * LANES);
    }
    return count;
  }

  /**
   * Keeps the coefficients of the strips to come in {@code store}, from {@code start} on. If they
   * are {@code known} to be there, they are not worked out again.
   */
  void keepCoefficients(double[] store, int start, boolean known) {
    coefficients = store;
    next = start;
    kept = true;
    this.known = known;
  }

  @Override
  public void add(int first, int last, int padded) {
    Arrays.fill(rowSums, 0, (last - first) * 3 * LANES, 0);
    for (int tile = first; tile < padded; tile += TILE) {
      for (int i = first; i < last; i++) {
        int from = Math.max(tile, i - i % LANES);
        row(i, from, Math.min(padded, tile + TILE) - from, (i - first) * 3 * LANES);
      }
    }
    for (int i = first, k = 0; i < last; i++) {
      for (int axis = 0; axis < 3; axis++) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
          sum += rowSums[k++];
        }
        velocity[axis][i] += sum;
      }
    }
  }

  private void row(int i, int from, int count, int sums) {
    if (!known) {
      coefficients(i, from, count);
    }
    accumulate(i, from, count, sums);
    next += kept ? 2 * count : 0;
  }

  private void coefficients(int i, int from, int count) {
    for (int k = separated(i, from, 0, count);
        k < count;
        k = separated(i, from, k + LANES, count)) {
      overlapping(i, from, k);
    }
    if (from <= i) {
      // The pairs within the vector that holds i are met from both ends.
      DoubleVector.fromArray(D, coefficients, next).mul(0.5).intoArray(coefficients, next);
      int axial = next + LANES;
      DoubleVector.fromArray(D, coefficients, axial).mul(0.5).intoArray(coefficients, axial);
    }
  }

  /** The coefficients for spheres that are apart. Returns at the first vector with an overlap. */
  private int separated(int i, int from, int start, int count) {
    DoubleVector xi = DoubleVector.broadcast(D, x[i]);
    DoubleVector yi = DoubleVector.broadcast(D, y[i]);
    DoubleVector zi = DoubleVector.broadcast(D, z[i]);
    DoubleVector ai2 = DoubleVector.broadcast(D, a[i] * a[i]);
    DoubleVector one = DoubleVector.broadcast(D, 1.0);
    DoubleVector c1 = DoubleVector.broadcast(D, -0.5);
    DoubleVector c2 = DoubleVector.broadcast(D, 0.375);
    DoubleVector c3 = DoubleVector.broadcast(D, -0.3125);
    DoubleVector minusOne = DoubleVector.broadcast(D, -1.0);
    LongVector magic = LongVector.broadcast(L, INVERSE_ROOT);
    for (int k = start; k < count; k += LANES) {
      DoubleVector dx = DoubleVector.fromArray(D, x, from + k).sub(xi);
      DoubleVector dy = DoubleVector.fromArray(D, y, from + k).sub(yi);
      DoubleVector dz = DoubleVector.fromArray(D, z, from + k).sub(zi);
      DoubleVector r2 = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      // 1/r by two fourth-order steps, which reach rounding error faster than root and division.
      DoubleVector s = magic.sub(r2.reinterpretAsLongs().lanewise(LSHR, 1)).reinterpretAsDoubles();
      DoubleVector e = r2.mul(s).fma(s, minusOne);
      s = s.mul(e).fma(e.fma(e.fma(c3, c2), c1), s);
      e = r2.mul(s).fma(s, minusOne);
      s = s.mul(e).fma(e.fma(e.fma(c3, c2), c1), s);
      DoubleVector aj = DoubleVector.fromArray(D, a, from + k);
      DoubleVector s2 = s.mul(s);
      DoubleVector ratio = aj.fma(aj, ai2).mul(s2);
      DoubleVector oseen = s.mul(0.75);
      ratio.mul(0.25).fma(s, oseen).intoArray(coefficients, next + 2 * k);
      one.sub(ratio).mul(oseen.mul(s2)).intoArray(coefficients, next + 2 * k + LANES);
      // Spheres can overlap only if r² < 2 (a² + b²).
      if (ratio.compare(GT, 0.5).anyTrue()) {
        return k;
      }
    }
    return count;
  }

  private void overlapping(int i, int from, int start) {
    for (int k = start; k < start + LANES; k++) {
      int j = from + k;
      double dx = x[j] - x[i];
      double dy = y[j] - y[i];
      double dz = z[j] - z[i];
      double r2 = dx * dx + dy * dy + dz * dz;
      if (r2 < (a[i] + a[j]) * (a[i] + a[j])) {
        coefficients[next + start + k] = RpyTensor.isotropic(Math.sqrt(r2), a[i], a[j]);
        coefficients[next + start + k + LANES] = RpyTensor.axial(Math.sqrt(r2), a[i], a[j]);
      }
    }
  }

  private void accumulate(int i, int from, int count, int sums) {
    double[] ux = velocity[0];
    double[] uy = velocity[1];
    double[] uz = velocity[2];
    DoubleVector xi = DoubleVector.broadcast(D, x[i]);
    DoubleVector yi = DoubleVector.broadcast(D, y[i]);
    DoubleVector zi = DoubleVector.broadcast(D, z[i]);
    DoubleVector gx = DoubleVector.broadcast(D, fx[i]);
    DoubleVector gy = DoubleVector.broadcast(D, fy[i]);
    DoubleVector gz = DoubleVector.broadcast(D, fz[i]);
    DoubleVector sx = DoubleVector.fromArray(D, rowSums, sums);
    DoubleVector sy = DoubleVector.fromArray(D, rowSums, sums + LANES);
    DoubleVector sz = DoubleVector.fromArray(D, rowSums, sums + 2 * LANES);
    for (int k = 0; k < count; k += LANES) {
      int j = from + k;
      DoubleVector dx = DoubleVector.fromArray(D, x, j).sub(xi);
      DoubleVector dy = DoubleVector.fromArray(D, y, j).sub(yi);
      DoubleVector dz = DoubleVector.fromArray(D, z, j).sub(zi);
      DoubleVector hx = DoubleVector.fromArray(D, fx, j);
      DoubleVector hy = DoubleVector.fromArray(D, fy, j);
      DoubleVector hz = DoubleVector.fromArray(D, fz, j);
      DoubleVector iso = DoubleVector.fromArray(D, coefficients, next + 2 * k);
      DoubleVector ax = DoubleVector.fromArray(D, coefficients, next + 2 * k + LANES);
      DoubleVector toI = dx.fma(hx, dy.fma(hy, dz.mul(hz))).mul(ax);
      DoubleVector toJ = dx.fma(gx, dy.fma(gy, dz.mul(gz))).mul(ax);
      sx = toI.fma(dx, iso.fma(hx, sx));
      sy = toI.fma(dy, iso.fma(hy, sy));
      sz = toI.fma(dz, iso.fma(hz, sz));
      toJ.fma(dx, iso.fma(gx, DoubleVector.fromArray(D, ux, j))).intoArray(ux, j);
      toJ.fma(dy, iso.fma(gy, DoubleVector.fromArray(D, uy, j))).intoArray(uy, j);
      toJ.fma(dz, iso.fma(gz, DoubleVector.fromArray(D, uz, j))).intoArray(uz, j);
    }
    sx.intoArray(rowSums, sums);
    sy.intoArray(rowSums, sums + LANES);
    sz.intoArray(rowSums, sums + 2 * LANES);
  }
}

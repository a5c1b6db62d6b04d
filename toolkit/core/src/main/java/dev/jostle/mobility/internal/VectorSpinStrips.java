package dev.jostle.mobility.internal;

import static jdk.incubator.vector.VectorOperators.LT;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Strips of {@link RpySpinTensor} on the Vector API. A tile of columns takes one short pass for the
 * separations and coefficients, and one for each of the three blocks.
 */
final class VectorSpinStrips implements RpyStrips {
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = D.length();
  private static final int TILE = 128;

  // Where the numbers of a vector of pairs lie in the scratch array.
  private static final int DX = 0;
  private static final int DY = LANES;
  private static final int DZ = 2 * LANES;
  private static final int ROW_TURNS = 3 * LANES;
  private static final int COLUMN_TURNS = 4 * LANES;
  private static final int ISOTROPIC = 5 * LANES;
  private static final int AXIAL = 6 * LANES;
  private static final int STRIDE = 7;

  private final double[][] beads;
  private final double[][] velocity;
  private final double[] pairs = new double[STRIDE * TILE];
  private final double[] rowSums = new double[STRIP * 6 * LANES];

  VectorSpinStrips(double[][] beads, double[][] velocity) {
    this.beads = beads;
    this.velocity = velocity;
  }

  @Override
  public void add(int first, int last, int padded) {
    Arrays.fill(rowSums, 0, (last - first) * 6 * LANES, 0);
    for (int tile = first; tile < padded; tile += TILE) {
      for (int i = first; i < last; i++) {
        int from = Math.max(tile, i - i % LANES);
        int count = Math.min(padded, tile + TILE) - from;
        int sums = (i - first) * 6 * LANES;
        coefficients(i, from, count);
        cross(i, from, count, sums, 0, COLUMN_TURNS, ROW_TURNS);
        cross(i, from, count, sums + 3 * LANES, 3, ROW_TURNS, COLUMN_TURNS);
        turn(i, from, count, sums + 3 * LANES);
      }
    }
    for (int i = first, k = 0; i < last; i++) {
      for (int c = 0; c < 6; c++) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
          sum += rowSums[k++];
        }
        velocity[c][i] += sum;
      }
    }
  }

  private void coefficients(int i, int from, int count) {
    for (int k = separated(i, from, 0, count);
        k < count;
        k = separated(i, from, k + LANES, count)) {
      overlapping(i, from, k);
    }
    // The pairs within the vector that holds i are met from both ends.
    for (int k = ROW_TURNS; from <= i && k < STRIDE * LANES; k++) {
      pairs[k] *= 0.5;
    }
  }

  /** The coefficients for spheres that are apart. Returns at the first vector with an overlap. */
  private int separated(int i, int from, int start, int count) {
    double[] x = beads[0];
    double[] y = beads[1];
    double[] z = beads[2];
    double[] a = beads[3];
    DoubleVector xi = DoubleVector.broadcast(D, x[i]);
    DoubleVector yi = DoubleVector.broadcast(D, y[i]);
    DoubleVector zi = DoubleVector.broadcast(D, z[i]);
    DoubleVector ai = DoubleVector.broadcast(D, a[i]);
    DoubleVector one = DoubleVector.broadcast(D, 1.0);
    for (int k = start; k < count; k += LANES) {
      DoubleVector dx = DoubleVector.fromArray(D, x, from + k).sub(xi);
      DoubleVector dy = DoubleVector.fromArray(D, y, from + k).sub(yi);
      DoubleVector dz = DoubleVector.fromArray(D, z, from + k).sub(zi);
      DoubleVector r2 = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector s2 = one.div(r2);
      DoubleVector rotlet = s2.sqrt().mul(s2).mul(0.75);
      int at = STRIDE * k;
      dx.intoArray(pairs, at + DX);
      dy.intoArray(pairs, at + DY);
      dz.intoArray(pairs, at + DZ);
      rotlet.intoArray(pairs, at + ROW_TURNS);
      rotlet.intoArray(pairs, at + COLUMN_TURNS);
      rotlet.mul(-0.5).intoArray(pairs, at + ISOTROPIC);
      rotlet.mul(s2).mul(1.5).intoArray(pairs, at + AXIAL);
      DoubleVector contact = DoubleVector.fromArray(D, a, from + k).add(ai);
      if (r2.compare(LT, contact.mul(contact)).anyTrue()) {
        return k;
      }
    }
    return count;
  }

  private void overlapping(int i, int from, int start) {
    double a = beads[3][i];
    for (int lane = 0, at = STRIDE * start; lane < LANES; lane++, at++) {
      double b = beads[3][from + start + lane];
      double dx = pairs[at + DX];
      double dy = pairs[at + DY];
      double dz = pairs[at + DZ];
      double r2 = dx * dx + dy * dy + dz * dz;
      if (r2 < (a + b) * (a + b)) {
        double r = Math.sqrt(r2);
        pairs[at + ROW_TURNS] = RpySpinTensor.coupling(r, a, b);
        pairs[at + COLUMN_TURNS] = RpySpinTensor.coupling(r, b, a);
        pairs[at + ISOTROPIC] = RpySpinTensor.isotropic(r, a, b);
        pairs[at + AXIAL] = RpySpinTensor.axial(r, a, b);
      }
    }
  }

  /** Adds r × T to the velocities if {@code to} is 0, or r × F to the angular ones if it is 3. */
  private void cross(int i, int from, int count, int sums, int to, int forRow, int forColumn) {
    double[] fx = beads[7 - to];
    double[] fy = beads[8 - to];
    double[] fz = beads[9 - to];
    double[] ux = velocity[to];
    double[] uy = velocity[to + 1];
    double[] uz = velocity[to + 2];
    DoubleVector gx = DoubleVector.broadcast(D, fx[i]);
    DoubleVector gy = DoubleVector.broadcast(D, fy[i]);
    DoubleVector gz = DoubleVector.broadcast(D, fz[i]);
    DoubleVector sx = DoubleVector.fromArray(D, rowSums, sums);
    DoubleVector sy = DoubleVector.fromArray(D, rowSums, sums + LANES);
    DoubleVector sz = DoubleVector.fromArray(D, rowSums, sums + 2 * LANES);
    for (int k = 0; k < count; k += LANES) {
      int j = from + k;
      DoubleVector dx = DoubleVector.fromArray(D, pairs, STRIDE * k + DX);
      DoubleVector dy = DoubleVector.fromArray(D, pairs, STRIDE * k + DY);
      DoubleVector dz = DoubleVector.fromArray(D, pairs, STRIDE * k + DZ);
      DoubleVector toI = DoubleVector.fromArray(D, pairs, STRIDE * k + forRow);
      DoubleVector toJ = DoubleVector.fromArray(D, pairs, STRIDE * k + forColumn);
      DoubleVector hx = DoubleVector.fromArray(D, fx, j);
      DoubleVector hy = DoubleVector.fromArray(D, fy, j);
      DoubleVector hz = DoubleVector.fromArray(D, fz, j);
      sx = dy.mul(hz).sub(dz.mul(hy)).fma(toI, sx);
      sy = dz.mul(hx).sub(dx.mul(hz)).fma(toI, sy);
      sz = dx.mul(hy).sub(dy.mul(hx)).fma(toI, sz);
      gy.mul(dz).sub(gz.mul(dy)).fma(toJ, DoubleVector.fromArray(D, ux, j)).intoArray(ux, j);
      gz.mul(dx).sub(gx.mul(dz)).fma(toJ, DoubleVector.fromArray(D, uy, j)).intoArray(uy, j);
      gx.mul(dy).sub(gy.mul(dx)).fma(toJ, DoubleVector.fromArray(D, uz, j)).intoArray(uz, j);
    }
    sx.intoArray(rowSums, sums);
    sy.intoArray(rowSums, sums + LANES);
    sz.intoArray(rowSums, sums + 2 * LANES);
  }

  private void turn(int i, int from, int count, int sums) {
    double[] tx = beads[7];
    double[] ty = beads[8];
    double[] tz = beads[9];
    double[] wx = velocity[3];
    double[] wy = velocity[4];
    double[] wz = velocity[5];
    DoubleVector gx = DoubleVector.broadcast(D, tx[i]);
    DoubleVector gy = DoubleVector.broadcast(D, ty[i]);
    DoubleVector gz = DoubleVector.broadcast(D, tz[i]);
    DoubleVector sx = DoubleVector.fromArray(D, rowSums, sums);
    DoubleVector sy = DoubleVector.fromArray(D, rowSums, sums + LANES);
    DoubleVector sz = DoubleVector.fromArray(D, rowSums, sums + 2 * LANES);
    for (int k = 0; k < count; k += LANES) {
      int j = from + k;
      DoubleVector dx = DoubleVector.fromArray(D, pairs, STRIDE * k + DX);
      DoubleVector dy = DoubleVector.fromArray(D, pairs, STRIDE * k + DY);
      DoubleVector dz = DoubleVector.fromArray(D, pairs, STRIDE * k + DZ);
      DoubleVector iso = DoubleVector.fromArray(D, pairs, STRIDE * k + ISOTROPIC);
      DoubleVector ax = DoubleVector.fromArray(D, pairs, STRIDE * k + AXIAL);
      DoubleVector hx = DoubleVector.fromArray(D, tx, j);
      DoubleVector hy = DoubleVector.fromArray(D, ty, j);
      DoubleVector hz = DoubleVector.fromArray(D, tz, j);
      DoubleVector toI = dx.fma(hx, dy.fma(hy, dz.mul(hz))).mul(ax);
      DoubleVector toJ = dx.fma(gx, dy.fma(gy, dz.mul(gz))).mul(ax);
      sx = toI.fma(dx, iso.fma(hx, sx));
      sy = toI.fma(dy, iso.fma(hy, sy));
      sz = toI.fma(dz, iso.fma(hz, sz));
      toJ.fma(dx, iso.fma(gx, DoubleVector.fromArray(D, wx, j))).intoArray(wx, j);
      toJ.fma(dy, iso.fma(gy, DoubleVector.fromArray(D, wy, j))).intoArray(wy, j);
      toJ.fma(dz, iso.fma(gz, DoubleVector.fromArray(D, wz, j))).intoArray(wz, j);
    }
    sx.intoArray(rowSums, sums);
    sy.intoArray(rowSums, sums + LANES);
    sz.intoArray(rowSums, sums + 2 * LANES);
  }
}

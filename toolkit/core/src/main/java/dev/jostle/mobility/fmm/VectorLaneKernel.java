package dev.jostle.mobility.fmm;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The far-field loops on whole vectors, each with four sums in flight to hide their latency. */
final class VectorLaneKernel implements LaneKernel {
  private static final VectorSpecies<Double> S =
      DoubleVector.SPECIES_PREFERRED.length() > NARROW
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int V = S.length();

  @Override
  public void multiply(
      int[] starts, int[] columns, double[] values, double[] x, double[] y, boolean add) {
    if (!add) {
      Arrays.fill(y, 0, (starts.length - 1) * WIDTH, 0);
    }
    for (int row = 0; row + 1 < starts.length; row++) {
      for (int lane = 0; lane < WIDTH; lane += 4 * V) {
        addRow(starts[row], starts[row + 1], columns, values, x, lane, y, row * WIDTH + lane);
      }
    }
  }

  private static void addRow(
      int from, int to, int[] columns, double[] values, double[] x, int lane, double[] y, int at) {
    var a = DoubleVector.fromArray(S, y, at);
    var b = DoubleVector.fromArray(S, y, at + V);
    var c = DoubleVector.fromArray(S, y, at + 2 * V);
    var d = DoubleVector.fromArray(S, y, at + 3 * V);
    for (int k = from; k < to; k++) {
      var value = DoubleVector.broadcast(S, values[k]);
      int column = columns[k] + lane;
      a = DoubleVector.fromArray(S, x, column).fma(value, a);
      b = DoubleVector.fromArray(S, x, column + V).fma(value, b);
      c = DoubleVector.fromArray(S, x, column + 2 * V).fma(value, c);
      d = DoubleVector.fromArray(S, x, column + 3 * V).fma(value, d);
    }
    a.intoArray(y, at);
    b.intoArray(y, at + V);
    c.intoArray(y, at + 2 * V);
    d.intoArray(y, at + 3 * V);
  }

  @Override
  public void recur(int rows, int[] offsets, double[] factors, double[] points, double[] table) {
    for (int k = 1; k < rows; k++) {
      for (int lane = 0; lane < WIDTH; lane += V) {
        var first = DoubleVector.fromArray(S, points, offsets[4 * k] + lane).mul(factors[2 * k]);
        var second =
            DoubleVector.fromArray(S, points, offsets[4 * k + 2] + lane).mul(factors[2 * k + 1]);
        second = second.mul(DoubleVector.fromArray(S, table, offsets[4 * k + 3] + lane));
        first
            .fma(DoubleVector.fromArray(S, table, offsets[4 * k + 1] + lane), second)
            .intoArray(table, k * WIDTH + lane);
      }
    }
  }

  @Override
  public void moments(int rows, double[] table, int count, double[] charges, double[] sums) {
    for (int k = 0; k < rows; k += 4) {
      for (int lane = 0; lane < NARROW; lane += V) {
        fourMoments(table, k * WIDTH, count, charges, lane, sums, k * NARROW + lane);
      }
    }
  }

  private static void fourMoments(
      double[] table, int row, int count, double[] charges, int lane, double[] sums, int at) {
    var a = DoubleVector.fromArray(S, sums, at);
    var b = DoubleVector.fromArray(S, sums, at + NARROW);
    var c = DoubleVector.fromArray(S, sums, at + 2 * NARROW);
    var d = DoubleVector.fromArray(S, sums, at + 3 * NARROW);
    for (int i = 0; i < count; i++) {
      var charge = DoubleVector.fromArray(S, charges, i * NARROW + lane);
      a = DoubleVector.broadcast(S, table[row + i]).fma(charge, a);
      b = DoubleVector.broadcast(S, table[row + WIDTH + i]).fma(charge, b);
      c = DoubleVector.broadcast(S, table[row + 2 * WIDTH + i]).fma(charge, c);
      d = DoubleVector.broadcast(S, table[row + 3 * WIDTH + i]).fma(charge, d);
    }
    a.intoArray(sums, at);
    b.intoArray(sums, at + NARROW);
    c.intoArray(sums, at + 2 * NARROW);
    d.intoArray(sums, at + 3 * NARROW);
  }

  @Override
  public void combine(int terms, double[][] phases, double[][] waves, double[] out) {
    for (int group = 0; 4 * group < out.length; group += 2 * GROUP) {
      for (int lane = 0; lane < GROUP; lane += V) {
        combineTwo(terms, phases, group + lane, waves, out, 4 * group + lane);
        combineTwo(terms, phases, group + lane, waves, out, 4 * (group + GROUP) + lane);
      }
    }
  }

  /** One vector of waves of two Laplace sums. */
  private static void combineTwo(
      int terms, double[][] phases, int phaseAt, double[][] waves, double[] out, int at) {
    var a = DoubleVector.zero(S);
    var b = a;
    var c = a;
    var d = a;
    for (int term = 0; term < terms; term++) {
      double[] wave = waves[term];
      var cos = DoubleVector.fromArray(S, phases[term], phaseAt);
      var sin = DoubleVector.fromArray(S, phases[term], phaseAt + GROUP);
      var minusSin = sin.mul(-1);
      var re = DoubleVector.fromArray(S, wave, at);
      var im = DoubleVector.fromArray(S, wave, at + GROUP);
      a = re.fma(cos, im.fma(minusSin, a));
      b = im.fma(cos, re.fma(sin, b));
      re = DoubleVector.fromArray(S, wave, at + 2 * GROUP);
      im = DoubleVector.fromArray(S, wave, at + 3 * GROUP);
      c = re.fma(cos, im.fma(minusSin, c));
      d = im.fma(cos, re.fma(sin, d));
    }
    a.intoArray(out, at);
    b.intoArray(out, at + GROUP);
    c.intoArray(out, at + 2 * GROUP);
    d.intoArray(out, at + 3 * GROUP);
  }
}

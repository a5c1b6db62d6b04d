package dev.jostle.mobility.fmm;

import dev.jostle.compute.internal.Simd;

/**
 * The inner loops of the far field. They work on blocks, whose rows have {@link #WIDTH} lanes: the
 * four Laplace sums of eight sibling boxes, or as many particles.
 */
interface LaneKernel {
  int WIDTH = 32;

  /** The lanes of a row of charges or moments. */
  int NARROW = 8;

  /** Waves come in groups of this many: their real parts, then their imaginary parts. */
  int GROUP = 8;

  LaneKernel BEST = Simd.available() ? new VectorLaneKernel() : new ScalarLaneKernel();

  /** y = A x or y += A x, for A in compressed rows whose columns are offsets into x. */
  void multiply(int[] starts, int[] columns, double[] values, double[] x, double[] y, boolean add);

  /**
   * Fills rows 1 to {@code rows - 1} of the table by a three-term recurrence. Row k is the sum of
   * two products, each of a factor, a row of {@code points} and an earlier row; the factors are at
   * 2k, and the offsets of the rows at 4k.
   */
  void recur(int rows, int[] offsets, double[] factors, double[] points, double[] table);

  /**
   * Adds to row k of {@code sums} the rows i below {@code count} of {@code charges}, weighted by
   * lane i of row k of the table. Up to three rows beyond {@code rows} are used too.
   */
  void moments(int rows, double[] table, int count, double[] charges, double[] sums);

  /**
   * Sets {@code out} to the sum over terms of phases times waves. A group of waves holds four
   * Laplace sums in turn, which share one group of phases.
   */
  void combine(int terms, double[][] phases, double[][] waves, double[] out);
}

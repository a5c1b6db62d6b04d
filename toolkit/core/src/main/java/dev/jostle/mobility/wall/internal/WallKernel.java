package dev.jostle.mobility.wall.internal;

import dev.jostle.compute.internal.Simd;

/**
 * The passes that couple one sphere i to a panel of others, in the terms of {@link WallTensor}. A
 * panel is one array of rows, each with a column per sphere j. A pass covers the columns from
 * {@code from} to {@code to}, both multiples of {@link #GROUP}.
 */
interface WallKernel {
  int GROUP = 8;
  int COLUMNS = 128;

  /** The distance between rows; not a power of two, to spread them over the cache. */
  int ROW = COLUMNS + GROUP;

  /** Three rows of positions. */
  int POSITION = 0;

  /** Six rows of forces and torques. */
  int LOAD = 3 * ROW;

  /** Six rows that gather velocities and spins. */
  int MOTION = 9 * ROW;

  /** The rows that {@link #geometry} writes: ρ, r², 1/r and s. */
  int X = 15 * ROW;

  int Y = 16 * ROW;
  int R2 = 17 * ROW;
  int INVERSE = 18 * ROW;
  int IMAGE = 19 * ROW;

  /** The coefficients of the last block. */
  int A = 20 * ROW;

  int B = 21 * ROW;
  int C = 22 * ROW;
  int D = 23 * ROW;
  int E = 24 * ROW;

  /** Six entries with the load on i, and six that gather its motion. */
  int OWN_LOAD = 25 * ROW;

  int OWN_MOTION = OWN_LOAD + 6;

  /** Room for the lanes of three sums. */
  int LANES = OWN_MOTION + 6;

  int SIZE = LANES + 3 * GROUP;

  /** Vectors do not pay for their start-up on a handful of spheres. */
  static WallKernel best(int spheres) {
    return spheres > GROUP && Simd.available() ? new VectorWallKernel() : new ScalarWallKernel();
  }

  void geometry(double[] panel, int from, int to, double xi, double yi, double zi);

  void translation(double[] panel, int from, int to, double zi);

  void rotation(double[] panel, int from, int to, double zi);

  /** The odd block from j to i, or from i to j if {@code reverse}. */
  void coupling(double[] panel, int from, int to, double zi, boolean reverse);

  /** Applies the even block to the forces on the panel, and its transpose to the force on i. */
  void applyEven(double[] panel, int from, int to);

  /** Adds entry (a, b) of the even block of column j to {@code m[at + a row + b column + j]}. */
  void addEven(double[] panel, int from, int to, double[] m, int at, int row, int column);

  /** The same for the odd block, with ρ multiplied by {@code sign}. */
  void addOdd(
      double[] panel, int from, int to, double[] m, int at, int row, int column, double sign);

  /**
   * Applies stored 3 by 3 blocks, and their transposes. They take the components of j from {@code
   * source} on to those of i from {@code target} on. Rows lie six times {@code column} apart.
   */
  void applyStored(
      double[] panel, int from, int to, double[] m, int at, int column, int target, int source);
}

package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.Layout.GROUP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * What one thread of the {@link VectorKernel} works on: {@code n} sites from {@code first} on, and
 * a table of rows for them that starts at {@code to[table]}.
 */
final class Block {
  static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > GROUP
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = D.length();

  /** The sites in a block, few enough for the table to stay in the first-level cache. */
  static final int BLOCK = 4 * GROUP;

  // The rows of the table, most in threes: one for each axis, plane or family.
  static final int ROW = BLOCK;
  static final int PLANE_SUM = 0;
  static final int PLANE_STRESS = PLANE_SUM + 3 * ROW;
  static final int PLANE_FIRST = PLANE_STRESS + 3 * ROW;
  static final int PLANE_SECOND = PLANE_FIRST + 3 * ROW;
  static final int AXIS_SUM = PLANE_SECOND + 3 * ROW;
  static final int AXIS_FLUX = AXIS_SUM + 3 * ROW;
  static final int MOMENTUM = AXIS_FLUX + 3 * ROW;
  static final int SOURCE = MOMENTUM + 3 * ROW;
  static final int INERTIA = SOURCE + 3 * ROW;
  static final int ROOT = INERTIA + ROW;
  static final int NOISE = ROOT + ROW;
  static final int END = NOISE + 16 * ROW;

  final long[] words = new long[ModeNoise.WORDS_PER_SITE * BLOCK];
  double[] from;
  double[] to;
  double[] force;
  int table;
  int first;
  int n;
  int end;
  boolean sound;

  /** Where a row of populations has this block, for a loop whose index starts at the table. */
  int shifted(int row) {
    return row + first - table;
  }

  static DoubleVector at(double[] array, int index) {
    return DoubleVector.fromArray(D, array, index);
  }

  static DoubleVector all(double value) {
    return DoubleVector.broadcast(D, value);
  }
}

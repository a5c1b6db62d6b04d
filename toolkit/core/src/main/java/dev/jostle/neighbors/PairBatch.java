package dev.jostle.neighbors;

import dev.jostle.neighbors.internal.FoundPairs;

/**
 * Some of the pairs of a {@link CellPairs}, in the first {@link #count()} entries of its arrays.
 * They are overwritten by the next batch.
 */
public final class PairBatch {
  FoundPairs found;

  PairBatch() {}

  public int count() {
    return found.count();
  }

  /** The slot of one particle of each pair, which is in the layer of this batch. */
  public int[] first() {
    return found.first();
  }

  /** The slot of the other, plus the number of particles if it is in the next layer. */
  public int[] second() {
    return found.second();
  }

  /** A component of the separations, from the nearest image of the second to the first. */
  public double[] separation(int axis) {
    return found.separation(axis);
  }
}

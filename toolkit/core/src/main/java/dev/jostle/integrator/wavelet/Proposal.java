package dev.jostle.integrator.wavelet;

import dev.jostle.math.Vectors;
import dev.jostle.neighbors.internal.MovingCells;

/** A trial move of some particles: the positions before and after it, and who is near it. */
final class Proposal {
  final int size;
  final Vectors before;

  /** The same as {@link #before} for particles that do not move. */
  final Vectors after;

  final MovingCells cells;
  final int[] moved;
  final boolean[] isMoved;

  /** All particles within reach of a moved one, before or after, those that move included. */
  final int[] around;

  int movedCount;
  int aroundCount;

  /** A bound on the gradient of the displacement. */
  double strain;

  Proposal(Vectors positions, MovingCells cells) {
    this.cells = cells;
    size = positions.size();
    before = positions;
    after = new Vectors(size);
    moved = new int[size];
    isMoved = new boolean[size];
    around = new int[size];
  }

  /** Starts afresh from the positions, which anything may have changed since the last step. */
  void reset() {
    finish(false);
    after.set(before);
    cells.sort(before);
  }

  void include(int i) {
    isMoved[i] = true;
    moved[movedCount++] = i;
  }

  void finish(boolean accepted) {
    double[] from = accepted ? after.data() : before.data();
    double[] to = accepted ? before.data() : after.data();
    for (int m = 0; m < movedCount; m++) {
      int i = moved[m];
      isMoved[i] = false;
      to[i] = from[i];
      to[size + i] = from[size + i];
      to[2 * size + i] = from[2 * size + i];
      if (accepted) {
        cells.update(i);
      }
    }
    movedCount = 0;
  }
}

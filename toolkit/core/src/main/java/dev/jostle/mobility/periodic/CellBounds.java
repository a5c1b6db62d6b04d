package dev.jostle.mobility.periodic;

import dev.jostle.grid.internal.UnitCell;
import dev.jostle.model.Box;
import java.util.Arrays;

/**
 * The bounds of a family of boxes that one grid and one cutoff can serve. Each box that a flow
 * makes of the first belongs to just one family, so that results do not depend on the boxes before
 * it.
 *
 * <p>The first box is a family of its own. In any other, a tilt that is not zero may be anything up
 * to half a period, and a length that has changed may be anything between two rungs of a ladder.
 */
final class CellBounds {
  /**
   * The first rung holds the reduced Kraynik-Reinelt cell of a square, whose sides vary by 11.8%.
   */
  private static final double FIRST_RUNG = 1.125;

  private static final double RUNG = 1.26;

  private final double[] lengths = new double[3];
  private final double[] tilts = new double[3];
  private double shortest;

  /** Takes the bounds of the family that a cell is in now. */
  CellBounds around(UnitCell cell) {
    boolean first = cell.current().equals(cell.box);
    shortest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      double start = cell.box.length(axis);
      double ratio = cell.current().length(axis) / start;
      lengths[axis] = ratio == 1 ? start : start * rungAbove(ratio);
      shortest = Math.min(shortest, ratio == 1 ? start : start / rungAbove(1 / ratio));
    }
    for (int k = 0; k < 3; k++) {
      tilts[k] = first || cell.tilt(k) == 0 ? cell.tilt(k) : lengths[k / 2] / 2;
    }
    return this;
  }

  private static double rungAbove(double ratio) {
    double rung = FIRST_RUNG;
    while (rung < ratio) {
      rung *= RUNG;
    }
    return rung;
  }

  boolean sameAs(CellBounds other) {
    return Arrays.equals(lengths, other.lengths)
        && Arrays.equals(tilts, other.tilts)
        && shortest == other.shortest;
  }

  /** No box of the family has a shorter period. */
  double shortest() {
    return shortest;
  }

  /** No box of the family has longer edges than this cell. */
  UnitCell longest() {
    return new UnitCell(
        Box.periodic(lengths[0], lengths[1], lengths[2]).withTilt(tilts[0], tilts[1], tilts[2]));
  }
}

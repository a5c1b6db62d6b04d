package dev.jostle.io.internal.reading;

import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;

/**
 * Tests positions that are said to be unwrapped against their jumps. True motion that reaches a
 * whole box in one frame reaches half a box at least as readily. Stale or reset image flags give
 * jumps near whole boxes, and none between.
 */
final class ImageCheck {
  /** Frames are looked at ahead until so many jumps are known. */
  private static final int ENOUGH = 3000;

  /** The jumps along one axis, in units of the box. */
  private static final class Tally {
    long all;
    long between;
    long whole;
    long beyondHalf;
    double widestRest;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;

    void add(Tally more) {
      all += more.all;
      between += more.between;
      whole += more.whole;
      beyondHalf += more.beyondHalf;
      widestRest = Math.max(widestRest, more.widestRest);
      lowest = Math.min(lowest, more.lowest);
      highest = Math.max(highest, more.highest);
    }

    /** Chance would give two near a whole box for each one between. */
    boolean favoursWholeBoxes() {
      return whole > 6 * between + 30;
    }

    boolean isStale() {
      boolean sharp = whole > 0 && between == 0 && Math.pow(2 * widestRest, (double) all) < 1e-3;
      boolean neverLeaves = beyondHalf >= 10 && highest - lowest < 1.1;
      return 2 * whole < all && (sharp || neverLeaves || favoursWholeBoxes());
    }
  }

  private final Tally[] tallies = {new Tally(), new Tally(), new Tally()};
  private Frame previous;
  private long jumps;

  /** Whether more frames would change little. */
  boolean isSettled() {
    return jumps >= ENOUGH;
  }

  /** Whether the frames so far show that the flags do not follow the crossings. */
  boolean isStale() {
    return tallies[0].isStale() || tallies[1].isStale() || tallies[2].isStale();
  }

  /** Takes the next frame, and returns whether its flags were reset, unlike those before it. */
  boolean add(Stored stored) {
    boolean reset = false;
    for (int axis = 0; previous != null && axis < 3; axis++) {
      if (stored.is(axis, Wrapping.UNWRAPPED)) {
        Tally now = tally(stored.frame(), axis);
        if (now.favoursWholeBoxes() && 10 * tallies[axis].whole < tallies[axis].all) {
          reset = true;
        } else {
          tallies[axis].add(now);
        }
      }
    }
    jumps += previous == null ? 0 : stored.frame().size();
    previous = stored.frame();
    return reset;
  }

  private Tally tally(Frame frame, int axis) {
    Vec3 dual = Cell.dual(frame.box(), axis);
    Vectors now = frame.positions();
    Vectors before = previous.positions();
    boolean same = frame.hasSameIds(previous);
    Tally tally = new Tally();
    boolean tilted = frame.box().isTilted();
    double inverse = dual.get(axis);
    for (int i = 0; i < frame.size(); i++) {
      int k = same ? i : previous.indexOf(frame.id(i));
      if (k < 0) {
        continue;
      }
      double place = tilted ? dual.dot(now.get(i)) : inverse * now.get(i, axis);
      double jump =
          Math.abs(place - (tilted ? dual.dot(before.get(k)) : inverse * before.get(k, axis)));
      double rest = jump;
      if (jump > 1.0 / 3) {
        rest = Math.abs(jump - Math.rint(jump));
        tally.between += rest > 1.0 / 3 ? 1 : 0;
        tally.whole += rest > 1.0 / 3 ? 0 : 1;
        tally.beyondHalf += jump > 0.5 ? 1 : 0;
      }
      tally.all += jump > 0 ? 1 : 0;
      tally.widestRest = rest > tally.widestRest ? rest : tally.widestRest;
      tally.lowest = place < tally.lowest ? place : tally.lowest;
      tally.highest = place > tally.highest ? place : tally.highest;
    }
    return tally;
  }
}

package dev.jostle.io.internal.reading;

import dev.jostle.io.internal.Options;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.Optional;

/**
 * Notices wrapped positions in a file that has no box: a few jumps span nearly the whole range of a
 * coordinate, most are short, and hardly any lie between.
 */
final class HiddenBox {
  /** A jump's bin is its exponent as a float, and the three bits after it. */
  private static final int SHIFT = 20;

  private static final int FEWEST_JUMPS = 15;

  private final int[][] counts = new int[3][1 << (31 - SHIFT)];
  private final double[] lowest = new double[3];
  private final double[] highest = new double[3];
  private Frame previous;

  HiddenBox() {
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  void add(Frame frame) {
    boolean same = previous != null && frame.hasSameIds(previous);
    for (int i = 0; i < frame.size(); i++) {
      int k = same ? i : previous == null ? -1 : previous.indexOf(frame.id(i));
      for (int axis = 0; axis < 3; axis++) {
        double x = frame.positions().get(i, axis);
        lowest[axis] = Math.min(lowest[axis], x);
        highest[axis] = Math.max(highest[axis], x);
        if (k >= 0) {
          counts[axis][bin(x - previous.positions().get(k, axis))]++;
        }
      }
    }
    previous = frame;
  }

  Optional<String> warning() {
    for (int axis = 0; axis < 3; axis++) {
      double range = highest[axis] - lowest[axis];
      if (!(range > 0)) {
        continue;
      }
      long near = count(axis, 1, bin(0.3 * range));
      long between = count(axis, bin(0.3 * range), bin(0.7 * range));
      long across = count(axis, bin(0.7 * range), counts[axis].length);
      if (across > between && near > 2 * across && near >= FEWEST_JUMPS) {
        return Optional.of(
            "cannot be trusted: particles jump across the whole range of "
                + "xyz".charAt(axis)
                + ", "
                + (float) range
                + ", as if they were wrapped into a periodic box or wrongly linked; give a box with "
                + Options.BOX
                + ", or accept the jumps with "
                + Options.NO_UNWRAP);
      }
    }
    return Optional.empty();
  }

  private long count(int axis, int from, int to) {
    return Arrays.stream(counts[axis], Math.min(from, to), to).asLongStream().sum();
  }

  private static int bin(double jump) {
    return Float.floatToIntBits((float) Math.abs(jump)) >>> SHIFT;
  }
}

package dev.jostle.io.internal.reading;

import dev.jostle.io.internal.Cell;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;

/**
 * Follows wrapped positions through the periodic boundaries by adding up the nearest-image
 * displacements between frames. That also holds in a box that changes.
 */
final class Unwrapper {
  /** Beyond this part of the box in one frame, some jumps may have been beyond a half. */
  private static final double SAFE_JUMP = 1.0 / 3;

  /** Positions that spread over more boxes than this were not wrapped. */
  private static final double WIDEST_WRAPPED = 1.5;

  // All particles seen so far, in order of id, with three numbers each; NaN until first seen.
  private long[] ids = new long[0];
  private double[] last = new double[0];
  private double[] shift = new double[0];
  private final double[] lowest = new double[3];
  private final double[] highest = new double[3];
  private double largestJump;
  private boolean crossed;

  Unwrapper() {
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** Whether any particle has been moved to another image. */
  boolean hasCrossed() {
    return crossed;
  }

  boolean isSafe() {
    return largestJump < SAFE_JUMP;
  }

  /** The largest displacement between frames along an axis, as a part of the box. */
  double largestJump() {
    return largestJump;
  }

  /** Whether the long jumps so far are better explained by sparse frames of unwrapped positions. */
  boolean looksUnwrapped() {
    for (int axis = 0; axis < 3; axis++) {
      if (!isSafe() && highest[axis] - lowest[axis] > WIDEST_WRAPPED) {
        return true;
      }
    }
    return false;
  }

  Frame unwrap(Frame frame, IntPredicate mayBeWrapped) {
    Box box = frame.box();
    Box.Boundary[] sides = new Box.Boundary[3];
    Arrays.setAll(
        sides,
        a -> box.isPeriodic(a) && mayBeWrapped.test(a) ? Box.Boundary.PERIODIC : Box.Boundary.OPEN);
    Box wrapping =
        Box.of(box.lengths(), sides[0], sides[1], sides[2])
            .withTilt(box.tilt().x(), box.tilt().y(), box.tilt().z());
    if (wrapping.isOpen()) {
      return frame;
    }
    int n = frame.size();
    int[] places = places(frame);
    double[] r = frame.positions().data();
    double[] unwrapped = new double[r.length];
    double[] jump = new double[3];
    for (int i = 0; i < n; i++) {
      int at = 3 * places[i];
      for (int axis = 0; axis < 3; axis++) {
        last[at + axis] = Double.isNaN(last[at + axis]) ? r[axis * n + i] : last[at + axis];
        jump[axis] = r[axis * n + i] - last[at + axis];
      }
      wrapping.nearestImage(jump);
      Vec3 where = Cell.fractional(box, new Vec3(r[i], r[n + i], r[2 * n + i]));
      for (int axis = 0; axis < 3; axis++) {
        double correction = jump[axis] - (r[axis * n + i] - last[at + axis]);
        crossed |= correction != 0;
        shift[at + axis] += correction;
        last[at + axis] = r[axis * n + i];
        unwrapped[axis * n + i] = last[at + axis] + shift[at + axis];
        if (wrapping.isPeriodic(axis)) {
          largestJump = Math.max(largestJump, Math.abs(jump[axis]) / box.length(axis));
          lowest[axis] = Math.min(lowest[axis], where.get(axis));
          highest[axis] = Math.max(highest[axis], where.get(axis));
        }
      }
    }
    return frame.withPositions(Vectors.wrap(unwrapped));
  }

  /** The place of each particle among all seen so far, which grow by the new ones. */
  private int[] places(Frame frame) {
    int[] places = new int[frame.size()];
    for (int i = 0; i < places.length; i++) {
      places[i] =
          i < ids.length && ids[i] == frame.id(i) ? i : Arrays.binarySearch(ids, frame.id(i));
      if (places[i] < 0) {
        admit(frame);
        return places(frame);
      }
    }
    return places;
  }

  private void admit(Frame frame) {
    LongStream fresh =
        LongStream.range(0, frame.size())
            .map(i -> frame.id((int) i))
            .filter(id -> Arrays.binarySearch(ids, id) < 0);
    long[] all = LongStream.concat(Arrays.stream(ids), fresh).sorted().toArray();
    double[] allLast = new double[3 * all.length];
    double[] allShift = new double[3 * all.length];
    Arrays.fill(allLast, Double.NaN);
    for (int k = 0; k < ids.length; k++) {
      int place = Arrays.binarySearch(all, ids[k]);
      System.arraycopy(last, 3 * k, allLast, 3 * place, 3);
      System.arraycopy(shift, 3 * k, allShift, 3 * place, 3);
    }
    ids = all;
    last = allLast;
    shift = allShift;
  }
}

package dev.jostle.io.internal.reading;

import dev.jostle.io.internal.Cell;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Makes true paths by adding up the displacements between frames, each to the nearest image where
 * positions are wrapped.
 *
 * <p>When a box changes its size, a position plus whole boxes moves with every box that it is away
 * from the origin, which is no motion of the particle. That part is taken out, as in the toroidal
 * scheme of von Bülow, Bullerjahn and Hummer, J. Chem. Phys. 153, 021101 (2020). When only the tilt
 * changes, the images do move, with the shear flow.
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
  private final double[] jump = new double[3];
  private Frame previous;
  private int[] places;
  private double largestJump;
  private long crossings;
  private boolean resized;

  // By how much taking out the growth of the box has lowered the squared jumps, with its variance.
  private double gain;
  private double gainVariance;

  /** Positions that hold the growth gain this much, and others lose as much. */
  private double expectedGain;

  Unwrapper() {
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** Whether any particle has been moved to another image. */
  boolean hasCrossed() {
    return crossings > 0;
  }

  /** Whether the growth of the box has been taken out of positions that lie outside it. */
  boolean hasResized() {
    return resized;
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
    return !isSafe()
        && IntStream.range(0, 3).anyMatch(a -> highest[a] - lowest[a] > WIDEST_WRAPPED);
  }

  /** Whether there have been too many crossings without an unclear jump for that to be chance. */
  boolean looksWrapped() {
    return isSafe() && crossings > 100;
  }

  /** The frame with true paths, of which those along some axes are to be followed. */
  Frame unwrap(Frame frame, IntPredicate follows) {
    Box box = frame.box();
    if (!box.has(Box.Boundary.PERIODIC)) {
      return frame;
    }
    Box.Boundary[] sides = new Box.Boundary[3];
    Arrays.setAll(
        sides,
        a -> box.isPeriodic(a) && follows.test(a) ? Box.Boundary.PERIODIC : Box.Boundary.OPEN);
    Box wrapping =
        Box.of(box.lengths(), sides[0], sides[1], sides[2])
            .withTilt(box.tilt().x(), box.tilt().y(), box.tilt().z());
    boolean same = previous != null && frame.hasSameIds(previous);
    if (same && wrapping.isOpen() && !hasCrossed() && !resized && box.equals(previous.box())) {
      previous = frame;
      return frame;
    }
    if (previous != null) {
      remember(previous);
    }
    places = same ? places : places(frame);
    if (previous != null && !box.equals(previous.box())) {
      changeBox(previous.box(), frame, wrapping);
    }
    previous = frame;
    if (!wrapping.isOpen()) {
      follow(frame, wrapping);
    }
    if (!hasCrossed() && !resized) {
      return frame;
    }
    int n = frame.size();
    double[] r = frame.positions().data();
    double[] unwrapped = new double[r.length];
    for (int i = 0; i < n; i++) {
      for (int axis = 0; axis < 3; axis++) {
        unwrapped[axis * n + i] = r[axis * n + i] + shift[3 * places[i] + axis];
      }
    }
    return frame.withPositions(Vectors.wrap(unwrapped));
  }

  private void remember(Frame frame) {
    for (int i = 0; i < frame.size(); i++) {
      for (int axis = 0; axis < 3; axis++) {
        last[3 * places[i] + axis] = frame.positions().get(i, axis);
      }
    }
  }

  private void follow(Frame frame, Box wrapping) {
    int n = frame.size();
    double[] r = frame.positions().data();
    Vec3[] duals = {Cell.dual(wrapping, 0), Cell.dual(wrapping, 1), Cell.dual(wrapping, 2)};
    for (int i = 0; i < n; i++) {
      int at = 3 * places[i];
      for (int axis = 0; axis < 3; axis++) {
        last[at + axis] = Double.isNaN(last[at + axis]) ? r[axis * n + i] : last[at + axis];
        jump[axis] = r[axis * n + i] - last[at + axis];
      }
      wrapping.nearestImage(jump);
      for (int axis = 0; axis < 3; axis++) {
        double correction = jump[axis] - (r[axis * n + i] - last[at + axis]);
        crossings += correction != 0 ? 1 : 0;
        shift[at + axis] += correction;
        if (wrapping.isPeriodic(axis)) {
          double where =
              duals[axis].x() * r[i] + duals[axis].y() * r[n + i] + duals[axis].z() * r[2 * n + i];
          largestJump = Math.max(largestJump, Math.abs(jump[axis]) / wrapping.length(axis));
          lowest[axis] = Math.min(lowest[axis], where);
          highest[axis] = Math.max(highest[axis], where);
        }
      }
    }
  }

  private void changeBox(Box before, Frame frame, Box wrapping) {
    Box box = frame.box();
    if (IntStream.range(0, 3).anyMatch(a -> box.isPeriodic(a) != before.isPeriodic(a))) {
      return;
    }
    // A tilt that flips by a whole edge leaves the images where they are.
    Vec3[] growth = new Vec3[3];
    boolean grows = false;
    for (int a = 0; a < 3; a++) {
      double change = box.isPeriodic(a) ? box.length(a) - before.length(a) : 0;
      Vec3 tilt = box.tilt().minus(before.tilt());
      Vec3 slant =
          a == 0 ? Vec3.ZERO : a == 1 ? new Vec3(tilt.x(), 0, 0) : new Vec3(tilt.y(), tilt.z(), 0);
      growth[a] = box.nearestImage(slant).plus(Cell.axis(a).times(change));
      grows |= Math.abs(change) > 1e-12 * box.length(a);
    }
    if (grows) {
      resize(before, growth, frame, wrapping);
      return;
    }
    for (int at = 0; hasCrossed() && at < shift.length; at += 3) {
      add(shift, at, 1, moved(before, growth, vector(shift, at), 0.5));
    }
  }

  /** Positions that were unwrapped in this way before are recognised, as their jumps would grow. */
  private void resize(Box before, Vec3[] growth, Frame frame, Box wrapping) {
    Vec3[] carried = new Vec3[ids.length];
    Arrays.setAll(
        carried,
        k ->
            Double.isNaN(last[3 * k])
                ? Vec3.ZERO
                : moved(before, growth, vector(last, 3 * k).minus(before.origin()), 0));
    for (int i = 0; i < frame.size(); i++) {
      Vec3 by = carried[places[i]];
      if (by.normSquared() > 0 && isFarOutside(before, vector(last, 3 * places[i]))) {
        Vec3 step = frame.positions().get(i).minus(vector(last, 3 * places[i]));
        Vec3 plain = wrapping.nearestImage(step);
        gain += plain.normSquared() - wrapping.nearestImage(step.minus(by)).normSquared();
        gainVariance += 4 * plain.dot(by) * plain.dot(by);
        expectedGain += by.normSquared();
      }
    }
    boolean doneBefore = gain < -Math.max(3 * Math.sqrt(gainVariance), 0.7 * expectedGain);
    for (int k = 0; !doneBefore && k < ids.length; k++) {
      add(last, 3 * k, 1, carried[k]);
      add(shift, 3 * k, -1, carried[k]);
      resized |= carried[k].normSquared() > 0;
    }
  }

  /** Just outside the box a particle shows nothing, as it moves with the face beside it. */
  private static boolean isFarOutside(Box box, Vec3 position) {
    Vec3 place = Cell.fractional(box, position.minus(box.origin()));
    return IntStream.range(0, 3)
        .anyMatch(a -> box.isPeriodic(a) && Math.abs(place.get(a) - 0.5) > 1.5);
  }

  /** How far the change of the box carries the whole boxes that a vector holds. */
  private static Vec3 moved(Box box, Vec3[] growth, Vec3 vector, double rounding) {
    Vec3 sum = Vec3.ZERO;
    for (int a = 0; a < 3; a++) {
      if (box.isPeriodic(a)) {
        sum = sum.plus(growth[a].times(Math.floor(Cell.dual(box, a).dot(vector) + rounding)));
      }
    }
    return sum;
  }

  private static Vec3 vector(double[] values, int at) {
    return new Vec3(values[at], values[at + 1], values[at + 2]);
  }

  private static void add(double[] values, int at, double factor, Vec3 vector) {
    for (int axis = 0; axis < 3; axis++) {
      values[at + axis] += factor * vector.get(axis);
    }
  }

  /** The place of each particle among all seen so far, which grow by the new ones. */
  private int[] places(Frame frame) {
    int[] found = new int[frame.size()];
    for (int i = 0; i < found.length; i++) {
      found[i] =
          i < ids.length && ids[i] == frame.id(i) ? i : Arrays.binarySearch(ids, frame.id(i));
      if (found[i] < 0) {
        admit(frame);
        return places(frame);
      }
    }
    return found;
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
    for (int k = 0, place = 0; k < ids.length; place++) {
      if (all[place] == ids[k]) {
        System.arraycopy(last, 3 * k, allLast, 3 * place, 3);
        System.arraycopy(shift, 3 * k++, allShift, 3 * place, 3);
      }
    }
    ids = all;
    last = allLast;
    shift = allShift;
  }
}

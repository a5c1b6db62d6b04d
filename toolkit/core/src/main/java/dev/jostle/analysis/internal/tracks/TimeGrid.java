package dev.jostle.analysis.internal.tracks;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Places samples on an even grid of times, so that uneven spacing becomes gaps. */
public final class TimeGrid {
  /** Times in files are rounded: they may miss the grid by this part of an interval. */
  private static final double SLACK = 0.05;

  /** Steps are not rounded, so any that misses the even spacing of the others is a stray. */
  private static final double EXACT = 1e-9;

  private static final int FEWEST_WITH_STRAY = 5;
  private static final int SMALL_GRID = 1 << 18;
  private static final int SLOTS_PER_SAMPLE = 16;

  final int[] slots;
  public final double interval;

  private TimeGrid(int[] slots, double interval) {
    this.slots = slots;
    this.interval = interval;
  }

  /** The number of slots, gaps included. */
  int length() {
    return Math.max(slots[slots.length - 1], slots[slots.length - 2]) + 1;
  }

  /** Whether there is a grid for the frames, leaving out any strays. */
  public static boolean exists(List<Frame> frames) {
    return find(withoutStrays(frames)) != null;
  }

  /**
   * The frames less those few that lie off the grid of all others, and would make it much finer.
   */
  static List<Frame> withoutStrays(List<Frame> frames) {
    BitSet strays =
        strays(frames.stream().mapToDouble(frame -> (double) frame.step()).toArray(), EXACT);
    strays.or(
        strays.isEmpty()
            ? strays(frames.stream().mapToDouble(Frame::time).toArray(), SLACK)
            : strays);
    return strays.isEmpty()
        ? frames
        : IntStream.range(0, frames.size())
            .filter(k -> !strays.get(k))
            .mapToObj(frames::get)
            .toList();
  }

  static TimeGrid of(List<Frame> frames) {
    TimeGrid grid = find(frames);
    if (grid == null) {
      throw tooUneven(frames.stream().mapToDouble(Frame::time).toArray());
    }
    return grid;
  }

  /** A stray sample gets a negative slot, which {@link #spread} passes over. */
  public static TimeGrid of(double[] times) {
    Require.atLeast("the number of samples", times.length, 2);
    BitSet strays = strays(ascending(times), SLACK);
    TimeGrid grid =
        ofTimes(
            IntStream.range(0, times.length)
                .filter(k -> !strays.get(k))
                .mapToDouble(k -> times[k])
                .toArray());
    if (grid == null) {
      throw tooUneven(times);
    }
    int[] slots = new int[times.length];
    for (int k = 0, kept = 0; k < slots.length; k++) {
      slots[k] = strays.get(k) ? -1 : grid.slots[kept++];
    }
    return new TimeGrid(slots, grid.interval);
  }

  /**
   * A run that starts or stops between two outputs writes a sample there too. Such strays are at an
   * end or stand alone, and are at most one in twenty, beside those at the ends.
   */
  private static BitSet strays(double[] times, double tolerance) {
    int n = times.length;
    BitSet strays = new BitSet();
    if (n < FEWEST_WITH_STRAY) {
      return strays;
    }
    double[] gaps = IntStream.range(1, n).mapToDouble(k -> times[k] - times[k - 1]).toArray();
    double usual = Arrays.stream(gaps).sorted().toArray()[(n - 1) / 2];
    IntPredicate regular = k -> Math.abs(gaps[k] / usual - 1) < tolerance;
    if (IntStream.range(0, n - 1).filter(regular).count() < Math.max(3, 0.6 * (n - 1))) {
      return strays;
    }
    double origin = times[IntStream.range(0, n - 1).filter(regular).findFirst().orElseThrow()];
    for (int k = 0; k < n; k++) {
      double place = (times[k] - origin) / usual;
      strays.set(k, Math.abs(place - Math.rint(place)) > tolerance);
    }
    boolean alone = strays.stream().noneMatch(k -> strays.get(k + 1));
    return alone && strays.get(1, n - 1).cardinality() <= n / 20 ? strays : new BitSet();
  }

  private static TimeGrid find(List<Frame> frames) {
    Require.atLeast("the number of frames", frames.size(), 2);
    double[] times = frames.stream().mapToDouble(Frame::time).toArray();
    TimeGrid grid = ofCounts(frames.stream().mapToLong(Frame::step).toArray(), ascending(times));
    return grid != null ? grid : ofTimes(times);
  }

  private static double shortestGap(double[] times) {
    return IntStream.range(1, times.length)
        .mapToDouble(k -> times[k] - times[k - 1])
        .min()
        .orElseThrow();
  }

  private static TimeGrid ofTimes(double[] times) {
    double shortest = shortestGap(times);
    for (int parts = 1; parts <= 10; parts++) {
      long[] counts = new long[times.length];
      for (int k = 1; k < times.length; k++) {
        counts[k] = counts[k - 1] + Math.round((times[k] - times[k - 1]) / shortest * parts);
      }
      TimeGrid grid = ofCounts(counts, times);
      if (grid != null) {
        return grid;
      }
    }
    return null;
  }

  private static IllegalArgumentException tooUneven(double[] times) {
    return new IllegalArgumentException(
        "the samples are too unevenly spaced: the closest are "
            + shortestGap(times)
            + " apart, and all span "
            + (times[times.length - 1] - times[0])
            + "; keep evenly spaced ones, for a trajectory with every(steps)");
  }

  /** The grid on which the counts lie, or null unless the times rise in step with them. */
  private static TimeGrid ofCounts(long[] counts, double[] times) {
    int last = counts.length - 1;
    long stride = 0;
    for (int k = 1; k <= last; k++) {
      if (counts[k] <= counts[k - 1]) {
        return null;
      }
      stride = ArithmeticUtils.gcd(stride, counts[k] - counts[k - 1]);
    }
    long span = (counts[last] - counts[0]) / stride;
    if (span > Math.max(SMALL_GRID, (long) SLOTS_PER_SAMPLE * counts.length)) {
      return null;
    }
    double interval = (times[last] - times[0]) / (double) span;
    int[] slots = new int[counts.length];
    for (int k = 0; k <= last; k++) {
      slots[k] = (int) ((counts[k] - counts[0]) / stride);
      if (Math.abs(times[k] - times[0] - slots[k] * interval) > SLACK * interval) {
        return null;
      }
    }
    return new TimeGrid(slots, interval);
  }

  private static double[] ascending(double[] times) {
    for (int k = 1; k < times.length; k++) {
      if (!(times[k] > times[k - 1])) {
        throw new IllegalArgumentException(
            "sample "
                + k
                + " has the time "
                + times[k]
                + ", after "
                + times[k - 1]
                + "; give times that rise, without repeats");
      }
    }
    return times;
  }

  /** The samples in their slots, with NaN in the gaps. */
  public double[] spread(double[] samples) {
    double[] spread = new double[length()];
    Arrays.fill(spread, Double.NaN);
    for (int k = 0; k < slots.length; k++) {
      if (slots[k] >= 0) {
        spread[slots[k]] = samples[k];
      }
    }
    return spread;
  }
}

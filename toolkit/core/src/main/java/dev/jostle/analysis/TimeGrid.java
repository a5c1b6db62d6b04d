package dev.jostle.analysis;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Places samples on an even grid of times, so that uneven spacing becomes gaps. */
final class TimeGrid {
  /** Times in files are rounded: they may miss the grid by this part of an interval. */
  private static final double SLACK = 0.05;

  private static final int SMALL_GRID = 1 << 18;
  private static final int SLOTS_PER_SAMPLE = 16;

  final int[] slots;
  final double interval;

  private TimeGrid(int[] slots, double interval) {
    this.slots = slots;
    this.interval = interval;
  }

  /** The number of slots, gaps included. */
  int length() {
    return slots[slots.length - 1] + 1;
  }

  static TimeGrid of(List<Frame> frames) {
    Require.atLeast("the number of frames", frames.size(), 2);
    double[] times = frames.stream().mapToDouble(Frame::time).toArray();
    TimeGrid grid = ofCounts(frames.stream().mapToLong(Frame::step).toArray(), ascending(times));
    return grid != null ? grid : of(times);
  }

  static TimeGrid of(double[] times) {
    Require.atLeast("the number of samples", times.length, 2);
    ascending(times);
    double shortest = Double.POSITIVE_INFINITY;
    for (int k = 1; k < times.length; k++) {
      shortest = Math.min(shortest, times[k] - times[k - 1]);
    }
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
    throw new IllegalArgumentException(
        "the samples are too unevenly spaced: the closest are "
            + shortest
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
  double[] spread(double[] samples) {
    double[] spread = new double[length()];
    Arrays.fill(spread, Double.NaN);
    for (int k = 0; k < slots.length; k++) {
      spread[slots[k]] = samples[k];
    }
    return spread;
  }
}

package dev.jostle.analysis.internal.tracks;

import java.util.Arrays;

/**
 * The history of one vector on a {@link TimeGrid}, from the slot {@link #start} on. A lag pairs
 * {@link #early} at one time with {@link #late} at a later one; they differ in a cross-correlation
 * only. Both are indexed by component, then time, and hold NaN throughout a gap.
 */
public final class Track {
  public final int start;
  public final double[][] early;
  public final double[][] late;

  /** The number of slots that are not gaps. */
  public final int samples;

  public Track(int start, double[][] values) {
    this(start, values, values);
  }

  /** Keeps the arrays, and widens a gap in any component to all. */
  public Track(int start, double[][] early, double[][] late) {
    this.start = start;
    this.early = early;
    this.late = late;
    boolean whole = allFinite(early) && (late == early || allFinite(late));
    samples = whole ? span() : shareGaps();
  }

  public int span() {
    return early[0].length;
  }

  public boolean hasGaps() {
    return samples < span();
  }

  /** 1 where there is a sample, and 0 in the gaps. */
  public double[] mask() {
    return Arrays.stream(early[0]).map(x -> Double.isNaN(x) ? 0 : 1).toArray();
  }

  /** The values less an offset, with 0 in the gaps. */
  public static double[] filled(double[] values, double offset) {
    double[] filled = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      filled[t] = Double.isNaN(values[t]) ? 0 : values[t] - offset;
    }
    return filled;
  }

  private static boolean allFinite(double[][] values) {
    for (double[] component : values) {
      for (double value : component) {
        if (!Double.isFinite(value)) {
          return false;
        }
      }
    }
    return true;
  }

  private int shareGaps() {
    int count = 0;
    for (int t = 0; t < span(); t++) {
      boolean gap = false;
      for (int c = 0; c < early.length; c++) {
        if (Double.isInfinite(early[c][t]) || Double.isInfinite(late[c][t])) {
          throw new IllegalArgumentException(
              "sample " + (start + t) + " is infinite; give finite numbers, or NaN for a gap");
        }
        gap |= Double.isNaN(early[c][t]) || Double.isNaN(late[c][t]);
      }
      for (int c = 0; gap && c < early.length; c++) {
        early[c][t] = Double.NaN;
        late[c][t] = Double.NaN;
      }
      count += gap ? 0 : 1;
    }
    return count;
  }
}

package dev.jostle.math.internal;

import dev.jostle.compute.Notices;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Notices data that are pooled as independent although they are copies of each other, as replicas
 * with one seed are. Counts, constants and steady motion repeat by nature, and are let pass.
 */
public final class Copies {
  /** A history is known by this many changes at its start, and as many at its end. */
  private static final int CHANGES = 8;

  private static final int FEWEST_CHANGES = 5;

  /** Repeated values are mentioned once they would raise the variance of a mean by this factor. */
  private static final double INFLATION = 1.5;

  private static final int LARGEST_DENOMINATOR = 100_000;

  /** One component of a history at one time, or NaN in a gap. */
  public interface History {
    double at(int component, int time);
  }

  private final Set<Long> seen = new HashSet<>();
  private int histories;
  private int copies;

  /**
   * Adds a history of so many components and samples. Since only its changes count, a copy that was
   * moved elsewhere is found too.
   */
  public void add(int components, int samples, History history) {
    long start = fingerprint(components, samples, history);
    long end = fingerprint(components, samples, (c, t) -> history.at(c, samples - 1 - t));
    synchronized (seen) {
      histories++;
      boolean known = seen.contains(start) || seen.contains(end);
      copies += known ? 1 : 0;
      for (long print : new long[] {start, end}) {
        if (print != 0) {
          seen.add(print);
        }
      }
    }
  }

  /** Gives a notice if any of the histories, which are {@code what}, repeats another. */
  public void report(Object subject, String what) {
    synchronized (seen) {
      if (copies > 0) {
        tell(subject, copies + " of " + histories + " " + what + " repeat others");
      }
    }
  }

  /** Gives a notice if a series starts over, as runs with one seed do when they are joined. */
  public static void checkSeries(Object subject, double[] series) {
    int n = series.length;
    if (n < 2 * CHANGES
        || fingerprint(1, CHANGES, (c, t) -> series[t]) == 0
        || isOnLattice(series, CHANGES)) {
      return;
    }
    for (int t = CHANGES; t + CHANGES <= n; t++) {
      if (series[t] == series[0] && Arrays.equals(series, 0, CHANGES, series, t, t + CHANGES)) {
        tell(subject, "a series repeats its start from sample " + t + " on");
        return;
      }
    }
  }

  /** Gives a notice if many values are equal to the last bit, unless they look like counts. */
  public static void checkValues(Object subject, double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    double pairs = 0;
    double once = 0;
    for (int from = 0, to; from < sorted.length; from = to) {
      to = from + 1;
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      double times = to - from;
      boolean repeated = times > 1 && !isSimple(sorted[from]);
      pairs += repeated ? times * times : times;
      once += repeated ? 0 : times;
      sorted[distinct++] = sorted[from];
    }
    boolean countLike = distinct > 2 ? isOnLattice(sorted, distinct) : once > 0;
    if (pairs >= INFLATION * values.length && !countLike) {
      tell(subject, "only " + distinct + " of " + values.length + " values differ");
    }
  }

  /** Gives a notice if many points of a fit are equal in x and y, unless they look like counts. */
  public static void checkPoints(Object subject, double[] x, double[] y) {
    int n = x.length;
    long distinct = IntStream.range(0, n).mapToObj(k -> List.of(x[k], y[k])).distinct().count();
    if (INFLATION * (double) distinct <= n) {
      checkValues(subject, y);
    }
  }

  private static void tell(Object subject, String finding) {
    Notices.giveOnce(
        subject,
        "copies",
        finding
            + ". Copies are not independent samples, so an error that counts them may be too"
            + " small; give each run its own seed, and each data set once");
  }

  /** A hash of the first changes, rounded; 0 if they are too few or too regular to tell. */
  private static long fingerprint(int components, int samples, History history) {
    double[] changes = new double[CHANGES];
    int found = 0;
    int last = -1;
    for (int t = 0; t < samples && found < CHANGES; t++) {
      if (!Double.isNaN(history.at(0, t))) {
        for (int c = 0; last >= 0 && c < components && found < CHANGES; c++) {
          double change = history.at(c, t) - history.at(c, last);
          changes[found] = change;
          found += change == 0 ? 0 : 1;
        }
        last = t;
      }
    }
    long[] rounded = new long[found];
    long hash = 0;
    for (int k = 0; k < found; k++) {
      rounded[k] = (Double.doubleToLongBits(changes[k]) + (1L << 31)) >> 32;
      hash = Long.rotateLeft(hash ^ rounded[k], 29) * 0x9E3779B97F4A7C15L;
    }
    // Sizes that differ rule out steady motion and hops on a lattice.
    long sizes = Arrays.stream(rounded).map(bits -> bits & Integer.MAX_VALUE).distinct().count();
    return sizes >= FEWEST_CHANGES ? hash : 0;
  }

  /** Whether the first values are whole multiples of their least difference apart. */
  private static boolean isOnLattice(double[] values, int count) {
    double[] sorted = Arrays.stream(values, 0, count).sorted().distinct().toArray();
    double least =
        IntStream.range(1, sorted.length)
            .mapToDouble(k -> sorted[k] - sorted[k - 1])
            .min()
            .orElse(1);
    return Arrays.stream(sorted)
        .map(x -> (x - sorted[0]) / least)
        .allMatch(
            steps -> steps < LARGEST_DENOMINATOR && Math.abs(steps - Math.rint(steps)) < 1e-6);
  }

  /** Whether a number is a power of ten times a fraction of small whole numbers. */
  private static boolean isSimple(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return true;
    }
    double x = Math.abs(value) / Math.pow(10, Math.floor(Math.log10(Math.abs(value))));
    double before = 0;
    double denominator = 1;
    for (double rest = x; denominator <= LARGEST_DENOMINATOR; ) {
      if (Math.abs(x * denominator - Math.rint(x * denominator)) <= 1e-14 * x * denominator) {
        return true;
      }
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * denominator + before;
      before = denominator;
      denominator = next;
    }
    return false;
  }
}

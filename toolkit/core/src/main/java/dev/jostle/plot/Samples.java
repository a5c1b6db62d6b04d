package dev.jostle.plot;

import dev.jostle.math.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Points (x, y) with optional errors of y. A point that is not finite is a gap. */
final class Samples {
  final double[] x;
  final double[] y;
  private final double[] error;

  /** Copies the arrays; {@code error} is empty if there is none. */
  Samples(double[] x, double[] y, double... error) {
    this.x = Require.present("x", x).clone();
    this.y = Require.present("y", y).clone();
    this.error = Require.present("error", error).clone();
    if (y.length != x.length || (error.length != 0 && error.length != x.length)) {
      String other = y.length != x.length ? "y has " + y.length : "error has " + error.length;
      throw new IllegalArgumentException(
          "x has " + x.length + " values but " + other + "; give one of each per point");
    }
  }

  /** From rows {x, y}. */
  static Samples of(List<double[]> points) {
    return new Samples(
        tabulate(points.size(), i -> points.get(i)[0]),
        tabulate(points.size(), i -> points.get(i)[1]));
  }

  static double[] tabulate(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  /** The finite values, each once and in ascending order. */
  static double[] distinct(double[] values) {
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(v -> v + 0.0)
        .distinct()
        .sorted()
        .toArray();
  }

  /** The least distance between two different values, or 1 if there are no two. */
  static double spacing(double[] values) {
    double[] sorted = distinct(values);
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .min()
        .orElse(1);
  }

  int size() {
    return x.length;
  }

  boolean hasErrors() {
    return Arrays.stream(error).anyMatch(e -> Double.isFinite(e) && e != 0);
  }

  /** The error of a point, which is 0 where it is unknown. */
  double error(int i) {
    return error.length > 0 && Double.isFinite(error[i]) ? Math.abs(error[i]) : 0;
  }

  boolean isGap(int i) {
    return !Double.isFinite(x[i]) || !Double.isFinite(y[i]);
  }

  boolean isMonotonic() {
    double[] finite = Arrays.stream(x).filter(Double::isFinite).toArray();
    return IntStream.range(1, finite.length).allMatch(i -> finite[i] > finite[i - 1])
        || IntStream.range(1, finite.length).allMatch(i -> finite[i] < finite[i - 1]);
  }

  Samples rows(int[] rows) {
    return new Samples(
        tabulate(rows.length, i -> x[rows[i]]),
        tabulate(rows.length, i -> y[rows[i]]),
        tabulate(error.length == 0 ? 0 : rows.length, i -> error[rows[i]]));
  }

  /** With gaps for the points that log axes cannot show. */
  Samples showable(boolean logX, boolean logY) {
    IntToDoubleFunction hole =
        i -> isGap(i) || (logX && x[i] <= 0) || (logY && y[i] <= 0) ? Double.NaN : 0;
    return new Samples(
        tabulate(size(), i -> logX && x[i] <= 0 ? Double.NaN : x[i]),
        tabulate(size(), i -> y[i] + hole.applyAsDouble(i)),
        error);
  }

  /** The part of a monotonic series that reaches into a range of x. */
  Samples within(double low, double high) {
    if (!isMonotonic()) {
      return this;
    }
    return rows(
        IntStream.range(0, size())
            .filter(
                i -> {
                  double before = x[Math.max(0, i - 1)];
                  double after = x[Math.min(size() - 1, i + 1)];
                  return !(Math.max(before, after) < low || Math.min(before, after) > high);
                })
            .toArray());
  }

  /**
   * About {@code most} of the points, from stretches of equal length, or of growing length for a
   * log axis. A line keeps the extremes and a gap of each stretch, so no spike is lost.
   */
  Samples thinned(int most, boolean logX, boolean line) {
    int n = size();
    if (n <= most) {
      return this;
    }
    boolean monotonic = isMonotonic();
    int stretches = line && monotonic ? most / 2 : most;
    boolean growing = logX && monotonic && isEvenlySpaced();
    IntStream.Builder kept = IntStream.builder().add(0).add(n - 1);
    int start = 0;
    for (int s = 1; s <= stretches; s++) {
      double fraction = (double) s / stretches;
      int end = (int) Math.round(growing ? Math.pow(n, fraction) : n * fraction);
      int lowest = -1;
      int highest = -1;
      int gap = -1;
      for (int i = start; i < end; i++) {
        if (isGap(i)) {
          gap = i;
        } else if (lowest < 0) {
          lowest = i;
          highest = i;
        } else if (line && monotonic) {
          lowest = y[i] < y[lowest] ? i : lowest;
          highest = y[i] > y[highest] ? i : highest;
        }
      }
      kept.add(lowest).add(highest).add(line ? gap : -1);
      start = end;
    }
    return rows(kept.build().filter(i -> i >= 0).sorted().distinct().toArray());
  }

  /** Whether x rises in steps more nearly equal than geometric. */
  private boolean isEvenlySpaced() {
    double[] finite = Arrays.stream(x).filter(Double::isFinite).toArray();
    return finite.length > 2
        && finite[finite.length - 1] > finite[0]
        && finite[finite.length / 2] > finite[finite.length - 1] / 4;
  }
}

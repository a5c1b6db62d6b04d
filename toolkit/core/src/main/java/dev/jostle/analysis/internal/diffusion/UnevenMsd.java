package dev.jostle.analysis.internal.diffusion;

import dev.jostle.analysis.internal.fits.LeastSquaresLine;
import dev.jostle.analysis.internal.tracks.TimeGrid;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/**
 * The MSD of frames that fit no even grid, such as those at powers of two: direct sums over all
 * pairs of frames, with a row for each time between two. Errors come from the scatter between
 * groups of particles, and are missing for a single one.
 */
public final class UnevenMsd {
  private static final int MOST_FRAMES = 1000;
  private static final int GROUPS = 32;

  /** The sums of each group at one lag. */
  private record Row(double time, double[] sums, long[] pairs) {
    long allPairs() {
      return Arrays.stream(pairs).sum();
    }

    double mean() {
      return Arrays.stream(sums).sum() / (double) allPairs();
    }
  }

  private final List<Trajectory> replicas;
  private final String axes;
  private final List<Row> rows;

  private UnevenMsd(List<Trajectory> replicas, String axes) {
    this.replicas = replicas;
    this.axes = axes;
    int[] picked = Tracks.axes(axes, replicas.get(0).dimensions());
    // Single precision lets lags meet that differ by rounding alone.
    Map<Float, Row> byTime = new TreeMap<>();
    for (int r = 0; r < replicas.size(); r++) {
      List<Frame> frames = replicas.get(r).frames();
      for (int k = 0; k < frames.size(); k++) {
        for (Frame later : frames.subList(k, frames.size())) {
          double time = later.time() - frames.get(k).time();
          Row row =
              byTime.computeIfAbsent(
                  (float) time, key -> new Row(time, new double[GROUPS], new long[GROUPS]));
          add(frames.get(k), later, picked, r, row);
        }
      }
    }
    rows = byTime.values().stream().filter(row -> row.allPairs() > 0).toList();
  }

  /** Null if the frames fit an even grid, or are too many. */
  public static UnevenMsd ofIfNeeded(List<Trajectory> replicas) {
    boolean needed =
        replicas.stream().allMatch(path -> path.size() <= MOST_FRAMES)
            && replicas.stream().anyMatch(path -> !TimeGrid.exists(path.frames()));
    return needed
        ? new UnevenMsd(replicas, "xyz".substring(0, replicas.get(0).dimensions()))
        : null;
  }

  public UnevenMsd along(String some) {
    return new UnevenMsd(replicas, some);
  }

  public int dimensions() {
    return (int) axes.chars().distinct().count();
  }

  public List<String> warnings() {
    return replicas.stream().flatMap(path -> path.warnings().stream()).distinct().toList();
  }

  /** The lag is in units of the shortest time between two frames. */
  public Table table() {
    double unit = rows.get(Math.min(1, rows.size() - 1)).time;
    return Table.create(
        "mean squared displacement"
            + (warnings().isEmpty() ? "" : " (" + String.join("; ", warnings()) + ")"),
        LongColumn.create(
            "lag", rows.stream().mapToLong(row -> Math.round(row.time / unit)).toArray()),
        DoubleColumn.create("time", rows.stream().mapToDouble(Row::time).toArray()),
        DoubleColumn.create("msd", rows.stream().mapToDouble(Row::mean).toArray()),
        DoubleColumn.create(
            "error", rows.stream().mapToDouble(row -> sum(List.of(row), 1).error()).toArray()),
        LongColumn.create("pairs", rows.stream().mapToLong(Row::allPairs).toArray()));
  }

  public Estimate at(double time) {
    Require.between("time", time, 0, 1.001 * rows.get(rows.size() - 1).time);
    return sum(
        List.of(
            Collections.min(rows, Comparator.comparingDouble(row -> Math.abs(row.time - time)))),
        1);
  }

  /**
   * Each lag weighs as the inverse square of its time, as the scatter of one displacement suggests.
   */
  public MsdLine fit(double from, double to) {
    List<Row> window =
        rows.stream().filter(row -> row.time > 0 && row.time >= from && row.time <= to).toList();
    Require.atLeast("the number of lags from " + from + " to " + to, window.size(), 2);
    double[] times = window.stream().mapToDouble(Row::time).toArray();
    var line =
        new LeastSquaresLine(
            times, Arrays.stream(times).map(t -> Math.pow(times[0] / t, 2)).toArray());
    return new MsdLine(
        sum(window, line.slope).times(0.5 / dimensions()),
        sum(window, line.intercept),
        times[0],
        times[times.length - 1]);
  }

  private static void add(Frame early, Frame late, int[] axes, int replica, Row row) {
    boolean same = early.hasSameIds(late);
    for (int i = 0; i < late.size(); i++) {
      int k = same ? i : early.indexOf(late.id(i));
      if (k >= 0) {
        int group = Math.floorMod(late.id(i) + replica, GROUPS);
        for (int axis : axes) {
          double step = late.positions().get(i, axis) - early.positions().get(k, axis);
          row.sums[group] += step * step;
        }
        row.pairs[group]++;
      }
    }
  }

  /** The error is widened so that two of it cover 95% however few the groups are. */
  private static Estimate sum(List<Row> rows, double... weights) {
    double value = 0;
    double[] deviations = new double[GROUPS];
    BitSet used = new BitSet();
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      double mean = row.mean();
      double weight = weights[k] / (double) row.allPairs();
      value += weights[k] * mean;
      for (int g = 0; g < GROUPS; g++) {
        deviations[g] += weight * (row.sums[g] - mean * (double) row.pairs[g]);
        used.set(g, used.get(g) || row.pairs[g] > 0);
      }
    }
    int n = used.cardinality();
    double squares = Arrays.stream(deviations).map(d -> d * d).sum();
    return new Estimate(
        value, n < 2 ? Double.NaN : Widening.OF[n - 2] * Math.sqrt(squares * n / (n - 1)));
  }

  private static final class Widening {
    static final double[] OF =
        IntStream.range(1, GROUPS)
            .mapToDouble(
                freedom -> new TDistribution(freedom).inverseCumulativeProbability(0.977) / 2)
            .toArray();
  }
}

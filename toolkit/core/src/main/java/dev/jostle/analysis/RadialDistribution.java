package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Doubts;
import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.lags.Scatter;
import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/**
 * The radial distribution g(r) in a periodic box: the number of pairs in each shell over that of an
 * ideal gas with as many pairs, so an ideal gas gives 1 at any N.
 *
 * <p>The error comes from the scatter between frames, allowing for correlation in time. With fewer
 * than eight frames it is at least that of Poisson counts.
 */
public final class RadialDistribution implements Tabular {
  private static final int ANY_TYPE = -1;
  private static final int ENOUGH_FRAMES = 8;

  private final double range;
  private final int dimensions;
  private final Trajectory subject;

  /** By bin, then block of time. */
  private final double[][] counts;

  /** By block of time: the pairs per volume. */
  private final double[] ideal;

  private RadialDistribution(Trajectory trajectory, int bins, double range, int first, int second) {
    List<Frame> frames = trajectory.frames();
    int blocks =
        Math.min(SerialError.BLOCKS, Require.atLeast("the number of frames", frames.size(), 1));
    subject = trajectory;
    dimensions = trajectory.dimensions();
    this.range = Require.between("range", Require.positive("range", range), 0, reach(trajectory));
    counts = new double[(int) Require.between("bins", bins, 1, 10_000)][blocks];
    ideal = new double[blocks];
    try (Progress job = Progress.start("g(r)", frames.size())) {
      Threads.run(
          blocks,
          block -> {
            int end = Threads.split(frames.size(), blocks, block + 1);
            for (int k = Threads.split(frames.size(), blocks, block); k < end; k++) {
              add(frames.get(k), block, first, second);
              job.add(1);
            }
          });
    }
    Copies.checkSeries(
        subject,
        frames.stream()
            .mapToDouble(f -> f.size() == 0 ? Double.NaN : f.positions().x(0))
            .toArray());
    if (Arrays.stream(ideal).sum() == 0) {
      throw new IllegalArgumentException(
          first == ANY_TYPE
              ? "no frame has two particles; give some that do"
              : "there is no pair of the types " + first + " and " + second + "; give other types");
    }
  }

  /** Out to half the width of the box. */
  public static RadialDistribution of(Trajectory trajectory, int bins) {
    return of(trajectory, bins, reach(trajectory));
  }

  /** Out to {@code range}, which is at most half the width of the box. */
  public static RadialDistribution of(Trajectory trajectory, int bins, double range) {
    return new RadialDistribution(trajectory, bins, range, ANY_TYPE, ANY_TYPE);
  }

  /** Between the particles of two types, which may be the same. */
  public static RadialDistribution between(
      Trajectory trajectory, int first, int second, int bins, double range) {
    Require.atLeast("the type", Math.min(first, second), 0);
    return new RadialDistribution(trajectory, bins, range, first, second);
  }

  /** The value in the bin that holds r. */
  public Estimate at(double r) {
    Require.between("r", r, 0, range);
    int bin = Math.min(counts.length - 1, (int) (r / range * counts.length));
    if (isShort(bin)) {
      Doubts.tooShort(subject, "a trajectory");
    }
    return inBin(bin);
  }

  /** Columns r (the centre of the bin), g, error, pairs. */
  @Override
  public Table table() {
    int bins = counts.length;
    // A bin that few pairs visit looks slow by chance.
    if (IntStream.range(0, bins).filter(this::isShort).count() > bins / 4) {
      Doubts.tooShort(subject, "a trajectory");
    }
    List<Estimate> g = IntStream.range(0, bins).mapToObj(this::inBin).toList();
    return Table.create(
        "radial distribution",
        DoubleColumn.create(
            "r", IntStream.range(0, bins).mapToDouble(b -> (b + 0.5) * range / bins)),
        DoubleColumn.create("g", g.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create("error", g.stream().mapToDouble(Estimate::error)),
        LongColumn.create(
            "pairs", Arrays.stream(counts).mapToLong(c -> (long) Arrays.stream(c).sum())));
  }

  /** With its error band. */
  public Plot plot() {
    return Plot.of(table(), "r", "g", "error").lines();
  }

  private boolean isShort(int bin) {
    return SerialError.isShort(SerialError.ratioResiduals(counts[bin], ideal));
  }

  private Estimate inBin(int bin) {
    double count = Arrays.stream(counts[bin]).sum();
    double pairsPerVolume = Arrays.stream(ideal).sum();
    double error = SerialError.ofRatio(counts[bin], ideal);
    if (ideal.length < ENOUGH_FRAMES || count == 0) {
      error = Scatter.larger(error, Math.sqrt(Math.max(1, count)) / pairsPerVolume);
    }
    return new Estimate(count / pairsPerVolume, error).times(1 / (ball(bin + 1) - ball(bin)));
  }

  private double ball(int bins) {
    double r = bins * range / counts.length;
    return dimensions == 2 ? Math.PI * r * r : 4 * Math.PI / 3 * r * r * r;
  }

  private void add(Frame all, int block, int first, int second) {
    Frame frame =
        first == ANY_TYPE ? all : all.select(i -> all.type(i) == first || all.type(i) == second);
    int n = frame.size();
    double ofFirst = (double) IntStream.range(0, n).filter(i -> frame.type(i) == first).count();
    double pairs = first == second ? n * (n - 1.0) / 2 : ofFirst * (n - ofFirst);
    Box box = frame.box();
    ideal[block] += pairs / (dimensions == 2 ? box.length(0) * box.length(1) : box.volume());
    NeighborList near = neighbors(frame);
    long[] found = new long[counts.length];
    double[] r = frame.positions().data();
    double[] d = new double[3];
    for (int i = 0; i < n; i++) {
      Progress.checkStop("g(r)");
      int end = near == null ? i : near.end(i);
      for (int k = near == null ? 0 : near.start(i); k < end; k++) {
        int j = near == null ? k : near.partners(i)[k];
        if (j < i && (first == second || frame.type(i) != frame.type(j))) {
          for (int axis = 0; axis < dimensions; axis++) {
            d[axis] = r[axis * n + i] - r[axis * n + j];
          }
          box.nearestImage(d);
          count(d[0] * d[0] + d[1] * d[1] + d[2] * d[2], found);
        }
      }
    }
    for (int bin = 0; bin < found.length; bin++) {
      counts[bin][block] += (double) found[bin];
    }
  }

  private void count(double squared, long[] found) {
    if (squared < range * range) {
      found[Math.min(found.length - 1, (int) (Math.sqrt(squared) / range * found.length))]++;
    }
  }

  /** The pairs within range where they are a small part of all pairs; otherwise null. */
  private NeighborList neighbors(Frame frame) {
    Box box = frame.box();
    if (dimensions == 2
        || frame.size() < 200
        || box.isTilted()
        || ball(counts.length) > box.volume() / 20) {
      return null;
    }
    NeighborList near = new NeighborList(frame.size(), box, range, 0);
    near.update(frame.positions(), box);
    return near;
  }

  /** Half the least distance between opposite faces, over all frames. */
  private static double reach(Trajectory trajectory) {
    double width = Double.POSITIVE_INFINITY;
    for (Frame frame : trajectory.frames()) {
      Box box = frame.box();
      Vec3[] edges = {
        box.edge(0), box.edge(1), trajectory.dimensions() == 2 ? Vec3.Z : box.edge(2)
      };
      for (int axis = 0; axis < trajectory.dimensions(); axis++) {
        if (!box.isPeriodic(axis)) {
          throw new IllegalArgumentException(
              "g(r) needs a periodic box, and this one is "
                  + box
                  + "; give frames in a periodic one");
        }
        Vec3 normal = edges[(axis + 1) % 3].cross(edges[(axis + 2) % 3]).unit();
        width = Math.min(width, Math.abs(edges[axis].dot(normal)));
      }
    }
    return width / 2;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}

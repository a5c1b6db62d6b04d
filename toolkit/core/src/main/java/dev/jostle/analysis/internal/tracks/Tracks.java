package dev.jostle.analysis.internal.tracks;

import dev.jostle.compute.Notices;
import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tracks on one grid of {@code length} slots, with what is to be said about their origin. A large
 * set is made afresh in each pass, a few tracks at a time, so that it takes no memory of its own.
 */
public final class Tracks {
  /** A set with more values than this is large. */
  public static final int LARGE = 4_000_000;

  /** Gives the tracks with the indices from one up to another. */
  interface Source {
    Stream<Track> range(int from, int to);
  }

  /** Tracks with the span of each. */
  static final class Part {
    final int[] spans;
    final Source source;

    Part(int[] spans, Source source) {
      this.spans = spans;
      this.source = source;
    }

    Part(List<Track> tracks) {
      this(
          tracks.stream().mapToInt(Track::span).toArray(),
          (from, to) -> tracks.subList(from, to).stream());
    }
  }

  private final Part all;
  private final int components;
  private final int length;
  private final double interval;
  private final List<String> warnings;

  private Tracks(Part all, int components, int length, double interval, List<String> warnings) {
    int count = Require.atLeast("the number of tracks", all.spans.length, 1);
    boolean large = Arrays.stream(all.spans).asLongStream().sum() * components > LARGE;
    this.all = large ? all : new Part(all.source.range(0, count).toList());
    this.components = components;
    this.length = length;
    this.interval = Require.positive("interval", interval);
    this.warnings = warnings;
  }

  /** One track per particle. Replicas all start at slot 0. */
  public static Tracks of(List<Trajectory> replicas, Function<Frame, Vectors> quantity) {
    Require.atLeast("the number of trajectories", replicas.size(), 1);
    int dimensions = replicas.get(0).dimensions();
    List<Part> parts = new ArrayList<>();
    int length = 0;
    double interval = 0;
    for (Trajectory replica : replicas) {
      List<Frame> frames = TimeGrid.withoutStrays(replica.frames());
      if (frames.size() < replica.size()) {
        Notices.giveOnce(
            replica,
            "frames off the grid",
            (replica.size() - frames.size())
                + " of the frames, as at the start or end of a run, lie off the even"
                + " spacing of the other "
                + frames.size()
                + ", and are left out of results by lag");
      }
      TimeGrid grid = TimeGrid.of(frames);
      if (length > 0 && Math.abs(grid.interval / interval - 1) > 1e-6) {
        throw new IllegalArgumentException(
            "the frames of one trajectory are "
                + interval
                + " apart, and those of another "
                + grid.interval
                + "; give trajectories recorded alike");
      }
      interval = grid.interval;
      length = Math.max(length, grid.length());
      parts.add(FrameTracks.of(frames, quantity, grid, dimensions));
    }
    List<String> warnings =
        replicas.stream().flatMap(replica -> replica.warnings().stream()).distinct().toList();
    return new Tracks(joined(parts), dimensions, length, interval, warnings);
  }

  /** Series of one component that start at slot 0. */
  public static Tracks of(List<Track> series, double interval) {
    int length = series.stream().mapToInt(Track::span).max().orElse(0);
    return new Tracks(
        new Part(series),
        1,
        Require.atLeast("the number of samples", length, 2),
        interval,
        List.of());
  }

  public int count() {
    return all.spans.length;
  }

  /** One of so many runs of consecutive tracks, which are as even as can be. */
  public Stream<Track> share(int index, int shares) {
    return all.source.range(
        Threads.split(count(), shares, index), Threads.split(count(), shares, index + 1));
  }

  public int components() {
    return components;
  }

  public int length() {
    return length;
  }

  public int longestSpan() {
    return Arrays.stream(all.spans).max().orElseThrow();
  }

  public double interval() {
    return interval;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The number of values in all, as a measure of work. */
  public long values() {
    return Arrays.stream(all.spans).asLongStream().sum() * components;
  }

  /** With a change that keeps the span and the components. */
  public Tracks map(UnaryOperator<Track> change) {
    return new Tracks(changed(all.spans, change), components, length, interval, warnings);
  }

  /** Only the components named in a text such as "xy". */
  public Tracks along(String axes) {
    int[] picked = axes(axes, components);
    Part some =
        changed(
            all.spans,
            track ->
                new Track(
                    track.start,
                    Arrays.stream(picked).mapToObj(c -> track.early[c]).toArray(double[][]::new)));
    return new Tracks(some, picked.length, length, interval, warnings);
  }

  /** The indices of the components that a text names. */
  public static int[] axes(String axes, int components) {
    String known = "xyz".substring(0, components);
    int[] picked = axes.chars().map(known::indexOf).distinct().toArray();
    if (picked.length == 0 || Arrays.stream(picked).anyMatch(axis -> axis < 0)) {
      throw new IllegalArgumentException(
          "axes is '" + axes + "'; give one or more of the letters " + known);
    }
    return picked;
  }

  /** The forward differences over one interval, per unit time. */
  public Tracks differenced() {
    Part rates = changed(Arrays.stream(all.spans).map(span -> span - 1).toArray(), this::rates);
    return new Tracks(rates, components, length - 1, interval, warnings);
  }

  public Tracks withWarnings(List<String> warnings) {
    return new Tracks(all, components, length, interval, warnings);
  }

  private Track rates(Track track) {
    double[][] rates = new double[components][track.span() - 1];
    for (int c = 0; c < components; c++) {
      double[] x = track.early[c];
      Arrays.setAll(rates[c], t -> (x[t + 1] - x[t]) / interval);
    }
    return new Track(track.start, rates);
  }

  private Part changed(int[] spans, UnaryOperator<Track> change) {
    return new Part(spans, (from, to) -> all.source.range(from, to).map(change));
  }

  private static Part joined(List<Part> parts) {
    int[] starts = new int[parts.size() + 1];
    for (int p = 0; p < parts.size(); p++) {
      starts[p + 1] = starts[p] + parts.get(p).spans.length;
    }
    return new Part(
        parts.stream().flatMapToInt(part -> Arrays.stream(part.spans)).toArray(),
        (from, to) ->
            IntStream.range(0, parts.size())
                .filter(p -> from < starts[p + 1] && to > starts[p])
                .boxed()
                .flatMap(
                    p ->
                        parts
                            .get(p)
                            .source
                            .range(
                                Math.max(from, starts[p]) - starts[p],
                                Math.min(to, starts[p + 1]) - starts[p])));
  }
}

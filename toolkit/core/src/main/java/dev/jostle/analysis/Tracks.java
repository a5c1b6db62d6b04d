package dev.jostle.analysis;

import dev.jostle.compute.Threads;
import dev.jostle.math.Require;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Tracks on one grid of {@code length} slots, with what is to be said about their origin. */
record Tracks(List<Track> all, int length, double interval, List<String> warnings) {
  /** So many particles are copied out of the frames at a time, to use whole cache lines. */
  private static final int TILE = 16;

  Tracks {
    Require.atLeast("the number of tracks", all.size(), 1);
    Require.positive("interval", interval);
  }

  /** One track per particle. Replicas all start at slot 0. */
  static Tracks of(List<Trajectory> replicas, Function<Frame, Vectors> quantity) {
    Require.atLeast("the number of trajectories", replicas.size(), 1);
    int dimensions = replicas.get(0).dimensions();
    List<Track> all = new ArrayList<>();
    int length = 0;
    double interval = 0;
    for (Trajectory replica : replicas) {
      List<Frame> frames = replica.frames();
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
      double[][] data = frames.stream().map(quantity).map(Vectors::data).toArray(double[][]::new);
      boolean steady = frames.stream().allMatch(frames.get(0)::hasSameIds);
      all.addAll(steady ? byIndex(data, grid, dimensions) : byId(frames, data, grid, dimensions));
    }
    List<String> warnings =
        replicas.stream().flatMap(replica -> replica.warnings().stream()).distinct().toList();
    return new Tracks(all, length, interval, warnings);
  }

  /** Tracks that start at slot 0. */
  static Tracks of(List<Track> all, double interval) {
    int length = all.stream().mapToInt(Track::span).max().orElse(0);
    return new Tracks(
        all, Require.atLeast("the number of samples", length, 2), interval, List.of());
  }

  int components() {
    return all.get(0).early.length;
  }

  /** The number of values in all, as a measure of work. */
  long values() {
    return all.stream().mapToLong(Track::span).sum() * components();
  }

  Tracks map(UnaryOperator<Track> change) {
    return new Tracks(all.stream().map(change).toList(), length, interval, warnings);
  }

  /** Only the components named in a text such as "xy". */
  Tracks along(String axes) {
    String known = "xyz".substring(0, Math.min(3, components()));
    int[] picked = axes.chars().map(known::indexOf).distinct().toArray();
    if (picked.length == 0 || Arrays.stream(picked).anyMatch(axis -> axis < 0)) {
      throw new IllegalArgumentException(
          "axes is '" + axes + "'; give one or more of the letters " + known);
    }
    return map(track -> new Track(track.start, pick(track.early, picked)));
  }

  /** The forward differences over one interval, per unit time. */
  Tracks differenced() {
    List<Track> rates = new ArrayList<>();
    for (Track track : all) {
      double[][] rate = new double[components()][track.span() - 1];
      for (int c = 0; c < rate.length; c++) {
        double[] x = track.early[c];
        Arrays.setAll(rate[c], t -> (x[t + 1] - x[t]) / interval);
      }
      if (track.span() > 1) {
        rates.add(new Track(track.start, rate));
      }
    }
    return new Tracks(rates, length - 1, interval, warnings);
  }

  Tracks withWarnings(List<String> warnings) {
    return new Tracks(all, length, interval, warnings);
  }

  private static double[][] pick(double[][] components, int[] picked) {
    return Arrays.stream(picked).mapToObj(c -> components[c]).toArray(double[][]::new);
  }

  private static List<Track> byIndex(double[][] frames, TimeGrid grid, int dimensions) {
    int size = frames[0].length / 3;
    Track[] tracks = new Track[size];
    Threads.run(
        (size + TILE - 1) / TILE,
        tile -> {
          int first = tile * TILE;
          int count = Math.min(TILE, size - first);
          double[][][] values = new double[count][dimensions][];
          for (int axis = 0; axis < dimensions; axis++) {
            double[][] rows = gaps(count, grid.length(), frames.length < grid.length());
            for (int k = 0; k < frames.length; k++) {
              double[] frame = frames[k];
              int slot = grid.slots[k];
              for (int i = 0; i < count; i++) {
                rows[i][slot] = frame[axis * size + first + i];
              }
            }
            for (int i = 0; i < count; i++) {
              values[i][axis] = rows[i];
            }
          }
          for (int i = 0; i < count; i++) {
            tracks[first + i] = new Track(0, values[i]);
          }
        });
    return List.of(tracks);
  }

  private static List<Track> byId(
      List<Frame> frames, double[][] data, TimeGrid grid, int dimensions) {
    Map<Long, Life> lives = new TreeMap<>();
    for (int k = 0; k < frames.size(); k++) {
      int slot = grid.slots[k];
      for (int i = 0; i < frames.get(k).size(); i++) {
        lives.computeIfAbsent(frames.get(k).id(i), id -> new Life(slot)).last = slot;
      }
    }
    lives
        .values()
        .forEach(life -> life.values = gaps(dimensions, life.last - life.first + 1, true));
    for (int k = 0; k < frames.size(); k++) {
      int size = frames.get(k).size();
      for (int i = 0; i < size; i++) {
        Life life = lives.get(frames.get(k).id(i));
        for (int axis = 0; axis < dimensions; axis++) {
          life.values[axis][grid.slots[k] - life.first] = data[k][axis * size + i];
        }
      }
    }
    return lives.values().stream().map(life -> new Track(life.first, life.values)).toList();
  }

  private static double[][] gaps(int rows, int length, boolean marked) {
    double[][] values = new double[rows][length];
    for (int row = 0; marked && row < rows; row++) {
      Arrays.fill(values[row], Double.NaN);
    }
    return values;
  }

  /** The slots in which a particle is first and last seen. */
  private static final class Life {
    final int first;
    int last;
    double[][] values;

    Life(int first) {
      this.first = first;
    }
  }
}

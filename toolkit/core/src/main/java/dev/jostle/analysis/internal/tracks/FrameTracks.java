package dev.jostle.analysis.internal.tracks;

import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns frames, which hold all particles at one time, into tracks, which hold one at all times. */
final class FrameTracks {
  /** So many particles are copied out of so many frames at a time, to use whole cache lines. */
  private static final int TILE = 32;

  private FrameTracks() {}

  static Tracks.Part of(
      List<Frame> frames, Function<Frame, Vectors> quantity, TimeGrid grid, int dimensions) {
    double[][] data = frames.stream().map(quantity).map(Vectors::data).toArray(double[][]::new);
    if (!frames.stream().allMatch(frames.get(0)::hasSameIds)) {
      return new Tracks.Part(byId(frames, data, grid, dimensions));
    }
    int[] spans = new int[data[0].length / 3];
    Arrays.fill(spans, grid.length());
    return new Tracks.Part(
        spans,
        (from, to) ->
            IntStream.iterate(from, first -> first < to, first -> first + TILE)
                .boxed()
                .flatMap(first -> tile(data, grid, dimensions, first, Math.min(TILE, to - first))));
  }

  private static Stream<Track> tile(
      double[][] frames, TimeGrid grid, int dimensions, int first, int count) {
    int size = frames[0].length / 3;
    double[][][] values = new double[count][dimensions][];
    for (int axis = 0; axis < dimensions; axis++) {
      double[][] rows = gaps(count, grid.length(), frames.length < grid.length());
      for (int from = 0; from < frames.length; from += TILE) {
        for (int i = 0; i < count; i++) {
          gather(frames, from, axis * size + first + i, grid.slots, rows[i]);
        }
      }
      for (int i = 0; i < count; i++) {
        values[i][axis] = rows[i];
      }
    }
    return Stream.of(values).map(components -> new Track(0, components));
  }

  private static void gather(double[][] frames, int from, int index, int[] slots, double[] row) {
    for (int k = from; k < Math.min(frames.length, from + TILE); k++) {
      row[slots[k]] = frames[k][index];
    }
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

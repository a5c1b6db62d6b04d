package dev.jostle.io.internal.tracks;

import dev.jostle.io.internal.ColumnChoice;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.table.TableShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns of a tracking table from their numbers. Frames, times and ids lie on a grid,
 * and positions do not. Of two on a grid, the id is the one whose rows lie close together.
 */
final class UnnamedColumns {
  private static final int SAMPLE = 20_000;
  private static final int FEWEST_ROWS = 5;

  /** Steps along a track must be this much shorter than those between tracks, squared. */
  private static final double CLEAR = 0.1;

  private UnnamedColumns() {}

  static ColumnChoice guess(Source source, TableShape shape) {
    int width = shape.names().size();
    List<double[]> rows = width > 5 || shape.headerLine() > 0 ? List.of() : sample(source, shape);
    int[] counters =
        IntStream.range(0, width)
            .filter(c -> rows.size() >= FEWEST_ROWS && isOnGrid(rows, c))
            .toArray();
    int[] axes =
        IntStream.range(0, width).filter(c -> Arrays.binarySearch(counters, c) < 0).toArray();
    String[] roles = new String[width];
    if (counters.length == 1
        && rows.stream().map(row -> row[counters[0]]).distinct().count() == rows.size()) {
      roles[counters[0]] = "time";
    }
    for (int k = 0; counters.length == 2 && k < 2; k++) {
      if (step(rows, counters[k], counters[1 - k], axes)
          < CLEAR * step(rows, counters[1 - k], counters[k], axes)) {
        roles[counters[k]] = "particle";
        roles[counters[1 - k]] = "time";
      }
    }
    for (int k = 0; axes.length <= 3 && k < axes.length; k++) {
      roles[axes[k]] = "xyz".substring(k, k + 1);
    }
    if (axes.length < 2 || counters.length == 0 || Stream.of(roles).anyMatch(Objects::isNull)) {
      throw source.problem(
          "no header names x, y and a frame or time, and the numbers in the "
              + width
              + " columns do not show them; say which is which with "
              + Options.COLUMNS
              + ", as in x,y,-,frame,particle");
    }
    source.notice(
        "the columns have no names, and are taken to be "
            + String.join(",", roles)
            + "; if they are not, give "
            + Options.COLUMNS);
    return ColumnChoice.parse(roles);
  }

  private static List<double[]> sample(Source source, TableShape shape) {
    List<double[]> rows = new ArrayList<>();
    try (TextSource text = source.preview()) {
      DelimitedText table = shape.rows(text, true);
      for (List<String> row; rows.size() < SAMPLE && (row = table.nextRow()) != null; ) {
        double[] values =
            row.stream().limit(shape.names().size()).mapToDouble(Numerals::parse).toArray();
        if (Arrays.stream(values).allMatch(Double::isFinite)) {
          rows.add(values);
        }
      }
    }
    return rows;
  }

  /** Whether all are whole, or else the distinct values are evenly spaced, with a few missing. */
  private static boolean isOnGrid(List<double[]> rows, int column) {
    double[] values = rows.stream().mapToDouble(row -> row[column]).sorted().distinct().toArray();
    if (Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
      return true;
    }
    double[] gaps =
        IntStream.range(1, values.length)
            .mapToDouble(k -> values[k] - values[k - 1])
            .sorted()
            .toArray();
    // Positions with few digits fill a grid too, but seldom at a spacing other than their last
    // digit.
    boolean repeatsOrRises =
        IntStream.range(1, rows.size())
                    .filter(k -> rows.get(k)[column] < rows.get(k - 1)[column])
                    .count()
                * 4
            < rows.size();
    return gaps.length >= FEWEST_ROWS - 1
        && repeatsOrRises
        && gaps[gaps.length * 4 / 5] < 1.1 * gaps[gaps.length / 5];
  }

  /** The median squared step from row to row, if one column were the id and the other the clock. */
  private static double step(List<double[]> rows, int id, int clock, int[] axes) {
    List<double[]> sorted = new ArrayList<>(rows);
    sorted.sort(
        Comparator.<double[]>comparingDouble(row -> row[id])
            .thenComparingDouble(row -> row[clock]));
    double[] steps =
        IntStream.range(1, sorted.size())
            .filter(k -> sorted.get(k)[id] == sorted.get(k - 1)[id])
            .mapToDouble(
                k ->
                    Arrays.stream(axes)
                        .mapToDouble(a -> Math.pow(sorted.get(k)[a] - sorted.get(k - 1)[a], 2))
                        .sum())
            .sorted()
            .toArray();
    return steps.length == 0 ? Double.POSITIVE_INFINITY : steps[steps.length / 2];
  }
}

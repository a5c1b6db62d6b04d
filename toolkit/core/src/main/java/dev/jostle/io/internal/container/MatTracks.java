package dev.jostle.io.internal.container;

import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.container.MatValue.Block;
import dev.jostle.io.internal.container.MatValue.Fields;
import dev.jostle.io.internal.container.MatValue.Items;
import dev.jostle.io.internal.container.MatValue.Matrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a table of what MATLAB programs keep tracks in: one matrix, vectors of one length, a cell
 * array with a matrix for each track, an array of structures, the tracks of u-track, or a {@link
 * MatStack}.
 */
final class MatTracks {
  private static final String U_TRACK = "tracksCoordAmpCG";

  /** In u-track each frame has x, y, z, the amplitude, and the error of each. */
  private static final int U_TRACK_WIDTH = 8;

  private final Source source;
  private final TableText table;

  /** The candidates that hold all tracks side by side. */
  private final Map<String, MatStack> stacks = new LinkedHashMap<>();

  MatTracks(Source source) {
    this.source = source;
    table = new TableText(source);
  }

  byte[] table(Fields variables) throws IOException {
    Map<String, MatValue> candidates = new LinkedHashMap<>();
    gather("", variables, candidates);
    Map<String, double[]> vectors = columns(variables);
    boolean positions = vectors.keySet().stream().anyMatch("x"::equalsIgnoreCase);
    if (source.options.sheet == null
        && !vectors.isEmpty()
        && (positions || candidates.values().stream().allMatch(MatTracks::isUseless))) {
      add(List.of(vectors));
    } else {
      List<String> names = new ArrayList<>(candidates.keySet());
      names.sort(Comparator.comparing(name -> candidates.get(name) instanceof Block));
      names.sort(Comparator.comparing(name -> !name.matches("(?i).*(track|traj).*")));
      names.sort(Comparator.comparing(name -> isUseless(candidates.get(name))));
      String name = source.choose("variable", names);
      if (stacks.containsKey(name)) {
        add(stacks.get(name).tracks(source));
      } else {
        add(candidates.get(name));
      }
    }
    return table.bytes();
  }

  /** Finds what could be a table, in the variables and in the structures that hold them. */
  private void gather(String prefix, Fields structure, Map<String, MatValue> found) {
    Optional<MatStack> axes = MatStack.ofAxes(structure);
    if (axes.isPresent()) {
      stacks.put(prefix + "x", axes.get());
      found.put(prefix + "x", structure);
    }
    structure
        .fields()
        .forEach(
            (name, value) -> {
              if (axes.isPresent() && name.matches("(?i)[xyzt]|times?|frames?")) {
                return;
              }
              if (value instanceof Block block) {
                stacks.put(prefix + name, new MatStack(block, structure));
                found.put(prefix + name, block);
              } else if (value instanceof Items list
                  && list.items().size() == 1
                  && list.items().get(0) instanceof Fields only
                  && !only.fields().containsKey(U_TRACK)
                  && columns(only).size() < 2) {
                gather(prefix + name + ".", only, found);
              } else if (value instanceof Items list
                  ? list.items().stream().anyMatch(item -> isTable(item) || item instanceof Fields)
                  : isTable(value)) {
                found.put(prefix + name, value);
              }
            });
  }

  private static boolean isUseless(MatValue value) {
    return value instanceof Block block && block.values().length == 0;
  }

  private static boolean isTable(MatValue value) {
    return value instanceof Matrix matrix && matrix.rows() > 1 && matrix.columns() > 1;
  }

  private void add(MatValue value) throws IOException {
    if (value instanceof Matrix matrix) {
      for (int row = 0; row < matrix.rows(); row++) {
        int at = row;
        table.add(
            IntStream.range(0, matrix.columns()).mapToDouble(c -> matrix.get(at, c)).toArray());
      }
      return;
    }
    List<MatValue> items = ((Items) value).items();
    List<Fields> structures =
        items.stream().filter(Fields.class::isInstance).map(Fields.class::cast).toList();
    if (structures.isEmpty()) {
      addCells(
          items.stream()
              .map(item -> item instanceof Matrix matrix ? matrix : MatValue.NOTHING)
              .toList());
    } else if (structures.get(0).fields().containsKey(U_TRACK)) {
      addUTrack(structures);
    } else {
      add(structures.stream().map(MatTracks::columns).toList());
    }
  }

  /** Adds tracks with named columns. If there are several, they are numbered from 1. */
  private void add(List<Map<String, double[]>> tracks) throws IOException {
    Map<String, double[]> longest =
        tracks.stream().max(Comparator.comparingInt(MatTracks::length)).orElseThrow();
    List<String> names = List.copyOf(longest.keySet());
    boolean numbered = tracks.size() > 1;
    table.add(
        Stream.concat(names.stream(), Stream.of("particle").filter(name -> numbered)).toList());
    for (int k = 0; k < tracks.size(); k++) {
      for (int row = 0; row < length(tracks.get(k)); row++) {
        double[] values = new double[names.size() + (numbered ? 1 : 0)];
        Arrays.fill(values, k + 1);
        for (int c = 0; c < names.size(); c++) {
          double[] column = tracks.get(k).get(names.get(c));
          values[c] = column == null ? Double.NaN : column[row];
        }
        table.add(values);
      }
    }
  }

  /** The time is the first or last column, if that rises in every track, as in msdanalyzer. */
  private void addCells(List<Matrix> tracks) throws IOException {
    int width = tracks.stream().mapToInt(Matrix::columns).max().orElseThrow();
    List<Matrix> filled = tracks.stream().filter(track -> track.values().length > 0).toList();
    if (filled.stream().anyMatch(track -> track.columns() != width)) {
      throw source.problem("expected a row for each position, and as many columns in every cell");
    }
    IntPredicate rises =
        c ->
            filled.stream()
                .allMatch(
                    m -> IntStream.range(1, m.rows()).allMatch(r -> m.get(r, c) > m.get(r - 1, c)));
    int clock = width < 3 ? -1 : rises.test(0) ? 0 : rises.test(width - 1) ? width - 1 : -1;
    List<String> names = new ArrayList<>(List.of("x", "y", "z"));
    if (source.options.columns.isEmpty() && width - (clock < 0 ? 0 : 1) <= 3) {
      if (clock >= 0) {
        names.add(clock, "time");
      }
      source.notice(
          "the columns in each cell are taken to be "
              + names.subList(0, width)
              + "; if they are not, give "
              + Options.COLUMNS);
    } else {
      names = IntStream.rangeClosed(1, width).mapToObj(c -> "column " + c).toList();
    }
    List<Map<String, double[]>> named = new ArrayList<>();
    for (Matrix track : tracks) {
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (int c = 0; c < width && track.values().length > 0; c++) {
        columns.put(names.get(c), track.column(c));
      }
      named.add(columns);
    }
    add(named);
  }

  /** Each row of a compound track is a branch. All start at the frame of its first event. */
  private void addUTrack(List<Fields> tracks) throws IOException {
    table.add(List.of("particle", "frame", "x", "y", "z"));
    int branch = 0;
    for (Fields track : tracks) {
      if (!(track.fields().get(U_TRACK) instanceof Matrix values
          && track.fields().get("seqOfEvents") instanceof Matrix events)) {
        throw source.problem("expected the matrices " + U_TRACK + " and seqOfEvents in each track");
      }
      double start = Arrays.stream(events.column(0)).min().orElseThrow();
      for (int row = 0; row < values.rows(); row++) {
        branch++;
        for (int k = 0, c = 0; c + U_TRACK_WIDTH <= values.columns(); k++, c += U_TRACK_WIDTH) {
          if (!Double.isNaN(values.get(row, c))) {
            table.add(
                branch,
                start + k,
                values.get(row, c),
                values.get(row, c + 1),
                values.get(row, c + 2));
          }
        }
      }
    }
  }

  /** The fields that are vectors of the greatest length. A matrix such as xy gives one per axis. */
  private static Map<String, double[]> columns(Fields structure) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    structure
        .fields()
        .forEach(
            (name, value) -> {
              if (value instanceof Matrix m
                  && name.matches("(?i)xyz?|pos(itions?)?|coord(inate)?s?")
                  && m.columns() >= 2
                  && m.columns() <= 3) {
                IntStream.range(0, m.columns())
                    .forEach(c -> columns.put("xyz".substring(c, c + 1), m.column(c)));
              } else if (value instanceof Matrix m && m.isVector()) {
                columns.put(name, m.values());
              }
            });
    int length = columns.containsKey("x") ? columns.get("x").length : length(columns);
    columns
        .values()
        .removeIf(column -> column.length != length || (length == 1 && !columns.containsKey("x")));
    return columns;
  }

  private static int length(Map<String, double[]> columns) {
    return columns.values().stream().mapToInt(column -> column.length).max().orElse(0);
  }
}

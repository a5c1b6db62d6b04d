package dev.jostle.plot;

import dev.jostle.math.internal.Require;
import dev.jostle.plot.Layer.Series;
import dev.jostle.plot.Layer.Style;
import dev.jostle.plot.internal.Formats;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The columns of a table that make series. An empty name stands for no column.
 *
 * @param errors the error column of each of {@code ys}
 */
record TableSeries(Table table, String x, List<String> ys, List<String> errors) {
  private static final Set<String> COUNTERS = Set.of("step", "lag", "pairs", "count", "samples");

  /** One column against another, with the column that is evidently its error, if any. */
  static TableSeries of(Table table, String x, String y) {
    return of(table, x, y, errorOf(table, column(table, y).name()));
  }

  static TableSeries of(Table table, String x, String y, String error) {
    return new TableSeries(table.copy(), x, List.of(y), List.of(error));
  }

  /** The columns that a reader would expect; see {@link Plot#of(Table)}. */
  static TableSeries guess(Table table) {
    List<String> names = Require.present("table", table).columnNames();
    List<String> errors = names.stream().map(name -> errorOf(table, name)).toList();
    List<String> numbers =
        names.stream()
            .filter(name -> table.column(name) instanceof NumericColumn && !errors.contains(name))
            .toList();
    List<String> measured = numbers.stream().filter(n -> !errorOf(table, n).isEmpty()).toList();
    List<String> free = numbers.stream().filter(n -> !measured.contains(n)).toList();
    boolean labelled = free.isEmpty() || numbers.size() == 1;
    String x = labelled ? names.stream().findFirst().orElse("") : free.get(0);
    x = !labelled && free.contains("time") ? "time" : x;
    List<String> ys = new ArrayList<>(measured.isEmpty() ? numbers : measured);
    ys.remove(x);
    if (!COUNTERS.containsAll(ys)) {
      ys.removeAll(COUNTERS);
    }
    if (ys.isEmpty()) {
      throw new IllegalArgumentException(
          "the table has the columns " + names + "; a plot needs one for x and numbers for y");
    }
    return new TableSeries(table.copy(), x, ys, ys.stream().map(y -> errorOf(table, y)).toList());
  }

  private static String errorOf(Table table, String y) {
    List<String> names = table.columnNames();
    String lower = y.toLowerCase(Locale.ROOT);
    for (String name : names) {
      if (name.toLowerCase(Locale.ROOT).replaceFirst("[ _]?error$", "").equals(lower)
          && !name.equals(y)) {
        return name;
      }
    }
    int next = names.indexOf(y) + 1;
    boolean follows = next < names.size() && names.get(next).equals("error");
    // In a table of just x and error, the error is what is plotted.
    return follows && next > 1 && table.column(y) instanceof NumericColumn ? "error" : "";
  }

  static Column<?> column(Table table, String name) {
    List<String> names = Require.present("table", table).columnNames();
    if (names.contains(name)) {
      return table.column(names.indexOf(name));
    }
    throw new IllegalArgumentException("there is no column \"" + name + "\"; choose from " + names);
  }

  static double[] numbers(Table table, String name) {
    if (column(table, name) instanceof NumericColumn<?> numbers) {
      return Samples.tabulate(
          numbers.size(), i -> numbers.isMissing(i) ? Double.NaN : numbers.getDouble(i));
    }
    throw new IllegalArgumentException(
        "the column \"" + name + "\" does not hold numbers; choose one that does");
  }

  /** The first column of text whose values repeat, which evidently names groups of rows. */
  String evidentGroup() {
    return table.columns().stream()
        .filter(c -> !(c instanceof NumericColumn) && !c.name().equals(x))
        .filter(c -> c.countUnique() > 1 && c.countUnique() < c.size())
        .map(Column::name)
        .findFirst()
        .orElse("");
  }

  /** One series for each y and each value in the column {@code group}. */
  List<Layer> series(String group, boolean bars) {
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    Map<String, String> names = new LinkedHashMap<>();
    Column<?> keys = group.isEmpty() ? null : column(table, group);
    for (int row = 0; row < table.rowCount(); row++) {
      String key = keys == null ? "" : String.valueOf(keys.get(row));
      groups.computeIfAbsent(key, k -> IntStream.builder()).add(row);
      if (keys != null && !names.containsKey(key)) {
        names.put(key, (keys instanceof NumericColumn ? group + " = " : "") + text(keys, row));
      }
    }
    Column<?> across = column(table, x);
    boolean categorical = bars || !(across instanceof NumericColumn);
    double[] xs = categorical ? new double[table.rowCount()] : numbers(table, x);
    List<Samples> columns = new ArrayList<>();
    for (int k = 0; k < ys.size(); k++) {
      double[] error = errors.get(k).isEmpty() ? new double[0] : numbers(table, errors.get(k));
      columns.add(new Samples(xs, numbers(table, ys.get(k)), error));
    }
    List<Layer> series = new ArrayList<>();
    groups.forEach(
        (key, builder) -> {
          int[] rows = builder.build().toArray();
          for (int k = 0; k < ys.size(); k++) {
            String name =
                keys == null ? ys.get(k) : (ys.size() > 1 ? ys.get(k) + ", " : "") + names.get(key);
            Samples samples = columns.get(k).rows(rows);
            if (categorical) {
              List<String> labels = IntStream.of(rows).mapToObj(i -> text(across, i)).toList();
              series.add(new Series(name, samples, Style.BARS, false, labels));
            } else {
              series.add(Series.of(name, samples));
            }
          }
        });
    return series;
  }

  private static String text(Column<?> column, int row) {
    return column.get(row) instanceof Number number
        ? Formats.number(number.doubleValue(), 6)
        : column.getString(row);
  }
}

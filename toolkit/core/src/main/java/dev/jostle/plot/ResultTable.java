package dev.jostle.plot;

import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A table that grows row by row, as in a sweep over a parameter.
 *
 * <pre>{@code
 * var sweep = new ResultTable("scheme", "dt", "D");
 * sweep.add("Euler", 0.01, estimate);
 * sweep.plot()
 * }</pre>
 *
 * <p>A column {@code D} that holds an {@link Estimate} is followed by a column {@code D error}.
 */
public final class ResultTable implements Tabular {
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  public ResultTable(String... columns) {
    this.columns = List.of(columns);
    if (Arrays.stream(columns).map(c -> c.toLowerCase(Locale.ROOT)).distinct().count()
        < columns.length) {
      throw new IllegalArgumentException(
          "the columns are " + this.columns + "; give them names that differ in more than case");
    }
  }

  /** Adds a row of numbers, estimates and text, and returns this table. */
  public synchronized ResultTable add(Object... values) {
    if (values.length != columns.size()) {
      throw new IllegalArgumentException(
          "the row has " + values.length + " values; give one for each of " + columns);
    }
    for (int i = 0; i < values.length; i++) {
      Require.present(columns.get(i), values[i]);
    }
    rows.add(List.of(values));
    return this;
  }

  @Override
  public synchronized Table table() {
    Table table = Table.create("");
    for (int c = 0; c < columns.size(); c++) {
      int index = c;
      String name = columns.get(c);
      List<Object> cells = rows.stream().map(row -> row.get(index)).toList();
      if (cells.stream().allMatch(cell -> cell instanceof Number || cell instanceof Estimate)) {
        List<Estimate> numbers =
            cells.stream()
                .map(v -> v instanceof Number n ? new Estimate(n.doubleValue(), 0) : (Estimate) v)
                .toList();
        table.addColumns(DoubleColumn.create(name, numbers.stream().mapToDouble(Estimate::value)));
        if (cells.stream().anyMatch(Estimate.class::isInstance)) {
          table.addColumns(
              DoubleColumn.create(name + " error", numbers.stream().mapToDouble(Estimate::error)));
        }
      } else {
        table.addColumns(StringColumn.create(name, cells.stream().map(String::valueOf)));
      }
    }
    return table;
  }

  /** The evident columns, as in {@link Plot#of(Table)}. */
  public Plot plot() {
    return Plot.of(this);
  }

  /** The column {@code y} against {@code x}, with its errors. */
  public Plot plot(String x, String y) {
    return Plot.of(table(), x, y);
  }

  @Override
  public String toString() {
    return table().toString();
  }
}

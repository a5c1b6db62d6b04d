package dev.jostle.analysis.internal;

import java.util.List;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Numbers out of tables, with messages that say what a table holds instead. */
public final class Columns {
  /** In order of preference. A capital T is a temperature. */
  private static final List<String> CLOCKS = List.of("(?i)time", "t", "(?i)step|timestep|frame");

  private Columns() {}

  /** The values of a column, NaN where missing. */
  public static double[] of(Table table, String name) {
    for (var column : table.columns()) {
      if (column.name().equalsIgnoreCase(name)) {
        if (column instanceof NumericColumn<?> numbers) {
          return of(numbers);
        }
        throw new IllegalArgumentException(
            "the column '" + name + "' does not hold numbers; give one that does");
      }
    }
    throw new IllegalArgumentException(
        "the table has no column '" + name + "'; give one of " + table.columnNames());
  }

  public static double[] of(NumericColumn<?> column) {
    double[] values = new double[column.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = column.isMissing(row) ? Double.NaN : column.getDouble(row);
    }
    return values;
  }

  public static boolean has(Table table, String name) {
    return table.columnNames().stream().anyMatch(name::equalsIgnoreCase);
  }

  /** The column time, or else step. Other usual names, and a unit after the name, do as well. */
  public static double[] times(Table table) {
    for (String clock : CLOCKS) {
      for (String name : table.columnNames()) {
        if (isNamed(name, clock)) {
          return of(table, name);
        }
      }
    }
    return of(table, "time");
  }

  public static boolean isClock(String name) {
    return CLOCKS.stream().anyMatch(clock -> isNamed(name, clock));
  }

  private static boolean isNamed(String name, String clock) {
    return name.matches("(" + clock + ")\\s*([(\\[].*)?");
  }
}

package dev.jostle.io.internal.table;

import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table of numbers below a header, with perhaps a title above it and units between. */
public final class TableReader {
  /** So many rows decide which columns hold numbers. */
  private static final int SAMPLE = 30;

  private TableReader() {}

  public static Table read(Source source) {
    TableShape shape = TableShape.of(source);
    try (TextSource text = source.text()) {
      if (shape.headerLine() == 0) {
        text.notice("no line names the " + shape.names().size() + " columns, so they are numbered");
      }
      Table table = fill(text, shape.rows(text, source.options.decimalComma), shape.names());
      for (int c = 0; source.isExtracted() && c < table.columnCount(); c++) {
        if (table.column(c) instanceof StringColumn cells && holdsTimes(cells.asList())) {
          double[] parsed = cells.asList().stream().mapToDouble(ClockTimes::parse).toArray();
          table.replaceColumn(
              c, DoubleColumn.create(cells.name(), ClockTimes.elapsed(parsed, row -> 0)));
          text.notice(
              "the column "
                  + TextSource.quote(cells.name())
                  + " is read as seconds from its earliest time");
        }
      }
      return table;
    }
  }

  private static boolean holdsTimes(List<String> cells) {
    return cells.stream()
        .allMatch(cell -> DelimitedText.isMissing(cell) || !Double.isNaN(ClockTimes.parse(cell)));
  }

  /** Distinct names that are not empty, as a table needs them. */
  static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> distinct = new ArrayList<>();
    for (String given : names) {
      String base = given.isEmpty() ? "column " + (distinct.size() + 1) : given;
      String name = base;
      for (int k = 2; !taken.add(name.toLowerCase(Locale.ROOT)); k++) {
        name = base + " " + k;
      }
      distinct.add(name);
    }
    return distinct;
  }

  private static Table fill(TextSource text, DelimitedText cells, List<String> names) {
    List<List<String>> sample = new ArrayList<>();
    List<Long> sampleLines = new ArrayList<>();
    List<String> row;
    while (sample.size() < SAMPLE && (row = cells.nextRow()) != null) {
      sample.add(row);
      sampleLines.add(text.lineNumber());
    }
    List<Column<?>> columns = new ArrayList<>();
    for (String name : names) {
      int c = columns.size();
      List<String> present =
          sample.stream()
              .map(r -> r.get(c))
              .filter(cell -> !DelimitedText.isMissing(cell))
              .toList();
      columns.add(
          2 * TableShape.numbers(present) >= present.size()
              ? DoubleColumn.create(name)
              : StringColumn.create(name));
    }
    for (int k = 0; k < sample.size(); k++) {
      add(columns, cells, sample.get(k), sampleLines.get(k));
    }
    while ((row = cells.nextRow()) != null) {
      add(columns, cells, row, text.lineNumber());
      if (!Limits.fitsHeap(24L * columns.size() * columns.get(0).size())) {
        throw text.problem("the table has too many rows for " + Limits.heap());
      }
    }
    cells.requireClearDecimals();
    return Table.create(String.valueOf(text.file().getFileName()), columns);
  }

  private static void add(
      List<Column<?>> columns, DelimitedText cells, List<String> row, long line) {
    for (int c = 0; c < columns.size(); c++) {
      if (columns.get(c) instanceof DoubleColumn numbers) {
        numbers.append(cells.number(row.get(c), numbers.name(), line));
      } else {
        ((StringColumn) columns.get(c)).append(row.get(c));
      }
    }
  }
}

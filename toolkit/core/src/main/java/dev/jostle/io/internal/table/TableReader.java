package dev.jostle.io.internal.table;

import dev.jostle.compute.Notices;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.TextSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table of numbers below a header, with perhaps a title above it and units between. */
public final class TableReader {
  /** So many rows decide which columns hold numbers. */
  private static final int SAMPLE = 30;

  /** The line that names the columns, 0 if none does, and the first line of data. */
  private record Shape(
      char separator, List<String> names, long headerLine, long dataLine, int score) {}

  private TableReader() {}

  public static Table read(Path file, boolean decimalComma) {
    List<String> lines = new ArrayList<>();
    try (TextSource text = new TextSource(file, notice -> {})) {
      for (int size = 0; lines.size() < DelimitedText.PREAMBLE && size < 1 << 22 && text.next(); ) {
        lines.add(text.line());
        size += text.line().length();
      }
    }
    Shape shape =
        DelimitedText.SEPARATORS
            .chars()
            .mapToObj(separator -> shape(lines, (char) separator))
            .filter(candidate -> candidate.score > 0)
            .max(Comparator.comparingInt(Shape::score))
            .orElseThrow(
                () ->
                    new UnreadableFileException(
                        file, "expected rows of numbers below a header, but found none"));
    try (TextSource text = new TextSource(file, Notices::give)) {
      while (text.lineNumber() < shape.dataLine - 1) {
        text.next();
      }
      if (shape.headerLine == 0) {
        text.notice("no line names the " + shape.names.size() + " columns, so they are numbered");
      }
      return fill(
          text, new DelimitedText(text, shape.separator, shape.names, decimalComma), shape.names);
    }
  }

  /** Distinct names that are not empty, as a table needs them. */
  public static List<String> distinct(List<String> names) {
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

  /**
   * The shape under one separator. The data have the width that most lines with numbers have. A
   * shape scores by its cells that are numbers, and more if a header of its width stands above.
   */
  private static Shape shape(List<String> lines, char separator) {
    List<List<String>> rows =
        lines.stream().map(line -> DelimitedText.header(line, separator)).toList();
    int[] data =
        IntStream.range(0, rows.size())
            .filter(k -> !DelimitedText.isComment(lines.get(k)) && numbers(rows.get(k)) > 0)
            .toArray();
    if (data.length == 0) {
      return new Shape(separator, List.of(), 0, 0, 0);
    }
    List<String> typical = rows.get(data[data.length / 2]);
    int first =
        IntStream.of(data).filter(k -> isData(rows.get(k), typical)).findFirst().orElseThrow();
    int least = DelimitedText.filledWidth(typical);
    int header = -1;
    for (int k = first - 1; k >= 0; k--) {
      int width = DelimitedText.filledWidth(rows.get(k));
      if (rows.get(k).size() >= least
          && width >= Math.max(1, least - 1)
          && width <= typical.size()
          && (header < 0
              || merit(rows.get(k), lines.get(k)) >= merit(rows.get(header), lines.get(header)))) {
        header = k;
      }
    }
    List<String> names =
        header < 0
            ? Collections.nCopies(least, "")
            : rows.get(header)
                .subList(0, Math.max(least, DelimitedText.filledWidth(rows.get(header))));
    // A line of numbers between the header and the first whole row is damage, not a title.
    int named = header;
    int start =
        header < 0 ? first : IntStream.of(data).filter(k -> k > named).findFirst().orElseThrow();
    int score = (header < 0 ? 1 : 4) * IntStream.of(data).map(k -> numbers(rows.get(k))).sum();
    return new Shape(separator, distinct(names), header + 1, start + 1, score);
  }

  private static boolean isData(List<String> row, List<String> typical) {
    return row.size() == typical.size()
        && IntStream.range(0, row.size())
                .filter(c -> DelimitedText.isNumber(typical.get(c)))
                .mapToObj(row::get)
                .mapToInt(
                    cell ->
                        DelimitedText.isNumber(cell) ? 1 : DelimitedText.isMissing(cell) ? 0 : -1)
                .sum()
            >= 0;
  }

  /** Names beat units, group names and titles by being distinct, and by naming the time. */
  private static long merit(List<String> row, String line) {
    long distinct =
        row.stream()
            .filter(cell -> !cell.isEmpty() && !cell.matches("[(\\[].*"))
            .distinct()
            .count();
    boolean clock =
        row.stream().anyMatch(cell -> cell.matches("(?i)(time|t|step|timestep|frame)\\b.*"));
    return 2 * distinct + (clock ? 2L * row.size() : 0) - (line.startsWith("#") ? 1 : 0);
  }

  private static int numbers(List<String> row) {
    return (int) row.stream().filter(DelimitedText::isNumber).count();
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
          2 * numbers(present) >= present.size()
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

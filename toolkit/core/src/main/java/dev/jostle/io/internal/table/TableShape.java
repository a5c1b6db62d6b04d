package dev.jostle.io.internal.table;

import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A table's separator and columns, the line that names them or 0, and the first line of data. */
public record TableShape(char separator, List<String> names, long headerLine, long dataLine) {
  private record Scored(TableShape shape, int score) {}

  /** From the first lines of a file; empty if they hold no numbers. */
  public static Optional<TableShape> find(Source source) {
    List<String> lines = new ArrayList<>();
    try (TextSource text = source.preview()) {
      for (int size = 0; lines.size() < DelimitedText.PREAMBLE && size < 1 << 22 && text.next(); ) {
        lines.add(text.line());
        size += text.line().length();
      }
    }
    return DelimitedText.SEPARATORS
        .chars()
        .mapToObj(separator -> scored(lines, (char) separator))
        .filter(candidate -> candidate.score > 0)
        .max(Comparator.comparingInt(Scored::score))
        .map(Scored::shape);
  }

  public static TableShape of(Source source) {
    return find(source)
        .orElseThrow(
            () -> source.problem("expected rows of numbers below a header, but found none"));
  }

  /** The rows of data in a text that is still at its start. */
  public DelimitedText rows(TextSource text, boolean decimalComma) {
    boolean more = true;
    while (more && text.lineNumber() < dataLine - 1) {
      more = text.next();
    }
    return new DelimitedText(text, separator, names, decimalComma);
  }

  /**
   * The shape under one separator. The data have the width that most lines with numbers have. A
   * shape scores by its cells that are numbers, and more if a header of its width stands above.
   */
  private static Scored scored(List<String> lines, char separator) {
    List<List<String>> rows =
        lines.stream().map(line -> DelimitedText.header(line, separator)).toList();
    int[] data =
        IntStream.range(0, rows.size())
            .filter(k -> !DelimitedText.isComment(lines.get(k)) && numbers(rows.get(k)) > 0)
            .toArray();
    if (data.length == 0) {
      return new Scored(null, 0);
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
    return new Scored(
        new TableShape(separator, TableReader.distinct(names), header + 1, start + 1), score);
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

  static int numbers(List<String> row) {
    return (int) row.stream().filter(DelimitedText::isNumber).count();
  }
}

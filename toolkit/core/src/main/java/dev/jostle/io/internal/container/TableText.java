package dev.jostle.io.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Progress;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The text of a table that is taken out of a container: cells between tabs, a line for each row.
 */
final class TableText {
  private final Source source;
  private final List<String> lines = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();
  private int width;
  private long characters;

  TableText(Source source) {
    this.source = source;
  }

  int rows() {
    return lines.size();
  }

  void add(List<String> cells) throws IOException {
    if (cells.size() > Limits.COLUMNS) {
      throw source.problem(
          "expected at most " + Limits.COLUMNS + " columns, but found " + cells.size());
    }
    String line = cells.stream().map(TableText::plain).collect(Collectors.joining("\t"));
    lines.add(line);
    widths.add(Math.max(1, cells.size()));
    width = Math.max(width, cells.size());
    characters += line.length();
    if (line.length() > 1000 || lines.size() % 256 == 0) {
      requireBounded();
    }
  }

  /** Adds a row of numbers, of which NaN is missing. */
  void add(double... values) throws IOException {
    add(Arrays.stream(values).mapToObj(TableText::numeral).toList());
  }

  /** With all rows equally wide. */
  byte[] bytes() throws IOException {
    requireBounded();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < lines.size(); row++) {
      text.append(lines.get(row))
          .append("\t".repeat(Math.max(0, width - widths.get(row))))
          .append('\n');
    }
    return text.toString().getBytes(UTF_8);
  }

  private void requireBounded() throws IOException {
    Progress.checkStop("reading " + source.file);
    long size = characters + (long) width * lines.size();
    Limits.requireUnpackable(source, (double) size);
    if (!Limits.fitsHeap(6 * size + 80L * lines.size())) {
      throw source.problem("its table is too large for " + Limits.heap());
    }
  }

  private static String numeral(double value) {
    return Double.isNaN(value)
        ? ""
        : value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  private static String plain(String cell) {
    return cell.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ').replace('"', '\'');
  }
}

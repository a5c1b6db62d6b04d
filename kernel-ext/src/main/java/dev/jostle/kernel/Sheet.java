package dev.jostle.kernel;

import static dev.jostle.plot.internal.Formats.escape;

import dev.jostle.plot.internal.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A table as the text that a notebook shows, in HTML and in plain.
 *
 * @param numeric whether each column is set flush right
 */
record Sheet(
    String caption,
    List<String> header,
    List<Boolean> numeric,
    List<List<String>> rows,
    String footnote) {
  private static final int DIGITS = 5;
  private static final int MOST_COLUMNS = 24;
  private static final int LONGEST_TEXT = 300;
  private static final String CUT = "…";

  /** The first and last rows of a table that has more than {@code most}. */
  static Sheet of(String caption, Table table, int most) {
    List<Column<?>> columns = table.columns().stream().limit(MOST_COLUMNS).toList();
    int count = table.rowCount();
    int head = count > most ? Math.min(10, most - 2) : count;
    int tail = count > most ? head / 2 : 0;
    List<Integer> digits = columns.stream().map(column -> digits(column, head)).toList();
    List<List<String>> rows = new ArrayList<>();
    for (int row :
        IntStream.concat(IntStream.range(0, head), IntStream.range(count - tail, count))
            .toArray()) {
      if (rows.size() == head) {
        rows.add(columns.stream().map(column -> CUT).toList());
      }
      rows.add(
          IntStream.range(0, columns.size())
              .mapToObj(c -> cell(columns.get(c), row, digits.get(c)))
              .toList());
    }
    String size = String.format(Locale.ROOT, "%,d rows × %d columns", count, table.columnCount());
    boolean narrowed = table.columnCount() > MOST_COLUMNS;
    return new Sheet(
        caption == null ? "" : caption,
        columns.stream().map(Column::name).toList(),
        columns.stream().map(NumericColumn.class::isInstance).toList(),
        rows,
        narrowed ? size + ", the first " + MOST_COLUMNS + " shown" : count > most ? size : "");
  }

  /** More digits than usual where the first rows differ only beyond those, but not by round-off. */
  private static int digits(Column<?> column, int rows) {
    if (!(column instanceof NumericColumn<?> numbers)) {
      return DIGITS;
    }
    var range =
        IntStream.range(0, rows)
            .mapToDouble(numbers::getDouble)
            .filter(Double::isFinite)
            .summaryStatistics();
    double spread = (range.getMax() - range.getMin()) / Math.abs(range.getMax());
    return spread > 1e-10 ? Math.max(DIGITS, 2 + (int) Math.ceil(-Math.log10(spread))) : DIGITS;
  }

  private static String cell(Column<?> column, int row, int digits) {
    if (column instanceof NumericColumn<?> numbers) {
      Object value = numbers.get(row);
      if (value instanceof Long whole) {
        return whole.toString();
      }
      return numbers.isMissing(row) ? "NaN" : number(numbers.getDouble(row), digits);
    }
    String text = column.getString(row);
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + CUT : text;
  }

  /** Counts are shown whole. */
  static String number(double value, int digits) {
    boolean count = value == Math.rint(value) && Math.abs(value) < 1e10;
    return count ? Long.toString((long) value) : Formats.number(value, digits);
  }

  String html() {
    StringBuilder html = new StringBuilder("<div class=\"mathjax_ignore tex2jax_ignore\">");
    if (!caption.isEmpty()) {
      html.append("<div><b>").append(escape(caption)).append("</b></div>");
    }
    html.append("<table style=\"margin:0.3em 0;table-layout:auto\"><thead>");
    html.append(htmlRow("th", header)).append("</thead><tbody>");
    rows.forEach(row -> html.append(htmlRow("td", row)));
    html.append("</tbody></table>");
    if (!footnote.isEmpty()) {
      html.append("<div>").append(escape(footnote)).append("</div>");
    }
    return html.append("</div>").toString();
  }

  private String htmlRow(String tag, List<String> cells) {
    StringBuilder row = new StringBuilder("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      // Jupyter sets cells flush right unless told otherwise.
      row.append('<').append(tag).append(numeric.get(c) ? ">" : " style=\"text-align:left\">");
      row.append(escape(cells.get(c))).append("</").append(tag).append('>');
    }
    return row.append("</tr>").toString();
  }

  String text() {
    List<List<String>> all = new ArrayList<>(rows);
    all.add(0, header);
    List<String> lines = new ArrayList<>(List.of(caption));
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.size(); c++) {
        int column = c;
        int width = all.stream().mapToInt(cells -> cells.get(column).length()).max().orElse(0);
        String pad = " ".repeat(width - row.get(c).length());
        line.append(numeric.get(c) ? pad + row.get(c) : row.get(c) + pad).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    lines.add(footnote);
    lines.removeIf(String::isEmpty);
    return String.join("\n", lines);
  }
}

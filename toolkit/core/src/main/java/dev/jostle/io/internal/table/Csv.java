package dev.jostle.io.internal.table;

import dev.jostle.io.internal.Numerals;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** CSV as in RFC 4180, in which no text can become a formula in a spreadsheet. */
public final class Csv {
  /** A formula may also start a cell for a spreadsheet that splits at semicolons or tabs. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*+[=+\\-@＝＋－＠])");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]|^[\\s#]|\\s$");

  private Csv() {}

  /** Text that a spreadsheet would evaluate gets an apostrophe in front. */
  public static String cell(String text) {
    String inert =
        Double.isNaN(Numerals.parse(text)) ? FORMULA.matcher(text).replaceAll("$1'") : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  public static void write(Table table, Appendable out) throws IOException {
    out.append(table.columnNames().stream().map(Csv::cell).collect(Collectors.joining(",")))
        .append('\n');
    List<Column<?>> columns = table.columns();
    for (int row = 0; row < table.rowCount(); row++) {
      for (int c = 0; c < columns.size(); c++) {
        out.append(c == 0 ? "" : ",").append(cell(columns.get(c), row));
      }
      out.append('\n');
    }
  }

  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    String text = String.valueOf(column.get(row));
    return column instanceof NumericColumn ? text : cell(text);
  }
}

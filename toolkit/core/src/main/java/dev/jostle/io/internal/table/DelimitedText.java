package dev.jostle.io.internal.table;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.TextSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Rows of cells as spreadsheets save them, and the numbers in those cells. */
public final class DelimitedText {
  /** In order of preference. A space stands for any run of blanks. */
  public static final String SEPARATORS = "\t;,| ";

  /** So many lines of titles and notes may stand above the header. */
  public static final int PREAMBLE = 200;

  private static final int LONGEST_ROW = 1 << 20;
  private static final Pattern MISSING =
      Pattern.compile("|-|[+-]?nan|n/?a|#n/a|none|null|<na>", Pattern.CASE_INSENSITIVE);
  private static final Pattern CELL_ERROR = Pattern.compile("\\s*#(N/A|[A-Z/0]+[!?])");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}([.,]\\d{3})++");

  private final TextSource text;
  private final char separator;
  private final int width;

  /** With the columns at the end that have no name, such as the index of a data frame. */
  private final int fullWidth;

  private final Set<String> plainColumns = new HashSet<>();
  private boolean shortRows;
  private boolean commaIsDecimal;
  private String withComma;
  private String withPoint;

  /** The rows below a header. */
  public DelimitedText(
      TextSource text, char separator, List<String> header, boolean commaIsDecimal) {
    this.text = text;
    this.separator = separator;
    this.commaIsDecimal = commaIsDecimal;
    width = filledWidth(header);
    fullWidth = header.size();
    if (width > Limits.COLUMNS) {
      throw text.problem("expected at most " + Limits.COLUMNS + " columns, but found " + width);
    }
  }

  /** The cells of a header, which may be written as a comment. */
  public static List<String> header(String line, char separator) {
    List<String> cells = split(line.replaceFirst("^\\s*#+ *", ""), separator);
    return cells == null ? List.of() : cells;
  }

  /** The trimmed cells of a line; null if it ends inside quotes. */
  public static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      boolean blank = c <= ' ' || Character.isSpaceChar(c) || c == '\ufeff';
      if (c == '"' && quoted && line.startsWith("\"", at + 1)) {
        cell.append(line.charAt(++at));
      } else if (c == '"' && (quoted || cell.isEmpty())) {
        quoted = !quoted;
      } else if (quoted || !(c == separator || (separator == ' ' && blank))) {
        if (!(blank && cell.isEmpty())) {
          cell.append(blank && !quoted ? ' ' : c);
        }
      } else if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      }
    }
    if (separator != ' ' || !cell.isEmpty()) {
      cells.add(cell.toString().strip());
    }
    return quoted ? null : cells;
  }

  /** The number of cells up to the last that is not empty. */
  public static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  public static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(Numerals.parse(cell)) || !Double.isNaN(Numerals.parseGrouped(cell));
  }

  /** The next row that is neither empty nor a comment, as wide as the header; null at the end. */
  public List<String> nextRow() {
    while (text.nextFilled()) {
      List<String> cells = isComment(text.line()) ? List.of() : cells();
      if (filledWidth(cells) == 0) {
        continue;
      }
      if (cells.size() < width && !text.isTerminated()) {
        text.notice("the last row, on line " + text.lineNumber() + ", is cut off and left out");
        return null;
      }
      if (shortRows && cells.size() < width) {
        cells.addAll(Collections.nCopies(width - cells.size(), ""));
      }
      if (cells.size() < width || (filledWidth(cells) > width && cells.size() > fullWidth)) {
        throw text.problem(
            "expected "
                + width
                + " cells as in the header, but found "
                + cells.size()
                + (separator == ',' && cells.size() > width
                    ? "; a decimal comma or a thousands separator needs quotes or another separator"
                    : ""));
      }
      text.noticeIfUnterminated();
      return cells;
    }
    return null;
  }

  /** The number in a cell of the current row; NaN if it is missing. */
  public double number(String cell, String column) {
    return number(cell, column, text.lineNumber());
  }

  /** The same in a column of whole numbers, which may have thousands separators. */
  public double count(String cell, String column) {
    return number(withoutSeparators(cell, column), column);
  }

  /** A cell in a column of whole numbers. Once that has had plain digits, 1.000 is a thousand. */
  public String withoutSeparators(String cell, String column) {
    if (cell.indexOf(',') < 0 && cell.indexOf('.') < 0) {
      plainColumns.add(column);
    } else if (THOUSANDS.matcher(cell).matches()
        && (plainColumns.contains(column) || (cell.contains(",") && !commaIsDecimal))) {
      text.notice("numbers have thousands separators, which are passed over");
      return cell.replaceAll("[.,]", "");
    }
    return cell;
  }

  /** Has rows that end early filled up with empty cells. */
  public void allowShortRows() {
    shortRows = true;
  }

  public double number(String cell, String column, long line) {
    double value = Numerals.parse(cell);
    if (Double.isNaN(value) && !Double.isNaN(Numerals.parseGrouped(cell))) {
      text.notice("numbers have thousands separators, which are passed over");
      return Numerals.parseGrouped(cell);
    }
    if (!Double.isFinite(value) && !isMissing(cell)) {
      throw new UnreadableFileException(
          text.file(),
          "line " + line,
          "expected a finite number in the column "
              + TextSource.quote(column)
              + ", but found "
              + TextSource.quote(cell));
    }
    if (cell.contains(",")) {
      withComma = withComma != null ? withComma : TextSource.quote(cell) + " on line " + line;
      commaIsDecimal = commaIsDecimal || !MAYBE_THOUSANDS.matcher(cell).matches();
    } else if (withPoint == null && cell.contains(".") && !cell.endsWith(".0")) {
      withPoint = TextSource.quote(cell) + " on line " + line;
    }
    return value;
  }

  /** Refuses the numbers read so far if a comma or point in them might separate thousands. */
  public void requireClearDecimals() {
    if (withComma != null && withPoint != null) {
      throw new UnreadableFileException(
          text.file(),
          "both a comma, in "
              + withComma
              + ", and a point, in "
              + withPoint
              + ", occur in numbers; save them with one decimal mark and no thousands separator");
    }
    if (withComma != null && !commaIsDecimal) {
      throw new UnreadableFileException(
          text.file(),
          "the comma in "
              + withComma
              + " may be a decimal comma or separate thousands;"
              + " remove it, or use "
              + Options.DECIMAL_COMMA);
    }
  }

  /** A line that starts with #, unless that is the error value of a spreadsheet's cell. */
  public static boolean isComment(String line) {
    return line.stripLeading().startsWith("#") && !CELL_ERROR.matcher(line).lookingAt();
  }

  private List<String> cells() {
    StringBuilder row = new StringBuilder(text.line());
    long firstLine = text.lineNumber();
    List<String> cells = split(row.toString(), separator);
    while (cells == null) {
      if (row.length() > LONGEST_ROW || text.lineNumber() - firstLine > PREAMBLE || !text.next()) {
        throw text.problem("expected the end of the quotes that open on line " + firstLine);
      }
      cells = split(row.append('\n').append(text.line()).toString(), separator);
    }
    return cells;
  }
}

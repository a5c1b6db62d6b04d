package dev.jostle.io.internal.table;

import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.TextSource;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A table of numbers that grows by the lines of a text. */
public final class NumberTable {
  private final TextSource text;
  private final List<DoubleColumn> columns;
  private final Table table;

  public NumberTable(TextSource text, List<String> names, String title) {
    if (names.size() > Limits.COLUMNS) {
      throw text.expected("at most " + Limits.COLUMNS + " columns");
    }
    this.text = text;
    columns = TableReader.distinct(names).stream().map(DoubleColumn::create).toList();
    table =
        Table.create(
            text.file().getFileName() + ", " + title, columns.toArray(DoubleColumn[]::new));
  }

  /** The table itself, which goes on growing. */
  public Table table() {
    return table;
  }

  public int width() {
    return columns.size();
  }

  /** Adds a row of these cells, followed by the words of the current line. */
  public void add(List<String> leading) {
    addCells(Stream.concat(leading.stream(), text.allWords().stream()).toList());
  }

  public void addCells(List<String> cells) {
    if (cells.size() != width()) {
      throw text.expected(width() + " values, one for each column");
    }
    if (!Limits.fitsHeap(24L * width() * table.rowCount())) {
      throw text.problem("the table has too many rows for " + Limits.heap());
    }
    for (int c = 0; c < width(); c++) {
      String cell = cells.get(c);
      double value = Numerals.parse(cell);
      if (!Double.isFinite(value) && !DelimitedText.isMissing(cell)) {
        throw text.problem(
            "expected a finite number for "
                + columns.get(c).name()
                + ", but found "
                + TextSource.quote(cell));
      }
      columns.get(c).append(value);
    }
  }
}

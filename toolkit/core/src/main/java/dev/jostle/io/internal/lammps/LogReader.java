package dev.jostle.io.internal.lammps;

import dev.jostle.compute.Notices;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.table.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The thermo output of each run in a LAMMPS log, in the style with one line per step. */
public final class LogReader {
  private LogReader() {}

  public static boolean recognizes(Path file) {
    try (TextSource text = new TextSource(file, notice -> {})) {
      while (text.lineNumber() < DelimitedText.PREAMBLE && text.nextFilled()) {
        if ((text.is(0, "LAMMPS") && text.word(1).startsWith("(")) || announcesRun(text)) {
          return true;
        }
      }
      return false;
    }
  }

  public static List<Table> read(Path file) {
    List<Table> runs = new ArrayList<>();
    try (TextSource text = new TextSource(file, Notices::give)) {
      boolean announced = false;
      while (text.nextFilled()) {
        if (announced && (text.word(0).startsWith("---") || text.is(0, "keywords:"))) {
          throw text.problem("expected one line per step; use thermo_modify line one");
        }
        if ((announced || text.is(0, "Step"))
            && !isRemark(text)
            && !announcesRun(text)
            && text.isTerminated()) {
          Table run = readRun(text, file.getFileName() + ", run " + (runs.size() + 1));
          if (!run.isEmpty()) {
            runs.add(run);
          }
        }
        announced = announcesRun(text) || (announced && isRemark(text));
      }
    }
    if (runs.isEmpty()) {
      throw new UnreadableFileException(file, "expected thermo output, but the log has none");
    }
    return runs;
  }

  private static boolean announcesRun(TextSource text) {
    return (text.is(0, "Per") && text.is(1, "MPI"))
        || (text.is(0, "Memory") && text.is(1, "usage"));
  }

  private static boolean isRemark(TextSource text) {
    return text.is(0, "WARNING:") || text.is(0, "WARNING");
  }

  /** Reads from the header at the current line to the end of the run. */
  private static Table readRun(TextSource text, String title) {
    if (text.words() > Limits.COLUMNS) {
      throw text.expected("at most " + Limits.COLUMNS + " columns");
    }
    List<DoubleColumn> columns =
        TableReader.distinct(IntStream.range(0, text.words()).mapToObj(text::word).toList())
            .stream()
            .map(DoubleColumn::create)
            .toList();
    boolean finished = false;
    while (!finished && text.nextFilled() && !announcesRun(text)) {
      finished = text.is(0, "Loop");
      // Warnings and the output of fixes stand between the rows.
      boolean numeric =
          IntStream.range(0, text.words()).filter(text::isNumber).count() * 2 > text.words();
      boolean row = text.isNumber(0) && (numeric || text.words() == columns.size());
      if (row && text.isTerminated()) {
        addRow(text, columns);
      }
    }
    if (!finished) {
      text.notice(
          "a run is cut off at line "
              + text.lineNumber()
              + "; kept its "
              + columns.get(0).size()
              + " rows");
    }
    return Table.create(title, columns.toArray(DoubleColumn[]::new));
  }

  private static void addRow(TextSource text, List<DoubleColumn> columns) {
    if (text.words() != columns.size()) {
      throw text.expected(columns.size() + " values, one for each column");
    }
    for (int c = 0; c < columns.size(); c++) {
      boolean missing = !text.isNumber(c) && DelimitedText.isMissing(text.word(c));
      columns.get(c).append(missing ? Double.NaN : text.number(c, columns.get(c).name()));
    }
  }
}

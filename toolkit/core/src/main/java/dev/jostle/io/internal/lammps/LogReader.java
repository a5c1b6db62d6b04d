package dev.jostle.io.internal.lammps;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.table.NumberTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The thermo output of each run in a LAMMPS log, with the line style one, multi or yaml. */
public final class LogReader {
  private static final Pattern PAIR = Pattern.compile("(?<!\\S)([^\\s=]++)\\s*+=\\s*+(\\S++)");

  private final TextSource text;
  private final List<Table> runs = new ArrayList<>();
  private boolean isLog;
  private long skipped;
  private long firstSkipped;

  private LogReader(TextSource text) {
    this.text = text;
  }

  public static boolean recognizes(Source source) {
    try (TextSource text = source.preview()) {
      while (text.lineNumber() < DelimitedText.PREAMBLE && text.nextFilled()) {
        if ((text.is(0, "LAMMPS") && text.word(1).startsWith("("))
            || announcesRun(text)
            || startsBlock(text)
            || text.is(0, "keywords:")) {
          return true;
        }
      }
      return false;
    }
  }

  public static List<Table> read(Source source) {
    try (TextSource text = source.text()) {
      return new LogReader(text).readRuns();
    }
  }

  private List<Table> readRuns() {
    boolean announced = false;
    while (text.nextFilled()) {
      boolean wasAnnounced = announced;
      announced = false;
      if (text.is(0, "keywords:")) {
        readYaml();
      } else if (startsBlock(text)) {
        readBlocks();
      } else if ((wasAnnounced || text.is(0, "Step")) && isHeader()) {
        readLines();
      } else {
        announced = wasAnnounced && !text.is(0, "Loop");
      }
      announced |= announcesRun(text);
      isLog |= announced || text.is(0, "LAMMPS");
    }
    runs.removeIf(Table::isEmpty);
    if (runs.isEmpty()) {
      throw new UnreadableFileException(
          text.file(), "expected thermo output, but the log has none");
    }
    if (skipped > 0) {
      text.notice(
          "lines of numbers that are no thermo output, as from fix print, are left out: "
              + skipped
              + " in all, such as line "
              + firstSkipped);
    }
    return runs;
  }

  private static boolean announcesRun(TextSource text) {
    return (text.is(0, "Per") && text.is(1, "MPI"))
        || (text.is(0, "Memory") && text.is(1, "usage"));
  }

  private static boolean startsBlock(TextSource text) {
    return text.word(0).startsWith("---") && text.is(1, "Step") && text.isNumber(2);
  }

  private boolean isHeader() {
    return text.isTerminated()
        && !text.word(0).matches("(?i)warning:?|---.*|#.*")
        && IntStream.range(0, text.words()).noneMatch(text::isNumber);
  }

  private NumberTable newRun(List<String> names) {
    runs.removeIf(Table::isEmpty);
    NumberTable run = new NumberTable(text, names, "run " + (runs.size() + 1));
    runs.add(run.table());
    return run;
  }

  /** Moves to the next whole line of a run. At its end, says so if the run was cut off. */
  private boolean nextInRun(String last) {
    boolean more = text.nextFilled() && !announcesRun(text);
    if (more && (text.is(0, "Loop") || text.is(0, last))) {
      return false;
    }
    if (!more || !text.isTerminated()) {
      // The YAML of fix ave/time has no mark at its end.
      if (isLog || more) {
        text.notice("a run is cut off at line " + text.lineNumber() + "; kept the rows before it");
      }
      return false;
    }
    return true;
  }

  /** One line per step. Warnings and the output of fixes stand between them. */
  private void readLines() {
    List<String> names = text.allWords();
    int stepColumn =
        names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList().indexOf("step");
    NumberTable run = newRun(names);
    double step = Double.NEGATIVE_INFINITY;
    boolean indented = false;
    while (nextInRun("Loop")) {
      if (text.is(0, "SHAKE") && text.isNumber(text.words() - 1)) {
        step = Math.max(step, Numerals.parse(text.word(text.words() - 1)));
      }
      long numbers = IntStream.range(0, text.words()).filter(text::isNumber).count();
      if (!text.isNumber(0) || (2 * numbers <= text.words() && text.words() != run.width())) {
        continue;
      }
      // LAMMPS aligns its own numbers, and their steps never go back.
      boolean aligned = Character.isWhitespace(text.line().charAt(0)) || text.word(0).length() >= 8;
      double next = stepColumn < 0 ? step : Numerals.parse(text.word(stepColumn));
      if (text.words() != run.width() || next < step || (indented && !aligned)) {
        firstSkipped = skipped++ == 0 ? text.lineNumber() : firstSkipped;
      } else {
        indented = run.table().isEmpty() ? text.line().startsWith(" ") : indented;
        run.add(List.of());
        step = next;
      }
    }
  }

  /** A line of dashes with the step, and below it pairs of a name and a value. */
  private void readBlocks() {
    Map<String, String> values = new LinkedHashMap<>();
    NumberTable run = null;
    for (boolean more = true; ; more = nextInRun("Loop")) {
      if (!values.isEmpty() && (!more || startsBlock(text))) {
        run = run == null ? newRun(List.copyOf(values.keySet())) : run;
        List<String> row = run.table().columnNames().stream().map(values::get).toList();
        if (!row.contains(null)) {
          run.addCells(row);
        } else if (more) {
          throw text.problem(
              "expected the block before this line to have all the values of the first");
        }
        values.clear();
      }
      if (!more) {
        return;
      }
      if (startsBlock(text)) {
        values.put("Step", text.word(2));
      }
      if (startsBlock(text) || text.is(1, "=")) {
        PAIR.matcher(String.join(" ", text.allWords()))
            .results()
            .forEach(pair -> values.put(pair.group(1), pair.group(2)));
      }
    }
  }

  /** A list of keywords, and a list for each row; in vector mode, below each step. */
  private void readYaml() {
    List<String> names = items();
    NumberTable run = null;
    List<String> step = List.of();
    int row = 0;
    while (nextInRun("...")) {
      if (text.words() == 1 && text.word(0).matches("\\d+:")) {
        step = List.of(text.word(0).replace(":", ""));
        row = 0;
      } else if (text.is(0, "-")) {
        List<String> cells =
            new ArrayList<>(step.isEmpty() ? step : List.of(step.get(0), Integer.toString(++row)));
        cells.addAll(items());
        if (run == null) {
          run =
              newRun(
                  step.isEmpty()
                      ? names
                      : Stream.concat(Stream.of("TimeStep", "Row"), names.stream()).toList());
        }
        run.addCells(cells);
      }
    }
  }

  private List<String> items() {
    String line = String.join(" ", text.allWords());
    int from = line.indexOf('[');
    if (from < 0 || line.lastIndexOf(']') < from) {
      throw text.expected("a list in brackets");
    }
    return Stream.of(line.substring(from + 1, line.lastIndexOf(']')).split(","))
        .map(item -> item.replace("'", "").strip())
        .filter(item -> !item.isEmpty())
        .toList();
  }
}

package dev.jostle.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Notices;
import dev.jostle.compute.internal.AtomicFile;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.gromacs.XvgReader;
import dev.jostle.io.internal.lammps.AverageReader;
import dev.jostle.io.internal.lammps.LogReader;
import dev.jostle.io.internal.reading.Formats;
import dev.jostle.io.internal.table.Csv;
import dev.jostle.io.internal.table.TableReader;
import dev.jostle.io.internal.writing.FrameWriter;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tech.tablesaw.api.Table;

/**
 * A file with a table: CSV with any usual separator, columns separated by blanks, an xlsx or MATLAB
 * file, an xvg file of GROMACS, a LAMMPS log, or the output of its fix ave commands. The content
 * decides the format.
 *
 * <pre>{@code
 * Table log = TableFile.at("log.lammps").read();
 * TableFile.at("modulus.csv").write(GreenKubo.of(log, volume, kT));
 * }</pre>
 */
public final class TableFile {
  private final Path file;
  private final Options options;

  private TableFile(Path file, Options options) {
    this.file = Require.present("file", file);
    this.options = options;
  }

  public static TableFile at(Path file) {
    return new TableFile(file, new Options());
  }

  public static TableFile at(String file) {
    return at(Path.of(file));
  }

  /** With 1,234 read as 1.234, where no other number shows that it is. */
  public TableFile decimalComma() {
    return new TableFile(file, options.with(o -> o.decimalComma = true));
  }

  /** With this sheet of a workbook, or variable of a MATLAB file. */
  public TableFile sheet(String name) {
    return new TableFile(file, options.with(o -> o.sheet = Require.present("name", name)));
  }

  /**
   * The table, with a column of doubles wherever most cells are numbers. Of a LAMMPS log it is the
   * last run.
   */
  public Table read() {
    List<Table> runs = runs();
    if (runs.size() > 1) {
      Notices.give(file + ": this is the last of " + runs.size() + " runs; runs() has them all");
    }
    return runs.get(runs.size() - 1);
  }

  /**
   * A table for each run in a LAMMPS log or set in an xvg file, or the one table of another file.
   */
  public List<Table> runs() {
    Set<String> notices = new LinkedHashSet<>();
    List<Table> tables = tables(Formats.unpacked(new Source(file, options, notices::add)));
    notices.forEach(Notices::give);
    return tables;
  }

  private static List<Table> tables(Source source) {
    if (LogReader.recognizes(source)) {
      return LogReader.read(source);
    }
    if (XvgReader.recognizes(source)) {
      return XvgReader.read(source);
    }
    return List.of(
        AverageReader.recognizes(source) ? AverageReader.read(source) : TableReader.read(source));
  }

  /** Replaces this file with {@link #csv}, in UTF-8, whole or not at all. */
  public void write(Table table) {
    try {
      AtomicFile.write(
          file,
          bytes -> {
            Writer out = new OutputStreamWriter(bytes, UTF_8);
            Csv.write(table, out);
            out.flush();
          });
    } catch (IOException e) {
      throw FrameWriter.unwritable(file, e);
    }
  }

  public void write(Tabular result) {
    write(result.table());
  }

  /**
   * A table as CSV, with all digits, a decimal point in any locale, and empty cells for missing
   * values. Text that a spreadsheet would take for a formula gets an apostrophe in front.
   */
  public static String csv(Table table) {
    StringBuilder text = new StringBuilder();
    try {
      Csv.write(table, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return "TableFile at " + file;
  }
}

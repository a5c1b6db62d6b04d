package dev.jostle.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Notices;
import dev.jostle.compute.internal.AtomicFile;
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
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * A file with a table: CSV with any usual separator, columns separated by blanks, or the thermo
 * output in a LAMMPS log, each plain or gzipped. The content decides the format.
 *
 * <pre>{@code
 * Table log = TableFile.at("log.lammps").read();
 * TableFile.at("modulus.csv").write(GreenKubo.of(log, volume, kT));
 * }</pre>
 */
public final class TableFile {
  private final Path file;
  private final boolean decimalComma;

  private TableFile(Path file, boolean decimalComma) {
    this.file = Require.present("file", file);
    this.decimalComma = decimalComma;
  }

  public static TableFile at(Path file) {
    return new TableFile(file, false);
  }

  public static TableFile at(String file) {
    return at(Path.of(file));
  }

  /** With 1,234 read as 1.234, where no other number shows that it is. */
  public TableFile decimalComma() {
    return new TableFile(file, true);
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

  /** A table for each run in a LAMMPS log, or the one table of another file. */
  public List<Table> runs() {
    Formats.head(file);
    return LogReader.recognizes(file)
        ? LogReader.read(file)
        : List.of(TableReader.read(file, decimalComma));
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

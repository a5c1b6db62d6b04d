package dev.jostle.verify;

import dev.jostle.math.internal.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** What a notebook takes from its surroundings: the size to run at, and published data. */
public final class Notebook {
  private Notebook() {}

  /**
   * Whether to run at the paper's scale, as {@code ./jostle run --paper} asks by JOSTLE_PAPER=1.
   */
  public static boolean paperSize() {
    return "1".equals(System.getenv("JOSTLE_PAPER"));
  }

  /**
   * The table {@code datasets/NAME.csv}. Every column holds doubles or text, and lines that start
   * with # are comments.
   */
  public static Table dataset(String name) {
    Require.present("name", name);
    return read(datasetFile(name.endsWith(".csv") ? name : name + ".csv"));
  }

  /** The file of that name in a folder {@code datasets} in or above the working directory. */
  public static Path datasetFile(String name) {
    return find(Path.of("").toAbsolutePath(), Require.present("name", name));
  }

  static Path find(Path start, String name) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      Path file = folder.resolve("datasets").resolve(name);
      if (Files.isRegularFile(file)) {
        return file;
      }
    }
    throw new IllegalArgumentException(
        "there is no datasets/"
            + name
            + " in or above "
            + start
            + "; check the name, and work inside the project's folder");
  }

  static Table read(Path file) {
    String text;
    try {
      text =
          Files.readString(file)
              .replace("\uFEFF", "")
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .collect(Collectors.joining("\n", "", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + "; save it as CSV in UTF-8", e);
    }
    if (text.lines().count() < 2) {
      throw new IllegalArgumentException(file + " has no rows; give it a header and rows");
    }
    if (text.substring(0, text.indexOf('\n')).matches("[^,]*[;\t].*")) {
      throw new IllegalArgumentException(file + " has semicolons or tabs; separate it by commas");
    }
    return Table.read()
        .usingOptions(
            CsvReadOptions.builderFromString(text)
                .tableName(file.getFileName().toString().replaceFirst("\\.csv$", ""))
                .columnTypesToDetect(List.of(ColumnType.DOUBLE, ColumnType.STRING))
                .locale(Locale.ROOT)
                .sample(false));
  }
}

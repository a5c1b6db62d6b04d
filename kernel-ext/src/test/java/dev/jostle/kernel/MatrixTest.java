package dev.jostle.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every combination of the catalogue's parts is refused with a remedy, or uses all its parts. */
class MatrixTest {
  private static final String BEGIN = "<!-- The matrix test writes from here. -->\n";
  private static final String END = "<!-- The matrix test writes up to here. -->\n";
  private static final Path ROOT = Path.of(System.getProperty("jostle.root"));

  private static Matrix matrix;

  /** Checkpoints go to memory where there is a folder for that, as each is synced to its disk. */
  @BeforeAll
  static void tryAll(@TempDir Path disk) throws IOException {
    Path memory = Path.of("/dev/shm");
    Path folder = Files.createTempDirectory(Files.isWritable(memory) ? memory : disk, "matrix");
    try {
      matrix = new Matrix(folder);
      matrix.run();
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  @Test
  void whatRunsUsesEveryPartAndRestartsBitForBit() {
    assertEquals("", lines(matrix.faults));
  }

  @Test
  void everyRefusalNamesARemedy() {
    Map<String, Matrix.Combination> bare = new TreeMap<>(matrix.refusals);
    bare.keySet()
        .removeIf(text -> text.matches("(?s).*([;.] [A-Za-z]+ |such as|as of|needs none).*"));
    assertEquals("", lines(bare));
  }

  @Test
  void everyPartRunsInSomeCombination() {
    Set<String> idle = new TreeSet<>(matrix.integrators.keySet());
    idle.addAll(matrix.media.keySet());
    matrix.results.keySet().forEach(c -> idle.removeAll(List.of(c.integrator(), c.medium())));
    assertEquals(Set.of(Matrix.BOTH), idle);
  }

  @Test
  void theManualShowsWhatCombines() throws IOException {
    MatrixTables tables = new MatrixTables(matrix.results.keySet());
    String text =
        String.format(
                Locale.ROOT,
                "Of %,d combinations, %,d run.\n\n",
                matrix.tried.get(),
                matrix.results.size())
            + tables.text(matrix.media.keySet(), matrix.integrators.keySet());
    String page = Files.readString(ROOT.resolve("docs/choosing.md"));
    String right =
        page.substring(0, page.indexOf(BEGIN)) + BEGIN + text + page.substring(page.indexOf(END));
    Path written = Files.createDirectories(ROOT.resolve("target")).resolve("choosing.md");
    Files.writeString(written, right);
    assertEquals(List.of(), tables.unexplained);
    assertTrue(right.equals(page), "copy target/choosing.md to docs");
  }

  private static String lines(Map<String, Matrix.Combination> found) {
    return new TreeMap<>(found)
        .entrySet().stream()
            .map(entry -> entry.getKey() + ": " + entry.getValue() + "\n")
            .collect(Collectors.joining());
  }
}

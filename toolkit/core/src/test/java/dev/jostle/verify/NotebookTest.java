package dev.jostle.verify;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class NotebookTest {
  @Test
  void findsADatasetAboveTheNotebook(@TempDir Path root) throws IOException {
    Path chapter = Files.createDirectories(root.resolve("notebooks/1-basics"));
    Path file = Files.createDirectory(root.resolve("datasets")).resolve("sizes.csv");
    Files.writeString(
        file, "\uFEFF# A citation, \"quoted\r\nN,kind,D\r\n0,T,1.25e-15\r\n\r\n1,F,\r\n");
    Table table = Notebook.read(Notebook.find(chapter, "sizes.csv"));
    assertArrayEquals(new double[] {0, 1}, table.doubleColumn("N").asDoubleArray());
    assertArrayEquals(new double[] {1.25e-15, Double.NaN}, table.doubleColumn("D").asDoubleArray());
    assertEquals(List.of("T", "F"), table.stringColumn("kind").asList());
    assertThrows(IllegalArgumentException.class, () -> Notebook.find(chapter, "other.csv"));
  }

  @Test
  void refusesWhatItWouldMisread(@TempDir Path folder) throws IOException {
    for (String text : List.of("", "N,D\n", "N;D\n1;2\n", "N\tD\n1\t2\n")) {
      Path file = Files.writeString(folder.resolve("sizes.csv"), text);
      assertThrows(IllegalArgumentException.class, () -> Notebook.read(file), text);
    }
  }
}

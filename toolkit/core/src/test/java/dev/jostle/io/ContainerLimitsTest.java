package dev.jostle.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;

/** Containers that unpack without end, nest too deep, or name other files are refused. */
class ContainerLimitsTest extends FileCase {
  /** The workbook, with other content for its sheet of spots. */
  private Path workbook(UnaryOperator<String> change) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var in = new ZipInputStream(new ByteArrayInputStream(resource("tracks.xlsx")));
        var out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        String content = new String(in.readAllBytes(), UTF_8);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            (entry.getName().endsWith("sheet2.xml") ? change.apply(content) : content)
                .getBytes(UTF_8));
      }
    }
    return file(bytes.toByteArray());
  }

  private Path matlab(Array value) throws IOException {
    Path file = folder.resolve("value.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("tracks", value), file.toFile());
    return file;
  }

  private static void assertRefused(Path file, String part) {
    assertRefused(() -> TrajectoryFile.at(file).read(), part);
  }

  @Test
  void workbooks() throws IOException {
    assertEquals(5, TrajectoryFile.at(workbook(sheet -> sheet)).read().size());
    assertRefused(workbook(sheet -> sheet + " ".repeat(20 << 20)), "unpack to more than 200 times");
    assertRefused(
        workbook(sheet -> "<a>".repeat(70) + sheet + "</a>".repeat(70)), "nested more than 64");
    assertRefused(workbook(sheet -> "<!DOCTYPE a [<!ENTITY e 'x'>]>" + sheet), "DOCTYPE");
    assertRefused(
        workbook(sheet -> sheet.replace("r=\"D5\"", "r=\"XFD5\"")), "at most 10000 columns");
  }

  @Test
  void matlabFiles() throws IOException {
    assertRefused(matlab(Mat5.newMatrix(1500, 1500)), "unpack to more than 200 times");
    Array nested = Mat5.newScalar(1);
    for (int depth = 0; depth < 70; depth++) {
      nested = Mat5.newCell(1, 1).set(0, nested);
    }
    assertRefused(matlab(nested), "nested more than 64");
  }

  @Test
  void xmlEntitiesAreNeverFollowed() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "1.5");
    String entity = "?>\n<!DOCTYPE TrackMate [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";
    assertRefused(
        TextFormatsTest.SESSION.replace("?>", entity).replace("<AllSpots>", "<AllSpots>&e;"),
        "DOCTYPE");
  }
}

package dev.jostle.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.Msd;
import dev.jostle.model.Trajectory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** The same walks give the same MSD, however their times are written and their tracks laid out. */
class ClocksAndLayoutsTest extends FileCase {
  private static final int TRACKS = 6;
  private static final int FRAMES = 80;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[][][] walks = new double[TRACKS][2][];

  ClocksAndLayoutsTest() {
    for (double[][] walk : walks) {
      for (int c = 0; c < 2; c++) {
        walk[c] = random.doubles(FRAMES, -0.7, 0.7).toArray();
        walk[c][0] = 100 * random.nextDouble();
        Arrays.parallelPrefix(walk[c], Double::sum);
      }
    }
  }

  /** The cells before x and y are made of the track and the frame; null leaves a row out. */
  private String table(String header, BiFunction<Integer, Integer, String> cells) {
    StringBuilder text = new StringBuilder(header + ",x,y\n");
    for (int p = 0; p < TRACKS; p++) {
      for (int k = 0; k < FRAMES; k++) {
        String start = cells.apply(p, k);
        text.append(
            start == null ? "" : start + "," + walks[p][0][k] + "," + walks[p][1][k] + "\n");
      }
    }
    return text.toString();
  }

  private Trajectory plain() {
    return read(table("id,frame", (p, k) -> p + "," + k));
  }

  private static void assertMsd(Trajectory expected, Trajectory found, double interval) {
    assertEquals(1, found.frame(1).time() / interval - found.frame(0).time() / interval, 2e-3);
    for (int lag : new int[] {1, 7}) {
      assertEquals(
          Msd.of(expected).at(lag).value(), Msd.of(found).at(lag * interval).value(), 1e-9);
    }
  }

  @Test
  void rowsThatJitterAndTracksWithTheirOwnClocks() {
    Trajectory blinking = read(table("id,frame", (p, k) -> (k + p) % 9 == 4 ? null : p + "," + k));
    for (double[] clock : new double[][] {{0.1, 0}, {0, 0.137}, {0.08, 7.31}}) {
      Path file =
          file(
              table(
                  "id,time",
                  (p, k) ->
                      (k + p) % 9 == 4
                          ? null
                          : p
                              + ","
                              + (1.7e9
                                  + 0.01 * (k + clock[0] * random.nextGaussian() + clock[1] * p))));
      assertMsd(blinking, TrajectoryFile.at(file).read(), 0.01);
      // Counting passes over frames without any spot, which tracks that start far apart have.
      if (clock[1] < 1) {
        assertMsd(blinking, TrajectoryFile.at(file).frameNumbers().timeStep(0.3).read(), 0.3);
      }
    }
  }

  @Test
  void timesOnNoGridAreRefusedAndCountingThemIsRight() {
    Trajectory plain = plain();
    for (double offset : new double[] {0, 0.0137}) {
      String text =
          table("id,time", (p, k) -> p + "," + (0.1 * k + 0.045 * Math.sin(k * k) + offset * p));
      assertRefused(text, "--frame-numbers");
      assertMsd(plain, TrajectoryFile.at(file(text)).frameNumbers().timeStep(0.1).read(), 0.1);
    }
  }

  @Test
  void datesAndTimesOfDayAreSecondsAcrossMidnight() {
    Trajectory plain = plain();
    LocalDateTime start = LocalDateTime.of(2023, 12, 31, 23, 59, 45);
    for (String pattern :
        List.of(
            "HH:mm:ss.SSS",
            "h:mm:ss.S a",
            "yyyy-MM-dd'T'HH:mm:ss.SS'+01:00'",
            "yyyy/MM/dd HH:mm:ss.S")) {
      var format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
      assertMsd(
          plain,
          read(
              table(
                  "id,time", (p, k) -> p + "," + format.format(start.plusNanos(500_000_000L * k)))),
          0.5);
    }
    assertMsd(plain, read(table("id,time", (p, k) -> p + "," + k % 24 + ":00:00")), 3600);
    assertMsd(
        plain, read(table("id,frame,time", (p, k) -> p + "," + k + ",0:" + (10 + k) + ":00")), 60);
    assertRefused(table("id,time", (p, k) -> p + ",12:" + (10 + k)), "12:30:05.25");
  }

  @Test
  void datesAndDurationsInAWorkbookAreSeconds() throws IOException {
    Trajectory plain = plain();
    for (String format : List.of("yyyy-mm-dd h:mm:ss", "[hh]:mm:ss.00")) {
      Path book = workbook(format, format.startsWith("y") ? 45292.5 : 0);
      assertMsd(plain, TrajectoryFile.at(book).read(), 0.5);
      assertEquals(1.5, TableFile.at(book).read().doubleColumn("time").getDouble(3));
    }
    Path days = workbook("[Red]0.0 &quot;days&quot;", 0);
    assertMsd(plain, TrajectoryFile.at(days).read(), 0.5 / 86_400);
  }

  /** The sample workbook, with the walks in every sheet and their times in a format. */
  private Path workbook(String format, double start) throws IOException {
    StringBuilder rows = new StringBuilder();
    int number = 0;
    for (String line :
        table("id,time", (p, k) -> p + "," + (start + 0.5 * k / 86_400)).lines().toList()) {
      rows.append("<row r='" + ++number + "'>");
      String[] cells = line.split(",", -1);
      for (int c = 0; c < cells.length; c++) {
        rows.append(
            "<c r='"
                + "ABCD".charAt(c)
                + number
                + "' "
                + (number == 1
                    ? "t='inlineStr'><is><t>" + cells[c] + "</t></is>"
                    : "s='" + (c == 1 ? 1 : 0) + "'><v>" + cells[c] + "</v>")
                + "</c>");
      }
      rows.append("</row>");
    }
    String styles =
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='"
            + format
            + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>";
    var bytes = new ByteArrayOutputStream();
    try (var in = new ZipInputStream(new ByteArrayInputStream(resource("tracks.xlsx")));
        var out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        String name = entry.getName();
        out.putNextEntry(new ZipEntry(name));
        out.write(
            name.endsWith("styles.xml")
                ? styles.getBytes(UTF_8)
                : name.matches(".*sheet\\d\\.xml")
                    ? ("<worksheet><sheetData>" + rows + "</sheetData></worksheet>").getBytes(UTF_8)
                    : in.readAllBytes());
      }
    }
    return file(bytes.toByteArray());
  }

  @Test
  void moviesThatReuseIdsStayApart() {
    Trajectory plain = plain();
    for (int later : new int[] {0, FRAMES}) {
      assertMsd(
          plain,
          read(table("movie,id,frame", (p, k) -> p / 3 + "," + p % 3 + "," + (k + p / 3 * later))),
          1);
    }
    assertMsd(
        plain,
        read(
            table(
                "Well,File name,id,frame",
                (p, k) -> (p % 3 + k == 0 ? "A" + p : "") + ",image" + k + "," + p % 3 + "," + k)),
        1);
    Path named = file(table("take,id,frame", (p, k) -> p / 2 + "," + p % 2 + "," + k));
    assertMsd(plain, TrajectoryFile.at(named).columns("movie=take").read(), 1);
    assertSamePaths(plain, read(table("movie,id,frame", (p, k) -> p / 3 + "," + p + "," + k)), 0);
  }

  @Test
  void matlabArraysOfFramesParticlesAndAxesInAnyOrder() throws IOException {
    Trajectory plain = plain();
    int[] sizes = {TRACKS, 2, FRAMES};
    for (int[] order : new int[][] {{2, 0, 1}, {0, 2, 1}, {2, 1, 0}, {1, 0, 2}}) {
      Matrix all = Mat5.newMatrix(Arrays.stream(order).map(d -> sizes[d]).toArray());
      for (int n = 0; n < all.getNumElements(); n++) {
        int[] at = {n % TRACKS, n / TRACKS % 2, n / TRACKS / 2};
        all.setDouble(Arrays.stream(order).map(d -> at[d]).toArray(), walks[at[0]][at[1]][at[2]]);
      }
      assertMsd(plain, matlab(Mat5.newMatFile().addArray("pos", all)).read(), 1);
    }
    MatFile apart = Mat5.newMatFile();
    Matrix times = Mat5.newMatrix(1, FRAMES);
    for (int c = 0; c < 2; c++) {
      Matrix axis = Mat5.newMatrix(TRACKS, FRAMES);
      for (int n = 0; n < TRACKS * FRAMES; n++) {
        axis.setDouble(n, walks[n % TRACKS][c][n / TRACKS]);
        times.setDouble(n / TRACKS, 0.5 * Math.floorDiv(n, TRACKS));
      }
      apart.addArray(c == 0 ? "x" : "y", axis);
    }
    assertMsd(plain, matlab(apart.addArray("t", times)).read(), 0.5);
    var images = matlab(Mat5.newMatFile().addArray("stack", Mat5.newMatrix(new int[] {8, 9, 10})));
    assertRefused(images::read, "[8, 9, 10]");
  }

  private TrajectoryFile matlab(MatFile content) throws IOException {
    Path file = folder.resolve("tracks.mat");
    Mat5.writeToFile(content, file.toFile());
    return TrajectoryFile.at(file);
  }
}

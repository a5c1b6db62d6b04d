package dev.jostle.plot;

import static dev.jostle.plot.Figures.at;
import static dev.jostle.plot.Figures.count;
import static dev.jostle.plot.Figures.number;
import static dev.jostle.plot.Figures.pixels;
import static dev.jostle.plot.Figures.values;
import static dev.jostle.plot.Samples.tabulate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Estimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class PlotTest {
  private static final double[] X = {1, 2, 4};
  private static final double[] Y = {3, 5, 9};

  private static Table msd() {
    return new ResultTable("lag", "time", "msd", "error", "pairs")
        .add(1, 0.5, 3, 0.25, 90)
        .add(2, 1.0, 6, 0.5, 80)
        .table();
  }

  private static ResultTable sweep() {
    ResultTable sweep = new ResultTable("scheme", "dt", "N", "D");
    for (String scheme : List.of("Euler", "Heun")) {
      sweep.add(scheme, 0.5, 8, new Estimate(scheme.length(), 0.25));
      sweep.add(scheme, 1.5, 16, new Estimate(7, 0.5));
    }
    return sweep;
  }

  private static void assertRefused(String words, Executable action) {
    String message = assertThrows(RuntimeException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void findsTimeValueAndErrorInATable() {
    Plot plot = Plot.of(msd());
    assertEquals(1, count(plot, "data"));
    assertArrayEquals(new double[] {0.5, 1}, values(plot, "data.0.x"));
    assertArrayEquals(new double[] {3, 6}, values(plot, "data.0.y"));
    assertArrayEquals(new double[] {0.25, 0.5}, values(plot, "data.0.error_y.array"));
    assertEquals("msd", at(plot, "layout.yaxis.title.text"));
    assertEquals(null, at(Plot.of(msd(), "time", "pairs"), "data.0.error_y"));
  }

  @Test
  void splitsRowsIntoSeries() {
    Plot plot = sweep().plot();
    assertEquals("Heun", at(plot, "data.1.name"));
    assertArrayEquals(new double[] {4, 7}, values(plot, "data.1.y"));
    Plot regrouped = plot.linesAndPoints().by("N");
    assertEquals("N = 16", at(regrouped, "data.1.name"));
    assertEquals("lines+markers", at(regrouped, "data.1.mode"));
    assertEquals("markers", at(plot, "data.1.mode"), "the first plot is unchanged");
  }

  @Test
  void barsOfOneCategoryStandSideBySide() {
    Plot plot = Plot.bars(sweep().table(), "dt", "D");
    assertEquals(List.of("0.5", "1.5"), at(plot, "layout.xaxis.ticktext"));
    assertArrayEquals(new double[] {-0.2, 0.8}, values(plot, "data.0.x"), 1e-6);
    assertArrayEquals(new double[] {0.2, 1.2}, values(plot, "data.1.x"), 1e-6);
  }

  @Test
  void aBandSurroundsALineAndBreaksAtGaps() {
    double nan = Double.NaN;
    Plot plot = Plot.of(new double[] {1, 2, 3, 4}, new double[] {5, 6, nan, 8}, 1, 2, 1, 3).lines();
    assertArrayEquals(new double[] {6, 8, 4, 4, nan, 11, 5, nan}, values(plot, "data.0.y"));
  }

  @Test
  void theoryCoversTheDataEvenlyOnALogAxis() {
    Plot plot = Plot.of(new double[] {0, 1e-9, 1e-3}, Y).theory("2 x", x -> 2 * x).logX();
    double[] x = values(plot, "data.1.x");
    assertEquals(1, x[0] / 1e-9, 1e-6);
    assertEquals(1, x[x.length - 1] / 1e-3, 1e-6);
    assertEquals(x[1] / x[0], x[50] / x[49], 1e-5);
    assertEquals(2, values(plot, "data.1.y")[70] / x[70], 1e-6);
  }

  @Test
  void aDivergingCurveDoesNotFlattenTheData() {
    Plot plot = Plot.of(X, Y).theory("pole", x -> 1 / (x - 1 + 1e-12));
    assertTrue(number(plot, "layout.yaxis.range.1") < 30);
  }

  @Test
  void thinningKeepsSpikesGapsAndEnds() {
    int n = 200_000;
    double[] y = tabulate(n, i -> i == 77_777 ? 50 : i == 123_456 ? Double.NaN : Math.sin(i));
    Plot plot = Plot.of(tabulate(n, i -> i), y);
    double[] shown = values(plot, "data.0.y");
    assertTrue(shown.length < 1700);
    assertTrue(Arrays.stream(shown).anyMatch(v -> v == 50));
    assertTrue(Arrays.stream(shown).anyMatch(Double::isNaN));
    assertEquals(n - 1, values(plot, "data.0.x")[shown.length - 1]);
    assertArrayEquals(
        tabulate(20, i -> i + 1), Arrays.copyOfRange(values(plot.logX(), "data.0.x"), 1, 21));
    assertArrayEquals(tabulate(13, i -> 999 + i), values(plot.xRange(1000, 1010), "data.0.x"));
  }

  @Test
  void keepsTinyValuesAndTinyDifferences() throws IOException {
    for (double[] y :
        new double[][] {
          {3e-15, 5e-15, 9e-15}, {3e-60, 5e-60, 9e-60}, {1 + 3e-9, 1 + 5e-9, 1 + 9e-9}
        }) {
      Plot plot = Plot.of(X, y);
      double span = y[2] - y[0];
      assertArrayEquals(y, values(plot, "data.0.y"), 1e-6 * span);
      assertEquals(y[0] - 0.05 * span, number(plot, "layout.yaxis.range.0"), 1e-6 * span);
      assertTrue(pixels(plot.png(), Palette.series(0)) > 300);
    }
  }

  @Test
  void drawsDegenerateData() throws IOException {
    double[] gaps = {Double.NaN, Double.POSITIVE_INFINITY, Double.NaN};
    for (Plot plot :
        List.of(
            Plot.empty(),
            Plot.of(X, gaps).logLog(),
            Plot.of(new double[] {2}, new double[] {0}),
            Plot.of(msd().emptyCopy()),
            Plot.histogram(new double[] {4, 4}),
            Plot.heatMap(X, new double[] {1}, new double[3][1]),
            Plot.arrows(X, X, new double[3][3], new double[3][3]))) {
      assertFalse(Json.write(plot.plotly()).matches(".*[:,\\[]-?(NaN|Infinity).*"));
      assertTrue(pixels(plot.png(), Palette.MUTED) > 500, "the frame is drawn");
    }
  }

  @Test
  void aHistogramIsADensity() {
    Plot plot = Plot.histogram(new double[] {0, 0.1, 0.2, 1, Double.NaN}, 2);
    assertArrayEquals(new double[] {0.25, 0.75}, values(plot, "data.0.x"));
    assertArrayEquals(new double[] {1.5, 0.5}, values(plot, "data.0.y"));
  }

  @Test
  void aHeatMapHasXAlongItsRowsAndAveragesLargeGrids() {
    Plot plot = Plot.heatMap(X, new double[] {7, 8}, new double[][] {{1, 2}, {3, 4}, {5, 6}});
    assertEquals("2,3", at(plot, "data.0.z.shape"));
    assertArrayEquals(new double[] {1, 3, 5, 2, 4, 6}, values(plot, "data.0.z"));
    double[] line = tabulate(128, i -> i);
    double[][] ramp = new double[128][];
    Arrays.setAll(ramp, i -> tabulate(128, j -> i + 1000.0 * j));
    Plot large = Plot.heatMap(line, line, ramp);
    assertEquals("64,64", at(large, "data.0.z.shape"));
    assertEquals(2.5 + 500, values(large, "data.0.z")[1]);
  }

  @Test
  void arrowsPointAlongTheirVectors() {
    Table field =
        new ResultTable("x", "y", "u", "v").add(0, 0, 3e-9, 4e-9).add(10, 0, 0, -1e-9).table();
    Plot plot = Plot.arrows(field, "x", "y", "u", "v");
    double[] x = values(plot, "data.0.x");
    double[] y = values(plot, "data.0.y");
    assertArrayEquals(
        new double[] {3, 4, -1}, new double[] {x[1] - x[0], y[1] - y[0], y[7] - y[6]}, 1e-6);
  }

  @Test
  void usersTextStaysText(@TempDir Path folder) throws IOException {
    String text = "</script><b>a & $b$";
    Plot plot = Plot.of(X, Y).named(text).title(text).labels(text, text);
    assertEquals("&lt;/script&gt;&lt;b&gt;a &amp; &#36;b&#36;", at(plot, "data.0.name"));
    String page = Files.readString(plot.save(folder.resolve("plot.html")));
    assertFalse(page.contains("<b>a"));
    assertTrue(page.contains("plotly.js v3"), "the page needs no network");
  }

  @Test
  void mistakesAreNamed(@TempDir Path folder) {
    assertRefused("[lag, time, msd, error, pairs]", () -> Plot.of(msd(), "time", "mds"));
    assertRefused("x has 3 values but y has 1", () -> Plot.of(X, new double[1]));
    assertRefused("above 0", () -> Plot.of(X, Y).yRange(0, 1).logY());
    assertRefused("[3][3]", () -> Plot.heatMap(X, Y, new double[3][2]));
    assertRefused(".html or .png", () -> Plot.of(X, Y).save(folder.resolve("plot.pdf")));
    assertRefused("one for each of", () -> sweep().add("Euler"));
  }

  @Test
  void aMachineWithoutFontsStillGetsAPicture(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("plot.png");
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.awt.headless=true",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Saver.class.getName(),
            file.toString());
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());
    Path log = folder.resolve("log");
    int status = java.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    assertEquals(0, status, Files.readString(log));
    assertTrue(pixels(Files.readAllBytes(file), Palette.series(0)) > 300);
  }

  static final class Saver {
    private Saver() {}

    public static void main(String[] arguments) {
      Plot.of(new double[] {1, 2}, new double[] {3, 5}).title("A line").save(arguments[0]);
    }
  }
}

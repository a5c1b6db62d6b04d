package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.Msd;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackTablesTest extends FileCase {
  /** Rows for 3 tracks of 14 frames, each made of the track, the frame, x and y. */
  private interface Row {
    String of(int track, int frame, double x, double y);
  }

  private static double x(int track, int frame) {
    return 20 * track + Math.sin(frame + 3.0 * track);
  }

  private static double y(int track, int frame) {
    return 7 * track + Math.cos(2.0 * frame + track);
  }

  private static String table(String header, Row row) {
    return header
        + IntStream.range(0, 42)
            .mapToObj(k -> row.of(k / 14, k % 14, x(k / 14, k % 14), y(k / 14, k % 14)) + "\n")
            .collect(Collectors.joining());
  }

  private static final String PLAIN =
      table("particle,frame,x,y\n", (p, k, x, y) -> p + "," + k + "," + x + "," + y);

  @Test
  void particlesSideBySide() {
    String rows =
        IntStream.range(0, 14)
            .mapToObj(
                k ->
                    k
                        + IntStream.range(0, 3)
                            .mapToObj(p -> "," + x(p, k) + "," + y(p, k))
                            .collect(Collectors.joining())
                        + "\n")
            .collect(Collectors.joining());
    Trajectory plain = read(PLAIN);
    for (String header :
        List.of(
            "t,x,y,x.1,y.1,x.2,y.2",
            "frame,X1,Y1,X2,Y2,X3,Y3",
            "scorer,a,a,a,a,a,a\ncoords,x,y,x,y,x,y",
            "frame,left_x,left_y,mid_x,mid_y,right_x,right_y",
            "t,x (um),y (um),x (um).1,y (um).1,x (um).2,y (um).2",
            "Frame,Bead 1 X [px],Bead 1 Y [px],Bead 2 X [px],Bead 2 Y [px],Bead 3 X [px],Bead 3 Y [px]")) {
      assertSamePaths(plain, read(header + "\n" + rows), 0);
    }
    assertEquals(1, read("frame,x,y,x_err,y_err,vx,vy\n0,1,2,3,4,5,6\n").frame(0).size());
  }

  @Test
  void columnsWithoutNamesAreGuessedOrGiven() {
    Trajectory plain = read(PLAIN);
    assertSamePaths(plain, read(table("", (p, k, x, y) -> x + " " + y + " " + k + " " + p)), 0);
    assertSamePaths(
        plain, read(table("", (p, k, x, y) -> p + "," + 0.04 * k + "," + x + "," + y)), 0);
    assertNotice("particle,time,x,y");
    String wide = table("", (p, k, x, y) -> x + " " + y + " 0.5 " + x * y + " " + k + " " + p);
    assertRefused(wide, "--columns");
    assertSamePaths(
        plain, TrajectoryFile.at(file(wide)).columns("x,y,-,-,frame,particle").read(), 0);
    String foreign = PLAIN.replace("particle,frame,x,y", "Spur,Bild,Ort 1,Ort 2");
    assertRefused(foreign, "--columns");
    assertSamePaths(
        plain,
        TrajectoryFile.at(file(foreign))
            .columns("particle=1", "frame=Bild", "x=Ort 1", "y=ort 2")
            .read(),
        0);
    assertRefused(() -> TrajectoryFile.at(file(foreign)).columns("x=Ort 3").read(), "Ort 3");
    String uncounted = table("particle,x,y\n", (p, k, x, y) -> p + "," + x + "," + y);
    assertRefused(uncounted, "--frame-numbers");
    assertSamePaths(plain, TrajectoryFile.at(file(uncounted)).frameNumbers().read(), 0);
  }

  @Test
  void timesWithUnitsNoiseAndRounding() {
    Trajectory plain = read(PLAIN);
    String millis =
        table("track,time (ms),x,y\n", (p, k, x, y) -> p + "," + 40 * k + "," + x + "," + y);
    assertEquals(0.04, TrajectoryFile.at(file(millis)).frameRate(25).read().frame(1).time());
    assertEquals(40, read(millis).frame(1).time());
    assertNotice("file's unit, ms");
    assertSamePaths(
        plain,
        read(
            table(
                "track,t,x,y\n",
                (p, k, x, y) ->
                    p + "," + (p == 0 ? 0.1 * k : k / 10.0 + 1e-4 * p) + "," + x + "," + y)),
        0);
    Trajectory rounded =
        read(
            table(
                "track,t,x,y\n",
                (p, k, x, y) -> p + "," + Math.round(k / 0.6) / 100.0 + "," + x + "," + y));
    assertSamePaths(plain, rounded, 0);
    assertEquals(1 / 60.0, rounded.frame(1).time(), 0.005 / 13);
    String gap = PLAIN.replaceAll("(?m)^\\d,6,.*\n", "");
    assertSamePaths(
        read(gap), read(gap.replace("frame", "t").replaceAll("(?m)^(\\d,\\d+)", "$1e-1")), 0);
  }

  @Test
  void mixedUnitsAreConvertedOrNeedAScale() {
    String row = "\n0,1.5,2500,3000\n";
    assertAt(read("frame,x (µm),y_nm,z [nm]" + row).frame(0), 0, 1.5, 2.5, 3);
    assertAt(read("frame,x,y,z\n,(micron),(nm),(nm)" + row).frame(0), 0, 1.5, 2.5, 3);
    assertAt(read("frame,x_um,y_um,x,y\n0,0.1,0.2,1,2\n").frame(0), 0, 1, 2, 0);
    assertNotice("x is taken from 'x'");
    String slices = "frame,x (px),y (px),z (um)" + row;
    assertRefused(slices, "--z-scale");
    assertAt(TrajectoryFile.at(file(slices)).scale(2, 0.5).read().frame(0), 0, 3, 5000, 1500);
  }

  @Test
  void thousandsSeparatorsAreReadOrNamed() {
    Frame last = read("track;frame;x;y\n7;999;1,5;2\n1.000;1.000;1.234,5;12 345,25\n").frame(1);
    assertEquals(1000, last.step());
    assertAt(last, 1000, 1234.5, 12345.25, 0);
    assertAt(read("frame,x,y\n\"1,001\",\"1,234.5\",1'000.5\n").frame(0), 0, 1234.5, 1000.5, 0);
    assertRefused(dump(0, CUBE, "id x y z", "1 1,234.5 0 0"), "thousands separator");
  }

  @Test
  void unlinkedSpotsAreNoTracks() {
    assertSamePaths(read(PLAIN), read(PLAIN + "-1,3,50,50\n-1,3,9,9\n-1,4,0,0\n"), 0);
    assertRefused(
        table("id,frame,x,y\n", (p, k, x, y) -> 14 * p + k + "," + k + "," + x + "," + y), "link");
  }

  @Test
  void theTracksOfSeveralFilesStayApart() throws IOException {
    Files.writeString(folder.resolve("movie 1.csv"), PLAIN);
    Files.writeString(folder.resolve("movie 2.csv"), PLAIN);
    Frame both = TrajectoryFile.at(folder.resolve("movie*.csv")).read().frame(2);
    assertEquals(6, both.size());
    assertAt(both, 4, x(1, 2), y(1, 2), 0);
  }

  @Test
  void spotsThatBlinkKeepTheirDiffusionWithoutDriftAndRaiseNoWarning() {
    SplittableRandom random = new SplittableRandom(2);
    double sigma = 0.3;
    StringBuilder text = new StringBuilder("particle,frame,x,y\n");
    for (int track = 0; track < 2000; track++) {
      double x = 100 * random.nextDouble();
      double y = 100 * random.nextDouble();
      for (int k = random.nextInt(6000), end = k + 18; k < end; k++) {
        x += sigma * random.nextGaussian();
        y += sigma * random.nextGaussian();
        if (random.nextDouble() > 0.2) {
          text.append(track + "," + k + "," + (x + 0.4 * k) + "," + y + "\n");
        }
      }
    }
    Trajectory tracks = read(text.toString());
    assertEquals(List.of(), tracks.warnings());
    var diffusion = Msd.of(tracks.withoutDrift()).diffusion();
    assertEquals(sigma * sigma / 2, diffusion.value(), 3 * diffusion.error());
  }

  @Test
  void removingDriftLeavesSparseTracksTheirOwnMotion() {
    SplittableRandom random = new SplittableRandom(1);
    double sigma = 0.3;
    for (int atOnce : new int[] {1, 2, 4}) {
      StringBuilder text = new StringBuilder("particle,frame,x,y\n");
      for (int track = 0; track < 150; track++) {
        double x = 0;
        double y = 0;
        for (int k = track * 20 / atOnce, end = k + 20; k <= end; k++) {
          text.append(track + "," + k + "," + (x + 0.4 * k) + "," + y + "\n");
          x += sigma * random.nextGaussian();
          y += sigma * random.nextGaussian();
        }
      }
      // Two squared Gaussians scatter by their mean, and the drift takes one track in atOnce.
      double error = 1 / Math.sqrt(3000 * (atOnce == 1 ? 1 : 1 - 1.0 / atOnce));
      assertEquals(
          1,
          Msd.of(read(text.toString()).withoutDrift()).at(1).value() / (2 * sigma * sigma),
          4 * error);
    }
    assertNotice("a track is alone");
    read(PLAIN).withoutDrift();
    assertNotice("multiply it by 3/2");
  }
}

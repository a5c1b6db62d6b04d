package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Msd;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Unwrapping, identities and the order of frames, against walks whose true paths are known. */
class PathsTest extends FileCase {
  private static final double SIDE = 10;
  private static final String BOX = "pp pp pp\n0 10\n0 10\n0 10";

  /** The line of a particle, from its frame, its id and its true position. */
  private interface Line {
    String of(int frame, int id, Vec3 position);
  }

  /** Indexed by frame and particle. */
  private static Vec3[][] walks(int frames, int count, double sigma) {
    SplittableRandom random = new SplittableRandom(7);
    Vec3[][] r = new Vec3[frames][count];
    Arrays.setAll(
        r[0],
        i -> new Vec3(random.nextDouble(SIDE), random.nextDouble(SIDE), random.nextDouble(SIDE)));
    for (int k = 1; k < frames; k++) {
      Vec3[] before = r[k - 1];
      Arrays.setAll(
          r[k],
          i ->
              before[i].plus(
                  new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                      .times(sigma)));
    }
    return r;
  }

  private static String words(Vec3 r) {
    return r.x() + " " + r.y() + " " + r.z();
  }

  private static Vec3 wrapped(Vec3 r) {
    return Box.periodic(SIDE).wrap(r);
  }

  private static Vec3 images(Vec3 r) {
    return new Vec3(Math.floor(r.x() / SIDE), Math.floor(r.y() / SIDE), Math.floor(r.z() / SIDE));
  }

  private static String dumps(Vec3[][] r, String columns, Line line) {
    return IntStream.range(0, r.length)
        .mapToObj(
            k ->
                dump(
                    10L * k,
                    BOX,
                    columns,
                    IntStream.range(0, r[k].length)
                        .mapToObj(i -> line.of(k, i, r[k][i]))
                        .filter(Objects::nonNull)
                        .toArray(String[]::new)))
        .collect(Collectors.joining());
  }

  private static String xyz(Vec3[][] r, Line line) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < r.length; k++) {
      int frame = k;
      List<String> lines =
          IntStream.range(0, r[k].length)
              .mapToObj(i -> line.of(frame, i, r[frame][i]))
              .filter(Objects::nonNull)
              .toList();
      text.append(lines.size() + "\n\n" + String.join("\n", lines) + "\n");
    }
    return text.toString();
  }

  private static void assertWalks(Vec3[][] r, Trajectory path) {
    for (int k = 0; k < r.length; k++) {
      for (int i = 0; i < path.frame(k).size(); i++) {
        assertNear(r[k][(int) path.frame(k).id(i)], path.frame(k).positions().get(i), 1e-9);
      }
    }
  }

  private static String at(long step) {
    return dump(step, BOX, "id xu yu zu", "1 " + step / 1000.0 + " 0 0", "2 0 0 " + step / 500.0);
  }

  private static String frames(long... steps) {
    return Arrays.stream(steps).mapToObj(PathsTest::at).collect(Collectors.joining());
  }

  private static List<Double> times(Trajectory path) {
    return path.frames().stream().map(Frame::time).toList();
  }

  @Test
  void staleAndResetImageFlagsAreOverruled() {
    String flagged = "id x y z ix iy iz";
    for (Vec3[][] r : List.of(walks(90, 2, 0.8), walks(90, 100, 1.0))) {
      assertWalks(r, read(dumps(r, flagged, (k, i, p) -> i + " " + words(wrapped(p)) + " 0 0 0")));
      assertWalks(r, read(dumps(r, "id xu yu zu", (k, i, p) -> i + " " + words(wrapped(p)))));
      assertWalks(
          r,
          read(
              dumps(
                  r,
                  flagged,
                  (k, i, p) ->
                      i
                          + " "
                          + words(wrapped(p))
                          + " "
                          + words(images(p).minus(k < 80 ? Vec3.ZERO : images(r[80][i]))))));
    }
    assertNotice("stale or reset");
  }

  @Test
  void trueLongJumpsAreBelieved() {
    for (double sigma : new double[] {1.5, 2.5, 4, 30}) {
      for (Vec3[][] r : List.of(walks(4, 1, sigma), walks(40, 3, sigma), walks(3, 200, sigma))) {
        assertWalks(r, read(dumps(r, "id xu yu zu", (k, i, p) -> i + " " + words(p))));
      }
    }
    assertEquals(List.of(), notices);
  }

  @Test
  void aBreathingBoxDoesNotMoveDistantImages() {
    Vec3[][] r = walks(30, 20, 0.2);
    StringBuilder far = new StringBuilder();
    StringBuilder near = new StringBuilder();
    for (int k = 0; k < r.length; k++) {
      String box = "pp pp pp" + ("\n0 " + (SIDE + 0.1 * Math.sin(2.0 * k))).repeat(3);
      Vec3[] now = r[k];
      IntFunction<String> line = i -> i + " " + words(now[i].times(0.2).plus(new Vec3(3, 3, 3)));
      near.append(
          dump(k, box, "id x y z", IntStream.range(0, 20).mapToObj(line).toArray(String[]::new)));
      far.append(
          dump(
              k,
              box,
              "id x y z ix iy iz",
              IntStream.range(0, 20)
                  .mapToObj(i -> line.apply(i) + " 40 -9 " + i)
                  .toArray(String[]::new)));
    }
    double right = Msd.of(read(near.toString())).at(1).value();
    assertEquals(right, Msd.of(read(far.toString())).at(1).value(), 1e-12);
    TrajectoryFile again = TrajectoryFile.at(folder.resolve("again.lammpstrj"));
    again.write(read(far.toString()));
    assertEquals(right, Msd.of(again.read()).at(1).value(), 1e-12);
    assertTrue(
        Msd.of(TrajectoryFile.at(file(far.toString())).withoutUnwrapping().read()).at(1).value()
            > 100 * right);
  }

  @Test
  void imagesInAShearedBoxMoveWithTheFlowThroughAFlip() {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < 8; k++) {
      double tilt = Math.IEEEremainder(1.25 * k + 0.1, SIDE);
      String box =
          "xy xz yz pp pp pp\n"
              + Math.min(0, tilt)
              + " "
              + (SIDE + Math.max(0, tilt))
              + " "
              + tilt
              + "\n0 10 0\n0 10 0";
      text.append(
          dump(
              k,
              box,
              "id x y z",
              "1 "
                  + words(
                      Box.periodic(SIDE)
                          .withTilt(tilt, 0, 0)
                          .wrap(new Vec3(5 + 1.3 * k, 9.9 + 0.2 * k, k)))));
    }
    assertNear(
        new Vec3(5 + 1.3 * 7, 11.3, 7), read(text.toString()).frame(7).positions().get(0), 1e-12);
  }

  @Test
  void cutMoleculesAreMadeWholeByTheirNumbersOrBonds() {
    String[] cut = {"1 1 9.5 5 5", "2 1 0.25 5 5", "3 1 1.5 5 5", "4 0 9.5 1 1", "5 0 0.5 1 1"};
    Frame whole = read(dump(0, BOX, "id mol x y z", cut)).frame(0);
    assertAt(whole, 3, 11.5, 5, 5);
    assertAt(whole, 5, 0.5, 1, 1);
    Particles chain = Particles.atOrigin(5).withBonds(new int[][] {{3, 4}});
    assertAt(read(dump(0, BOX, "id type x y z", cut)).withParticles(chain).frame(0), 5, 10.5, 1, 1);
  }

  @Test
  void wrappedPositionsWithoutABoxAreNoticedAndCured() {
    Vec3[][] r = walks(40, 10, 0.5);
    assertEquals(List.of(), read(xyz(r, (k, i, p) -> "A " + words(p))).warnings());
    TrajectoryFile file = TrajectoryFile.at(file(xyz(r, (k, i, p) -> "A " + words(wrapped(p)))));
    assertTrue(file.read().warnings().get(0).contains("--box"));
    assertWalks(r, file.box(Box.periodic(SIDE)).read());
    notices.clear();
    file.convertTo(folder.resolve("out.xyz"));
    assertNotice("--box");
    assertTrue(
        TrajectoryFile.at(folder.resolve("out.xyz"))
            .read()
            .warnings()
            .get(0)
            .contains("cannot be trusted"));
  }

  @Test
  void particlesWithoutIdsAreRecognisedWhenOthersComeAndGo() {
    Vec3[][] r = walks(9, 12, 0.1);
    Trajectory path =
        read(
            xyz(
                r,
                (k, i, p) ->
                    (k > 2 && (i == 0 || i == 5)) || (k < 6 && i == 11) ? null : "A " + words(p)));
    assertWalks(r, path);
    assertEquals(List.of(), path.warnings());
    String renumbered =
        dumps(
            r,
            "id xu yu zu",
            (k, i, p) -> k > 4 && i == 3 ? null : (k > 4 && i > 3 ? i - 1 : i) + " " + words(p));
    assertTrue(read(renumbered).warnings().get(0).contains("given out again"));
  }

  @Test
  void framesOutOfOrderAreSortedButARestartBetweenThemIsNot() {
    assertEquals(
        List.of(0.0, 50.0, 100.0, 150.0, 200.0), times(read(frames(0, 100, 150, 200, 50))));
    assertEquals(List.of(1.0, 2.0, 4.0, 8.0, 16.0, 32.0), times(read(frames(1, 16, 2, 32, 4, 8))));
    assertEquals(
        List.of(0.0, 10.0, 20.0, 30.0, 40.0, 45.0, 55.0, 65.0, 75.0),
        times(read(frames(0, 10, 20, 30, 40, 50, 45, 55, 65, 75))));
  }

  @Test
  void severalFilesArePartsInTimeOrInSpace() throws IOException {
    for (int step : new int[] {0, 500, 1000}) {
      Files.writeString(folder.resolve("dump." + step), at(step));
      Files.writeString(folder.resolve("snap" + step + ".xyz"), "1\n\nA " + step + " 0 0\n");
    }
    assertSamePaths(
        read(frames(0, 500, 1000)), TrajectoryFile.at(folder.resolve("dump.*")).read(), 0);
    assertAt(TrajectoryFile.at(folder.resolve("snap*.xyz")).read().frame(2), 0, 1000, 0, 0);
    Vec3[][] r = walks(3, 6, 0.1);
    List<Path> ranks = List.of(folder.resolve("rank0"), folder.resolve("rank1"));
    for (int rank : new int[] {0, 1}) {
      Files.writeString(
          ranks.get(rank),
          dumps(r, "id xu yu zu", (k, i, p) -> (i + k) % 2 == rank ? i + " " + words(p) : null));
    }
    Trajectory joined = TrajectoryFile.at(ranks).read();
    assertEquals(6, joined.frame(2).size());
    assertWalks(r, joined);
    assertRefused(() -> TrajectoryFile.at(folder.resolve("none*")).read(), "no file");
  }

  @Test
  void timesThatSomeFramesLackFollowFromTheSteps() {
    String time = "ITEM: TIME\n%s\n";
    assertEquals(
        List.of(0.0, 0.5, 1.0, 1.5),
        times(read(at(0) + time.formatted(0.5) + at(10) + at(20) + time.formatted(1.5) + at(30))));
    assertEquals(
        List.of(0.0, 0.5, 1.0),
        times(
            read(
                time.formatted(0)
                    + at(0)
                    + time.formatted(0.5)
                    + at(10)
                    + time.formatted(0)
                    + at(20))));
    assertEquals(List.of(0.0, 10.0), times(read(time.formatted(0) + at(0) + at(10))));
    assertNotice("--dt");
  }

  @Test
  void aFrameOffTheGridIsLeftOutOfLags() {
    Table msd = Msd.of(read(frames(24, 1000, 2000, 3000, 4000, 5000, 6000, 6001))).table();
    assertEquals(List.of(6, 1000.0), List.of(msd.rowCount(), msd.column("time").get(1)));
    assertEquals(2.5, msd.doubleColumn("msd").get(1), 1e-12);
    assertNotice("off the even spacing");
  }

  @Test
  void powersOfTwoGiveARowForEachLag() {
    Msd msd = Msd.of(read(frames(LongStream.range(0, 34).map(k -> 1L << k).toArray())));
    assertEquals(2.5e-6 * 49, msd.at(7).value(), 1e-15);
    assertEquals(2e-6 * 0x1p64, msd.along("z").at(0x1p32).value(), 1e7);
    assertEquals(2.5e-6 * 3 / 6, msd.diffusion(1, 2).value(), 1e-15);
  }

  @Test
  void eachDataSetHearsThatADumpHasNoTimes() {
    for (int copy = 0; copy < 2; copy++) {
      TrajectoryFile.at(file(frames(0, 10, 20)))
          .timeStep(0.5)
          .convertTo(folder.resolve("out.lammpstrj"));
    }
    assertEquals(2, notices.stream().filter(notice -> notice.contains("no times")).count());
  }
}

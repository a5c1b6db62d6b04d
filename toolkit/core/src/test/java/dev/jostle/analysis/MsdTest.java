package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.DIFFUSION;
import static dev.jostle.analysis.Processes.INTERVAL;
import static dev.jostle.analysis.Processes.assertAgrees;
import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.repeat;
import static dev.jostle.analysis.Processes.walkers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.compute.Threads;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class MsdTest {
  private static Trajectory moved(Trajectory path, BiFunction<Frame, Vec3, Vec3> move) {
    Trajectory moved = new Trajectory();
    for (Frame frame : path.frames()) {
      Vectors r = frame.positions().copy();
      IntStream.range(0, r.size()).forEach(i -> r.set(i, move.apply(frame, r.get(i))));
      moved.add(frame.withPositions(r));
    }
    return moved;
  }

  private static Trajectory withGaps(Trajectory path, SplittableRandom random) {
    Trajectory gappy = new Trajectory();
    for (Frame frame : path.frames()) {
      if (frame.step() % 70 != 30) {
        gappy.add(frame.select(i -> frame.step() >= 50L * i && random.nextDouble() < 0.8));
      }
    }
    return gappy;
  }

  private static void assertMatchesTheDoubleLoop(Trajectory path) {
    Table table = Msd.of(path).table();
    double[] sums = new double[table.rowCount()];
    long[] pairs = new long[sums.length];
    for (Frame a : path.frames()) {
      for (Frame b : path.from(a.time()).frames()) {
        int lag = (int) ((b.step() - a.step()) / 10);
        for (int i = 0; i < a.size(); i++) {
          int j = b.indexOf(a.id(i));
          if (j >= 0) {
            sums[lag] += b.positions().get(j).minus(a.positions().get(i)).normSquared();
            pairs[lag]++;
          }
        }
      }
    }
    for (int lag = 0; lag < sums.length; lag++) {
      assertEquals(pairs[lag], table.longColumn("pairs").getLong(lag));
      double expected = sums[lag] / (double) pairs[lag];
      double tolerance = pairs[lag] == 0 ? 0 : 1e-11 * expected;
      assertEquals(expected, table.doubleColumn("msd").getDouble(lag), tolerance);
      assertEquals(lag * INTERVAL, table.doubleColumn("time").getDouble(lag), 1e-12);
    }
  }

  @Test
  void equalsTheDefinitionWithGapsDriftAndTinyLengthsFarAway() {
    SplittableRandom random = new SplittableRandom(1);
    Trajectory path = walkers(random, 5, 257);
    assertEquals(
        List.of("lag", "time", "msd", "error", "pairs"), Msd.of(path).table().columnNames());
    assertMatchesTheDoubleLoop(path);
    assertMatchesTheDoubleLoop(path.until(20 * INTERVAL));
    assertMatchesTheDoubleLoop(withGaps(path, random));
    Trajectory far = moved(path, (frame, r) -> r.times(1e-9).plus(new Vec3(0.3, -2, 1e-3)));
    assertMatchesTheDoubleLoop(far);
    assertMatchesTheDoubleLoop(withGaps(far, random));
    assertMatchesTheDoubleLoop(moved(path, (frame, r) -> r.plus(Vec3.X.times(1e7 * frame.time()))));
  }

  @Test
  void aLagWithoutPairsIsMissing() {
    Trajectory path = new Trajectory();
    Trajectory all = walkers(new SplittableRandom(2), 2, 6);
    List.of(0, 1, 5).forEach(k -> path.add(all.frame(k)));
    Table table = Msd.of(path).table();
    assertArrayEquals(new int[] {2, 3}, table.column("msd").isMissing().toArray());
    assertThrows(IllegalArgumentException.class, () -> Msd.of(path).at(2 * INTERVAL));
    path.add(all.frame(5));
    assertThrows(IllegalArgumentException.class, () -> Msd.of(path));
  }

  @Test
  void axesAndGroupsAddUp() {
    Trajectory path = walkers(new SplittableRandom(3), 6, 100);
    Msd msd = Msd.of(path);
    double all = msd.at(2).value();
    assertEquals(all, msd.along("xz").at(2).value() + msd.along("y").at(2).value(), 1e-12);
    assertEquals(msd.along("xy").at(2), Msd.of(path.withDimensions(2)).at(2));
    Trajectory even = path.select(id -> id % 2 == 0);
    assertEquals(all, Msd.of(List.of(even, path.select(id -> id % 2 == 1))).at(2).value(), 1e-12);
    assertAgrees(DIFFUSION / 3, Msd.of(path.centersOfMass(3)).diffusion(0, 1));
    assertThrows(IllegalArgumentException.class, () -> msd.along("w"));
  }

  @Test
  void errorsOfOneTrackAreHonestAndThoseOfTheResidualsAreNot() {
    List<Msd> runs = repeat(300, 4, random -> Msd.of(walkers(random, 1, 1000)));
    for (int lag : new int[] {1, 7, 30, 150, 600, 999}) {
      double time = lag * INTERVAL;
      assertHonest(runs.stream().map(msd -> msd.at(time)).toList(), 6 * DIFFUSION * time);
    }
    assertHonest(runs.stream().map(msd -> msd.diffusion(0, 10 * INTERVAL)).toList(), DIFFUSION);
    assertHonest(runs.stream().map(msd -> msd.diffusion(1, 40 * INTERVAL)).toList(), DIFFUSION);
    assertHonest(runs.stream().map(Msd::diffusion).toList(), DIFFUSION);
    assertHonest(runs.stream().map(msd -> msd.exponent(0, 20 * INTERVAL)).toList(), 1);
    List<Estimate> naive =
        runs.stream()
            .map(msd -> msd.table().inRange(1, 11).removeColumns("error"))
            .map(table -> Fits.line(table, "time", "msd").slope().times(1.0 / 6))
            .toList();
    assertTrue(Processes.scatterOverError(naive, DIFFUSION) > 5);
  }

  @Test
  void errorsOfManyShortNoisyTracksWithGapsAreHonest() {
    List<Msd> runs =
        repeat(
            150,
            5,
            random -> {
              Trajectory noisy =
                  moved(
                      walkers(random, 16, 100),
                      (f, r) -> r.plus(Vec3.X.times(random.nextGaussian())));
              return Msd.of(withGaps(noisy, random));
            });
    assertHonest(runs.stream().map(msd -> msd.diffusion(0, 10 * INTERVAL)).toList(), DIFFUSION);
    assertHonest(runs.stream().map(msd -> msd.fit(0, 10 * INTERVAL).offset()).toList(), 2);
    assertHonest(runs.stream().map(msd -> msd.at(5)).toList(), 30 * DIFFUSION + 2);
  }

  @Test
  void particlesThatMoveTogetherCountAsOne() {
    Trajectory one = walkers(new SplittableRandom(6), 1, 500);
    Estimate alone = Msd.of(one).diffusion(0, 2);
    Estimate together = Msd.of(Collections.nCopies(20, one)).diffusion(0, 2);
    assertEquals(alone.error(), together.error(), 1e-9);
  }

  @Test
  void theChosenWindowLiesBeyondTheBallisticPart() {
    SplittableRandom random = new SplittableRandom(7);
    double[][] tracks = new double[30][];
    for (int i = 0; i < tracks.length; i++) {
      tracks[i] = Processes.ornsteinUhlenbeck(random, 4000, 1.7, 10);
      Arrays.parallelPrefix(tracks[i], Double::sum);
    }
    Msd msd = Msd.of(tracks, 1);
    double exact = 1.7 / 2 / Math.tanh(0.05);
    assertAgrees(exact, msd.diffusion());
    assertTrue(msd.diffusion(1, 10).errorsFrom(exact) < -10);
  }

  @Test
  void aSetTooLargeToKeepGivesTheSameCurve() {
    Trajectory path = walkers(new SplittableRandom(9), 50, 2000);
    Msd small = Msd.of(path).along("xy");
    Msd large = Msd.of(Collections.nCopies(Tracks.LARGE / 200_000 + 1, path)).along("xy");
    for (double time : new double[] {0.25, 5, 400}) {
      assertEquals(1, large.at(time).value() / small.at(time).value(), 1e-12);
    }
    assertEquals(1, large.at(5).error() / small.at(5).error(), 0.3);
  }

  @Test
  void bitsDoNotDependOnThreads() {
    Trajectory path = walkers(new SplittableRandom(8), 50, 800);
    int before = Threads.use(1);
    try {
      Table one = Msd.of(path).table();
      Threads.use(3);
      Table three = Msd.of(path).table();
      for (String column : List.of("msd", "error")) {
        assertArrayEquals(Columns.of(one, column), Columns.of(three, column));
      }
    } finally {
      Threads.use(before);
    }
  }
}

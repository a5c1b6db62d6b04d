package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.DIFFUSION;
import static dev.jostle.analysis.Processes.INTERVAL;
import static dev.jostle.analysis.Processes.walkers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Notices;
import dev.jostle.contract.Heard;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds the manual's table of how often two errors cover the truth, on processes that are drawn
 * exactly. With the environment variable COVERAGE_RUNS it prints the table from so many runs.
 */
class CoverageTest {
  /** Samples per correlation time. */
  private static final int TAU = 4;

  private static final double TIME = TAU * INTERVAL;
  private static final double VARIANCE = 2.3;
  private static final int[] LENGTHS = {10, 100, 1000};
  private static final int[] RUNS = {200, 120, 40};

  /** Gives the estimate less its exact value, from so many samples. */
  private record Row(String name, BiFunction<SplittableRandom, Integer, Estimate> miss) {}

  /** Shares of the runs, in percent. */
  private record Tally(double covered, double noticed, double misled) {
    @Override
    public String toString() {
      return Math.round(covered) + (noticed >= 5 ? " (" + Math.round(noticed) + ")" : "");
    }
  }

  private static double[] series(SplittableRandom random, int n) {
    return Processes.ornsteinUhlenbeck(random, n, VARIANCE, TAU);
  }

  private static double[][] several(SplittableRandom random, int count, int n) {
    return IntStream.range(0, count).mapToObj(k -> series(random, n)).toArray(double[][]::new);
  }

  /** Particles in a trap, or with {@code dumbbells} each tied to one more at the origin. */
  private static Trajectory trapped(SplittableRandom random, int count, int n, boolean dumbbells) {
    double[][] x = several(random, 3 * count, n);
    int beads = dumbbells ? 2 : 1;
    Trajectory path = new Trajectory();
    for (int t = 0; t < n; t++) {
      Vectors r = new Vectors(beads * count);
      for (int i = 0; i < count; i++) {
        r.set(beads * i, x[3 * i][t], x[3 * i + 1][t], x[3 * i + 2][t]);
      }
      path.add(new Frame(t, INTERVAL * t, Box.open(), r));
    }
    return path;
  }

  /** An ideal gas whose longest density wave decays in the correlation time. */
  private static Trajectory gas(SplittableRandom random, int n) {
    double side = 2 * Math.PI * Math.sqrt(DIFFUSION * TIME);
    Vectors start = Vectors.wrap(random.doubles(3 * 10, 0, side).toArray());
    Box box = Box.periodic(side);
    Trajectory path = new Trajectory();
    for (Frame frame : walkers(random, 10, n).frames()) {
      path.add(new Frame(frame.step(), frame.time(), box, frame.positions().copy().add(start)));
    }
    return path;
  }

  /** A body that turns about z, by a random walk whose angle has the variance 2 t / TIME. */
  private static Trajectory rotor(SplittableRandom random, int n) {
    Trajectory path = new Trajectory();
    double angle = 0;
    for (int t = 0; t < n; t++) {
      angle += Math.sqrt(2.0 / TAU) * random.nextGaussian();
      Orientations turned = new Orientations(1);
      turned.set(0, new Quaternion(Math.cos(angle / 2), 0, 0, Math.sin(angle / 2)));
      path.add(new Frame(t, INTERVAL * t, Box.open(), new Vectors(1)).withOrientations(turned));
    }
    return path;
  }

  /** The trapezoidal integral of the exact correlation, over so many samples. */
  private static double integral(int lags) {
    return VARIANCE * INTERVAL / 2 / Math.tanh(0.5 / TAU) * -Math.expm1(-(double) lags / TAU);
  }

  private static Estimate runningIntegral(SplittableRandom random, int n) {
    MultipleTau correlator = MultipleTau.correlation(sim -> new double[3]);
    double[][] x = several(random, 3, n);
    for (int t = 0; t < n; t++) {
      correlator.add(INTERVAL * t, new double[] {x[0][t], x[1][t], x[2][t]});
    }
    int lags = Math.min(3 * TAU, n / 8);
    return correlator.integral(lags * INTERVAL * (1 - 1e-9)).minus(integral(lags));
  }

  private static Estimate ratio(SplittableRandom random, int n) {
    double[] bottom = Arrays.stream(series(random, n)).map(x -> x + 9).toArray();
    double[] noise = series(random, n);
    double[] top = IntStream.range(0, n).mapToDouble(t -> 3 * bottom[t] + noise[t]).toArray();
    return Averages.ratio(top, bottom).minus(3);
  }

  private static List<Row> rows() {
    double oneTime = VARIANCE * Math.exp(-1);
    double wave = 1 / Math.sqrt(DIFFUSION * TIME);
    return List.of(
        new Row("`Averages.mean`", (r, n) -> Averages.mean(series(r, n))),
        new Row("`Averages.variance`", (r, n) -> Averages.variance(series(r, n)).minus(VARIANCE)),
        new Row("`Averages.ratio`", CoverageTest::ratio),
        new Row(
            "`Distribution`, a bin that holds a third",
            (r, n) ->
                Distribution.of(series(r, n), 1, 0, Math.sqrt(VARIANCE))
                    .probability(0)
                    .minus(0.341345)),
        new Row(
            "`Correlation.at` τ",
            (r, n) -> Correlation.auto(series(r, n), INTERVAL).at(TIME).minus(oneTime)),
        new Row(
            "`Correlation.decayTime` up to τ, three series",
            (r, n) -> Correlation.auto(several(r, 3, n), INTERVAL).decayTime(0, TIME).minus(TIME)),
        new Row(
            "`GreenKubo.viscosity` up to 5τ",
            (r, n) ->
                GreenKubo.of(several(r, 3, n), INTERVAL, 2.6, 1.3)
                    .viscosity(5 * TIME)
                    .minus(2 * integral(5 * TAU))),
        new Row(
            "`MultipleTau.integral` up to 3τ or an eighth of the run",
            CoverageTest::runningIntegral),
        new Row(
            "`ChainSize`, one chain",
            (r, n) ->
                ChainSize.of(trapped(r, 1, n, true), 2).endToEndSquared().minus(3 * VARIANCE)),
        new Row(
            "`RouseModes.meanSquare`, ten chains",
            (r, n) ->
                RouseModes.of(trapped(r, 10, n, true), 2).meanSquare(1).minus(3 * VARIANCE / 8)),
        new Row(
            "`RadialDistribution`, ideal gas",
            (r, n) -> RadialDistribution.of(gas(r, n), 3).at(1.3).minus(1)),
        new Row(
            "`StructureFactor`, ideal gas",
            (r, n) -> StructureFactor.ofSuspension(gas(r, n)).at(0.8 * wave).minus(1)),
        new Row(
            "`Msd.at` τ, one trapped particle",
            (r, n) -> Msd.of(trapped(r, 1, n, false)).at(TIME).minus(6 * (VARIANCE - oneTime))),
        new Row(
            "`Msd.diffusion` up to τ, one free particle",
            (r, n) -> Msd.of(walkers(r, 1, n)).diffusion(0, TIME).minus(DIFFUSION)),
        new Row(
            "`Msd.diffusion()`, one free particle",
            (r, n) -> Msd.of(walkers(r, 1, n)).diffusion().minus(DIFFUSION)),
        new Row(
            "`Msd.exponent` up to τ, one free particle",
            (r, n) -> Msd.of(walkers(r, 1, n)).exponent(0, TIME).minus(1)),
        new Row(
            "`RotationalMsd.at` τ, one body",
            (r, n) -> RotationalMsd.of(rotor(r, n)).at(TIME, 2).minus(-Math.expm1(-4) / 2)),
        new Row(
            "`PowerSpectrum.lorentzian`, the corner",
            (r, n) ->
                PowerSpectrum.of(series(r, n), INTERVAL)
                    .lorentzian()
                    .corner()
                    .minus(1 / (2 * Math.PI * TIME))),
        new Row(
            "`Microrheology.loss` at 2/τ, one free particle",
            (r, n) ->
                Microrheology.of(Msd.of(walkers(r, 1, n)), 0.4, 1.3)
                    .loss(2 / TIME)
                    .minus(2 / TIME * 1.3 / (6 * Math.PI * 0.4 * DIFFUSION))));
  }

  /** A correlation that has turned negative by chance has no decay time, which is said. */
  private static boolean covers(Row row, SplittableRandom random, int length) {
    try {
      return Math.abs(row.miss.apply(random, TAU * length).errorsFrom(0)) < 2;
    } catch (IllegalArgumentException refusal) {
      assertTrue(refusal.getMessage().contains("above 0"), refusal.getMessage());
      Notices.give(refusal.getMessage());
      return false;
    }
  }

  private static Tally tally(Row row, int length, int runs) {
    SplittableRandom random = new SplittableRandom(length);
    double[] shares = new double[3];
    for (int run = 0; run < runs; run++) {
      boolean[] covered = new boolean[1];
      List<String> heard = Heard.during(() -> covered[0] = covers(row, random.split(), length));
      shares[0] += covered[0] ? 100.0 / runs : 0;
      shares[1] += heard.isEmpty() ? 0 : 100.0 / runs;
      shares[2] += covered[0] || !heard.isEmpty() ? 0 : 100.0 / runs;
    }
    return new Tally(shares[0], shares[1], shares[2]);
  }

  /** Four standard errors of a share in percent, and the rounding of the table. */
  private static double tolerance(double share, int runs) {
    double kept = Math.min(share, 97);
    return 4 * Math.sqrt(kept * (100 - kept) / runs) + 0.5;
  }

  @TestFactory
  Stream<DynamicTest> theManualsTableHolds() throws IOException {
    String asked = System.getenv("COVERAGE_RUNS");
    if (asked != null) {
      for (Row row : rows()) {
        List<String> cells =
            Arrays.stream(LENGTHS)
                .mapToObj(n -> tally(row, n, Integer.parseInt(asked)).toString())
                .toList();
        System.out.println("| " + row.name + " | " + String.join(" | ", cells) + " |");
      }
    }
    List<String> manual =
        Files.readAllLines(Path.of(System.getProperty("jostle.root"), "docs", "analysis.md"));
    return rows().stream().map(row -> DynamicTest.dynamicTest(row.name, () -> check(row, manual)));
  }

  private static void check(Row row, List<String> manual) {
    String start = "| " + row.name + " | ";
    String line = manual.stream().filter(text -> text.startsWith(start)).findFirst().orElseThrow();
    String[] cells = line.substring(start.length()).split("\\|", -1);
    for (int k = 0; k < LENGTHS.length; k++) {
      String[] numbers = cells[k].strip().split("[ ()]+", -1);
      double stated = Double.parseDouble(numbers[0]);
      double warned = numbers.length > 1 ? Double.parseDouble(numbers[1]) : 0;
      Tally tally = tally(row, LENGTHS[k], RUNS[k]);
      String where = "at " + LENGTHS[k] + " correlation times: " + tally;
      assertTrue((stated >= 90 && stated <= 98) || warned >= 90, where);
      assertEquals(stated, tally.covered, tolerance(stated, RUNS[k]), where);
      assertEquals(warned, tally.noticed, tolerance(Math.max(5, warned), RUNS[k]) + 5, where);
      assertTrue(tally.misled < 10 + tolerance(90, RUNS[k]), where);
    }
  }

  @Test
  void anErrorThatIgnoresCorrelationFallsShort() {
    Row naive = new Row("control", (r, n) -> Estimate.ofIndependent(series(r, n)));
    assertTrue(tally(naive, 100, RUNS[1]).covered < 90 - tolerance(90, RUNS[1]));
  }
}

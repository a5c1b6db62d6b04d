package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.ornsteinUhlenbeck;
import static dev.jostle.analysis.Processes.walkers;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Heard;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class NoticesOfDataTest {
  private static double[] series(long seed) {
    return ornsteinUhlenbeck(new SplittableRandom(seed), 600, 2.3, 2);
  }

  private static Trajectory path(long seed) {
    return walkers(new SplittableRandom(seed), 3, 200);
  }

  /** The particles of two runs side by side, the second moved away. */
  private static Trajectory together(Trajectory a, Trajectory b) {
    Trajectory both = new Trajectory();
    for (int t = 0; t < a.size(); t++) {
      Vectors r = new Vectors(6);
      for (int i = 0; i < 3; i++) {
        r.set(i, a.frame(t).positions().get(i));
        r.set(3 + i, b.frame(t).positions().get(i).plus(new Vec3(7.1, 0.3, -2)));
      }
      both.add(new Frame(t, a.frame(t).time(), Box.open(), r));
    }
    return both;
  }

  private static double[] joined(double[] a, double[] b) {
    return DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
  }

  /** Each analysis pools the data of seed 1 with those of another seed. */
  private static Map<String, Runnable> pooling(long seed) {
    double[][] two = {series(1), series(seed)};
    double[] both = joined(two[0], two[1]);
    double[] x = IntStream.range(0, both.length).mapToDouble(k -> k % 600).toArray();
    double[][] byTime =
        IntStream.range(0, 600)
            .mapToObj(t -> new double[] {two[0][t], two[1][t]})
            .toArray(double[][]::new);
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("replicas", () -> Msd.of(List.of(path(1), path(seed))).table());
    all.put("a shorter replica", () -> Msd.of(List.of(path(1), path(seed).until(20))).table());
    all.put("moved particles", () -> Msd.of(together(path(1), path(seed))).diffusion());
    all.put("velocities", () -> Vacf.of(List.of(path(1), path(seed))).table());
    all.put("series", () -> Correlation.auto(two.clone(), 0.3).integral(1));
    all.put("stresses", () -> GreenKubo.of(two.clone(), 0.3, 2, 1.3).viscosity(1));
    all.put("spectra", () -> PowerSpectrum.of(two.clone(), 0.3));
    all.put("chains", () -> ChainSize.of(together(path(1), path(seed)), 3));
    all.put("chains in one frame", () -> ChainSize.of(together(path(1), path(seed)).from(49.7), 3));
    all.put("relaxations", () -> Relaxation.of(two.clone(), 0.3));
    all.put("joined series", () -> Averages.mean(both.clone()));
    all.put("joined samples", () -> Distribution.of(both.clone(), 5));
    all.put("columns of samples", () -> Distribution.of(byTime, 5));
    all.put("values", () -> Estimate.ofIndependent(both.clone()));
    all.put("equal values", () -> Estimate.ofIndependent(two[0][9], two[1][9]));
    all.put("points", () -> Fits.line(x, both));
    return all;
  }

  private static long aboutCopies(Runnable work) {
    return Heard.during(work).stream().filter(text -> text.contains("Copies")).count();
  }

  @Test
  void copiesAreNoticedWhereverDataArePooled() {
    pooling(1).forEach((name, work) -> assertEquals(1, aboutCopies(work), name));
    pooling(2).forEach((name, work) -> assertEquals(0, aboutCopies(work), name));
  }

  @Test
  void whatRepeatsByNatureIsNoCopy() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] hops = new double[300][12];
    for (double[] track : hops) {
      Arrays.setAll(track, t -> t == 0 ? 0 : track[t - 1] + (random.nextBoolean() ? 0.37 : -0.37));
    }
    double[] steady = IntStream.range(0, 50).mapToDouble(t -> Math.PI * t).toArray();
    List<Runnable> all =
        List.of(
            () -> Msd.of(hops, 0.3).table(),
            () ->
                Msd.of(new double[][] {steady, steady, new double[50], new double[50]}, 0.3)
                    .table(),
            () -> Estimate.ofIndependent(random.ints(500, 0, 2).asDoubleStream().toArray()),
            () ->
                Estimate.ofIndependent(
                    random.ints(500, 0, 9).mapToDouble(k -> k / Math.PI).toArray()),
            () ->
                Estimate.ofIndependent(random.ints(500, 1, 9).mapToDouble(k -> 1.0 / k).toArray()),
            () -> Estimate.ofIndependent(17 / 3.0, 17 / 3.0, 17 / 3.0),
            () -> Averages.mean(random.ints(100_000, 0, 3).asDoubleStream().toArray()));
    all.forEach(work -> assertEquals(0, aboutCopies(work)));
  }

  @Test
  void eachDataSetGetsEachNoticeOnce() {
    double[] rising = IntStream.range(0, 1000).asDoubleStream().toArray();
    Table table = Table.create(DoubleColumn.create("a", rising), DoubleColumn.create("b", rising));
    Trajectory path = path(1);
    List<Runnable> all =
        List.of(
            () -> Averages.mean(rising),
            () -> Averages.mean(rising.clone()),
            () -> Averages.means(table),
            () -> Vacf.of(path),
            () -> Vacf.of(path(2)),
            () -> ChainSize.of(path).table());
    assertEquals(
        List.of(1, 1, 1, 1, 1, 1), all.stream().map(work -> Heard.during(work).size()).toList());
    assertEquals(
        List.of(0, 1, 0, 0, 1, 0), all.stream().map(work -> Heard.during(work).size()).toList());
  }
}

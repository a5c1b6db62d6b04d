package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Margins;
import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.analysis.internal.fits.LeastSquaresLine;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.model.internal.Jumps;
import dev.jostle.plot.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * S(k, t) = (1/N) Σ ⟨exp(ik·[r_i(t) − r_j(0)])⟩, averaged over the directions of k: within each
 * chain, or over all particles of a periodic box.
 */
public final class StructureFactor implements Tabular {
  private static final int DIRECTIONS = 24;
  private static final int TABULATED = 24;
  private static final int FITTED = 8;
  private static final int BLOCKS = 5;

  /** Scaling is fitted where S(k, t)/S(k, 0) lies between these: above the noise, and decaying. */
  private static final double LOWEST = 0.2;

  private static final double HIGHEST = 0.9;

  private final Trajectory trajectory;
  private final ChainSize groups;
  private final boolean periodic;

  private StructureFactor(Trajectory trajectory, boolean periodic) {
    this.trajectory = trajectory;
    this.periodic = periodic;
    Require.atLeast("the number of frames", trajectory.size(), 1);
    groups =
        periodic ? ChainSize.of(trajectory, trajectory.frame(0).size()) : ChainSize.of(trajectory);
  }

  /** Of single chains, which are found as by {@link ChainSize}. Any k will do. */
  public static StructureFactor ofChains(Trajectory trajectory) {
    return new StructureFactor(trajectory, false);
  }

  /**
   * Of all particles in a periodic box. It takes up to 24 of the box's wave vectors, the closest to
   * k and within half their spacing of it.
   */
  public static StructureFactor ofSuspension(Trajectory trajectory) {
    StructureFactor factor = new StructureFactor(trajectory, true);
    Box box = trajectory.frame(0).box();
    if (!box.isPeriodic() || box.isTilted()) {
      throw new IllegalArgumentException(
          "the box is '" + box + "'; give a periodic one without tilt, or use ofChains(..)");
    }
    return factor;
  }

  /** The static S(k). For chains it is Debye's sum of sin(kr)/kr, which costs N² per frame. */
  public Estimate at(double k) {
    Require.positive("k", k);
    if (!periodic) {
      return groups.mean((r, chain) -> debye(r, chain, k));
    }
    List<Vec3> waves = waves(k);
    return groups.mean(
        (r, all) ->
            waves.stream().mapToDouble(w -> density(r, all, w).normSquared()).sum() / waves.size());
  }

  /**
   * {@link #table(double, double, int)} at 24 wave numbers that suit the system: for chains from
   * 0.3 to 30 over the radius of gyration, and in a box from its longest wave to three waves per
   * mean distance between particles.
   */
  @Override
  public Table table() {
    if (!periodic) {
      double radius = Math.sqrt(groups.gyrationSquared().value());
      return table(0.3 / radius, 30 / radius, TABULATED);
    }
    Frame first = trajectory.frame(0);
    Box box = first.box();
    double shortest = Math.min(box.length(0), Math.min(box.length(1), box.length(2)));
    double lowest = 2 * Math.PI / shortest;
    double highest = 6 * Math.PI * Math.cbrt(first.size() / box.volume());
    return table(lowest, Math.max(3 * lowest, highest), TABULATED);
  }

  /** The {@link #table()} with its error bars, on logarithmic axes for chains. */
  public Plot plot() {
    Plot plot = Plot.of(table(), "k", "S", "error").linesAndPoints();
    return periodic ? plot : plot.logLog();
  }

  /** Columns k, S, error, at wave numbers that rise by a constant factor. */
  public Table table(double from, double to, int points) {
    double[] k = geometric(from, to, points);
    List<Estimate> values = Arrays.stream(k).mapToObj(this::at).toList();
    return Table.create(
        "structure factor",
        DoubleColumn.create("k", k),
        DoubleColumn.create("S", values.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create("error", values.stream().mapToDouble(Estimate::error)));
  }

  /** The ν of S ∝ k^(−1/ν) between two wave numbers. */
  public Estimate sizeExponent(double from, double to) {
    double[] k = geometric(from, to, FITTED);
    List<Margins> values =
        Arrays.stream(k).mapToObj(q -> groups.margins((r, chain) -> debye(r, chain, q))).toList();
    double[] ones = Arrays.stream(k).map(q -> 1).toArray();
    double[] weights = new LeastSquaresLine(Arrays.stream(k).map(Math::log).toArray(), ones).slope;
    double slope = 0;
    Margins change = values.get(0);
    for (int q = 0; q < k.length; q++) {
      double value = Require.positive("S(k) in a power law", values.get(q).value());
      slope += weights[q] * Math.log(value);
      change = change.mix(q == 0 ? 0 : 1, values.get(q), weights[q] / value);
    }
    return new Estimate(-1, 0).over(new Estimate(slope, change.mean(trajectory).error()));
  }

  /** S(k, t) against t. Its {@code normalized()} is S(k, t)/S(k, 0). */
  public Correlation dynamic(double k) {
    Jumps.requireNone(trajectory, "a dynamic structure factor");
    List<Vec3> waves = waves(Require.positive("k", k));
    return Correlation.auto(
        groups.derived((r, chain) -> waves.stream().map(w -> density(r, chain, w)).toList()),
        Frame::positions,
        trajectory);
  }

  /**
   * The z for which S(k, t)/S(k, 0) at these wave numbers is best one stretched exponential of k^z
   * t, between two times: 3 for a Zimm chain and 2 + 1/ν for a Rouse chain. It fits the values
   * between 0.2 and 0.9, and takes the error from five parts of the run.
   */
  public Estimate dynamicExponent(double[] k, double from, double to) {
    Require.atLeast("the number of different wave numbers", Arrays.stream(k).distinct().count(), 2);
    double[] times = geometric(from, to, 2 * FITTED);
    double start = trajectory.frame(0).time();
    double part = (trajectory.frame(trajectory.size() - 1).time() - start) / BLOCKS;
    double[][][] curves = new double[BLOCKS][k.length][];
    for (int b = 0; b < BLOCKS; b++) {
      Trajectory block = trajectory.from(start + b * part).until(start + (b + 1) * part);
      for (int q = 0; q < k.length; q++) {
        curves[b][q] = new StructureFactor(block, periodic).dynamic(k[q]).valuesAt(times);
      }
    }
    double[] left =
        IntStream.range(0, BLOCKS).mapToDouble(b -> collapse(k, times, curves, b)).toArray();
    double jackknife = (BLOCKS - 1) * Uncertainty.mean(left).error();
    return new Estimate(collapse(k, times, curves, -1), jackknife);
  }

  /** Fits ln(−ln S) = a + b ln t + c ln k to the mean of all blocks but one, and returns c/b. */
  private static double collapse(double[] k, double[] times, double[][][] curves, int omitted) {
    List<double[]> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (int q = 0; q < k.length; q++) {
      for (int t = 0; t < times.length; t++) {
        double ratio = meanRatio(curves, q, t, -1);
        if (ratio > LOWEST && ratio < HIGHEST) {
          x.add(new double[] {Math.log(times[t]), Math.log(k[q])});
          y.add(Math.log(-Math.log(meanRatio(curves, q, t, omitted))));
        }
      }
    }
    if (x.size() < 6 || x.stream().mapToDouble(row -> row[1]).distinct().count() < 2) {
      throw new IllegalArgumentException(
          "S(k, t) is between 0.2 and 0.9 of S(k, 0) at too few of these k and times; look at"
              + " dynamic(k), and choose the times in which it decays");
    }
    var fit = new OLSMultipleLinearRegression();
    fit.newSampleData(y.stream().mapToDouble(v -> v).toArray(), x.toArray(double[][]::new));
    double[] coefficients = fit.estimateRegressionParameters();
    return coefficients[2] / coefficients[1];
  }

  private static double meanRatio(double[][][] curves, int q, int t, int omitted) {
    double late = 0;
    double first = 0;
    for (int b = 0; b < curves.length; b++) {
      late += b == omitted ? 0 : curves[b][q][t + 1];
      first += b == omitted ? 0 : curves[b][q][0];
    }
    return late / first;
  }

  private List<Vec3> waves(double k) {
    if (periodic) {
      return boxWaves(trajectory.frame(0).box(), k);
    }
    // A golden spiral over a hemisphere, since k and −k give the same.
    List<Vec3> waves = new ArrayList<>();
    for (int d = 0; d < DIRECTIONS; d++) {
      double z = (d + 0.5) / DIRECTIONS;
      double across = Math.sqrt(1 - z * z);
      double angle = d * Math.PI * (3 - Math.sqrt(5));
      waves.add(new Vec3(across * Math.cos(angle), across * Math.sin(angle), z).times(k));
    }
    return waves;
  }

  private static List<Vec3> boxWaves(Box box, double k) {
    double[] unit = IntStream.range(0, 3).mapToDouble(a -> 2 * Math.PI / box.length(a)).toArray();
    double least = Arrays.stream(unit).min().orElseThrow();
    Require.between("k", k, 0.51 * least, 500 * least);
    List<Vec3> waves = new ArrayList<>();
    int nx = (int) (k / unit[0]) + 1;
    int ny = (int) (k / unit[1]) + 1;
    for (int x = -nx; x <= nx; x++) {
      for (int y = -ny; y <= ny; y++) {
        Vec3 flat = new Vec3(x * unit[0], y * unit[1], 0);
        long z = Math.round(Math.sqrt(Math.max(0, k * k - flat.normSquared())) / unit[2]);
        Vec3 wave = flat.plus(Vec3.Z.times((double) z * unit[2]));
        boolean upperHalf = z > 0 || y > 0 || (y == 0 && x > 0);
        if (upperHalf && Math.abs(wave.norm() - k) <= least / 2) {
          waves.add(wave);
        }
      }
    }
    waves.sort(Comparator.comparingDouble(wave -> Math.abs(wave.norm() - k)));
    return waves.subList(0, Math.min(DIRECTIONS, waves.size()));
  }

  /** The real and imaginary part of Σ exp(ik·r)/√N, as a vector. */
  private static Vec3 density(Vectors r, int[] beads, Vec3 wave) {
    double re = 0;
    double im = 0;
    for (int bead : beads) {
      double phase = wave.x() * r.x(bead) + wave.y() * r.y(bead) + wave.z() * r.z(bead);
      re += Math.cos(phase);
      im += Math.sin(phase);
    }
    return new Vec3(re, im, 0).times(1 / Math.sqrt(beads.length));
  }

  private static double debye(Vectors r, int[] beads, double k) {
    double sum = 0;
    for (int i = 0; i < beads.length; i++) {
      for (int j = 0; j < i; j++) {
        double x = k * r.get(beads[i]).minus(r.get(beads[j])).norm();
        sum += x == 0 ? 1 : Math.sin(x) / x;
      }
    }
    return 1 + 2 * sum / beads.length;
  }

  private static double[] geometric(double from, double to, int points) {
    Require.positive("to less from", to - Require.positive("from", from));
    double[] values = new double[Require.atLeast("points", points, 2)];
    Arrays.setAll(values, p -> from * Math.pow(to / from, p / (points - 1.0)));
    return values;
  }
}

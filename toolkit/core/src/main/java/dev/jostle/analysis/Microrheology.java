package dev.jostle.analysis;

import dev.jostle.analysis.internal.diffusion.DiffusionSearch;
import dev.jostle.analysis.internal.errors.Doubts;
import dev.jostle.analysis.internal.lags.LagCurve;
import dev.jostle.analysis.internal.lags.LagWeights;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The viscosity and the moduli G′ and G″ of a medium, from the MSD of spheres in it. By the
 * generalised Stokes-Einstein relation its creep compliance is J(t) = 3πa MSD(t) / (d kT), for the
 * radius a and d dimensions. That holds for spheres much larger than the medium's own structure, at
 * times beyond inertia.
 *
 * <p>The moduli follow from iω / G* = iω J(0) + J′(0) + ∫ J″(t) exp(−iωt) dt, with J drawn as
 * straight pieces (Evans, Tassieri, Auhl and Waigh, Phys. Rev. E 80, 012501, 2009). The integrand
 * is tapered to zero over two periods, which keeps the noise of long lags out. Errors allow for the
 * correlation between lags.
 */
public final class Microrheology implements Tabular {
  /** The taper's length times ω. */
  private static final double REACH = 4 * Math.PI;

  /** The highest ω times the interval between frames. */
  private static final double FASTEST = 0.5;

  /** The longest piece of J times ω, and the factor by which pieces grow until then. */
  private static final double PIECE = 0.35;

  private static final double GROWTH = 1.3;
  private static final int ROWS_PER_DECADE = 5;

  private final Msd msd;
  private final double radius;
  private final double kT;
  private final double offset;

  private Microrheology(Msd msd, double radius, double kT, double offset) {
    this.msd = Require.present("msd", msd);
    this.radius = Require.positive("radius", radius);
    this.kT = Require.positive("kT", kT);
    this.offset = Require.finite("offset", offset);
  }

  /**
   * The radius and kT are in the MSD's units of length: for SI results, read the tracks in metres.
   */
  public static Microrheology of(Msd msd, double radius, double kT) {
    return new Microrheology(msd, radius, kT, 0);
  }

  /**
   * With a constant taken off the MSD, such as the 2dσ² of localisation noise, which would
   * otherwise look like elasticity. Measure it on stuck beads or in a simple liquid. It counts as
   * exact.
   */
  public Microrheology withoutOffset(double offset) {
    return new Microrheology(msd, radius, kT, offset);
  }

  /**
   * The steady viscosity kT / (6πaD), with D from the slope of the MSD beyond the medium's
   * relaxation. It is refused if that slope cannot be told from zero, as in a solid or a trap.
   */
  public Estimate viscosity() {
    var line = DiffusionSearch.terminal(msd.curve());
    Estimate diffusion = line.diffusion();
    double stokes = kT / (6 * Math.PI * radius);
    if (!(diffusion.value() > diffusion.error())) {
      throw new IllegalArgumentException(
          "the MSD does not grow beyond its errors after the time "
              + (float) line.from()
              + ", so these tracks show no steady viscosity; record a liquid for longer, and use storage and loss for a solid or a trap");
    }
    return diffusion.inverse().times(stokes);
  }

  /** G′ at an angular frequency within the range of the {@link #table()}. */
  public Estimate storage(double omega) {
    return moduli(omega).get(0);
  }

  /** G″ at an angular frequency within the range of the {@link #table()}. */
  public Estimate loss(double omega) {
    return moduli(omega).get(1);
  }

  /**
   * Columns omega, storage, storage error, loss, loss error. The highest ω is half a radian per
   * frame, and at the lowest the data hold at least 16 stretches of two periods.
   */
  @Override
  public Table table() {
    LagCurve curve = msd.curve();
    double highest = FASTEST / curve.time(1);
    double lowest =
        REACH / Math.min(curve.time(curve.means.length - 1), Doubts.longestLag(curve.duration()));
    int rows = 1 + Math.max(0, (int) (ROWS_PER_DECADE * Math.log10(highest / lowest)));
    double[] omegas = new double[rows];
    Arrays.setAll(omegas, k -> highest * Math.pow(10, (k + 1.0 - rows) / ROWS_PER_DECADE));
    List<List<Estimate>> moduli = Arrays.stream(omegas).mapToObj(this::moduli).toList();
    Table table = Table.create("moduli", DoubleColumn.create("omega", omegas));
    for (int part = 0; part < 2; part++) {
      String name = part == 0 ? "storage" : "loss";
      int index = part;
      table.addColumns(
          DoubleColumn.create(name, moduli.stream().mapToDouble(g -> g.get(index).value())),
          DoubleColumn.create(
              name + " error", moduli.stream().mapToDouble(g -> g.get(index).error())));
    }
    return table;
  }

  /** Both moduli on logarithmic axes. */
  public Plot plot() {
    Table table = table();
    return Plot.of(table, "omega", "storage", "storage error")
        .points()
        .named("G′")
        .and(Plot.of(table, "omega", "loss", "loss error").points().named("G″"))
        .logLog()
        .labels("ω", "modulus");
  }

  private List<Estimate> moduli(double omega) {
    LagCurve curve = msd.curve();
    double slowest = REACH / curve.time(curve.means.length - 1);
    double fastest = FASTEST / curve.time(1);
    if (slowest > fastest) {
      throw new IllegalArgumentException(
          "the longest track has " + curve.means.length + " frames; moduli need 27 or more");
    }
    double phase =
        Require.between("omega", omega, slowest * (1 - 1e-9), fastest * (1 + 1e-9)) * curve.time(1);
    int[] knots = knots(curve, phase);
    curve.checkReach(knots[knots.length - 1]);
    // 1/G* is a weighted sum of the MSD, whose weights add up to 1.
    LagWeights real = sum(knots, 1, t -> -taper(phase * t) * Math.sin(phase * t) / phase, 0);
    LagWeights imaginary =
        sum(knots, 0, t -> -taper(phase * t) * Math.cos(phase * t) / phase, -1 / phase);
    double re = real.of(curve.means) - offset;
    double im = imaginary.of(curve.means);
    double norm = Require.positive("the MSD less its offset", Math.hypot(re, im));
    double cos = re / norm;
    double sin = im / norm;
    // δG* = −G*² δ(1/G*), and G* has the phase opposite to that of 1/G*.
    double cos2 = cos * cos - sin * sin;
    double sin2 = 2 * sin * cos;
    double[] errors =
        curve.errorsOfOscillating(
            List.of(real.mix(cos2, imaginary, sin2), real.mix(-sin2, imaginary, cos2)));
    double size = msd.dimensions() * kT / (3 * Math.PI * radius * norm);
    return List.of(
        new Estimate(cos, errors[0] / norm).times(size),
        new Estimate(-sin, errors[1] / norm).times(size));
  }

  private static double taper(double angle) {
    return angle < REACH ? Math.pow(Math.cos(Math.PI / 2 * angle / REACH), 2) : 0;
  }

  /** The lags at which the pieces of J meet. */
  private static int[] knots(LagCurve curve, double phase) {
    IntStream.Builder knots = IntStream.builder();
    double next = 1;
    for (int lag = 1; lag < curve.means.length && lag <= REACH / phase; lag++) {
      if (lag >= next && curve.pairs[lag] > 0) {
        knots.add(lag);
        next = Math.floor(Math.min(GROWTH * lag, lag + PIECE / phase));
      }
    }
    int[] lags = knots.build().toArray();
    Require.atLeast("the number of lags within two periods", lags.length, 8);
    return lags;
  }

  /**
   * The weights of start J(0) + first J′(0) + Σ kernel(t) ΔJ′(t) over the knots, where the first
   * piece is continued to time 0.
   */
  private static LagWeights sum(
      int[] knots, double start, IntToDoubleFunction kernel, double first) {
    double[] weights = new double[knots.length];
    weights[0] = start;
    for (int k = 0; k + 1 < knots.length; k++) {
      double entering = k == 0 ? first - start * knots[0] : kernel.applyAsDouble(knots[k]);
      double leaving = k + 2 < knots.length ? kernel.applyAsDouble(knots[k + 1]) : 0;
      double ofSlope = (entering - leaving) / (knots[k + 1] - knots[k]);
      weights[k] -= ofSlope;
      weights[k + 1] += ofSlope;
    }
    return new LagWeights(knots, weights);
  }

  @Override
  public String toString() {
    return table().toString();
  }
}

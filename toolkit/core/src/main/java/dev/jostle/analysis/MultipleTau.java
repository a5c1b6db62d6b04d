package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Doubts;
import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.lags.LagWeights;
import dev.jostle.analysis.internal.lags.Octave;
import dev.jostle.analysis.internal.lags.WhiteStress;
import dev.jostle.compute.Notices;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import dev.jostle.model.internal.Jumps;
import dev.jostle.plot.Plot;
import dev.jostle.sim.Probe;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/**
 * A correlator for runs too long to store: memory grows as the logarithm of the run, and the work
 * per sample not at all. Attach it with {@code sim.every(steps, correlator)}; checkpoints carry it.
 *
 * <p>The first 16 lags are exact; each further octave has eight. A correlation averages the signal
 * in pairs from one octave to the next, as in Ramírez, Sukumaran, Vorselaars and Likhtman, J. Chem.
 * Phys. 133, 154103 (2010), which raises exp(−t/τ) by a part of at most (t/8τ)²/12. The MSD skips
 * samples instead, which has no bias. Lags beyond an eighth of the run are left out.
 */
public final class MultipleTau implements Probe, Stateful, Tabular {
  private static final long serialVersionUID = 1;

  /** The numbers to correlate, always as many. */
  @FunctionalInterface
  public interface Signal extends Serializable {
    double[] of(Simulation sim);
  }

  private enum Kind {
    CORRELATION,
    MODULUS,
    MSD
  }

  private final Signal signal;
  private final Kind kind;
  private final boolean velocities;
  private final ArrayList<Octave> octaves = new ArrayList<>();
  private long samples;
  private long blockLength = 1;
  private double start;
  private double interval;

  /** The share of a peak at lag 0 that counts: see {@link WhiteStress}. */
  private double peakShare = 1;

  private long lastStep;
  private long stepsPerSample;
  private double lastTime = Double.NaN;

  /** Where velocities are differences, the positions at the last sample. */
  private double[] lastPositions = {};

  private MultipleTau(Signal signal, Kind kind) {
    this(signal, kind, false);
  }

  private MultipleTau(Signal signal, Kind kind, boolean velocities) {
    this.velocities = velocities;
    this.signal = Require.present("signal", signal);
    this.kind = kind;
  }

  /** ⟨a(t) a(t + τ)⟩, averaged over the numbers of the signal. No mean is subtracted. */
  public static MultipleTau correlation(Signal signal) {
    return new MultipleTau(signal, Kind.CORRELATION);
  }

  /** The mean squared displacement of all particles. */
  public static MultipleTau msd() {
    return new MultipleTau(sim -> sim.particles().positions().data(), Kind.MSD);
  }

  /**
   * The velocity autocorrelation ⟨v(t)·v(t + τ)⟩ of all particles. Without inertia v is the
   * displacement between samples over their interval, as in {@link Vacf}, and a notice says so.
   */
  public static MultipleTau vacf() {
    return new MultipleTau(
        sim -> sim.particles().velocities().copy().scale(Math.sqrt(3)).data(),
        Kind.CORRELATION,
        true);
  }

  /** G(t) as in {@link GreenKubo}, from xy, xz and yz. Its {@link #integral} is the viscosity. */
  public static MultipleTau modulus() {
    return new MultipleTau(
        sim -> {
          var stress = sim.stress();
          var total = stress.total().times(Math.sqrt(stress.volume() / sim.solvent().kT()));
          return new double[] {total.get(0, 1), total.get(0, 2), total.get(1, 2)};
        },
        Kind.MODULUS);
  }

  @Override
  public boolean readsStress() {
    return kind == Kind.MODULUS;
  }

  @Override
  public void sample(Simulation sim) {
    boolean differences = velocities && !sim.isInertial();
    if ((kind == Kind.MSD || differences) && sim.jumps() > 0) {
      Notices.giveOnce(
          this,
          "jumps",
          "a running MSD, or a velocity from positions, means nothing from here on: "
              + Jumps.CAUSE);
    }
    double[] values = differences ? sim.particles().positions().data().clone() : signal.of(sim);
    if (differences) {
      Notices.giveOnce(sim.setup(), Vacf.DIFFERENCES, Vacf.DIFFERENCES);
    }
    // The integrator's parts of the stress exist only after a step, and are then always the same.
    boolean early = kind == Kind.MODULUS && (samples < 2 || stepsPerSample == 0);
    List<String> parts = early ? sim.stress().names() : List.of();
    synchronized (this) {
      if (sim.time() == lastTime) {
        return;
      }
      if (differences) {
        addDifferences(sim.time(), values);
      } else {
        add(sim.time(), values);
      }
      if (early && !Double.isNaN(lastTime)) {
        stepsPerSample = sim.steps() - lastStep;
        peakShare = WhiteStress.share(parts, (double) stepsPerSample);
      }
      lastStep = sim.steps();
      lastTime = sim.time();
    }
  }

  private void addDifferences(double time, double[] positions) {
    if (lastPositions.length == 0) {
      // A checkpoint without positions holds the correlation of velocities that were all zero.
      octaves.clear();
      samples = 0;
      blockLength = 1;
    } else {
      double[] rates = lastPositions.clone();
      Arrays.setAll(rates, c -> Math.sqrt(3) * (positions[c] - rates[c]) / (time - lastTime));
      add(time, rates);
    }
    lastPositions = positions;
  }

  synchronized void add(double time, double[] values) {
    int width = octaves.isEmpty() ? Math.max(1, values.length) : octaves.get(0).width();
    if (values.length != width) {
      throw new IllegalArgumentException(
          "the signal has " + values.length + " numbers; give " + width + " each time");
    }
    double gap = time - start - (double) (samples - 1) * interval;
    if (samples > 1 && Math.abs(gap / interval - 1) > 1e-3) {
      throw new IllegalArgumentException(
          "the correlator has samples "
              + (float) interval
              + " apart, and this one comes after "
              + (float) gap
              + "; keep the time between samples, or attach a new correlator");
    }
    start = samples == 0 ? time : start;
    interval = samples == 0 ? 0 : (time - start) / (double) samples;
    if (samples == blockLength * Octave.BLOCKS) {
      octaves.forEach(Octave::mergeBlocks);
      blockLength *= 2;
    }
    int block = (int) (samples++ / blockLength);
    double[] next = values;
    for (int level = 0; next != null; level++) {
      if (level == octaves.size()) {
        octaves.add(new Octave(level, width, kind == Kind.MSD));
      }
      next = octaves.get(level).add(next, block);
    }
  }

  /** Columns lag (in samples), time, correlation (or msd, or modulus), error, pairs. */
  @Override
  public synchronized Table table() {
    List<Octave.Row> rows = rows();
    List<Estimate> values = new ArrayList<>(rows.stream().map(Octave.Row::estimate).toList());
    if (peakShare < 1 && rows.size() > 3) {
      values.set(0, sum(rows, WhiteStress.origin(peakShare)));
    }
    String name = kind == Kind.MSD ? "msd" : kind == Kind.MODULUS ? "modulus" : "correlation";
    return Table.create(
        "multiple-tau " + name,
        LongColumn.create("lag", rows.stream().mapToLong(Octave.Row::lag)),
        DoubleColumn.create("time", rows.stream().mapToDouble(this::time)),
        DoubleColumn.create(name, values.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create("error", values.stream().mapToDouble(Estimate::error)),
        LongColumn.create("pairs", rows.stream().mapToLong(Octave.Row::pairs)));
  }

  /** With its error band, against the logarithm of time. */
  public Plot plot() {
    return Plot.of(table(), "time", table().column(2).name(), "error").lines().logX();
  }

  /**
   * The integral from 0 to a time by the trapezoidal rule, with an error from blocks of the run.
   */
  public synchronized Estimate integral(double upTo) {
    List<Octave.Row> rows = rows();
    Require.between("upTo", upTo, 0, rows.isEmpty() ? 0 : time(rows.get(rows.size() - 1)));
    double[] weights = new double[rows.size()];
    for (int k = 1; k < rows.size() && time(rows.get(k - 1)) < upTo; k++) {
      double gap = time(rows.get(k)) - time(rows.get(k - 1));
      double covered = Math.min(gap, upTo - time(rows.get(k - 1)));
      weights[k] += covered * covered / gap / 2;
      weights[k - 1] += covered - covered * covered / gap / 2;
    }
    LagWeights trapezoids = new LagWeights(IntStream.range(0, rows.size()).toArray(), weights);
    if (rows.size() < 4) {
      return sum(rows, trapezoids);
    }
    Estimate integral = sum(rows, trapezoids.withOrigin(WhiteStress.origin(peakShare)));
    if (kind == Kind.MODULUS && peakShare == 1 && stepsPerSample > 1) {
      Estimate due = sum(rows, WhiteStress.peak()).times(interval / 2);
      WhiteStress.checkPeak(this, due, integral.value());
    }
    Doubts.checkReach(this, upTo, (double) samples * interval * octaves.get(0).width());
    return integral;
  }

  /** A weighted sum of rows, with an error from blocks of the run. */
  private Estimate sum(List<Octave.Row> rows, LagWeights terms) {
    int width = octaves.isEmpty() ? 1 : octaves.get(0).width();
    double sum = 0;
    double[] residuals = new double[(int) ((samples + blockLength - 1) / blockLength)];
    for (int k = 0; k < terms.lags.length; k++) {
      Octave.Row row = rows.get(terms.lags[k]);
      sum += terms.weights[k] * row.mean();
      for (int block = 0; block < residuals.length; block++) {
        residuals[block] += terms.weights[k] * row.residual(block);
      }
    }
    return new Estimate(sum, SerialError.ofSum(residuals).ofSquares(width).error());
  }

  @Override
  public synchronized void save(State state) {
    state.putText("kind", kind.name());
    int width = octaves.isEmpty() ? 0 : octaves.get(0).width();
    state.putLongs("counts", samples, blockLength, octaves.size(), width);
    state.putDoubles("clock", start, interval);
    state.putDoubles("last", lastTime, peakShare);
    state.putLongs("steps", lastStep, stepsPerSample);
    state.putDoubles("positions", lastPositions);
    IntStream.range(0, octaves.size()).forEach(k -> octaves.get(k).save(state.part("octave" + k)));
  }

  @Override
  public synchronized void restore(State state) {
    if (!state.text("kind").equals(kind.name())) {
      throw new IllegalArgumentException(
          "it has a correlator of the kind " + state.text("kind") + ", not " + kind);
    }
    long[] counts = state.longs("counts");
    double[] clock = state.doubles("clock");
    List<Octave> restored = new ArrayList<>();
    for (int level = 0; level < counts[2]; level++) {
      restored.add(new Octave(level, (int) counts[3], kind == Kind.MSD));
      restored.get(level).restore(state.part("octave" + level));
    }
    octaves.clear();
    octaves.addAll(restored);
    samples = counts[0];
    blockLength = counts[1];
    start = clock[0];
    interval = clock[1];
    boolean full = state.has("last");
    lastTime = full ? state.doubles("last")[0] : Double.NaN;
    peakShare = full ? state.doubles("last")[1] : 1;
    lastStep = full ? state.longs("steps")[0] : 0;
    stepsPerSample = full ? state.longs("steps")[1] : 0;
    lastPositions = full ? state.doubles("positions") : new double[0];
  }

  private List<Octave.Row> rows() {
    return octaves.stream()
        .flatMap(octave -> Arrays.stream(octave.rows()))
        .filter(row -> row.lag() <= samples / 8 && row.pairs() > 0)
        .toList();
  }

  private double time(Octave.Row row) {
    return (double) row.lag() * interval;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}

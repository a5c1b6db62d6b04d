package dev.jostle.analysis.internal.lags;

import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.math.Estimate;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One level of a multiple-tau correlator, whose samples are 2^level apart. */
public final class Octave implements Stateful, Serializable {
  /** The sums are kept for this many blocks of the run, of which at least half are in use. */
  public static final int BLOCKS = 256;

  private static final long serialVersionUID = 1;
  private static final int LAGS = 16;

  private final int level;
  private final boolean displacements;
  private final double[][] recent;
  private final double[] coarse;

  /** By block, then lag. */
  private final double[] sums = new double[BLOCKS * LAGS];

  private final long[] counts = new long[BLOCKS * LAGS];
  private long seen;

  public Octave(int level, int width, boolean displacements) {
    this.level = level;
    this.displacements = displacements;
    recent = new double[LAGS][width];
    coarse = new double[width];
  }

  public int width() {
    return coarse.length;
  }

  /** Takes a sample. Returns a sample for the next level every second time, or else null. */
  public double[] add(double[] values, int block) {
    int newest = (int) (seen++ % LAGS);
    System.arraycopy(values, 0, recent[newest], 0, values.length);
    for (int lag = firstLag(); lag < Math.min(LAGS, seen); lag++) {
      sums[block * LAGS + lag] += pair(recent[(newest - lag + LAGS) % LAGS], values);
      counts[block * LAGS + lag]++;
    }
    if (seen % 2 == 1) {
      return null;
    }
    for (int c = 0; c < coarse.length; c++) {
      coarse[c] = displacements ? values[c] : (values[c] + recent[newest - 1][c]) / 2;
    }
    return coarse;
  }

  public void mergeBlocks() {
    for (int k = 0; k < sums.length; k++) {
      int from = 2 * (k / LAGS) * LAGS + k % LAGS;
      sums[k] = from < sums.length ? sums[from] + sums[from + LAGS] : 0;
      counts[k] = from < sums.length ? counts[from] + counts[from + LAGS] : 0;
    }
  }

  public Row[] rows() {
    return IntStream.range(firstLag(), LAGS)
        .mapToObj(lag -> new Row(this, lag))
        .toArray(Row[]::new);
  }

  @Override
  public void save(State state) {
    state.putLongs("seen", seen);
    state.putDoubles("sums", sums);
    state.putLongs("counts", counts);
    IntStream.range(0, LAGS).forEach(k -> state.putDoubles("recent" + k, recent[k]));
  }

  @Override
  public void restore(State state) {
    seen = state.getLong("seen");
    state.read("sums", sums);
    state.read("counts", counts);
    IntStream.range(0, LAGS).forEach(k -> state.read("recent" + k, recent[k]));
  }

  private int firstLag() {
    return level == 0 ? 0 : LAGS / 2;
  }

  /** The product per number, or the squared distance per three. */
  private double pair(double[] early, double[] late) {
    double sum = 0;
    for (int c = 0; c < late.length; c++) {
      sum += displacements ? (late[c] - early[c]) * (late[c] - early[c]) : early[c] * late[c];
    }
    return (displacements ? 3 : 1) * sum / late.length;
  }

  /** The sums at one lag, by block. */
  public static final class Row {
    private final long lag;
    private final double[] sums = new double[BLOCKS];
    private final double[] counts = new double[BLOCKS];
    private final double pairs;
    private final double mean;

    private Row(Octave octave, int lag) {
      this.lag = (long) lag << octave.level;
      Arrays.setAll(sums, block -> octave.sums[block * LAGS + lag]);
      Arrays.setAll(counts, block -> (double) octave.counts[block * LAGS + lag]);
      pairs = Arrays.stream(counts).sum();
      mean = Arrays.stream(sums).sum() / pairs;
    }

    public long lag() {
      return lag;
    }

    public long pairs() {
      return (long) pairs;
    }

    public double mean() {
      return mean;
    }

    public double residual(int block) {
      return (sums[block] - mean * counts[block]) / pairs;
    }

    public Estimate estimate() {
      double[] residuals =
          IntStream.range(0, BLOCKS)
              .filter(b -> counts[b] > 0)
              .mapToDouble(this::residual)
              .toArray();
      return new Estimate(mean, SerialError.ofSum(residuals).error());
    }
  }
}

package dev.jostle.analysis;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.compute.Threads;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/**
 * A histogram as a probability density, with errors that allow for correlation in time.
 *
 * <p>Samples are in order of time; NaN is left out. Samples outside the range count in the
 * normalisation, so the density is that of the whole distribution. An empty bin has the error of
 * one count.
 */
public final class Distribution implements Tabular {
  private static final int ENOUGH_FRAMES = 32;

  private final double low;
  private final double high;

  /** By bin, then block of time. */
  private final double[][] counts;

  private final double[] totals;
  private final double total;

  private Distribution(int blocks, int bins, double low, double high, BlockSamples samples) {
    this.low = Require.finite("low", low);
    this.high = high;
    Require.positive("high - low", high - low);
    counts = new double[(int) Require.between("bins", bins, 1, 10_000)][blocks];
    totals = new double[blocks];
    for (int block = 0; block < blocks; block++) {
      for (double sample : samples.of(block)) {
        totals[block] += Double.isNaN(sample) ? 0 : 1;
        if (sample >= low && sample <= high) {
          counts[Math.min(bins - 1, (int) ((sample - low) / (high - low) * bins))][block]++;
        }
      }
    }
    total = Require.atLeast("the number of samples", (long) Arrays.stream(totals).sum(), 1) * 1.0;
  }

  /** Over the range of the samples. */
  public static Distribution of(double[] samples, int bins) {
    var range = Arrays.stream(samples).filter(Double::isFinite).summaryStatistics();
    Require.atLeast("the number of samples", range.getCount(), 1);
    if (range.getMin() == range.getMax()) {
      throw new IllegalArgumentException(
          "every sample is " + range.getMin() + "; give the range of the bins");
    }
    return of(samples, bins, range.getMin(), range.getMax());
  }

  public static Distribution of(double[] samples, int bins, double low, double high) {
    int n = samples.length;
    int blocks = Math.min(n, SerialError.BLOCKS);
    return new Distribution(
        blocks,
        bins,
        low,
        high,
        b ->
            Arrays.copyOfRange(
                samples, Threads.split(n, blocks, b), Threads.split(n, blocks, b + 1)));
  }

  /**
   * Of several samples at each time, such as one per particle: {@code samples[time][particle]}.
   * With fewer than 32 times, the particles count as independent of each other.
   */
  public static Distribution of(double[][] samples, int bins, double low, double high) {
    int n = samples.length;
    if (n < ENOUGH_FRAMES) {
      int widest = Arrays.stream(samples).mapToInt(row -> row.length).max().orElse(0);
      double[] byParticle = new double[n * widest];
      Arrays.setAll(
          byParticle, k -> k / n < samples[k % n].length ? samples[k % n][k / n] : Double.NaN);
      return of(byParticle, bins, low, high);
    }
    int blocks = Math.min(n, SerialError.BLOCKS);
    return new Distribution(
        blocks,
        bins,
        low,
        high,
        b ->
            Arrays.stream(samples, Threads.split(n, blocks, b), Threads.split(n, blocks, b + 1))
                .flatMapToDouble(Arrays::stream)
                .toArray());
  }

  /** Of a column, over its range. */
  public static Distribution of(Table table, String column, int bins) {
    return of(Columns.of(table, column), bins);
  }

  public static Distribution of(Table table, String column, int bins, double low, double high) {
    return of(Columns.of(table, column), bins, low, high);
  }

  public int bins() {
    return counts.length;
  }

  public double binWidth() {
    return (high - low) / bins();
  }

  public double center(int bin) {
    return low + (bin + 0.5) * binWidth();
  }

  /** The share of the samples that fall in a bin. */
  public Estimate probability(int bin) {
    double count = count((int) Require.between("bin", bin, 0, bins() - 1));
    return new Estimate(
        count / total, count == 0 ? 1 / total : SerialError.ofRatio(counts[bin], totals));
  }

  public Estimate density(int bin) {
    return probability(bin).times(1 / binWidth());
  }

  /** Columns x (the centre of the bin), density, error, count. */
  @Override
  public Table table() {
    var densities = IntStream.range(0, bins()).mapToObj(this::density).toList();
    return Table.create(
        "distribution",
        DoubleColumn.create("x", IntStream.range(0, bins()).mapToDouble(this::center)),
        DoubleColumn.create("density", densities.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create("error", densities.stream().mapToDouble(Estimate::error)),
        LongColumn.create("count", IntStream.range(0, bins()).mapToLong(b -> (long) count(b))));
  }

  /** The density with its error bars. */
  public Plot plot() {
    return Plot.of(table(), "x", "density", "error").points();
  }

  private double count(int bin) {
    return Arrays.stream(counts[bin]).sum();
  }

  @Override
  public String toString() {
    return table().toString();
  }

  private interface BlockSamples {
    double[] of(int block);
  }
}

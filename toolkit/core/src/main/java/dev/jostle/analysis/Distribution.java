package dev.jostle.analysis;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.analysis.internal.errors.Doubts;
import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.compute.Threads;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import dev.jostle.sim.TimeSeries;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * A histogram as a probability density, with errors that allow for correlation in time.
 *
 * <p>Samples are in order of time; NaN is left out. Samples outside the range count in the
 * normalisation, so the density is that of the whole distribution. An empty bin has the error of
 * one count.
 */
public final class Distribution implements Tabular {
  private static final int GROUPS = 32;

  /** An error in time with so many degrees of freedom needs no help from the particles. */
  private static final int ENOUGH_FREEDOM = 32;

  private final double low;
  private final double high;

  /** By bin, then block of time. */
  private final double[][] counts;

  private final double[] totals;
  private final double total;
  private final Object subject;
  private final boolean tooShort;

  /** The same samples by particle instead of time, or null where there is one at each time. */
  private final Distribution byParticle;

  private Distribution(
      Object subject,
      Distribution byParticle,
      int blocks,
      int bins,
      double low,
      double high,
      BlockSamples samples) {
    this.subject = subject;
    this.byParticle = byParticle;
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
    tooShort = hasFewSamples();
  }

  /** Over the range of the samples. */
  public static Distribution of(double[] samples, int bins) {
    return ofSeries(samples, samples, bins);
  }

  public static Distribution of(double[] samples, int bins, double low, double high) {
    return ofSeries(samples, samples, bins, low, high);
  }

  /** Of what {@code sim.observe} gathered, over its range. */
  public static Distribution of(TimeSeries series, int bins) {
    return ofSeries(series, series.values(), bins);
  }

  public static Distribution of(TimeSeries series, int bins, double low, double high) {
    return ofSeries(series, series.values(), bins, low, high);
  }

  /** Of one quantity of a series, such as "xy" of the stress, over its range. */
  public static Distribution of(TimeSeries series, String name, int bins) {
    return ofSeries(series, series.values(name), bins);
  }

  /** Of a column, over its range. */
  public static Distribution of(NumericColumn<?> column, int bins) {
    return ofSeries(column, Columns.of(column), bins);
  }

  /** Of {@code samples[time][particle]}, over their range. */
  public static Distribution of(double[][] samples, int bins) {
    double[] range = range(Arrays.stream(samples).flatMapToDouble(Arrays::stream));
    return of(samples, bins, range[0], range[1]);
  }

  /**
   * Of several samples at each time, such as one per particle: {@code samples[time][particle]}.
   * Where the run is too short to tell the errors, the scatter between the particles does.
   */
  public static Distribution of(double[][] samples, int bins, double low, double high) {
    int n = samples.length;
    int widest = Arrays.stream(samples).mapToInt(row -> row.length).max().orElse(0);
    Copies copies = new Copies();
    IntStream.range(0, widest)
        .forEach(
            i -> copies.add(1, n, (c, t) -> i < samples[t].length ? samples[t][i] : Double.NaN));
    copies.report(samples, "columns of samples");
    int groups = Math.min(widest, GROUPS);
    BlockSamples ofGroup =
        g ->
            Arrays.stream(samples)
                .flatMapToDouble(
                    row ->
                        Arrays.stream(
                            row,
                            Math.min(row.length, Threads.split(widest, groups, g)),
                            Math.min(row.length, Threads.split(widest, groups, g + 1))))
                .toArray();
    int blocks = Math.min(n, SerialError.BLOCKS);
    return new Distribution(
        samples,
        new Distribution(samples, null, groups, bins, low, high, ofGroup),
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
    return ofSeries(table, Columns.of(table, column), bins);
  }

  public static Distribution of(Table table, String column, int bins, double low, double high) {
    return ofSeries(table, Columns.of(table, column), bins, low, high);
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
    if (count == 0) {
      return new Estimate(0, 1 / total);
    }
    double[] residuals = SerialError.ratioResiduals(counts[bin], totals);
    Uncertainty inTime = SerialError.ofSum(residuals);
    Uncertainty between =
        byParticle == null || inTime.freedom() >= ENOUGH_FREEDOM
            ? Uncertainty.UNKNOWN
            : Uncertainty.ofIndependent(
                SerialError.ratioResiduals(byParticle.counts[bin], byParticle.totals),
                byParticle.totals.length);
    if (!between.isUseful() && tooShort) {
      Doubts.tooShort(subject, "a series");
    }
    return new Estimate(count / total, inTime.errorWith(between));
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

  private static Distribution ofSeries(Object subject, double[] samples, int bins) {
    double[] range = range(Arrays.stream(samples));
    return ofSeries(subject, samples, bins, range[0], range[1]);
  }

  private static Distribution ofSeries(
      Object subject, double[] samples, int bins, double low, double high) {
    Copies.checkSeries(subject, samples);
    int n = samples.length;
    int blocks = Math.min(n, SerialError.BLOCKS);
    return new Distribution(
        subject,
        null,
        blocks,
        bins,
        low,
        high,
        b ->
            Arrays.copyOfRange(
                samples, Threads.split(n, blocks, b), Threads.split(n, blocks, b + 1)));
  }

  private static double[] range(DoubleStream samples) {
    var range = samples.filter(Double::isFinite).summaryStatistics();
    Require.atLeast("the number of samples", range.getCount(), 1);
    if (range.getMin() == range.getMax()) {
      throw new IllegalArgumentException(
          "every sample is " + range.getMin() + "; give the range of the bins");
    }
    return new double[] {range.getMin(), range.getMax()};
  }

  /** Whether the mean bin of the samples, which is slower than any one count, changes seldom. */
  private boolean hasFewSamples() {
    double[] moments = new double[totals.length];
    for (int bin = 0; bin < counts.length; bin++) {
      for (int block = 0; block < moments.length; block++) {
        moments[block] += bin * counts[bin][block];
      }
    }
    return SerialError.isShort(SerialError.ratioResiduals(moments, totals));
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

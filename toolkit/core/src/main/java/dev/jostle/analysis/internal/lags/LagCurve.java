package dev.jostle.analysis.internal.lags;

import dev.jostle.analysis.internal.errors.Doubts;
import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.fits.LeastSquaresLine;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Copies;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/** The mean of a {@link Pairing} at every lag, and estimates made from it. */
public final class LagCurve {
  /** A fit over a wider window uses this many of its lags, evenly spread. */
  private static final int FITTED_LAGS = 32;

  private static final int FEWEST_BLOCKS = 16;
  private static final double ROUNDING = 1e-6;

  public final Tracks tracks;
  public final Pairing pairing;

  /** NaN at a lag without pairs. */
  public final double[] means;

  public final long[] pairs;

  /** The number of tracks whose first and last slots are each lag apart. */
  public final long[] spans;

  /** The data set, about which each notice is given once. */
  public final Object subject;

  /** The correlation of the velocities between slots, once it is needed. */
  private LagCurve steps;

  public LagCurve(Tracks tracks, Pairing pairing, Object subject) {
    this.subject = subject;
    this.tracks = tracks;
    this.pairing = pairing;
    Copies copies = new Copies();
    LagSums sums = LagSums.of(tracks, pairing, copies);
    copies.report(subject, "tracks or series");
    pairs = sums.pairs;
    spans = sums.spans;
    means = sums.sums;
    if (pairs[0] == 0) {
      throw new IllegalArgumentException("every sample is missing; give some that are not");
    }
    for (int lag = 0; lag < means.length; lag++) {
      double sum = pairing == Pairing.PRODUCT ? means[lag] : lag == 0 ? 0 : Math.max(0, means[lag]);
      means[lag] = pairs[lag] == 0 ? Double.NaN : sum / (double) pairs[lag];
    }
  }

  public double time(int lag) {
    return lag * tracks.interval();
  }

  /** The lag nearest to a time. It must have pairs. */
  public int lagAt(double time) {
    long lag = Math.round(time / tracks.interval());
    if (!(time >= 0) || lag >= means.length) {
      throw new IllegalArgumentException(
          "time is " + time + "; give one from 0 to " + time(means.length - 1));
    }
    if (pairs[(int) lag] == 0) {
      throw new IllegalArgumentException(
          "no two samples lie " + time + " apart; give a time whose row has pairs");
    }
    return (int) lag;
  }

  /** The lags to fit between two times, from {@code least} on. */
  public int[] window(double from, double to, int least) {
    double first = Math.max(least, from / tracks.interval() - ROUNDING);
    double last = to / tracks.interval() + ROUNDING;
    int[] lags =
        IntStream.range(0, means.length)
            .filter(lag -> lag >= first && lag <= last && pairs[lag] > 0)
            .toArray();
    if (lags.length < 2) {
      throw new IllegalArgumentException(
          "the times from "
              + from
              + " to "
              + to
              + " hold "
              + lags.length
              + " lags; give a window with two or more, between "
              + time(least)
              + " and "
              + time(means.length - 1));
    }
    int count = Math.min(lags.length, FITTED_LAGS);
    return IntStream.range(0, count)
        .map(k -> lags[(int) ((long) k * (lags.length - 1) / (count - 1))])
        .toArray();
  }

  public Estimate estimate(LagWeights sum) {
    return new Estimate(sum.of(means), error(sum));
  }

  public double error(LagWeights sum) {
    return scatter(sum).error();
  }

  /** The errors of several sums, in one pass over the tracks. */
  public double[] errors(List<LagWeights> sums) {
    return Arrays.stream(scatters(sums)).mapToDouble(Scatter::error).toArray();
  }

  /**
   * The scatter of sums whose weights nearly cancel. Neighbouring origins then cancel as well,
   * which shows only in blocks of time that are longer than the lags.
   */
  public Scatter[] scatters(List<LagWeights> sums) {
    int[] blocks =
        sums.stream()
            .mapToInt(sum -> tracks.length() / (2 * sum.lags[sum.lags.length - 1] + 1))
            .map(fitting -> Math.max(FEWEST_BLOCKS, Math.min(SerialError.BLOCKS / 2, fitting)))
            .toArray();
    return Scatter.of(this, sums, blocks);
  }

  /**
   * The errors of sums over an MSD whose weights oscillate. Such a sum is also one over the
   * correlation of the steps. Each form overstates the error where its terms cancel from one origin
   * to the next: the first for free motion, the second for bound motion. So the smaller one counts.
   */
  public double[] errorsOfOscillating(List<LagWeights> sums) {
    double[] errors = errors(sums);
    LagCurve steps = pairs[1] > 0.8 * (double) pairs[0] ? steps() : null;
    for (int k = 0; steps != null && k < errors.length; k++) {
      LagWeights sum = sums.get(k).ofSteps();
      if (Arrays.stream(sum.lags)
          .allMatch(lag -> lag < steps.pairs.length && steps.pairs[lag] > 0)) {
        errors[k] = Math.min(errors[k], steps.error(sum) * time(1) * time(1));
      }
    }
    return errors;
  }

  private synchronized LagCurve steps() {
    if (steps == null) {
      steps = new LagCurve(tracks.differenced(), Pairing.PRODUCT, subject);
    }
    return steps;
  }

  /** The length of all series together, each component counted by itself. */
  public double duration() {
    return (double) pairs[0] * tracks.interval() * tracks.components();
  }

  /** Gives a notice if the data hold few stretches as long as a lag, which a result reaches. */
  public void checkReach(int lag) {
    if (lag > 1) {
      Doubts.checkReach(subject, time(lag), duration());
    }
  }

  private Scatter scatter(LagWeights sum) {
    return Scatter.of(this, List.of(sum), SerialError.BLOCKS)[0];
  }

  /** The slope of ln(mean) against x(lag), by least squares with the given weight of each lag. */
  public Estimate logSlope(int[] lags, IntToDoubleFunction x, IntToDoubleFunction weight) {
    double[] slope =
        new LeastSquaresLine(
                Arrays.stream(lags).mapToDouble(x).toArray(),
                Arrays.stream(lags).mapToDouble(weight).toArray())
            .slope;
    checkReach(lags[lags.length - 1]);
    double value = 0;
    for (int k = 0; k < lags.length; k++) {
      double mean = means[lags[k]];
      if (!(mean > 0)) {
        throw new IllegalArgumentException(
            "the curve is "
                + mean
                + " at the time "
                + time(lags[k])
                + "; give a window in which it is above 0");
      }
      value += slope[k] * Math.log(mean);
      slope[k] /= mean;
    }
    return new Estimate(value, error(new LagWeights(lags, slope)));
  }

  /** Columns lag, time, the values, error, pairs. The table's name carries the warnings. */
  public Table table(String title, String column, double[] values, double[] errors) {
    List<String> warnings = tracks.warnings();
    return Table.create(
        warnings.isEmpty() ? title : title + " (" + String.join("; ", warnings) + ")",
        IntColumn.create("lag", IntStream.range(0, means.length).toArray()),
        DoubleColumn.create(
            "time", IntStream.range(0, means.length).mapToDouble(this::time).toArray()),
        DoubleColumn.create(column, values.clone()),
        DoubleColumn.create("error", errors.clone()),
        LongColumn.create("pairs", pairs.clone()));
  }
}

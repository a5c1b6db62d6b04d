package dev.jostle.analysis.internal.lags;

import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.analysis.internal.tracks.Track;
import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a weighted sum over lags scatters, seen in two ways. Summed over the tracks it is a series in
 * the time origin, which shows correlation in time and between particles. Summed over time it is
 * one number for each group of tracks, which shows what is too slow for the run, and differences
 * between particles. {@link Uncertainty#errorWith} joins the two.
 */
public final class Scatter {
  private static final int GROUPS = 32;
  private static final int MANY_LAGS = 64;

  private final LagCurve curve;
  private final LagWeights sum;
  private final int width;

  /** Residuals by block of origins. They add up to zero. */
  final double[] byTime;

  /** Whether the weights have both signs and the blocks are as long as the lags. */
  private final boolean cancelling;

  private double total;
  private long pairs;
  private Uncertainty ofGroups;

  /** The sum of the variances in time that the groups have by themselves. */
  private double own;

  /** The same without correlation in time, which shows more sharply what the groups share. */
  private double ownSquares;

  private Scatter(LagCurve curve, LagWeights sum, int blocks) {
    this.curve = curve;
    this.sum = sum;
    int origins = curve.tracks.length() - sum.lags[0];
    width = (origins + blocks - 1) / blocks;
    cancelling =
        width > 1
            && width >= sum.lags[sum.lags.length - 1]
            && blocks < SerialError.BLOCKS
            && Arrays.stream(sum.weights).anyMatch(weight -> weight < 0);
    byTime = new double[(origins + width - 1) / width];
  }

  /** The scatter of each sum, with at most so many blocks of time, in one pass over the tracks. */
  static Scatter[] of(LagCurve curve, List<LagWeights> sums, int... blocks) {
    Scatter[][] groups = new Scatter[Math.min(GROUPS, curve.tracks.count())][sums.size()];
    Threads.run(
        groups.length,
        g -> {
          Arrays.setAll(groups[g], k -> new Scatter(curve, sums.get(k), blocks[k]));
          curve
              .tracks
              .share(g, groups.length)
              .forEachOrdered(track -> Stream.of(groups[g]).forEach(scatter -> scatter.add(track)));
        });
    Scatter[] merged = new Scatter[sums.size()];
    for (int k = 0; k < merged.length; k++) {
      merged[k] = new Scatter(curve, sums.get(k), blocks[k]);
      int index = k;
      merged[k].merge(Arrays.stream(groups).map(group -> group[index]).toList());
    }
    return merged;
  }

  /** NaN where neither time origins nor tracks are enough for an estimate. */
  double error() {
    return hasIndependentTracks()
        ? larger(ofGroups.error(), Math.sqrt(inTime().variance()))
        : inTime().errorWith(ofGroups);
  }

  /** The error that a model expects, unless the data clearly scatter more. */
  public double errorUnlike(double expected) {
    // The variance in time errs on the large side, so it must stand out more.
    boolean together = hasEnoughTracks() && !hasIndependentTracks();
    return inTime().exceeds(expected, together ? 0 : 4)
            || ofGroups.exceeds(expected, ofGroups.isUseful() ? 2 : 6)
        ? larger(error(), expected)
        : expected;
  }

  /** The larger of the two variances, not widened. */
  double variance() {
    return larger(inTime().variance(), hasEnoughTracks() ? ofGroups.variance() : Double.NaN);
  }

  /** Whether the tracks alone tell the error, however short they are. */
  boolean hasEnoughTracks() {
    return ofGroups.isUseful();
  }

  /** Whether there are enough tracks, and they do not clearly move together. */
  boolean hasIndependentTracks() {
    double squares = SerialError.lagged(byTime, 0);
    double samples = byTime.length * squares / SerialError.varianceOfSum(byTime);
    double freedom = Math.min(byTime.length - 1, 2 * samples);
    return ofGroups.isUseful()
        && !new Uncertainty(squares, freedom, 0).exceeds(Math.sqrt(1.2 * ownSquares), 3);
  }

  Uncertainty inTime() {
    if (pairs < 2) {
      return Uncertainty.UNKNOWN;
    }
    Uncertainty inTime = ofSum(byTime);
    // Terms that cancel between origins overstate the variance in time. The variances that
    // independent tracks have by themselves show by how much.
    if (ofGroups.variance() < own && hasIndependentTracks()) {
      inTime = inTime.over(Math.sqrt(own / ofGroups.variance()));
    }
    // Tracks that move together count as fewer.
    double share = ofGroups.variance() / inTime.variance();
    double tracks = share > 0 ? Math.max(1, curve.tracks.count() * Math.min(1, share)) : 1;
    return inTime.ofSquares(tracks * curve.tracks.components());
  }

  /** The larger of two numbers, of which NaN counts as unknown. */
  public static double larger(double a, double b) {
    return Double.isNaN(a) || b > a ? b : a;
  }

  private Uncertainty ofSum(double[] blocks) {
    return cancelling ? SerialError.ofLongBlocks(blocks) : SerialError.ofSum(blocks);
  }

  private void merge(List<Scatter> groups) {
    double pairSquares = 0;
    for (Scatter group : groups) {
      Arrays.setAll(byTime, b -> byTime[b] + group.byTime[b]);
      double mean = group.total / byTime.length;
      if (groups.size() > 1) {
        double[] centered = Arrays.stream(group.byTime).map(x -> x - mean).toArray();
        ownSquares += SerialError.lagged(centered, 0);
        own += ofSum(centered).variance();
      }
      pairs += group.pairs;
      pairSquares += (double) group.pairs * (double) group.pairs;
    }
    double effective = (double) pairs * (double) pairs / pairSquares;
    double[] totals = groups.stream().mapToDouble(group -> group.total).toArray();
    ofGroups =
        Uncertainty.ofIndependent(totals, effective).ofSquares(4.0 * curve.tracks.components());
  }

  private void add(Track track) {
    Progress.checkStop("the error estimate");
    if (sum.lags.length > MANY_LAGS && curve.pairing == Pairing.PRODUCT) {
      addByFft(track);
      return;
    }
    for (int k = 0; k < sum.lags.length; k++) {
      int lag = sum.lags[k];
      double weight = sum.weights[k] / (double) curve.pairs[lag];
      int origins = track.span() - lag;
      int block = track.start / width;
      for (int from = 0; from < origins; block++) {
        int to = Math.min(origins, (block + 1) * width - track.start);
        deposit(block, weight * residual(track, from, to, lag));
        from = to;
      }
    }
  }

  private double residual(Track track, int from, int to, int lag) {
    if (!track.hasGaps()) {
      pairs += to - from;
      return curve.pairing.sum(track, from, to, lag) - (to - from) * curve.means[lag];
    }
    double residual = 0;
    for (int t = from; t < to; t++) {
      double value = curve.pairing.at(track, t, lag);
      if (!Double.isNaN(value)) {
        residual += value - curve.means[lag];
        pairs++;
      }
    }
    return residual;
  }

  private void addByFft(Track track) {
    int span = track.span();
    double[] kernel = new double[span];
    double[] meanKernel = new double[span];
    for (int k = 0; k < sum.lags.length && sum.lags[k] < span; k++) {
      int lag = sum.lags[k];
      kernel[lag] = sum.weights[k] / (double) curve.pairs[lag];
      meanKernel[lag] = -kernel[lag] * curve.means[lag];
    }
    Spectrum spectrum = new Spectrum(span);
    addFiltered(track, spectrum, track.mask(), meanKernel, track.mask());
    for (int c = 0; c < track.early.length; c++) {
      addFiltered(
          track, spectrum, Track.filled(track.early[c], 0), kernel, Track.filled(track.late[c], 0));
    }
    pairs += track.samples;
  }

  /** Deposits early(t) Σ kernel(lag) late(t + lag) at each origin t. */
  private void addFiltered(
      Track track, Spectrum spectrum, double[] early, double[] kernel, double[] late) {
    spectrum.add(1, kernel, late);
    double[] filtered = spectrum.drain(early.length);
    for (int t = 0; t < early.length - sum.lags[0]; t++) {
      deposit((track.start + t) / width, early[t] * filtered[t]);
    }
  }

  private void deposit(int block, double residual) {
    byTime[block] += residual;
    total += residual;
  }
}

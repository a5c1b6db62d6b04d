package dev.jostle.analysis.internal.lags;

import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.analysis.internal.tracks.Tracks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The standard error of a curve at every lag.
 *
 * <p>The {@link Scatter} is measured at lags a factor of 1.4 apart, 3 in a large data set, and
 * interpolated between them. A run holds too few independent origins of a long lag to measure its
 * scatter, so beyond 1/32 of the run, unless independent tracks tell it, the error is at least that
 * extrapolated from there: v (1 − exp(−g/K)) for K origins, each of variance v and correlated over
 * g origins. For a random walk, g grows as the lag, and this is within 5% of Qian, Sheetz and
 * Elson, Biophys. J. 60, 910 (1991).
 */
public final class LagErrors {
  private static final int RELIABLE_PART = 32;
  private static final int FEW_TRACKS = 6;

  private final LagCurve curve;

  private final double[] variances;

  /** The size to which errors are in proportion: the MSD so far, or 1 for a correlation. */
  private final double[] scale;

  private LagErrors(LagCurve curve) {
    this.curve = curve;

    variances = new double[curve.means.length];
    Arrays.fill(variances, Double.NaN);
    scale = new double[variances.length];
    double largest = Double.MIN_NORMAL;
    for (int lag = 0; lag < scale.length; lag++) {
      largest = Scatter.larger(curve.means[lag], largest);
      scale[lag] = curve.pairing == Pairing.PRODUCT ? 1 : largest;
    }
  }

  /** The errors of {@code quantity} at each lag; NaN where they cannot be known. */
  public static double[] of(LagCurve curve, IntFunction<LagWeights> quantity) {
    LagErrors errors = new LagErrors(curve);
    List<Integer> anchors = errors.anchors();
    List<Integer> positive = anchors.stream().filter(lag -> lag > 0).toList();
    int reliable = curve.tracks.length() / RELIABLE_PART;
    int reference =
        positive.stream().reduce((last, lag) -> lag <= reliable ? lag : last).orElse(-1);
    int[] blocks =
        anchors.stream()
            .mapToInt(lag -> lag == reference ? curve.tracks.length() : SerialError.BLOCKS)
            .toArray();
    Scatter[] scatter = Scatter.of(curve, anchors.stream().map(quantity::apply).toList(), blocks);
    for (int k = 0; k < scatter.length; k++) {
      boolean measured = anchors.get(k) <= reference || scatter[k].hasEnoughTracks();
      errors.variances[anchors.get(k)] =
          measured ? Math.pow(scatter[k].error(), 2) : scatter[k].variance();
      errors.interpolate(k == 0 ? -1 : anchors.get(k - 1), anchors.get(k));
    }
    if (reference > 0) {
      Scatter atReference = scatter[anchors.indexOf(reference)];
      int known = anchors.indexOf(reference);
      if (atReference.hasIndependentTracks()) {
        while (known + 1 < scatter.length && scatter[known + 1].hasEnoughTracks()) {
          known++;
        }
      }
      errors.extrapolate(reference, atReference, anchors.get(known));
    }
    return Arrays.stream(errors.variances).map(Math::sqrt).toArray();
  }

  private List<Integer> anchors() {
    double ratio = curve.tracks.values() > Tracks.LARGE ? 3 : 1.4;
    List<Integer> anchors = new ArrayList<>();
    int next = 0;
    for (int lag = 0; lag < variances.length; lag++) {
      if (curve.pairs[lag] > 0 && (lag >= next || lag == variances.length - 1)) {
        anchors.add(lag);
        next = (int) (lag * ratio);
      }
    }
    return anchors;
  }

  private void interpolate(int from, int to) {
    for (int lag = from + 1; lag < to; lag++) {
      if (curve.pairs[lag] > 0) {
        double share = (double) (lag - from) / (to - from);
        double end = Double.isNaN(variances[to]) ? perPair(from) : perPair(to);
        double perPair = (1 - share) * perPair(from) + share * end;
        variances[lag] = perPair * scale[lag] * scale[lag] / (double) curve.pairs[lag];
      }
    }
  }

  private double perPair(int lag) {
    return variances[lag] / scale[lag] / scale[lag] * (double) curve.pairs[lag];
  }

  /** From the residuals of each time origin at one lag. */
  private void extrapolate(int reference, Scatter scatter, int beyond) {
    double[] residuals = scatter.byTime;
    double independent = SerialError.lagged(residuals, 0);
    if (!(independent > 0) || !scatter.inTime().isKnown()) {
      return;
    }
    Uncertainty measured = scatter.inTime();
    double correlated = measured.variance() / independent;
    // The trend below already makes the extrapolated error of an MSD generous.
    double widening =
        scatter.hasEnoughTracks() || curve.pairing != Pairing.PRODUCT ? 1 : measured.widening();
    double ofOnePair = widening * widening * independent * (double) curve.pairs[reference];
    // The MSD of a few tracks is often low by chance at long lags, so its early trend counts too.
    int half = (reference + 1) / 2;
    boolean trend = curve.tracks.count() < FEW_TRACKS && half < reference && curve.pairs[half] > 0;
    double exponent =
        trend ? Math.log(scale[reference] / scale[half]) / Math.log((double) reference / half) : 0;
    for (int lag = beyond + 1; lag < variances.length; lag++) {
      if (curve.pairs[lag] > 0) {
        double pairs = (double) curve.pairs[lag];
        double origins = Math.min(curve.tracks.length() - lag, pairs);
        double growth =
            Math.max(
                scale[lag] / scale[reference],
                Math.pow((double) lag / reference, Math.min(1, exponent)));
        double reach = correlated * Math.min(growth, (double) lag / reference);
        double variance =
            ofOnePair * growth * growth * origins / pairs * -Math.expm1(-reach / origins);
        variances[lag] = Scatter.larger(variances[lag], variance);
      }
    }
  }
}

package dev.jostle.analysis.internal.diffusion;

import dev.jostle.analysis.internal.lags.LagCurve;
import dev.jostle.analysis.internal.lags.LagWeights;
import dev.jostle.analysis.internal.lags.Scatter;
import dev.jostle.analysis.internal.lags.WalkCovariance;
import dev.jostle.compute.Notices;
import dev.jostle.math.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the straight part of an MSD, and fits it by generalised least squares.
 *
 * <p>The line from the first lag on is the most precise, and is kept unless the MSD leaves it at
 * some lag by more than a random walk would. Otherwise the start of the window is doubled until the
 * MSD stays on the line, and then once more, since a bend that is too weak to see still biases it.
 */
public final class DiffusionSearch {
  /** The lags that are used rise by this factor. */
  private static final double SPACING = 1.3;

  /** In standard deviations: a bend is sought at many lags, so it must be clear. */
  private static final double CLEAR = 3.7;

  /** The same, once the MSD is known to bend. */
  private static final double LIKELY = 3;

  /** The same, at one lag and where a bend is expected. */
  private static final double SLIGHT = 2;

  /** A window counts as straight only if it starts after this many memory times. */
  private static final double MEMORIES = 3.3;

  /** The most negative noise, from a shutter that is always open. */
  private static final double FULL_BLUR = -1.0 / 6;

  private static final int ITERATIONS = 4;

  private final LagCurve msd;

  /** Whether only the slope at long times will do. */
  private final boolean terminal;

  private final int dimensions;
  private final int[] lags;
  private final WalkCovariance covariance;

  private DiffusionSearch(LagCurve msd, boolean terminal) {
    this.terminal = terminal;
    this.msd = msd;
    dimensions = msd.tracks.components();
    int[] first = msd.window(0, msd.time(msd.means.length - 1), 1);
    IntStream.Builder chosen = IntStream.builder();
    int last = Math.max(Math.max(8, first[1]), 3 * (msd.means.length / 4));
    double next = 1;
    for (int lag = 1; lag <= last && lag < msd.means.length; lag++) {
      if ((lag >= next || lag == first[1]) && msd.pairs[lag] > 0) {
        chosen.add(lag);
        next = SPACING * lag;
      }
    }
    lags = chosen.build().toArray();
    covariance = new WalkCovariance(lags, msd.spans, msd.pairs);
  }

  /** The fit, after a steady drift has been taken out. Notices name what is amiss. */
  public static MsdLine of(LagCurve msd) {
    return of(msd, false);
  }

  /** The same, but a curve that bends down gives its last slope, however rough that is. */
  public static MsdLine terminal(LagCurve msd) {
    return of(msd, true);
  }

  private static MsdLine of(LagCurve msd, boolean terminal) {
    Drift drift = new Drift(msd.tracks);
    if (!drift.isPresent()) {
      return new DiffusionSearch(msd, terminal).search();
    }
    Notices.giveOnce(
        msd.subject,
        "drift",
        "the particles drift at the velocity "
            + drift
            + ", which D leaves out but the MSD holds; for a drift that changes in time, analyse"
            + " trajectory.withoutDrift()");
    return new DiffusionSearch(new LagCurve(drift.removed(), msd.pairing, msd.subject), terminal)
        .search();
  }

  private MsdLine search() {
    Line first = best(0);
    double bend = first.bend(CLEAR, Integer.MAX_VALUE);
    boolean inertia = lags.length > 5 && first.showsInertia();
    if (bend == 0 && !inertia) {
      return straight(first.fit());
    }
    boolean up = inertia || bend > 0;
    Line line = first;
    boolean straight = false;
    for (int from = doubled(0); from > 0; from = doubled(from)) {
      line = best(from);
      if (straight) {
        break;
      }
      straight = line.outlastsMemory() && line.bend(LIKELY, Integer.MAX_VALUE) == 0;
      if (straight && up && line.isRough()) {
        break;
      }
    }
    MsdLine last = line.fit();
    boolean startsStraight = !inertia && first.bend(CLEAR, 2 * first.lastLag()) == 0;
    // To overrule a straight start, or rule out a plateau, the last slope must be well known.
    if (straight && isPrecise(last, startsStraight || !up ? 2 : 1) && !isLevel(last)) {
      return last;
    }
    if (terminal && !up && straight && !isLevel(last)) {
      return straight(last);
    }
    if (up ? !startsStraight : terminal) {
      tell(
          "not straight",
          "the MSD has not become a straight line by the time "
              + (float) last.to()
              + ", so its slope there may not be a diffusion coefficient");
      return last;
    }
    String how =
        up
            ? "bends up at long times, as under a drift that changes or an active motion"
            : isLevel(last)
                ? "levels off, so the particles are confined"
                : "keeps bending down, so the particles are confined or move by subdiffusion";
    tell(
        "bends",
        "the MSD "
            + how
            + "; D is the slope at the first lags, and holds only if those are straight");
    // Where the bend is early, the best line has taken it for noise.
    return (startsStraight ? first : new Line(0, 0)).fit();
  }

  /** The fit to a curve without a bend, with a notice if it shows no diffusion. */
  private MsdLine straight(MsdLine fit) {
    if (isLevel(fit)) {
      tell(
          "level",
          "the MSD does not grow, so the particles are confined or stuck, or noise hides their motion");
    } else if (!isPrecise(fit, 1)) {
      tell(
          "few steps",
          "the tracks hold too few steps to tell D from noise, so its error is rough; add tracks or frames");
    }
    return fit;
  }

  /** The index of the lag twice as long, or 0 if too few would follow it. */
  private int doubled(int from) {
    int next = from;
    while (next < lags.length && lags[next] < 2 * lags[from]) {
      next++;
    }
    return next + 3 < lags.length ? next : 0;
  }

  /** The line whose weights suit the noise that it finds. */
  private Line best(int from) {
    Line line = new Line(from, 0);
    double most = Math.pow(lags[lags.length - 1], 2);
    for (int pass = 0; pass < ITERATIONS; pass++) {
      double slope = line.slope.of(msd.means);
      // The first point tells the noise far better than the intercept of a line with poor weights.
      double noise = slope > 0 ? (msd.means[lags[from]] / slope - lags[from]) / 2 : most;
      line = new Line(from, Math.max(from == 0 ? FULL_BLUR : 0, Math.min(most, noise)));
    }
    return line;
  }

  private static boolean isPrecise(MsdLine fit, double margin) {
    return fit.diffusion().errorsFrom(0) > 2.5 * margin;
  }

  /** Whether the line rises by little over its window, even with two errors more of slope. */
  private boolean isLevel(MsdLine fit) {
    double most = fit.diffusion().value() + 2 * fit.diffusion().error();
    return 2 * dimensions * most * fit.to() <= 0.5 * fit.offset().value();
  }

  private void tell(String cause, String text) {
    Notices.giveOnce(msd.subject, cause, text);
  }

  /** A fit from one lag on, for a ratio of the variance of the noise to that of a step. */
  private final class Line {
    final LagWeights slope;
    final LagWeights intercept;
    private final int from;
    private final double noise;

    Line(int from, double noise) {
      this.from = from;
      this.noise = noise;
      double reach = Math.max(4.0 * lags[from], 8 * Math.sqrt(Math.max(0, noise)));
      int to = Math.max(from + 2, (int) Arrays.stream(lags).filter(lag -> lag <= reach).count());
      LagWeights[] line = covariance.line(from, to, noise);
      slope = line[0];
      intercept = line[1];
    }

    /** The errors are those of the walk, unless the data scatter more. */
    MsdLine fit() {
      Scatter[] seen = msd.scatters(List.of(slope, intercept));
      double rate = slope.of(msd.means);
      // A slope that is low by chance makes its own error look small.
      double skew = rate > 0 ? Math.min(0.5, 2 * Math.pow(expected(slope) / rate, 2)) : 0.5;
      return new MsdLine(
          new Estimate(rate, seen[0].errorUnlike((1 + skew) * expected(slope)))
              .over(2 * dimensions * msd.time(1)),
          new Estimate(intercept.of(msd.means), seen[1].errorUnlike(expected(intercept))),
          msd.time(slope.lags[0]),
          msd.time(lastLag()));
    }

    /**
     * Whether the window starts well after the delay of the line, which is the memory of inertia.
     */
    boolean outlastsMemory() {
      return lags[from] * slope.of(msd.means) >= -MEMORIES * intercept.of(msd.means);
    }

    /**
     * Whether there is inertia. Blur and inertia both make the offset negative, but blur only so
     * far, and it leaves the next lags on the line.
     */
    boolean showsInertia() {
      LagWeights minusOffset = intercept.mix(-1, intercept, 0);
      return isAbove(minusOffset, LIKELY)
          && (isAbove(slope.mix(2 * FULL_BLUR, intercept, -1), LIKELY)
              || (lags.length > 3 && isAbove(residual(lags[3]), SLIGHT)));
    }

    private boolean isAbove(LagWeights sum, double threshold) {
      double value = sum.of(msd.means);
      return value > threshold * expected(sum)
          && value > threshold * msd.scatters(List.of(sum))[0].errorUnlike(expected(sum));
    }

    /**
     * Up to a lag, the largest departure of the MSD from the line in standard deviations, positive
     * for a curve that bends up, or 0 if none passes the threshold.
     */
    double bend(double threshold, int upTo) {
      int[] suspects =
          Arrays.stream(lags, from + 2, lags.length)
              .filter(
                  lag ->
                      lag <= upTo && Math.abs(departure(lag)) > threshold * expected(residual(lag)))
              .toArray();
      if (suspects.length == 0) {
        return 0;
      }
      // The data's own scatter takes a pass over all tracks, so it is found at three lags only.
      int[] tried =
          IntStream.rangeClosed(0, 2)
              .map(k -> suspects[k * (suspects.length - 1) / 2])
              .distinct()
              .toArray();
      double[] seen = msd.errors(Arrays.stream(tried).mapToObj(this::residual).toList());
      double largest = 0;
      for (int k = 0; k < tried.length; k++) {
        double bend = departure(tried[k]) / Scatter.larger(seen[k], expected(residual(tried[k])));
        largest = Math.abs(bend) > Math.max(threshold, Math.abs(largest)) ? bend : largest;
      }
      return largest;
    }

    /** Whether the error is so large that what is left of inertia cannot matter. */
    boolean isRough() {
      return expected(slope) > 0.15 * slope.of(msd.means);
    }

    int lastLag() {
      return slope.lags[slope.lags.length - 1];
    }

    private LagWeights residual(int lag) {
      return LagWeights.single(lag).mix(1, slope.mix(lag, intercept, 1), -1);
    }

    /** The residual on the scale of cube roots, where a mean of squares is nearly Gaussian. */
    private double departure(int lag) {
      double line = lag * slope.of(msd.means) + intercept.of(msd.means);
      return line > 0 ? 3 * line * (Math.cbrt(msd.means[lag] / line) - 1) : msd.means[lag] - line;
    }

    /** The standard deviation of a sum over lags, for a walk with this noise. */
    private double expected(LagWeights sum) {
      double step = msd.means[lags[from]] / (lags[from] + 2 * noise);
      return step * Math.sqrt(covariance.variance(sum, noise) / dimensions);
    }
  }
}

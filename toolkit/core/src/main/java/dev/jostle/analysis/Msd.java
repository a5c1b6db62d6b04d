package dev.jostle.analysis;

import dev.jostle.analysis.internal.diffusion.DiffusionSearch;
import dev.jostle.analysis.internal.diffusion.MsdLine;
import dev.jostle.analysis.internal.diffusion.UnevenMsd;
import dev.jostle.analysis.internal.fits.LeastSquaresLine;
import dev.jostle.analysis.internal.lags.LagCurve;
import dev.jostle.analysis.internal.lags.LagErrors;
import dev.jostle.analysis.internal.lags.LagWeights;
import dev.jostle.analysis.internal.lags.Pairing;
import dev.jostle.analysis.internal.tracks.Track;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.math.Estimate;
import dev.jostle.model.Frame;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.model.internal.Jumps;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * The mean squared displacement ⟨|r(t + τ) − r(t)|²⟩ over all particles and time origins, each pair
 * of samples with the same weight. Tracks may have gaps; a lag without pairs is missing.
 *
 * <p>Errors allow for correlation in time and between particles, also for a single track. For a
 * group, pass {@code trajectory.ofType(..)}, {@code select(..)} or {@code centersOfMass()}.
 */
public final class Msd implements Tabular {
  private final Tracks tracks;
  private final Object subject;
  private LagCurve curve;
  private double[] errors;

  /** Stands in for the tracks where the frames fit no even grid; else null. */
  private final UnevenMsd uneven;

  private Msd(UnevenMsd uneven) {
    this.uneven = uneven;
    tracks = null;
    subject = uneven;
  }

  private Msd(Tracks tracks, Object subject) {
    uneven = null;
    this.subject = subject;
    this.tracks = tracks;
  }

  public static Msd of(Trajectory trajectory) {
    return of(List.of(trajectory));
  }

  /** Of several runs together, all recorded at the same interval. */
  public static Msd of(List<Trajectory> replicas) {
    replicas.forEach(run -> Jumps.requireNone(run, "a mean squared displacement"));
    UnevenMsd uneven = UnevenMsd.ofIfNeeded(replicas);
    return uneven != null
        ? new Msd(uneven)
        : new Msd(Tracks.of(replicas, Frame::positions), subjectOf(replicas));
  }

  /** Of any coordinates, such as angles: each array is one track in one dimension. */
  public static Msd of(double[][] tracks, double interval) {
    return new Msd(
        Tracks.of(
            Arrays.stream(tracks).map(x -> new Track(0, new double[][] {x.clone()})).toList(),
            interval),
        tracks);
  }

  /** The displacement along some axes only, such as "z" or "xy". */
  public Msd along(String axes) {
    return uneven != null ? new Msd(uneven.along(axes)) : new Msd(tracks.along(axes), subject);
  }

  /** The number of axes summed over. */
  public int dimensions() {
    return uneven != null ? uneven.dimensions() : tracks.components();
  }

  /**
   * Reasons to doubt the result, such as an ambiguous unwrapping. The table's name has them too.
   */
  public List<String> warnings() {
    return uneven != null ? uneven.warnings() : tracks.warnings();
  }

  /** Columns lag (in frames), time, msd, error, pairs, from lag 0 on. */
  @Override
  public Table table() {
    return uneven != null
        ? uneven.table()
        : curve().table("mean squared displacement", "msd", curve().means, errors());
  }

  /** With its error band, on logarithmic axes. */
  public Plot plot() {
    return Plot.of(table(), "time", "msd", "error").lines().logLog();
  }

  /** The value at the lag nearest to a time. */
  public Estimate at(double time) {
    if (uneven != null) {
      return uneven.at(time);
    }
    int lag = curve().lagAt(time);
    return new Estimate(curve().means[lag], errors()[lag]);
  }

  /**
   * The least-squares line between two times, through up to 32 evenly spread lags. Its errors come
   * from the scatter of the fit over time origins and tracks, not from the residuals, which are
   * strongly correlated. Keep {@code to} below a tenth of the run unless there are many tracks.
   */
  public DiffusionFit fit(double from, double to) {
    if (uneven != null) {
      return fitOf(uneven.fit(from, to));
    }
    LagCurve msd = curve();
    int[] lags = msd.window(from, to, 1);
    msd.checkReach(lags[lags.length - 1]);
    double[] times = Arrays.stream(lags).mapToDouble(msd::time).toArray();
    var line = new LeastSquaresLine(times, Arrays.stream(times).map(t -> 1).toArray());
    return new DiffusionFit(
        msd.estimate(new LagWeights(lags, line.slope)).times(0.5 / dimensions()),
        msd.estimate(new LagWeights(lags, line.intercept)),
        dimensions(),
        times[0],
        times[times.length - 1]);
  }

  /**
   * The most precise line that the data allow, by generalised least squares with the covariance of
   * a random walk seen through localisation noise and motion blur. It starts at the first lag, or
   * beyond inertia or any other crossover that shows in the curve.
   *
   * <p>A steady drift is left out, with a notice. A curve that levels off gets a notice, and its
   * slope at the first lags is returned. One that never becomes straight gets a notice as well.
   */
  public DiffusionFit fit() {
    return fitOf(DiffusionSearch.of(curve()));
  }

  /** D, the slope between two times over 2 d. See {@link #fit(double, double)}. */
  public Estimate diffusion(double from, double to) {
    return fit(from, to).diffusion();
  }

  /** D over a window found from the data. See {@link #fit()}. */
  public Estimate diffusion() {
    return fit().diffusion();
  }

  /** The exponent α of MSD ∝ t^α between two times, with each octave weighted alike. */
  public Estimate exponent(double from, double to) {
    return curve().logSlope(curve().window(from, to, 1), Math::log, lag -> 1.0 / lag);
  }

  /** What a notice about some runs is given once for. */
  static Object subjectOf(List<Trajectory> replicas) {
    return replicas.size() == 1 ? replicas.get(0) : replicas;
  }

  synchronized LagCurve curve() {
    if (uneven != null) {
      throw new IllegalArgumentException(
          "the frames are too unevenly spaced for this; use table(), at(time) or fit(from, to), or keep"
              + " evenly spaced frames with every(steps)");
    }
    if (curve == null) {
      curve = new LagCurve(tracks, Pairing.SQUARED_DISTANCE, subject);
    }
    return curve;
  }

  private DiffusionFit fitOf(MsdLine line) {
    return new DiffusionFit(line.diffusion(), line.offset(), dimensions(), line.from(), line.to());
  }

  private synchronized double[] errors() {
    if (errors == null) {
      errors = LagErrors.of(curve(), LagWeights::single);
    }
    return errors;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}

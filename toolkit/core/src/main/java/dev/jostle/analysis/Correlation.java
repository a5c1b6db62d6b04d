package dev.jostle.analysis;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.analysis.internal.lags.LagCurve;
import dev.jostle.analysis.internal.lags.LagErrors;
import dev.jostle.analysis.internal.lags.LagWeights;
import dev.jostle.analysis.internal.lags.Pairing;
import dev.jostle.analysis.internal.tracks.TimeGrid;
import dev.jostle.analysis.internal.tracks.Track;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Plot;
import dev.jostle.sim.TimeSeries;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The time correlation C(τ) = ⟨a(t)·b(t + τ)⟩ for τ ≥ 0, over all time origins, by FFT.
 *
 * <p>No mean is subtracted and nothing is normalised, unless asked for with {@link #centered()} and
 * {@link #normalized()}. NaN marks a gap in a series. Errors allow for correlation in time.
 */
public sealed class Correlation implements Tabular permits Vacf, GreenKubo {
  private final Tracks tracks;
  private final String title;
  private final String column;
  private final boolean normalized;
  private final Object subject;

  /** What stands for the value at lag 0. */
  private final LagWeights origin;

  private LagCurve curve;
  private double[] errors;

  /** Notices are given once for the subject, which is the user's data set. */
  Correlation(Tracks tracks, Object subject, String title, String column, LagWeights origin) {
    this(tracks, subject, title, column, origin, false);
  }

  private Correlation(
      Tracks tracks,
      Object subject,
      String title,
      String column,
      LagWeights origin,
      boolean normalized) {
    this.subject = subject;
    this.origin = origin;
    this.tracks = tracks;
    this.title = title;
    this.column = column;
    this.normalized = normalized;
  }

  /** The autocorrelation of a series whose samples are {@code interval} apart. */
  public static Correlation auto(double[] series, double interval) {
    return of(Tracks.of(List.of(track(series)), interval), series);
  }

  /** The mean autocorrelation of several series, such as replicas or equivalent components. */
  public static Correlation auto(double[][] series, double interval) {
    return of(Tracks.of(Arrays.stream(series).map(Correlation::track).toList(), interval), series);
  }

  /** The autocorrelation of what {@code sim.observe} gathered. */
  public static Correlation auto(TimeSeries series) {
    TimeGrid grid = TimeGrid.of(series.times());
    return of(Tracks.of(List.of(track(grid.spread(series.values()))), grid.interval), series);
  }

  /** The mean autocorrelation of columns, against the column time, or else step. */
  public static Correlation auto(Table table, String... columns) {
    return of(tracks(table, columns), table);
  }

  /**
   * The autocorrelation ⟨u(t)·u(t + τ)⟩ of one vector per particle, such as a body axis, averaged
   * over the particles. The function may also return any other fixed number of vectors.
   */
  public static Correlation auto(Trajectory trajectory, Function<Frame, Vectors> vectors) {
    return auto(trajectory, vectors, trajectory);
  }

  /** Of a trajectory that was made from the user's data set, which is the subject. */
  static Correlation auto(Trajectory trajectory, Function<Frame, Vectors> vectors, Object subject) {
    return of(Tracks.of(List.of(trajectory), vectors), subject);
  }

  /** ⟨a(t) b(t + τ)⟩. Swap a and b for negative τ. */
  public static Correlation cross(double[] a, double[] b, double interval) {
    if (a.length != b.length) {
      throw new IllegalArgumentException(
          "a has "
              + a.length
              + " samples and b has "
              + b.length
              + "; give series that were sampled together");
    }
    Track track = new Track(0, new double[][] {a.clone()}, new double[][] {b.clone()});
    return of(Tracks.of(List.of(track), interval), a);
  }

  /** ⟨a(t) b(t + τ)⟩ of two columns, against the column time, or else step. */
  public static Correlation cross(Table table, String a, String b) {
    TimeGrid grid = TimeGrid.of(Columns.times(table));
    return cross(
        grid.spread(Columns.of(table, a)), grid.spread(Columns.of(table, b)), grid.interval);
  }

  /** The correlation of the deviations from the mean over all times and series. */
  public Correlation centered() {
    double[] early = means(track -> track.early);
    double[] late = means(track -> track.late);
    Tracks centered =
        tracks.map(
            track ->
                track.early == track.late
                    ? new Track(track.start, less(track.early, early))
                    : new Track(track.start, less(track.early, early), less(track.late, late)));
    return new Correlation(centered, subject, title, column, origin, normalized);
  }

  /** C(τ) / C(0). */
  public Correlation normalized() {
    return new Correlation(tracks, subject, "normalized " + title, column, origin, true);
  }

  /** Remarks on how the result came about. The table's name has them too. */
  public List<String> warnings() {
    return tracks.warnings();
  }

  /** Columns lag (in samples), time, correlation (vacf for velocities), error, pairs. */
  @Override
  public Table table() {
    double unit = unit();
    double[] values = Arrays.stream(curve().means).map(mean -> mean / unit).toArray();
    values[0] = origin.of(curve().means) / unit;
    return curve().table(title, column, values, errors());
  }

  /** With its error band, over the first tenth of the lags and at least 20. */
  public Plot plot() {
    return Plot.of(table().first(Math.max(20, tracks.length() / 10)), "time", column, "error")
        .lines();
  }

  /** The value at the lag nearest to a time. */
  public Estimate at(double time) {
    int lag = curve().lagAt(time);
    double[] means = curve().means;
    int decay =
        IntStream.rangeClosed(0, lag)
            .filter(k -> means[k] < means[0] / Math.E)
            .findFirst()
            .orElse(lag);
    curve().checkReach(decay);
    return new Estimate(valueAt(lag).of(curve().means) / unit(), errors()[lag]);
  }

  /** The integral from 0 to the lag nearest to a time, by the trapezoidal rule. */
  public Estimate integral(double upTo) {
    LagCurve c = curve();
    int[] lags = IntStream.rangeClosed(0, c.lagAt(upTo)).filter(lag -> c.pairs[lag] > 0).toArray();
    double[] weights = new double[lags.length];
    for (int k = 1; k < lags.length; k++) {
      double half = c.time(lags[k] - lags[k - 1]) / 2;
      weights[k - 1] += half;
      weights[k] += half;
    }
    c.checkReach(lags[lags.length - 1]);
    LagWeights sum = new LagWeights(lags, weights).withOrigin(origin);
    return new Estimate(sum.of(c.means) / unit(), c.error(normalized ? overFirst(sum) : sum));
  }

  /**
   * The time τ of C ∝ exp(−t/τ), fitted between two times at which C is still well above its error.
   * The error allows for the correlation between lags.
   */
  public Estimate decayTime(double from, double to) {
    LagCurve c = curve();
    int[] lags = c.window(from, to, origin.lags.length == 1 ? 0 : 1);
    Estimate slope = c.logSlope(lags, c::time, lag -> Math.abs(c.means[lag]));
    return new Estimate(-1, 0).over(slope);
  }

  static Tracks tracks(Table table, String... columns) {
    TimeGrid grid = TimeGrid.of(Columns.times(table));
    return Tracks.of(
        Arrays.stream(columns).map(name -> track(grid.spread(Columns.of(table, name)))).toList(),
        grid.interval);
  }

  /** C(0), and then C at each time by linear interpolation, without the cost of errors. */
  double[] valuesAt(double[] times) {
    double[] means = curve().means;
    double[] values = new double[times.length + 1];
    values[0] = means[0];
    for (int k = 0; k < times.length; k++) {
      double lag = times[k] / tracks.interval();
      int above = curve().lagAt(Math.ceil(lag) * tracks.interval());
      values[k + 1] = means[above] + (above - lag) * (means[above - 1] - means[above]);
    }
    return values;
  }

  Tracks tracks() {
    return tracks;
  }

  Object subject() {
    return subject;
  }

  private static Correlation of(Tracks tracks, Object subject) {
    return new Correlation(tracks, subject, "correlation", "correlation", LagWeights.single(0));
  }

  private static Track track(double[] series) {
    return new Track(0, new double[][] {series.clone()});
  }

  private double unit() {
    if (normalized && curve().means[0] == 0) {
      throw new IllegalArgumentException("the correlation is 0 at lag 0; do not normalize it");
    }
    return normalized ? origin.of(curve().means) : 1;
  }

  /** The first-order change of a sum divided by C(0). */
  private LagWeights overFirst(LagWeights sum) {
    double first = unit();
    return sum.mix(1 / first, origin, -sum.of(curve().means) / first / first);
  }

  private LagWeights valueAt(int lag) {
    return LagWeights.single(lag).withOrigin(origin);
  }

  private double[] means(Function<Track, double[][]> side) {
    return IntStream.range(0, tracks.components())
        .mapToDouble(
            c ->
                tracks
                    .share(0, 1)
                    .flatMapToDouble(track -> Arrays.stream(side.apply(track)[c]))
                    .filter(value -> !Double.isNaN(value))
                    .average()
                    .orElse(0))
        .toArray();
  }

  private static double[][] less(double[][] values, double[] means) {
    return IntStream.range(0, values.length)
        .mapToObj(c -> Arrays.stream(values[c]).map(value -> value - means[c]).toArray())
        .toArray(double[][]::new);
  }

  synchronized LagCurve curve() {
    if (curve == null) {
      curve = new LagCurve(tracks, Pairing.PRODUCT, subject);
    }
    return curve;
  }

  private synchronized double[] errors() {
    if (errors == null) {
      errors = LagErrors.of(curve(), lag -> normalized ? overFirst(valueAt(lag)) : valueAt(lag));
    }
    return errors;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}

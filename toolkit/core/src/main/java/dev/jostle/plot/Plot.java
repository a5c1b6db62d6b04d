package dev.jostle.plot;

import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Layer.Series;
import dev.jostle.plot.Layer.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tech.tablesaw.api.Table;

/**
 * An immutable plot in two dimensions. Start with a static method, and add to it:
 *
 * <pre>{@code
 * Plot.of(msd).theory("6 D t", t -> 6 * d * t).logLog().title("Free diffusion")
 * }</pre>
 *
 * <p>Errors are bars on points and a band around a line. NaN is a gap. Long series are thinned.
 */
public final class Plot implements Graphic {
  private static final Plot EMPTY =
      new Plot(
          List.of(), List.of(), null, new Setting("", Axis.AUTOMATIC, Axis.AUTOMATIC, true, false));

  private final List<Layer> earlier;

  /** What was added last, which {@link #lines} and its like restyle. */
  private final List<Layer> latest;

  /** Makes the latest series anew for a grouping column; null unless they came from a table. */
  private final Function<String, List<Layer>> grouping;

  private final Setting setting;

  private Plot(
      List<Layer> earlier,
      List<Layer> latest,
      Function<String, List<Layer>> grouping,
      Setting setting) {
    this.earlier = earlier;
    this.latest = latest;
    this.grouping = grouping;
    this.setting = setting;
  }

  /** A plot of nothing, to add to in a loop. */
  public static Plot empty() {
    return EMPTY;
  }

  /**
   * The evident columns: x is {@code time}, or else the first column of numbers; y is each column
   * that has an error, or else all other numbers but counts. The error of {@code y} is the column
   * {@code y error}, {@code y_error} or {@code yError}, or an {@code error} right after it. A
   * column of repeated text splits the rows into series.
   */
  public static Plot of(Table table) {
    return from(TableSeries.guess(table), false);
  }

  /** The evident columns of a result's table. */
  public static Plot of(Tabular result) {
    return of(result.table());
  }

  /** One column against another, with the errors and series that {@link #of(Table)} would find. */
  public static Plot of(Table table, String x, String y) {
    return from(TableSeries.of(table, x, y), false);
  }

  /** As {@link #of(Table, String, String)}, with the column of errors, or "" for none. */
  public static Plot of(Table table, String x, String y, String error) {
    return from(TableSeries.of(table, x, y, error), false);
  }

  /** A series from arrays, with or without errors. */
  public static Plot of(double[] x, double[] y, double... error) {
    return EMPTY.and("", x, y, error);
  }

  /** A series of estimates. */
  public static Plot of(double[] x, List<Estimate> y) {
    return EMPTY.and("", x, y);
  }

  /** The same as {@link ParticleView#of(Trajectory)}. */
  public static ParticleView of(Trajectory trajectory) {
    return ParticleView.of(trajectory);
  }

  /** The same as {@link ParticleView#of(Particles)}. */
  public static ParticleView of(Particles particles) {
    return ParticleView.of(particles);
  }

  /** A bar for each row, with errors and series as in {@link #of(Table)}. */
  public static Plot bars(Table table, String category, String value) {
    return from(TableSeries.of(table, category, value), true);
  }

  /** A bar for each category, with or without errors. */
  public static Plot bars(List<String> categories, double[] values, double... error) {
    Samples samples = new Samples(new double[categories.size()], values, error);
    return EMPTY.plus(new Series("", samples, Style.BARS, false, List.copyOf(categories)));
  }

  /** The probability density of the finite values. */
  public static Plot histogram(double[] values) {
    return histogram(values, Histograms.bins(values.length));
  }

  /** The probability density of the finite values, in bins of equal width. */
  public static Plot histogram(double[] values, int bins) {
    Series bars = new Series("", Histograms.density(values, bins), Style.BARS, false, List.of());
    return EMPTY.plus(bars).yLabel("probability density");
  }

  /** The probability density of a column. */
  public static Plot histogram(Table table, String column) {
    return histogram(TableSeries.numbers(table, column)).xLabel(column);
  }

  /** A heat map from a row for each grid point. Rows with the same x and y are averaged. */
  public static Plot heatMap(Table table, String x, String y, String value) {
    return heatMap(value, pairs(table, x, y), TableSeries.numbers(table, value)).labels(x, y);
  }

  /** A heat map of a table's third column over its first two, as of a slice of a field. */
  public static Plot heatMap(Table slice) {
    List<String> names = firstColumns(slice, 3);
    return heatMap(slice, names.get(0), names.get(1), names.get(2));
  }

  /** The vectors in a table's third and fourth columns, at the points in its first two. */
  public static Plot arrows(Table slice) {
    List<String> names = firstColumns(slice, 4);
    return arrows(slice, names.get(0), names.get(1), names.get(2), names.get(3));
  }

  private static List<String> firstColumns(Table table, int count) {
    Require.atLeast("the number of columns", table.columnCount(), count);
    return table.columnNames();
  }

  /** A heat map with {@code values[i][j]} at {@code (x[i], y[j])}. */
  public static Plot heatMap(double[] x, double[] y, double[][] values) {
    return heatMap("", Grids.points(x, y), Grids.flat("values", values, x, y));
  }

  private static Plot heatMap(String name, Samples points, double[] values) {
    Plot plot = EMPTY.plus(new Layer.Heat(name, Raster.of(points, values)));
    return Grids.hasSquareCells(points) ? plot.equalAxes() : plot;
  }

  /** The vectors (u, v) at the points (x, y), scaled to fit between each other. */
  public static Plot arrows(Table table, String x, String y, String u, String v) {
    Layer arrows = new Layer.Arrows(pairs(table, x, y), pairs(table, u, v));
    return EMPTY.plus(arrows).labels(x, y).equalAxes();
  }

  /** The vectors {@code (u[i][j], v[i][j])} at {@code (x[i], y[j])}. */
  public static Plot arrows(double[] x, double[] y, double[][] u, double[][] v) {
    Samples vectors = new Samples(Grids.flat("u", u, x, y), Grids.flat("v", v, x, y));
    return EMPTY.plus(new Layer.Arrows(Grids.points(x, y), vectors)).equalAxes();
  }

  private static Samples pairs(Table table, String x, String y) {
    return new Samples(TableSeries.numbers(table, x), TableSeries.numbers(table, y));
  }

  private static Plot from(TableSeries source, boolean bars) {
    Function<String, List<Layer>> grouping = group -> source.series(group, bars);
    return new Plot(List.of(), grouping.apply(source.evidentGroup()), grouping, EMPTY.setting)
        .labels(source.x(), source.ys().size() == 1 ? source.ys().get(0) : "");
  }

  /** With all that another plot shows. Its title, labels and scales fill in what this one lacks. */
  public Plot and(Plot other) {
    Function<String, List<Layer>> regroup = other.earlier.isEmpty() ? other.grouping : null;
    return new Plot(layers(), other.layers(), regroup, setting.filledFrom(other.setting));
  }

  /** With the evident columns of a table, under a name. */
  public Plot and(String name, Table table) {
    return and(of(table).named(name));
  }

  /** With the evident columns of a result, under a name. */
  public Plot and(String name, Tabular result) {
    return and(name, result.table());
  }

  /** With one column against another, under a name. */
  public Plot and(String name, Table table, String x, String y) {
    return and(of(table, x, y).named(name));
  }

  /** With a series from arrays, with or without errors. */
  public Plot and(String name, double[] x, double[] y, double... error) {
    return plus(Series.of(Require.present("name", name), new Samples(x, y, error)));
  }

  /** With a series of estimates. */
  public Plot and(String name, double[] x, List<Estimate> y) {
    double[] values = y.stream().mapToDouble(Estimate::value).toArray();
    return and(name, x, values, y.stream().mapToDouble(Estimate::error).toArray());
  }

  /**
   * With a dashed curve over the range of the data. The function is called when the plot is drawn.
   * If there are as many curves as series, they take the colours of the series in order.
   */
  public Plot theory(String name, DoubleUnaryOperator function) {
    return curve(name, function, Axis.AUTOMATIC);
  }

  /** With a curve between two values of x. */
  public Plot theory(String name, DoubleUnaryOperator function, double from, double to) {
    return curve(name, function, Axis.AUTOMATIC.between(from, to));
  }

  private Plot curve(String name, DoubleUnaryOperator function, Axis range) {
    Require.present("function", function);
    return plus(
        new Layer.Curve(Require.present("name", name), function, range.low(), range.high()));
  }

  /** With a horizontal reference line. */
  public Plot horizontal(String name, double y) {
    return plus(new Layer.Rule(Require.present("name", name), Require.finite("y", y), false));
  }

  /** With a vertical reference line. */
  public Plot vertical(String name, double x) {
    return plus(new Layer.Rule(Require.present("name", name), Require.finite("x", x), true));
  }

  /** With the table added last split into a series for each value of a column. */
  public Plot by(String column) {
    if (grouping == null) {
      throw new IllegalStateException(
          "by(\"" + column + "\") splits a table; call it right after the table is added");
    }
    return new Plot(earlier, grouping.apply(column), grouping, setting);
  }

  /** With a name for the series added last, or a prefix if they are several, or a colour scale. */
  public Plot named(String name) {
    Require.present("name", name);
    if (latest.size() == 1 && latest.get(0) instanceof Layer.Heat heat) {
      return new Plot(earlier, List.of(new Layer.Heat(name, heat.raster())), null, setting);
    }
    boolean several = latest.size() > 1 && !name.isEmpty();
    return restyled(series -> series.named(several ? name + ", " + series.name() : name));
  }

  /** With the series added last as lines, and their errors as bands. */
  public Plot lines() {
    return restyled(series -> series.styled(Style.LINES, false));
  }

  /** With the series added last as dashed lines. */
  public Plot dashed() {
    return restyled(series -> series.styled(Style.LINES, true));
  }

  /** With the series added last as points, and their errors as bars. */
  public Plot points() {
    return restyled(series -> series.styled(Style.POINTS, false));
  }

  /** With the series added last as joined points, and their errors as bars. */
  public Plot linesAndPoints() {
    return restyled(series -> series.styled(Style.LINES_AND_POINTS, false));
  }

  /** With the series added last as bars, as for values that are binned already. */
  public Plot asBars() {
    return restyled(series -> series.styled(Style.BARS, false));
  }

  /** With a logarithmic x axis, which leaves out values that are not positive. */
  public Plot logX() {
    return with(setting.withAxes(setting.x().logarithmic(), setting.y()));
  }

  /** With a logarithmic y axis, which leaves out values that are not positive. */
  public Plot logY() {
    return with(setting.withAxes(setting.x(), setting.y().logarithmic()));
  }

  public Plot logLog() {
    return logX().logY();
  }

  public Plot xRange(double from, double to) {
    return with(setting.withAxes(setting.x().between(from, to), setting.y()));
  }

  public Plot yRange(double from, double to) {
    return with(setting.withAxes(setting.x(), setting.y().between(from, to)));
  }

  public Plot xLabel(String label) {
    return labels(label, setting.y().label());
  }

  public Plot yLabel(String label) {
    return labels(setting.x().label(), label);
  }

  /** With labels for both axes. Like all text in a plot they are plain: write τ or ⟨r²⟩. */
  public Plot labels(String x, String y) {
    Axis across = setting.x().labelled(Require.present("the x label", x));
    return with(setting.withAxes(across, setting.y().labelled(Require.present("the y label", y))));
  }

  public Plot title(String title) {
    Require.present("title", title);
    return with(
        new Setting(title, setting.x(), setting.y(), setting.legend(), setting.equalAxes()));
  }

  public Plot withoutLegend() {
    return with(new Setting(setting.title(), setting.x(), setting.y(), false, setting.equalAxes()));
  }

  /** With the same scale on both axes, as for a path in a plane. */
  public Plot equalAxes() {
    return with(new Setting(setting.title(), setting.x(), setting.y(), setting.legend(), true));
  }

  @Override
  public Map<String, Object> plotly() {
    return ChartFigure.of(new Chart(layers(), setting));
  }

  @Override
  public byte[] png() {
    return ChartPicture.png(new Chart(layers(), setting));
  }

  @Override
  public String toString() {
    boolean labelled = !setting.x().label().isEmpty() && !setting.y().label().isEmpty();
    String axes = labelled ? " of " + setting.y().label() + " against " + setting.x().label() : "";
    return "Plot" + axes + (setting.title().isEmpty() ? "" : ": " + setting.title());
  }

  private List<Layer> layers() {
    List<Layer> all = new ArrayList<>(earlier);
    all.addAll(latest);
    return all;
  }

  private Plot plus(Layer layer) {
    return new Plot(layers(), List.of(layer), null, setting);
  }

  private Plot with(Setting changed) {
    return new Plot(earlier, latest, grouping, changed);
  }

  private Plot restyled(UnaryOperator<Series> change) {
    if (!latest.isEmpty() && latest.stream().noneMatch(Series.class::isInstance)) {
      throw new IllegalStateException(
          "what was added last is not a series; name or style a series right after adding it");
    }
    Function<List<Layer>, List<Layer>> all =
        layers -> layers.stream().map(l -> l instanceof Series s ? change.apply(s) : l).toList();
    return new Plot(
        earlier, all.apply(latest), grouping == null ? null : grouping.andThen(all), setting);
  }
}

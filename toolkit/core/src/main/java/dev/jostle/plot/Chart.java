package dev.jostle.plot;

import dev.jostle.plot.Layer.Arrows;
import dev.jostle.plot.Layer.Curve;
import dev.jostle.plot.Layer.Heat;
import dev.jostle.plot.Layer.Rule;
import dev.jostle.plot.Layer.Series;
import dev.jostle.plot.Layer.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A plot laid out: ranges found, colours given, series thinned. Both pictures draw from this. */
final class Chart {
  /** The points of all series together; it bounds what a plot adds to a stored notebook. */
  private static final int POINT_BUDGET = 1600;

  private static final int CURVE_POINTS = 160;
  private static final List<Dash> THEORY_DASHES = List.of(Dash.DASH, Dash.DOT, Dash.DASHDOT);

  /** Plotly's names of line patterns. */
  enum Dash {
    SOLID,
    DASH,
    DOT,
    DASHDOT
  }

  /** Something to draw. Its width is that of a line in pixels, or that of a bar along x. */
  record Mark(String name, Samples samples, Style style, int color, Dash dash, double width) {
    /** Errors are a band around a plain line, and bars on anything else. */
    boolean hasBand() {
      return style == Style.LINES && samples.hasErrors();
    }
  }

  final Setting setting;
  final Axis x;
  final Axis y;
  final List<Heat> heats;
  final List<Mark> marks = new ArrayList<>();
  private final List<Series> series;
  private final List<Curve> curves;
  private final List<Rule> rules;

  Chart(List<Layer> layers, Setting setting) {
    this.setting = setting;
    heats = only(layers, Heat.class);
    series = only(layers, Series.class);
    curves = only(layers, Curve.class);
    rules = only(layers, Rule.class);
    List<String> categories =
        series.stream().flatMap(s -> s.categories().stream()).distinct().toList();
    List<Arrows> arrows = only(layers, Arrows.class);
    for (Arrows field : arrows) {
      int color = heats.isEmpty() ? Palette.series(0) : arrowColor();
      marks.add(
          new Mark(
              ArrowShapes.key(field), ArrowShapes.of(field), Style.LINES, color, Dash.SOLID, 1.1));
    }
    for (int i = 0; i < series.size(); i++) {
      marks.add(mark(i, categories));
    }
    Extent across = across(setting.x().listing(categories));
    x = across.fitted(heats.isEmpty() ? 0.03 : 0);
    List<Mark> theory = curves(across.fitted(0));
    y = up(theory);
    marks.addAll(theory);
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      Axis along = rule.vertical() ? y : x;
      double[] ends = {along.low(), along.high()};
      double[] level = {rule.value(), rule.value()};
      Samples line = rule.vertical() ? new Samples(level, ends) : new Samples(ends, level);
      Dash dash = THEORY_DASHES.get((i + 1) % THEORY_DASHES.size());
      marks.add(new Mark(rule.name(), line, Style.LINES, Palette.MUTED, dash, 1.5));
    }
  }

  private static <T> List<T> only(List<Layer> layers, Class<T> kind) {
    return layers.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private int arrowColor() {
    return heats.get(0).raster().colors.equals(Palette.DIVERGING) ? Palette.INK : Palette.WHITE;
  }

  /** The marks in the legend. A lone series is named by its axis. */
  List<Mark> legend() {
    List<Mark> named = marks.stream().filter(mark -> !mark.name().isEmpty()).toList();
    boolean obvious = marks.size() == 1 && marks.get(0).name().equals(y.label());
    return setting.legend() && !obvious ? named : List.of();
  }

  private Mark mark(int index, List<String> categories) {
    Series one = series.get(index);
    Samples samples = one.samples();
    double width = 2;
    if (!one.categories().isEmpty()) {
      // Bars of one category stand side by side.
      List<Integer> bars =
          IntStream.range(0, series.size())
              .filter(i -> series.get(i).style() == Style.BARS)
              .boxed()
              .toList();
      boolean bar = one.style() == Style.BARS;
      double shift = bar ? 0.8 * ((bars.indexOf(index) + 0.5) / bars.size() - 0.5) : 0;
      samples =
          new Samples(
              Samples.tabulate(
                  samples.size(), i -> categories.indexOf(one.categories().get(i)) + shift),
              samples.y,
              Samples.tabulate(samples.size(), samples::error));
      width = bar ? 0.8 / bars.size() : width;
    } else if (one.style() == Style.BARS) {
      width = Samples.spacing(samples.x);
    } else {
      int most = Math.max(40, POINT_BUDGET / series.size() / (samples.hasErrors() ? 3 : 1));
      samples =
          samples
              .within(setting.x().low(), setting.x().high())
              .showable(setting.x().log(), false)
              .thinned(most, setting.x().log(), one.style().hasLines());
      width = samples.size() > 500 || series.size() > 8 ? 1.2 : width;
    }
    return new Mark(
        one.name(),
        samples.showable(setting.x().log(), setting.y().log()),
        one.style(),
        Palette.series(index),
        one.dashed() ? Dash.DASH : Dash.SOLID,
        width);
  }

  private Extent across(Axis axis) {
    Extent extent = new Extent(axis);
    for (Mark mark : marks) {
      double half = mark.style() == Style.BARS ? mark.width() / 2 : 0;
      for (int i = 0; i < mark.samples().size(); i++) {
        if (!mark.samples().isGap(i)) {
          extent.include(mark.samples().x[i] - half);
          extent.include(mark.samples().x[i] + half);
        }
      }
    }
    for (Curve curve : curves) {
      extent.include(curve.from());
      extent.include(curve.to());
    }
    rules.stream().filter(Rule::vertical).forEach(rule -> extent.include(rule.value()));
    heats.forEach(heat -> includeCells(extent, heat.raster().x));
    return extent;
  }

  private static void includeCells(Extent extent, double[] centers) {
    extent.include(Raster.edge(centers, 0));
    extent.include(Raster.edge(centers, centers.length));
  }

  /** With one curve for each of several series, a curve takes the colour of its series. */
  private List<Mark> curves(Axis data) {
    List<Mark> drawn = new ArrayList<>();
    boolean paired = series.isEmpty() || (series.size() > 1 && curves.size() == series.size());
    for (Curve curve : curves) {
      double from = data.place(curve.from() > data.low() ? curve.from() : data.low());
      double to = data.place(curve.to() < data.high() ? curve.to() : data.high());
      double[] xs =
          Samples.tabulate(
              from < to ? CURVE_POINTS : 0,
              i -> data.valueAt(from + (to - from) * i / (CURVE_POINTS - 1)));
      double[] ys = Samples.tabulate(xs.length, i -> curve.function().applyAsDouble(xs[i]));
      int k = drawn.size();
      int color = series.isEmpty() ? Palette.series(k) : Palette.mix(Palette.series(k), 0, 0.3);
      Dash dash = series.isEmpty() ? Dash.SOLID : THEORY_DASHES.get(paired ? 0 : k % 3);
      drawn.add(
          new Mark(
              curve.name(),
              new Samples(xs, ys).showable(false, setting.y().log()),
              Style.LINES,
              paired ? color : k < 3 ? Palette.INK : Palette.series(series.size() + k - 3),
              dash,
              1.6));
    }
    return drawn;
  }

  /** The data set the range. Theory may widen it, but a curve that diverges cannot flatten them. */
  private Axis up(List<Mark> theory) {
    Extent data = heights(marks);
    rules.stream().filter(rule -> !rule.vertical()).forEach(rule -> data.include(rule.value()));
    heats.forEach(heat -> includeCells(data, heat.raster().y));
    data.reachFor(heights(theory), heats.isEmpty() ? 3 : 0);
    boolean bars = marks.stream().anyMatch(mark -> mark.style() == Style.BARS);
    return data.fitted(!heats.isEmpty() ? 0 : bars && setting.y().log() ? 0.15 : 0.05);
  }

  private Extent heights(List<Mark> some) {
    Extent extent = new Extent(setting.y());
    for (Mark mark : some) {
      Samples s = mark.samples();
      for (int i = 0; i < s.size(); i++) {
        if (!s.isGap(i) && s.x[i] >= x.low() && s.x[i] <= x.high()) {
          double below = s.y[i] - s.error(i);
          extent.include(setting.y().log() ? Math.max(below, s.y[i] / 3) : below);
          extent.include(s.y[i] + s.error(i));
          extent.include(mark.style() == Style.BARS ? 0 : s.y[i]);
        }
      }
    }
    return extent;
  }

  /** The lower end of an error bar, held just below the frame where a log axis has no place. */
  double lowerEnd(Samples samples, int i) {
    double end = samples.y[i] - samples.error(i);
    return y.log() && end <= 0 ? Math.min(y.low(), samples.y[i]) / 2 : end;
  }

  /** The outlines of an error band, one for each stretch between gaps. */
  Samples band(Samples s) {
    List<double[]> outline = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= s.size(); end++) {
      if (end == s.size() || s.isGap(end)) {
        for (int i = start; i < end; i++) {
          outline.add(new double[] {s.x[i], s.y[i] + s.error(i)});
        }
        for (int i = end - 1; i >= start; i--) {
          outline.add(new double[] {s.x[i], lowerEnd(s, i)});
        }
        if (end > start) {
          outline.add(new double[] {Double.NaN, Double.NaN});
        }
        start = end + 1;
      }
    }
    return Samples.of(outline);
  }
}

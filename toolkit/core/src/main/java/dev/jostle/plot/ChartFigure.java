package dev.jostle.plot;

import static dev.jostle.plot.Json.array;
import static dev.jostle.plot.Json.object;
import static dev.jostle.plot.internal.Formats.escape;

import dev.jostle.plot.Chart.Mark;
import dev.jostle.plot.Layer.Style;
import dev.jostle.plot.internal.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** A chart as a Plotly figure. */
final class ChartFigure {
  private ChartFigure() {}

  static Map<String, Object> of(Chart chart) {
    List<Object> traces = new ArrayList<>();
    chart.heats.forEach(heat -> traces.add(heatMap(heat)));
    List<Mark> legend = chart.legend();
    for (Mark mark : chart.marks) {
      Map<String, Object> trace = trace(chart, mark);
      trace.put("showlegend", legend.contains(mark));
      if (mark.hasBand()) {
        String group = "band" + traces.size();
        Map<String, Object> band = points("scatter", chart.band(mark.samples()));
        band.putAll(object("mode", "none", "fill", "toself", "hoverinfo", "skip"));
        band.putAll(object("fillcolor", Palette.css(mark.color()) + "38", "showlegend", false));
        band.put("legendgroup", group);
        trace.put("legendgroup", group);
        traces.add(band);
      }
      traces.add(trace);
    }
    Map<String, Object> layout = layout(chart.setting.title(), 420);
    Map<String, Object> y = axis(chart.y);
    if (chart.setting.equalAxes()) {
      y.put("scaleanchor", "x");
    }
    layout.putAll(object("xaxis", axis(chart.x), "yaxis", y, "barmode", "overlay"));
    layout.put("showlegend", !legend.isEmpty());
    layout.put(
        "legend",
        chart.heats.isEmpty() ? object("tracegroupgap", 0) : object("orientation", "h", "y", -0.2));
    return object("data", traces, "layout", layout);
  }

  /** What the layouts of all figures share. */
  static Map<String, Object> layout(String title, int height) {
    Map<String, Object> layout = object("height", height, "width", 760);
    layout.put("title", object("text", escape(title)));
    layout.put("font", object("size", 13, "color", Palette.css(Palette.INK)));
    layout.put("margin", object("l", 70, "r", 30, "b", 55, "t", title.isEmpty() ? 30 : 55));
    return layout;
  }

  private static Map<String, Object> axis(Axis axis) {
    Map<String, Object> json = object("type", axis.log() ? "log" : "linear");
    json.put("title", object("text", escape(axis.label())));
    json.put("range", List.of(axis.place(axis.low()), axis.place(axis.high())));
    json.putAll(object("exponentformat", "power", "hoverformat", ".5~g", "automargin", true));
    json.putAll(object("gridcolor", Palette.css(Palette.GRID), "zeroline", false));
    json.putAll(object("linecolor", Palette.css(Palette.MUTED), "mirror", true));
    json.putAll(object("ticks", "outside", "constrain", "domain"));
    if (!axis.categories().isEmpty()) {
      json.put("tickvals", IntStream.range(0, axis.categories().size()).boxed().toList());
      json.put("ticktext", axis.categories().stream().map(Formats::escape).toList());
      json.put("showgrid", false);
    } else if (axis.log() && axis.high() > 150 * axis.low()) {
      json.put("dtick", Math.ceil(Math.log10(axis.high() / axis.low()) / 9));
    }
    return json;
  }

  private static Map<String, Object> points(String type, Samples samples) {
    return object("type", type, "x", array(samples.x), "y", array(samples.y));
  }

  private static Map<String, Object> trace(Chart chart, Mark mark) {
    Samples s = mark.samples();
    String color = Palette.css(mark.color());
    Style style = mark.style();
    Map<String, Object> trace = points(style == Style.BARS ? "bar" : "scatter", s);
    trace.put("name", escape(mark.name()));
    if (style == Style.BARS) {
      trace.put("width", mark.width());
      trace.put("marker", object("color", color, "opacity", ChartPicture.BAR_OPACITY));
    } else {
      trace.put(
          "mode", style.hasLines() ? style.hasPoints() ? "lines+markers" : "lines" : "markers");
      String dash = mark.dash().name().toLowerCase(Locale.ROOT);
      trace.put("line", object("color", color, "width", mark.width(), "dash", dash));
      if (style.hasPoints()) {
        trace.put("marker", object("color", color, "size", ChartPicture.pointSize(s)));
      }
    }
    if (s.hasErrors() && !mark.hasBand()) {
      Map<String, Object> bars = object("array", array(Samples.tabulate(s.size(), s::error)));
      if (chart.y.log()) {
        bars.put(
            "arrayminus", array(Samples.tabulate(s.size(), i -> s.y[i] - chart.lowerEnd(s, i))));
      }
      bars.put("color", style == Style.BARS ? Palette.css(Palette.INK) : color);
      bars.putAll(object("thickness", 1.2, "width", 3));
      trace.put("error_y", bars);
    }
    return trace;
  }

  private static Map<String, Object> heatMap(Layer.Heat heat) {
    Raster raster = heat.raster();
    Map<String, Object> values = array(raster.values);
    values.put("shape", raster.y.length + "," + raster.x.length);
    int last = raster.colors.size() - 1;
    Map<String, Object> trace = object("type", "heatmap", "z", values, "name", "");
    trace.putAll(object("x", array(raster.x), "y", array(raster.y)));
    trace.putAll(object("zmin", raster.low, "zmax", raster.high, "zhoverformat", ".5~g"));
    trace.put(
        "colorscale",
        IntStream.rangeClosed(0, last)
            .mapToObj(i -> List.<Object>of((double) i / last, Palette.css(raster.colors.get(i))))
            .toList());
    Map<String, Object> title = object("text", escape(heat.name()), "side", "right");
    trace.put("colorbar", object("title", title, "exponentformat", "power", "thickness", 16));
    return trace;
  }
}

package dev.jostle.plot;

import static dev.jostle.plot.Json.array;
import static dev.jostle.plot.Json.object;

import dev.jostle.math.Vec3;
import dev.jostle.plot.Snapshot.Ball;
import dev.jostle.plot.internal.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A scene as a Plotly figure. The traces that move come first, so that frames can replace them. */
final class SceneFigure {
  /** Marker sizes are in pixels, so the scene keeps its height whatever stands around it. */
  private static final int HEIGHT = 460;

  private static final int SLIDER_HEIGHT = 90;

  /** The diagonal of the scene in Plotly's units, and in those of its marker sizes. */
  private static final double DIAGONAL = 2.0;

  private static final double DIAGONAL_MARKER_SIZE = 305;
  private static final int FRAME_MILLISECONDS = 120;

  private final Scene scene;
  private final boolean bonded;
  private final boolean oriented;

  private SceneFigure(Scene scene) {
    this.scene = scene;
    bonded = scene.snapshots.stream().anyMatch(s -> !s.bonds.isEmpty());
    oriented = scene.snapshots.stream().anyMatch(s -> !s.axes.isEmpty());
  }

  static Map<String, Object> of(Scene scene) {
    return new SceneFigure(scene).figure();
  }

  private Map<String, Object> figure() {
    int top = scene.title.isEmpty() ? 0 : 40;
    int bottom = scene.snapshots.size() > 1 ? SLIDER_HEIGHT : 0;
    Map<String, Object> layout = ChartFigure.layout(scene.title, top + HEIGHT + bottom);
    layout.put("margin", object("l", 0, "r", 0, "b", bottom, "t", top));
    layout.put("scene", space());
    layout.put("showlegend", !scene.types.isEmpty());
    layout.put("legend", object("y", 0.9));
    Map<String, Object> figure = object("data", traces(), "layout", layout);
    if (scene.snapshots.size() > 1) {
      figure.put("frames", frames());
      addControls(layout);
    }
    return figure;
  }

  private List<Map<String, Object>> traces() {
    Snapshot first = scene.snapshots.get(0);
    List<Map<String, Object>> traces = moving(first);
    Map<String, Object> marker = marker(first);
    marker.putAll(object("cmin", 0, "cmax", Palette.COUNT - 1, "opacity", 1));
    marker.put("line", object("color", Palette.css(Palette.INK), "width", 1));
    marker.put(
        "colorscale",
        IntStream.range(0, Palette.COUNT)
            .mapToObj(
                i -> List.<Object>of(i / (Palette.COUNT - 1.0), Palette.css(Palette.series(i))))
            .toList());
    traces.get(0).putAll(object("mode", "markers", "marker", marker, "hoverinfo", "x+y+z"));
    traces.get(0).put("showlegend", false);
    if (bonded) {
      line(traces.get(1), Palette.INK, 4);
    }
    if (oriented) {
      line(traces.get(traces.size() - 1), ScenePicture.BODY_AXES, 5);
    }
    if (!scene.trails.isEmpty()) {
      traces.add(line(points(scene.trails), ScenePicture.TRAIL, 2));
    }
    if (!scene.edges.isEmpty()) {
      traces.add(line(points(scene.edges), Palette.MUTED, 2));
    }
    for (List<Vec3> wall : scene.walls) {
      Map<String, Object> mesh = points(wall);
      mesh.putAll(object("i", List.of(0, 0), "j", List.of(1, 2), "k", List.of(2, 3)));
      mesh.putAll(object("type", "mesh3d", "color", Palette.css(Palette.MUTED), "opacity", 0.25));
      mesh.put("hoverinfo", "skip");
      traces.add(mesh);
    }
    for (int i = 0; i < scene.types.size(); i++) {
      Map<String, Object> key = points(List.of(Snapshot.BREAK));
      key.putAll(object("mode", "markers", "name", "type " + scene.types.get(i)));
      key.put("marker", object("color", Palette.css(Palette.series(i))));
      traces.add(key);
    }
    return traces;
  }

  private List<Map<String, Object>> moving(Snapshot snapshot) {
    List<Map<String, Object>> traces = new ArrayList<>();
    traces.add(points(snapshot.balls.stream().map(Ball::center).toList()));
    if (bonded) {
      traces.add(points(snapshot.bonds));
    }
    if (oriented) {
      traces.add(points(snapshot.axes));
    }
    return traces;
  }

  private Map<String, Object> marker(Snapshot snapshot) {
    double scale = DIAGONAL_MARKER_SIZE / scene.diagonal();
    return object(
        "size",
        array(snapshot.balls.stream().mapToDouble(ball -> Scene.diameter(ball, scale)).toArray()),
        "color",
        array(snapshot.balls.stream().mapToDouble(scene::shade).toArray()));
  }

  private static Map<String, Object> points(List<Vec3> points) {
    Map<String, Object> trace = object("type", "scatter3d");
    for (int a = 0; a < 3; a++) {
      int axis = a;
      trace.put(
          "xyz".substring(a, a + 1),
          array(points.stream().mapToDouble(p -> p.get(axis)).toArray()));
    }
    return trace;
  }

  private static Map<String, Object> line(Map<String, Object> trace, int color, int width) {
    trace.putAll(object("mode", "lines", "hoverinfo", "skip", "showlegend", false));
    trace.put("line", object("color", Palette.css(color), "width", width));
    return trace;
  }

  private Map<String, Object> space() {
    Map<String, Object> space = object("aspectmode", "manual");
    Map<String, Object> aspect = object();
    Map<String, Object> eye = object();
    for (int a = 0; a < 3; a++) {
      Axis axis = scene.bounds.get(a);
      aspect.put(axis.label(), DIAGONAL * scene.length(a) / scene.diagonal());
      eye.put(axis.label(), Scene.EYE.get(a));
      Map<String, Object> json = object("range", List.of(axis.low(), axis.high()), "nticks", 5);
      json.putAll(object("exponentformat", "e", "zeroline", false, "showspikes", false));
      json.put("gridcolor", Palette.css(Palette.GRID));
      String unit = scene.units.length().isEmpty() ? "" : " (" + scene.units.length() + ")";
      json.put("title", object("text", Formats.escape(axis.label() + unit)));
      space.put(axis.label() + "axis", json);
    }
    space.put("aspectratio", aspect);
    space.put("camera", object("eye", eye, "projection", object("type", "orthographic")));
    return space;
  }

  private List<Object> frames() {
    // Sizes and colours are repeated only where particles come and go.
    boolean steady = scene.snapshots.stream().map(this::marker).distinct().count() == 1;
    List<Object> frames = new ArrayList<>();
    for (Snapshot snapshot : scene.snapshots) {
      List<Map<String, Object>> data = moving(snapshot);
      if (!steady) {
        data.get(0).put("marker", marker(snapshot));
      }
      frames.add(object("name", String.valueOf(frames.size()), "data", data));
    }
    return frames;
  }

  private void addControls(Map<String, Object> layout) {
    List<Object> steps = new ArrayList<>();
    for (Snapshot snapshot : scene.snapshots) {
      String time = Formats.number(snapshot.frame.time(), 4);
      steps.add(animate(time, List.of(String.valueOf(steps.size())), object("mode", "immediate")));
    }
    Map<String, Object> slider = object("steps", steps, "x", 0.2, "len", 0.75, "y", 0);
    String unit = Formats.escape(" " + scene.units.time());
    slider.put("currentvalue", object("prefix", "t = ", "suffix", unit, "xanchor", "right"));
    slider.put("pad", object("t", 0, "b", 8));
    layout.put("sliders", List.of(slider));
    List<String> names = IntStream.range(0, steps.size()).mapToObj(String::valueOf).toList();
    Map<String, Object> pace = object("duration", FRAME_MILLISECONDS);
    Object play = animate("Play", names, object("frame", pace, "fromcurrent", true));
    Object pause = animate("Pause", List.of(), object("mode", "immediate"));
    Map<String, Object> menu = object("type", "buttons", "buttons", List.of(play, pause));
    menu.putAll(object("direction", "left", "x", 0.18, "y", 0, "showactive", false));
    menu.putAll(object("xanchor", "right", "yanchor", "top", "pad", object("t", 20)));
    layout.put("updatemenus", List.of(menu));
  }

  private static Object animate(String label, List<String> frames, Map<String, Object> options) {
    return object("label", label, "method", "animate", "args", List.of(frames, options));
  }
}

package dev.jostle.plot;

import dev.jostle.plot.Axis.Tick;
import dev.jostle.plot.Chart.Dash;
import dev.jostle.plot.Chart.Mark;
import dev.jostle.plot.Layer.Style;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** A chart as a static picture. */
final class ChartPicture {
  static final double BAR_OPACITY = 0.7;

  private static final int WIDTH = 720;
  private static final int HEIGHT = 400;
  private static final int SMALL = 12;
  private static final int LARGE = 14;
  private static final int LEGEND_ROW = 19;
  private static final int LEGEND_TEXT = 220;
  private static final int COLOR_BAR = 110;
  private static final int COLOR_LEVELS = 40;

  private final Chart chart;
  private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
  private final Rectangle area;

  private ChartPicture(Chart chart) {
    this.chart = chart;
    int left = 40 + widest(chart.y.ticks(6).stream().map(Tick::text).toList());
    int top = chart.setting.title().isEmpty() ? 14 : 38;
    List<String> names = chart.legend().stream().map(Mark::name).toList();
    int right = names.isEmpty() ? 28 : 54 + Math.min(LEGEND_TEXT, widest(names));
    area = new Rectangle(left, top, WIDTH - left - right, HEIGHT - top - 50);
    area.width -= chart.heats.isEmpty() ? 0 : COLOR_BAR;
    if (chart.setting.equalAxes()) {
      double shape = span(chart.x) / span(chart.y);
      int width = Math.max(20, (int) Math.min(area.width, area.height * shape));
      int height = Math.max(20, (int) Math.min(area.height, area.width / shape));
      area.translate((area.width - width) / 2, (area.height - height) / 2);
      area.setSize(width, height);
    }
  }

  static byte[] png(Chart chart) {
    return new ChartPicture(chart).draw();
  }

  static int pointSize(Samples samples) {
    return samples.size() > 150 ? 4 : 7;
  }

  private static double span(Axis axis) {
    return axis.place(axis.high()) - axis.place(axis.low());
  }

  private int widest(List<String> texts) {
    return texts.stream().mapToInt(text -> canvas.width(text, SMALL)).max().orElse(0);
  }

  private double px(double x) {
    return area.x + area.width * bounded(chart.x, x);
  }

  private double py(double y) {
    return area.y + area.height * (1 - bounded(chart.y, y));
  }

  /** Far points are pulled in, since the rasteriser's coordinates are limited. */
  private static double bounded(Axis axis, double value) {
    return axis.log() && value <= 0 ? -1 : Math.max(-500, Math.min(500, axis.fraction(value)));
  }

  private byte[] draw() {
    axes();
    canvas.clip(area);
    chart.heats.forEach(heat -> cells(heat.raster()));
    for (Mark mark : chart.marks) {
      if (mark.hasBand()) {
        canvas.fill(path(chart.band(mark.samples())), Palette.awt(mark.color(), 0.22));
      }
    }
    chart.marks.forEach(this::mark);
    canvas.clip(null);
    Rectangle2D.Double border =
        new Rectangle2D.Double(area.x - 0.5, area.y - 0.5, area.width + 1, area.height + 1);
    canvas.stroke(border, Palette.MUTED, 1, Dash.SOLID);
    if (!chart.heats.isEmpty()) {
      colorBar(chart.heats.get(chart.heats.size() - 1));
    }
    legend();
    canvas.text(
        canvas.fitted(chart.setting.title(), 16, WIDTH - 20), WIDTH / 2.0, area.y - 20, 16, 0.5);
    return canvas.png();
  }

  private void axes() {
    double bottom = area.getMaxY();
    int digits = widest(chart.x.ticks(7).stream().map(Tick::text).toList());
    List<Tick> across = chart.x.ticks(Math.max(2, Math.min(7, area.width / (digits + 35))));
    boolean named = !chart.x.categories().isEmpty();
    for (Tick tick : across) {
      double x = Math.floor(px(tick.value())) + 0.5;
      if (!named) {
        canvas.line(x, area.y, x, bottom, Palette.GRID, 1);
      }
      canvas.line(x, bottom, x, bottom + 5, Palette.MUTED, 1);
      double room = named ? (double) area.width / across.size() - 4 : WIDTH;
      canvas.text(canvas.fitted(tick.text(), SMALL, room), x, bottom + 14, SMALL, 0.5);
    }
    List<Tick> up = chart.y.ticks(Math.max(2, Math.min(6, area.height / 40)));
    for (Tick tick : up) {
      double y = Math.floor(py(tick.value())) + 0.5;
      canvas.line(area.x, y, area.getMaxX(), y, Palette.GRID, 1);
      canvas.line(area.x - 5, y, area.x, y, Palette.MUTED, 1);
      canvas.text(tick.text(), area.x - 8, y, SMALL, 1);
    }
    canvas.text(chart.x.label(), area.getCenterX(), bottom + 35, LARGE, 0.5);
    int left = area.x - 26 - widest(up.stream().map(Tick::text).toList());
    canvas.uprightText(chart.y.label(), left, area.getCenterY(), LARGE);
  }

  private Path2D path(Samples samples) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < samples.size(); i++) {
      if (!samples.isGap(i) && (i == 0 || samples.isGap(i - 1))) {
        path.moveTo(px(samples.x[i]), py(samples.y[i]));
      } else if (!samples.isGap(i)) {
        path.lineTo(px(samples.x[i]), py(samples.y[i]));
      }
    }
    return path;
  }

  private void mark(Mark mark) {
    Samples s = mark.samples();
    if (mark.style().hasLines()) {
      canvas.stroke(path(s), mark.color(), mark.width(), mark.dash());
    }
    for (int i = 0; i < s.size(); i++) {
      if (s.isGap(i)) {
        continue;
      }
      double x = px(s.x[i]);
      if (mark.style() == Style.BARS) {
        double half = mark.width() / 2;
        canvas.fill(
            box(s.x[i] - half, 0, s.x[i] + half, s.y[i]), Palette.awt(mark.color(), BAR_OPACITY));
      } else if (mark.style().hasPoints()) {
        point(x, py(s.y[i]), pointSize(s), mark.color());
      }
      if (s.error(i) > 0 && !mark.hasBand()) {
        int color = mark.style() == Style.BARS ? Palette.INK : mark.color();
        double top = py(s.y[i] + s.error(i));
        double bottom = py(chart.lowerEnd(s, i));
        canvas.line(x, top, x, bottom, color, 1.2);
        canvas.line(x - 3, top, x + 3, top, color, 1.2);
        canvas.line(x - 3, bottom, x + 3, bottom, color, 1.2);
      }
    }
  }

  private void point(double x, double y, double size, int color) {
    canvas.fill(
        new Ellipse2D.Double(x - size / 2, y - size / 2, size, size), Palette.awt(color, 1));
  }

  /** On whole pixels, so that neighbours meet without a seam. */
  private Rectangle box(double x1, double y1, double x2, double y2) {
    Rectangle box = new Rectangle((int) Math.round(px(x1)), (int) Math.round(py(y1)), 0, 0);
    box.add((int) Math.round(px(x2)), (int) Math.round(py(y2)));
    return box;
  }

  private void cells(Raster raster) {
    for (int j = 0; j < raster.y.length; j++) {
      for (int i = 0; i < raster.x.length; i++) {
        double value = raster.values[i + raster.x.length * j];
        if (Double.isFinite(value)) {
          Rectangle cell =
              box(
                  Raster.edge(raster.x, i),
                  Raster.edge(raster.y, j),
                  Raster.edge(raster.x, i + 1),
                  Raster.edge(raster.y, j + 1));
          shade(cell, raster, (value - raster.low) / (raster.high - raster.low));
        }
      }
    }
  }

  private void shade(Rectangle cell, Raster raster, double fraction) {
    double level = Math.rint(fraction * COLOR_LEVELS) / COLOR_LEVELS;
    canvas.fill(cell, Palette.awt(Palette.on(raster.colors, level), 1));
  }

  private void colorBar(Layer.Heat heat) {
    int left = area.x + area.width + 14;
    for (int row = 0; row < area.height; row++) {
      shade(new Rectangle(left, area.y + row, 14, 1), heat.raster(), 1 - (row + 0.5) / area.height);
    }
    Axis scale = Axis.AUTOMATIC.between(heat.raster().low, heat.raster().high);
    List<Tick> ticks = scale.ticks(Math.max(2, Math.min(5, area.height / 40)));
    for (Tick tick : ticks) {
      double y = area.getMaxY() - area.height * scale.fraction(tick.value());
      canvas.text(tick.text(), left + 19, y, SMALL, 0);
    }
    int right = left + 34 + widest(ticks.stream().map(Tick::text).toList());
    canvas.uprightText(heat.name(), right, area.getCenterY(), LARGE);
  }

  private void legend() {
    int left = area.x + area.width + 12 + (chart.heats.isEmpty() ? 0 : COLOR_BAR);
    int y = area.y + 8;
    for (Mark mark : chart.legend()) {
      if (y > HEIGHT - 2 * LEGEND_ROW) {
        canvas.text("…", left + 32, y, SMALL, 0);
        return;
      }
      if (mark.style() == Style.BARS) {
        canvas.fill(new Rectangle(left + 6, y - 6, 14, 12), Palette.awt(mark.color(), BAR_OPACITY));
      }
      if (mark.style().hasLines()) {
        canvas.stroke(
            new Line2D.Double(left, y, left + 26, y), mark.color(), mark.width(), mark.dash());
      }
      if (mark.style().hasPoints()) {
        point(left + 13, y, 7, mark.color());
      }
      canvas.text(canvas.fitted(mark.name(), SMALL, LEGEND_TEXT), left + 32, y, SMALL, 0);
      y += LEGEND_ROW;
    }
  }
}

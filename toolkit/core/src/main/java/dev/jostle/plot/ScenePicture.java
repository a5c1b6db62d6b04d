package dev.jostle.plot;

import dev.jostle.math.Vec3;
import dev.jostle.plot.Chart.Dash;
import dev.jostle.plot.Snapshot.Ball;
import dev.jostle.plot.internal.Formats;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The last frame of a scene as a static picture, in parallel projection and painted back to front.
 */
final class ScenePicture {
  static final int BODY_AXES = 0xb2182b;
  static final int TRAIL = 0x8fb8d6;

  private static final int WIDTH = 560;
  private static final int HEIGHT = 400;
  private static final Vec3 TOWARDS = Scene.EYE.unit();
  private static final Vec3 RIGHT = Vec3.Z.cross(TOWARDS).unit();
  private static final Vec3 UP = TOWARDS.cross(RIGHT);

  private record Stroke(double depth, Runnable paint) {}

  private final Scene scene;
  private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
  private final List<Stroke> strokes = new ArrayList<>();
  private final Vec3 corner;
  private final Vec3 size;
  private final double scale;

  private ScenePicture(Scene scene) {
    this.scene = scene;
    List<Axis> bounds = scene.bounds;
    corner = new Vec3(bounds.get(0).low(), bounds.get(1).low(), bounds.get(2).low());
    size = new Vec3(scene.length(0), scene.length(1), scene.length(2));
    scale = Math.min((WIDTH - 120) / reach(RIGHT), (HEIGHT - 64) / reach(UP));
  }

  static byte[] png(Scene scene) {
    return new ScenePicture(scene).draw();
  }

  private double reach(Vec3 along) {
    return Math.abs(along.x()) * size.x()
        + Math.abs(along.y()) * size.y()
        + Math.abs(along.z()) * size.z();
  }

  /** Pixels to the right, down and towards the viewer. */
  private Vec3 project(Vec3 point) {
    Vec3 d = point.minus(corner).minus(size.times(0.5)).times(scale);
    return new Vec3(WIDTH / 2.0 + d.dot(RIGHT), HEIGHT / 2.0 + 4 - d.dot(UP), d.dot(TOWARDS));
  }

  private byte[] draw() {
    Snapshot last = scene.snapshots.get(scene.snapshots.size() - 1);
    if (scene.edges.isEmpty()) {
      backdrop();
    }
    scene.walls.forEach(wall -> canvas.fill(polygon(wall), Palette.awt(Palette.MUTED, 0.2)));
    lines(scene.edges, Palette.MUTED, 1);
    lines(scene.trails, TRAIL, 1);
    lines(last.bonds, Palette.INK, 1.6);
    lines(last.axes, BODY_AXES, 2);
    last.balls.forEach(this::ball);
    strokes.sort(Comparator.comparingDouble(Stroke::depth));
    strokes.forEach(stroke -> stroke.paint().run());
    captions(last);
    return canvas.png();
  }

  /** The floor and the two far sides of the space shown. */
  private void backdrop() {
    Vec3 x = Vec3.X.times(size.x());
    Vec3 y = Vec3.Y.times(size.y());
    Vec3 z = Vec3.Z.times(size.z());
    for (List<Vec3> face :
        List.of(
            Scene.face(corner, x, y), Scene.face(corner, y, z), Scene.face(corner.plus(y), x, z))) {
      canvas.stroke(polygon(face), 0xd8d8d8, 1, Dash.SOLID);
    }
  }

  private Path2D polygon(List<Vec3> corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(project(corners.get(0)).x(), project(corners.get(0)).y());
    corners.stream().skip(1).map(this::project).forEach(p -> path.lineTo(p.x(), p.y()));
    path.closePath();
    return path;
  }

  private void lines(List<Vec3> points, int color, double width) {
    for (int i = 1; i < points.size(); i++) {
      Vec3 a = project(points.get(i - 1));
      Vec3 b = project(points.get(i));
      if (a.isFinite() && b.isFinite()) {
        // Just behind the farther end, so that a bond does not cross the faces of its beads.
        strokes.add(
            new Stroke(
                Math.min(a.z(), b.z()) - 0.01,
                () -> canvas.line(a.x(), a.y(), b.x(), b.y(), color, width)));
      }
    }
  }

  private void ball(Ball ball) {
    Vec3 at = project(ball.center());
    double haze = Math.rint(4 * (0.5 - at.z() / (scale * reach(TOWARDS)))) / 4;
    int color = Palette.mix(Palette.series(scene.shade(ball)), Palette.WHITE, 0.55 * haze);
    strokes.add(new Stroke(at.z(), () -> disc(at.x(), at.y(), Scene.diameter(ball, scale), color)));
  }

  private void disc(double x, double y, double diameter, int color) {
    // On whole pixels, equal discs repeat exactly and so compress well.
    Ellipse2D disc =
        new Ellipse2D.Double(
            Math.rint(x - diameter / 2), Math.rint(y - diameter / 2), diameter, diameter);
    canvas.fill(disc, Palette.awt(color, 1));
    if (diameter > 5) {
      canvas.stroke(disc, Palette.mix(color, 0, 0.45), 1, Dash.SOLID);
    }
  }

  private void captions(Snapshot last) {
    canvas.text(canvas.fitted(scene.title, 16, WIDTH - 20), WIDTH / 2.0, 16, 16, 0.5);
    if (scene.snapshots.size() > 1) {
      String time = Formats.number(last.frame.time(), 4) + " " + scene.units.time();
      canvas.text("t = " + time.strip(), WIDTH - 12, HEIGHT - 14, 12, 1);
    }
    double unit = Math.pow(10, Math.floor(Math.log10(100 / scale)));
    double bar = unit * (5 * unit * scale < 100 ? 5 : 2 * unit * scale < 100 ? 2 : 1);
    canvas.line(12, HEIGHT - 14, 12 + bar * scale, HEIGHT - 14, Palette.INK, 2);
    String length = Formats.number(bar, 1) + " " + scene.units.length();
    canvas.text(length, 18 + bar * scale, HEIGHT - 14, 12, 0);
    for (int a = 0; a < 3; a++) {
      double right = RIGHT.get(a);
      double down = -UP.get(a);
      canvas.line(20, HEIGHT - 50, 20 + 22 * right, HEIGHT - 50 + 22 * down, Palette.MUTED, 1);
      canvas.text(scene.bounds.get(a).label(), 20 + 31 * right, HEIGHT - 51 + 31 * down, 11, 0.5);
    }
    for (int i = 0; i < Math.min(scene.types.size(), Palette.COUNT); i++) {
      disc(WIDTH - 62, 44 + 18 * i, 9, Palette.series(i));
      canvas.text("type " + scene.types.get(i), WIDTH - 52, 44 + 18 * i, 12, 0);
    }
  }
}

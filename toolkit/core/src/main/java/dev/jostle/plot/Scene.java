package dev.jostle.plot;

import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.plot.Snapshot.Ball;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A particle view laid out: frames chosen and bounds found. Both pictures draw from this. */
final class Scene {
  /** From the scene towards the viewer. */
  static final Vec3 EYE = new Vec3(1.1, -1.7, 0.8);

  private static final int BYTE_BUDGET = 42_000;
  private static final int TRAIL_POINTS = 600;
  private static final int MOST_TRAILS = 4;

  /** The choices of the user; 0 frames and radius 0 mean automatic. */
  record Options(String title, int frames, double radius, boolean wrapped, Units units) {
    static final Options DEFAULT = new Options("", 0, 0, true, new Units("", ""));
  }

  /** The names of the units, which are empty if not known. */
  record Units(String length, String time) {}

  final String title;
  final Units units;
  final List<Snapshot> snapshots;

  /** The types that occur, if they are several. */
  final List<Integer> types;

  /** The whole paths of a few free particles, as a broken line. */
  final List<Vec3> trails = new ArrayList<>();

  /** The edges of the box, as a broken line. */
  final List<Vec3> edges = new ArrayList<>();

  /** The four corners of each wall. */
  final List<List<Vec3>> walls = new ArrayList<>();

  /** The ranges of x, y and z. */
  final List<Axis> bounds = new ArrayList<>();

  Scene(List<Frame> frames, Particles particles, Options options) {
    units = options.units();
    Snapshot last = new Snapshot(frames.get(frames.size() - 1), particles, options);
    int wanted = options.frames() > 0 ? options.frames() : Math.max(2, BYTE_BUDGET / last.bytes());
    snapshots =
        spread(frames, wanted).stream().map(f -> new Snapshot(f, particles, options)).toList();
    int size = last.frame.size();
    String cut = size > last.shown ? " (" + last.shown + " of " + size + " particles)" : "";
    title = (options.title() + cut).strip();
    List<Integer> all = balls().stream().map(Ball::type).distinct().sorted().toList();
    types = all.size() > 1 ? all : List.of();
    Box box = last.frame.box();
    boolean jumps = options.wrapped() && box.has(Box.Boundary.PERIODIC);
    if (size <= MOST_TRAILS && frames.size() > 1 && last.bonds.isEmpty() && !jumps) {
      trace(spread(frames, TRAIL_POINTS / Math.max(1, size)), last.frame);
    }
    enclose(box, fit(List.of(), 0.02));
    List<Vec3> fixtures = new ArrayList<>(edges);
    walls.forEach(fixtures::addAll);
    bounds.addAll(fit(fixtures, 0.02));
  }

  /** Evenly spaced frames that end with the last. */
  private static List<Frame> spread(List<Frame> frames, int most) {
    int last = frames.size() - 1;
    int gaps = Math.min(most - 1, last);
    return IntStream.rangeClosed(0, gaps)
        .mapToObj(k -> frames.get(gaps == 0 ? last : (int) ((long) k * last / gaps)))
        .toList();
  }

  private List<Ball> balls() {
    return snapshots.stream().flatMap(snapshot -> snapshot.balls.stream()).toList();
  }

  private void trace(List<Frame> frames, Frame last) {
    for (int p = 0; p < last.size(); p++) {
      long id = last.id(p);
      for (Frame frame : frames) {
        IntStream.range(0, frame.size())
            .filter(i -> frame.id(i) == id)
            .forEach(i -> trails.add(frame.positions().get(i)));
      }
      trails.add(Snapshot.BREAK);
    }
  }

  /** Ranges that hold the particles and the given points, none under a fifth of the longest. */
  private List<Axis> fit(List<Vec3> points, double margin) {
    List<Axis> tight = new ArrayList<>();
    double[] low = new double[3];
    double[] high = new double[3];
    double longest = 0;
    for (int a = 0; a < 3; a++) {
      int axis = a;
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (Ball ball : balls()) {
        range.accept(ball.center().get(axis) - ball.radius());
        range.accept(ball.center().get(axis) + ball.radius());
      }
      Stream.of(points.stream(), trails.stream(), snapshots.stream().flatMap(s -> s.axes.stream()))
          .flatMap(stream -> stream)
          .filter(Vec3::isFinite)
          .forEach(point -> range.accept(point.get(axis)));
      low[a] = range.getCount() == 0 ? 0 : range.getMin();
      high[a] = range.getCount() == 0 ? 0 : range.getMax();
      longest = Math.max(longest, Math.max(high[a] - low[a], 1e-9 * Math.abs(high[a])));
    }
    longest = longest > 0 ? longest : 1;
    for (int a = 0; a < 3; a++) {
      double pad = Math.max(margin * longest, (longest / 5 - (high[a] - low[a])) / 2);
      tight.add(
          Axis.AUTOMATIC.between(low[a] - pad, high[a] + pad).labelled("xyz".substring(a, a + 1)));
    }
    return tight;
  }

  /** Where the box is infinite, it and its walls reach as far as the particles. */
  private void enclose(Box box, List<Axis> occupied) {
    List<Vec3> directions = List.of(Vec3.X, Vec3.Y, Vec3.Z);
    Vec3 origin = Vec3.ZERO;
    Vec3[] edge = new Vec3[3];
    boolean finite = false;
    for (int a = 0; a < 3; a++) {
      boolean bounded = Double.isFinite(box.length(a));
      boolean anchored = bounded || box.boundary(a) == Box.Boundary.WALLS;
      double start = anchored ? box.origin().get(a) : occupied.get(a).low();
      origin = origin.plus(directions.get(a).times(start));
      edge[a] = bounded ? box.edge(a) : directions.get(a).times(occupied.get(a).high() - start);
      finite |= bounded;
    }
    for (int a = 0; a < 3; a++) {
      List<Vec3> face = face(origin, edge[(a + 1) % 3], edge[(a + 2) % 3]);
      Vec3 along = edge[a];
      if (finite) {
        face.forEach(corner -> edges.addAll(List.of(corner, corner.plus(along), Snapshot.BREAK)));
      }
      if (box.boundary(a) == Box.Boundary.WALLS) {
        walls.add(face);
        if (Double.isFinite(box.length(a))) {
          walls.add(face.stream().map(along::plus).toList());
        }
      }
    }
  }

  static List<Vec3> face(Vec3 corner, Vec3 u, Vec3 v) {
    return List.of(corner, corner.plus(u), corner.plus(u).plus(v), corner.plus(v));
  }

  double length(int axis) {
    return bounds.get(axis).high() - bounds.get(axis).low();
  }

  double diagonal() {
    return Math.hypot(length(0), Math.hypot(length(1), length(2)));
  }

  /** The place of a ball's colour in the palette: by type, or if there is one type, by molecule. */
  int shade(Ball ball) {
    int group = types.isEmpty() ? Math.max(0, ball.molecule()) : types.indexOf(ball.type());
    return group % Palette.COUNT;
  }

  /** The diameter of a ball in pixels, kept visible. */
  static double diameter(Ball ball, double pixelsPerLength) {
    return ball.radius() == 0 ? 7 : Math.max(3, 2 * ball.radius() * pixelsPerLength);
  }
}

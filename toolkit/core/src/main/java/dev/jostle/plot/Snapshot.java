package dev.jostle.plot;

import dev.jostle.math.Vec3;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One frame as balls and lines. The lines are lists of points, broken by {@link #BREAK}. */
final class Snapshot {
  static final Vec3 BREAK = new Vec3(Double.NaN, Double.NaN, Double.NaN);
  static final int MOST_PARTICLES = 1500;

  /** A particle; its radius is 0 if unknown. */
  record Ball(Vec3 center, double radius, int type, int molecule) {}

  final Frame frame;
  final List<Ball> balls = new ArrayList<>();
  final List<Vec3> bonds = new ArrayList<>();

  /** For each particle with an orientation: tip of the body's z axis, centre, tip of its x axis. */
  final List<Vec3> axes = new ArrayList<>();

  /** The particles drawn. A rigid body is one, with a ball for each blob. */
  int shown;

  /** {@code particles} is null if they are unknown. */
  Snapshot(Frame frame, Particles particles, Scene.Options options) {
    this.frame = frame;
    Topology topology = particles == null ? null : particles.topology();
    boolean bonded = topology != null && topology.bondCount() > 0;
    int count = Math.min(frame.size(), Math.max(1, MOST_PARTICLES / mostBalls(particles)));
    Map<Integer, Vec3> shifts = new HashMap<>();
    Map<Integer, Vec3> drawn = new HashMap<>();
    for (int k = 0; k < count; k++) {
      // Of too many particles, the first ones keep molecules whole; a spread of them fills the box.
      int i = bonded ? k : (int) ((long) k * frame.size() / count);
      int id = (int) frame.id(i);
      boolean known = particles != null && id >= 0 && id < particles.size();
      Vec3 center = frame.positions().get(i);
      if (!center.isFinite()) {
        continue;
      }
      int molecule = bonded && known ? topology.moleculeOf(id) : -1;
      if (options.wrapped()) {
        Vec3 own = frame.box().wrap(center).minus(center);
        center = center.plus(molecule < 0 ? own : shifts.computeIfAbsent(molecule, m -> own));
      }
      double radius = options.radius() > 0 || !known ? options.radius() : particles.radius(id);
      radius = radius > 0 ? radius : 0;
      if (known && particles.hasShapes() && frame.hasOrientations()) {
        BodyShape shape = particles.shape(id);
        for (int b = 0; b < shape.size(); b++) {
          Vec3 blob = center.plus(frame.orientations().get(i).rotate(shape.blob(b)));
          double size = options.radius() > 0 ? options.radius() : shape.blobRadius();
          balls.add(new Ball(blob, size, particles.type(id), id));
        }
        radius = 0.6 * shape.reach();
      } else {
        balls.add(new Ball(center, radius, known ? particles.type(id) : frame.type(i), molecule));
      }
      shown++;
      drawn.put(id, center);
      if (frame.hasOrientations()) {
        double length = 2 * (radius > 0 ? radius : 0.5);
        axes.add(center.plus(frame.orientations().get(i).rotate(Vec3.Z).times(length)));
        axes.add(center);
        axes.add(center.plus(frame.orientations().get(i).rotate(Vec3.X).times(0.7 * length)));
        axes.add(BREAK);
      }
    }
    if (bonded) {
      join(topology, drawn);
    }
  }

  private static int mostBalls(Particles particles) {
    int bodies = particles != null && particles.hasShapes() ? particles.size() : 0;
    return IntStream.range(0, bodies).map(i -> particles.shape(i).size()).max().orElse(1);
  }

  /** Bonds that follow each other share their points. */
  private void join(Topology topology, Map<Integer, Vec3> drawn) {
    int last = -1;
    for (int b = 0; b < topology.bondCount(); b++) {
      int from = topology.bond(b, 0);
      int to = topology.bond(b, 1);
      if (drawn.containsKey(from) && drawn.containsKey(to)) {
        if (from != last) {
          bonds.add(BREAK);
          bonds.add(drawn.get(from));
        }
        bonds.add(drawn.get(to));
        last = to;
      }
    }
  }

  /** Roughly what this frame adds to a stored notebook. */
  int bytes() {
    int traces = 1 + (bonds.isEmpty() ? 0 : 1) + (axes.isEmpty() ? 0 : 1);
    return 16 * (balls.size() + bonds.size() + axes.size()) + 400 * traces + 650;
  }
}

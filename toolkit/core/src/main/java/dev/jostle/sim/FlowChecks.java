package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import java.util.List;
import java.util.stream.IntStream;

/** Tries an imposed flow against the box, at a few points, since a lambda cannot be looked into. */
final class FlowChecks {
  private static final int POINTS = 8;
  private static final double TOLERANCE = 1e-6;

  private FlowChecks() {}

  /** Refuses a flow that is not finite, and names one that crosses a wall. */
  static void check(Setup setup, double time) {
    ImposedFlow flow = setup.recipe().flow();
    Particles particles = setup.particles();
    int stride = Math.max(1, particles.size() / POINTS);
    for (int i = 0; !flow.isAtRest() && i < particles.size(); i += stride) {
      Vec3 x = particles.position(i);
      Vec3 u = flow.velocity(x, time);
      if (u == null || !u.isFinite()) {
        throw new IllegalArgumentException(
            "the imposed flow is " + u + " at " + x + "; give a finite velocity everywhere");
      }
      ImposedFlow tried = flow instanceof ImposedFlow.Linear linear ? linear.pattern() : flow;
      for (int axis = 0; axis < 3; axis++) {
        if (crossesWall(tried, setup.box(), axis, x, time)) {
          Notices.giveOnce(
              setup,
              "flow through a wall",
              "the imposed flow passes through the walls that bound "
                  + "xyz".charAt(axis)
                  + ", and presses the particles against them; choose a flow along the walls");
        }
      }
    }
  }

  /** Whether the flow is the same in all periodic images of the box. */
  static boolean isPeriodic(ImposedFlow flow, Box box, double time) {
    double largest = 0;
    double mismatch = 0;
    for (double later : new double[] {time, 1.618 * time + 1e-9, time + 0.618}) {
      for (Vec3 x : pointsIn(box)) {
        Vec3 u = flow.velocity(x, later);
        largest = Math.max(largest, u.norm());
        for (int axis = 0; axis < 3; axis++) {
          if (box.isPeriodic(axis)) {
            Vec3 image = flow.velocity(x.plus(box.edge(axis)), later);
            mismatch = Math.max(mismatch, image.minus(u).norm());
          }
        }
      }
    }
    return mismatch <= TOLERANCE * largest;
  }

  private static boolean crossesWall(ImposedFlow flow, Box box, int axis, Vec3 x, double time) {
    if (box.boundary(axis) != Box.Boundary.WALLS) {
      return false;
    }
    Vec3 normal = List.of(Vec3.X, Vec3.Y, Vec3.Z).get(axis);
    double low = box.origin().get(axis);
    for (double wall : new double[] {low, low + box.length(axis)}) {
      if (Double.isFinite(wall)) {
        Vec3 u = flow.velocity(x.plus(normal.times(wall - x.get(axis))), time);
        if (Math.abs(u.get(axis)) > TOLERANCE * (u.norm() + flow.velocity(x, time).norm())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Points on no symmetry plane. Along an endless axis they spread as far as along the others. */
  private static List<Vec3> pointsIn(Box box) {
    double finite =
        IntStream.range(0, 3).mapToDouble(box::length).filter(Double::isFinite).max().orElse(0);
    double[] spans = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      spans[axis] = Math.min(finite, box.length(axis));
    }
    return IntStream.rangeClosed(1, POINTS)
        .mapToObj(
            k ->
                new Vec3(
                    spans[0] * (k * 0.819 % 1),
                    spans[1] * (k * 0.671 % 1),
                    spans[2] * (k * 0.549 % 1)))
        .map(box.origin()::plus)
        .toList();
  }
}

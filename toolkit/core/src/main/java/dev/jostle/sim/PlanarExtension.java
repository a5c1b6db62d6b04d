package dev.jostle.sim;

import dev.jostle.math.Mat3;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import java.util.List;

/**
 * A periodic box in planar extension. A square lattice at the angle arctan(1/φ) to the direction of
 * stretching, with φ the golden ratio, becomes itself again after each strain of 2 ln φ (Kraynik
 * and Reinelt, Int. J. Multiphase Flow 18, 1045, 1992). Its box is taken along its shortest
 * vectors.
 *
 * @param given a box of the lattice, from which the extent along z is taken
 * @param direction the angle from x to the direction of stretching
 * @param rate the rate of stretching of the flow's pattern
 * @param phase the strain that takes the square lattice to that of the given box
 */
record PlanarExtension(Box given, Vec3 center, double direction, double rate, double phase) {
  private static final double SLOPE = (Math.sqrt(5) - 1) / 2;
  private static final double ANGLE = StrictMath.atan(SLOPE);
  private static final double PERIOD = -2 * StrictMath.log(SLOPE);
  private static final double ROUNDING = 1e-9;

  /** Whether a flow is planar extension in the xy plane, along any direction. */
  static boolean is(ImposedFlow flow) {
    if (!(flow instanceof ImposedFlow.Linear linear) || flow.isAtRest()) {
      return false;
    }
    Mat3 k = linear.pattern().gradient();
    return k.xy() == k.yx() && k.xz() == 0 && k.yz() == 0 && k.row(2).norm() == 0;
  }

  /** A square box turned about its centre so that it can follow the flow, or null for another. */
  static Box turnedFor(ImposedFlow flow, Box box) {
    if (!is(flow)
        || !box.isPeriodic(0)
        || !box.isPeriodic(1)
        || box.isTilted()
        || Math.abs(box.length(0) / box.length(1) - 1) > 1e-12) {
      return null;
    }
    Box turned = box.withTurn(Math.IEEEremainder(direction(flow) + ANGLE, Math.PI / 2));
    return turned.withOrigin(box.origin().plus(center(box).minus(center(turned))));
  }

  /** Turns particles, and the anchors of their tethers, as {@link #turnedFor} turned their box. */
  static void turnWith(Box turned, Particles particles, List<double[]> anchors) {
    Quaternion turn = Quaternion.rotation(Vec3.Z.times(turned.turn()));
    turn(particles.positions(), turn, center(turned));
    anchors.forEach(points -> turn(Vectors.wrap(points), turn, center(turned)));
    turn(particles.velocities(), turn, Vec3.ZERO);
    if (particles.hasOrientations()) {
      turn(particles.angularVelocities(), turn, Vec3.ZERO);
      for (int i = 0; i < particles.size(); i++) {
        particles.orientations().set(i, turn.times(particles.orientations().get(i)));
      }
    }
  }

  private static void turn(Vectors values, Quaternion turn, Vec3 about) {
    for (int i = 0; i < values.size(); i++) {
      Vec3 turned = about.plus(turn.rotate(values.get(i).minus(about)));
      values.set(i, turned.x(), turned.y(), values.z(i));
    }
  }

  /** The motion of a box that is at some stage of this flow, or else null. */
  static PlanarExtension from(Box box, ImposedFlow flow) {
    if (!is(flow) || box.turn() == 0 || box.tilt().y() != 0 || box.tilt().z() != 0) {
      return null;
    }
    Mat3 k = ((ImposedFlow.Linear) flow).pattern().gradient();
    double slope = StrictMath.tan(box.turn() - direction(flow));
    double phase = StrictMath.log(slope > 0 ? SLOPE / slope : -1 / (SLOPE * slope)) / 2;
    if (!Double.isFinite(phase)) {
      return null;
    }
    var motion =
        new PlanarExtension(
            box, center(box), direction(flow), StrictMath.hypot(k.xx(), k.xy()), phase);
    Box same = motion.after(0);
    double mismatch = same.nearestImage(box.edge(0)).norm() + same.nearestImage(box.edge(1)).norm();
    return mismatch < ROUNDING * box.length(0) ? motion : null;
  }

  /** The middle of a box's floor. */
  static Vec3 center(Box box) {
    return box.origin().plus(box.edge(0).plus(box.edge(1)).times(0.5));
  }

  /** The box after the flow's pattern has acted for a time. */
  Box after(double elapsed) {
    double area = given.length(0) * given.length(1);
    double stretch = StrictMath.exp(Math.IEEEremainder(phase + rate * elapsed, PERIOD));
    double unit = Math.sqrt(area / (1 + SLOPE * SLOPE));
    Vec3 a = new Vec3(stretch, SLOPE / stretch, 0).times(unit);
    Vec3 b = new Vec3(-SLOPE * stretch, 1 / stretch, 0).times(unit);
    // Gauss's reduction, in steps that keep the pair right-handed.
    while (true) {
      b = b.minus(a.times(Math.rint(a.dot(b) / a.normSquared())));
      if (b.normSquared() >= a.normSquared()) {
        break;
      }
      Vec3 shorter = b;
      b = a.times(-1);
      a = shorter;
    }
    double length = a.norm();
    Box box =
        Box.of(
                new Vec3(length, area / length, given.length(2)),
                given.boundary(0),
                given.boundary(1),
                given.boundary(2))
            .withTilt(a.dot(b) / length, 0, 0)
            .withTurn(direction + StrictMath.atan(a.y() / a.x()));
    return box.withOrigin(center.minus(center(box)));
  }

  private static double direction(ImposedFlow flow) {
    Mat3 k = ((ImposedFlow.Linear) flow).pattern().gradient();
    return StrictMath.atan2(k.xy(), k.xx()) / 2;
  }
}

package dev.jostle.sim;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;

/**
 * The box as a function of time. Shear across a periodic axis slides the images (Lees and Edwards,
 * J. Phys. C 5, 1921, 1972), which with unwrapped positions is a tilt. A turned box follows {@link
 * PlanarExtension}.
 */
final class BoxMotion {
  private final Box start;
  private final double startTime;
  private final ImposedFlow flow;

  /** The flow, if the images slide with it, or else null. */
  private final ImposedFlow.Linear shear;

  /** The motion in planar extension, or else null. */
  private final PlanarExtension extension;

  private Box last;
  private double lastElapsed;

  /** From the box at a time. */
  BoxMotion(Box start, double startTime, ImposedFlow flow) {
    this.start = start;
    this.startTime = startTime;
    this.flow = flow;
    shear = flow instanceof ImposedFlow.Linear linear && slides(start, linear) ? linear : null;
    extension = PlanarExtension.from(start, flow);
    last = start;
  }

  Box start() {
    return start;
  }

  ImposedFlow flow() {
    return flow;
  }

  /** Whether the box changes with the flow. */
  boolean moves() {
    return shear != null || extension != null;
  }

  /** Whether the box follows planar extension. */
  boolean isExtended() {
    return extension != null;
  }

  Box at(double time) {
    if (extension != null) {
      return extended(time);
    }
    if (shear == null) {
      return start;
    }
    Mat3 k = shear.pattern().gradient();
    double elapsed = shear.integral(time) - shear.integral(startTime);
    Vec3 tilt = start.tilt();
    double xy = slid(tilt.x(), k.xy() * elapsed, start.length(1));
    double xz = slid(slid(tilt.y(), k.xz() * elapsed, start.length(2)), k.xy() * elapsed, tilt.z());
    double yz = slid(tilt.z(), k.yz() * elapsed, start.length(2));
    if (k.yz() != 0 && start.isPeriodic(1)) {
      double images = Math.rint(yz / start.length(1));
      yz -= images * start.length(1);
      xz -= images * xy;
    }
    xy = xy == tilt.x() ? xy : alongX(xy);
    xz = xz == tilt.y() ? xz : alongX(xz);
    Box box = last;
    if (box.tilt().x() != xy || box.tilt().y() != xz || box.tilt().z() != yz) {
      box = start.withTilt(xy, xz, yz);
      last = box;
    }
    return box;
  }

  /** Whether the flow carries each particle's periodic images to where the box has them. */
  boolean keepsImages() {
    if (flow instanceof ImposedFlow.Linear linear) {
      return shear != null || extension != null || !deforms(start, linear);
    }
    return FlowChecks.isPeriodic(flow, start, startTime);
  }

  void save(State state) {
    Vec3 tilt = start.tilt();
    state.putDoubles("start", startTime, tilt.x(), tilt.y(), tilt.z());
    if (start.turn() != 0) {
      Vec3 origin = start.origin();
      state.putDoubles(
          "turned", start.turn(), start.length(0), start.length(1), origin.x(), origin.y());
    }
  }

  /** The motion that a checkpoint holds, for a simulation that was given this box. */
  BoxMotion restored(State state, Box given) {
    if (!state.has("start")) {
      return new BoxMotion(given, 0, flow);
    }
    double[] saved = new double[4];
    state.read("start", saved);
    Box box = given.withTurn(0);
    if (state.has("turned")) {
      double[] turned = new double[5];
      state.read("turned", turned);
      Vec3 lengths = new Vec3(turned[1], turned[2], given.length(2));
      box =
          Box.of(lengths, given.boundary(0), given.boundary(1), given.boundary(2))
              .withTurn(turned[0])
              .withOrigin(new Vec3(turned[3], turned[4], given.origin().z()));
    }
    return new BoxMotion(box.withTilt(saved[1], saved[2], saved[3]), saved[0], flow);
  }

  private synchronized Box extended(double time) {
    ImposedFlow.Linear linear = (ImposedFlow.Linear) flow;
    double elapsed = linear.integral(time) - linear.integral(startTime);
    if (elapsed != lastElapsed) {
      last = elapsed == 0 ? start : extension.after(elapsed);
      lastElapsed = elapsed;
    }
    return last;
  }

  private double alongX(double tilt) {
    return start.isPeriodic(0) ? Math.IEEEremainder(tilt, start.length(0)) : tilt;
  }

  private static double slid(double tilt, double strain, double height) {
    return strain == 0 ? tilt : tilt + strain * height;
  }

  private static boolean deforms(Box box, ImposedFlow.Linear flow) {
    for (int axis = 0; axis < 3; axis++) {
      if (box.isPeriodic(axis) && flow.pattern().velocity(box.edge(axis)).norm() > 0) {
        return true;
      }
    }
    return false;
  }

  /** A box can tilt for shear along x across y or z, and for shear along y across z. */
  private static boolean slides(Box box, ImposedFlow.Linear flow) {
    Mat3 k = flow.pattern().gradient();
    int entries = 0;
    for (double entry : k.toArray()) {
      entries += entry == 0 ? 0 : 1;
    }
    return entries == 1
        && box.turn() == 0
        && (k.xy() != 0 ? box.isPeriodic(1) : (k.xz() != 0 || k.yz() != 0) && box.isPeriodic(2));
  }
}

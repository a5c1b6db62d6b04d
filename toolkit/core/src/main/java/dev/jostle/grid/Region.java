package dev.jostle.grid;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import java.io.Serializable;

/**
 * A part of space, such as an obstacle. On a grid, what reaches through a periodic face comes back
 * in on the other side. A region without an end along that axis, such as a half space, is cut off
 * there.
 */
@FunctionalInterface
public interface Region extends Serializable {
  boolean contains(Vec3 point);

  static Region sphere(Vec3 center, double radius) {
    return cylinder(center, Vec3.ZERO, radius);
  }

  /** The points within {@code radius} of the endless line through {@code center}. */
  static Region cylinder(Vec3 center, Vec3 direction, double radius) {
    Require.finite("center", center);
    Require.positive("radius", radius);
    Vec3 along = Require.finite("direction", direction).norm() == 0 ? direction : direction.unit();
    return point -> {
      Vec3 r = point.minus(center);
      return r.minus(along.times(r.dot(along))).norm() < radius;
    };
  }

  /** An ellipsoid with these semiaxes along x, y and z. */
  static Region ellipsoid(Vec3 center, Vec3 semiaxes) {
    Require.finite("center", center);
    for (int axis = 0; axis < 3; axis++) {
      Require.positive("a semiaxis", semiaxes.get(axis));
    }
    return point -> {
      Vec3 r = point.minus(center);
      return new Vec3(r.x() / semiaxes.x(), r.y() / semiaxes.y(), r.z() / semiaxes.z()).norm() < 1;
    };
  }

  /** Everything else: the outside of a cylinder is the wall of a pipe. */
  default Region outside() {
    return point -> !contains(point);
  }
}

package dev.jostle.neighbors.internal;

import dev.jostle.model.Box;

/**
 * The strain e of the affine map r → r + e r that takes the images of one upright box to those of
 * another. It is upper triangular, and leaves alone the axes that have no images.
 */
final class BoxStrain {
  double xx;
  double xy;
  double xz;
  double yy;
  double yz;
  double zz;

  /** Solves e H = H′ − H for the matrices of the edges, and returns a bound on the norm of e. */
  double between(Box from, Box to) {
    xx = change(from, to, 0, 0) / edge(from, 0, 0);
    yy = change(from, to, 1, 1) / edge(from, 1, 1);
    zz = change(from, to, 2, 2) / edge(from, 2, 2);
    xy = (change(from, to, 1, 0) - xx * edge(from, 1, 0)) / edge(from, 1, 1);
    yz = (change(from, to, 2, 1) - yy * edge(from, 2, 1)) / edge(from, 2, 2);
    xz =
        (change(from, to, 2, 0) - xx * edge(from, 2, 0) - xy * edge(from, 2, 1)) / edge(from, 2, 2);
    return Math.sqrt(xx * xx + xy * xy + xz * xz + yy * yy + yz * yz + zz * zz);
  }

  private static double change(Box from, Box to, int axis, int component) {
    return edge(to, axis, component) - edge(from, axis, component);
  }

  private static double edge(Box box, int axis, int component) {
    if (!box.isPeriodic(axis)) {
      return axis == component ? 1 : 0;
    }
    return axis == component ? box.length(axis) : box.tilt().get(axis + component - 1);
  }
}

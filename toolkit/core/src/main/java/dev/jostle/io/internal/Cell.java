package dev.jostle.io.internal;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Box.Boundary;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A file's cell as a {@link Box}. A box has its first edge along x and its second in the xy plane,
 * so any other cell is turned into that position, and its particles with it.
 */
public record Cell(Box box, Mat3 rotation) {
  public static final Cell OPEN = new Cell(Box.open(), Mat3.IDENTITY);
  public static final String TURNED =
      "the cell and its particles were turned, to lay its first edge along x and its second in the"
          + " xy plane";

  private static final Vec3[] AXES = {Vec3.X, Vec3.Y, Vec3.Z};

  /** An edge of zero length is an open axis. Returns null if the edges span no volume. */
  public static Cell of(Vec3[] edges, Vec3 origin, boolean[] periodic) {
    Vec3[] e = new Vec3[3];
    boolean[] absent = new boolean[3];
    Boundary[] boundaries = new Boundary[3];
    for (int axis = 0; axis < 3; axis++) {
      absent[axis] = edges[axis].normSquared() == 0;
      e[axis] = absent[axis] ? AXES[axis] : edges[axis];
      boundaries[axis] = periodic[axis] && !absent[axis] ? Boundary.PERIODIC : Boundary.OPEN;
    }
    double volume = e[0].cross(e[1]).dot(e[2]);
    if (!(Math.abs(volume) > 1e-12 * e[0].norm() * e[1].norm() * e[2].norm())
        || !origin.isFinite()) {
      return null;
    }
    Mat3 rotation = Mat3.IDENTITY;
    if (e[0].y() != 0 || e[0].z() != 0 || e[1].z() != 0 || e[0].x() < 0 || e[1].y() < 0) {
      Vec3 z = e[0].cross(e[1]).unit();
      rotation = Mat3.ofRows(e[0].unit(), z.cross(e[0].unit()), z);
    }
    // The opposite edge spans the same lattice, and makes a left-handed cell right-handed.
    Vec3 corner = volume < 0 ? origin.plus(e[2]) : origin;
    Vec3 b = rotation.times(e[1]);
    Vec3 c = rotation.times(e[2].times(Math.signum(volume)));
    double[] lengths = {rotation.times(e[0]).x(), b.y(), c.z()};
    Arrays.setAll(lengths, axis -> absent[axis] ? Double.POSITIVE_INFINITY : lengths[axis]);
    Box box = Box.of(vector(lengths), boundaries[0], boundaries[1], boundaries[2]);
    return new Cell(
        box.withOrigin(rotation.times(corner)).withTilt(b.x() + 0.0, c.x() + 0.0, c.y() + 0.0),
        rotation);
  }

  /** A periodic cell from its edges' lengths, and the cosines of the angles opposite to each. */
  public static Cell ofAngles(Vec3 lengths, Vec3 cosines) {
    double sine = Math.sqrt(1 - cosines.z() * cosines.z());
    double y = (cosines.x() - cosines.y() * cosines.z()) / sine;
    return periodic(
        new Vec3(lengths.x(), 0, 0),
        new Vec3(cosines.z(), sine, 0).times(lengths.y()),
        new Vec3(cosines.y(), y, Math.sqrt(1 - cosines.y() * cosines.y() - y * y))
            .times(lengths.z()));
  }

  /** A periodic cell with a corner at the origin; open if no edge has a length. */
  public static Cell periodic(Vec3... edges) {
    return Stream.of(edges).allMatch(edge -> edge.normSquared() == 0)
        ? OPEN
        : of(edges, Vec3.ZERO, new boolean[] {true, true, true});
  }

  /** The cosine of an angle in degrees, which is exactly 0 for 90. */
  public static double cosine(double degrees) {
    return Math.sin(Math.toRadians(90 - degrees));
  }

  public static Vec3 axis(int axis) {
    return AXES[axis];
  }

  /** What multiplies a vector to give one of its {@link #fractional} coordinates. */
  public static Vec3 dual(Box box, int axis) {
    return new Vec3(
        fractional(box, Vec3.X).get(axis),
        fractional(box, Vec3.Y).get(axis),
        fractional(box, Vec3.Z).get(axis));
  }

  public boolean isTurned() {
    return !rotation.equals(Mat3.IDENTITY);
  }

  /** Turns the vectors with the cell, in place. */
  public Vectors turn(Vectors vectors) {
    int count = isTurned() ? vectors.size() : 0;
    for (int i = 0; i < count; i++) {
      vectors.set(i, rotation.times(vectors.get(i)));
    }
    return vectors;
  }

  /** A box with other lengths, origin and tilt, and the same boundaries and turn. */
  public static Box resized(Box box, Vec3 lengths, Vec3 origin, Vec3 tilt) {
    return Box.of(lengths, box.boundary(0), box.boundary(1), box.boundary(2))
        .withOrigin(origin)
        .withTilt(tilt.x(), tilt.y(), tilt.z())
        .withTurn(box.turn());
  }

  /**
   * The frame's box, with each endless axis cut to hold the particles, for formats that need it.
   */
  public static Box finite(Frame frame) {
    Box box = frame.box();
    double[] low = new double[3];
    double[] lengths = new double[3];
    int n = frame.size();
    double[] r = frame.positions().data();
    for (int axis = 0; axis < 3; axis++) {
      low[axis] = box.origin().get(axis);
      lengths[axis] = box.length(axis);
      if (Double.isInfinite(lengths[axis])) {
        var range = Arrays.stream(r, axis * n, (axis + 1) * n).summaryStatistics();
        double from = n == 0 ? 0 : range.getMin();
        double to = n == 0 ? 0 : range.getMax();
        double margin = margin(r);
        boolean wall = box.boundary(axis) == Boundary.WALLS;
        low[axis] = wall ? Math.min(low[axis], from) : from - margin;
        lengths[axis] = to + margin - low[axis];
      }
    }
    return resized(box, vector(lengths), vector(low), box.tilt());
  }

  /** The coordinates of a vector in units of the box's edges. */
  public static Vec3 fractional(Box box, Vec3 r) {
    double c = r.z() / box.length(2);
    double b = (r.y() - c * box.tilt().z()) / box.length(1);
    return new Vec3((r.x() - b * box.tilt().x() - c * box.tilt().y()) / box.length(0), b, c);
  }

  public static Vec3 vector(double[] values) {
    return new Vec3(values[0], values[1], values[2]);
  }

  private static double margin(double[] coordinates) {
    double largest = Arrays.stream(coordinates).map(Math::abs).max().orElse(0);
    return largest > 0 ? largest / 100 : 0.5;
  }
}

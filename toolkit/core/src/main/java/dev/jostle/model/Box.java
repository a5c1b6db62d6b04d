package dev.jostle.model;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * The space that the particles live in. Each axis is open, periodic, or bounded by walls.
 *
 * <p>A box spans from its origin, by default zero, along the edges (Lx, 0, 0), (xy, Ly, 0) and (xz,
 * yz, Lz), which may be turned about z. Positions are unwrapped; distances take the nearest
 * periodic image.
 */
public final class Box implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double ENDLESS = Double.POSITIVE_INFINITY;
  private static final List<String> LENGTH_NAMES =
      List.of("the box length along x", "the box length along y", "the box length along z");

  /** What bounds an axis. */
  public enum Boundary {
    OPEN,
    PERIODIC,
    /** A wall at each end; only the lower one if the length is infinite. */
    WALLS
  }

  private final Boundary[] boundaries;
  private final Vec3 lengths;
  private final Vec3 origin;
  private final Vec3 tilt;
  private final Vec3 inversePeriods;
  private final double turn;
  private final double cos;
  private final double sin;

  private Box(Boundary[] boundaries, Vec3 lengths, Vec3 origin, Vec3 tilt, double turn) {
    this.turn = turn;
    cos = turn == 0 ? 1 : StrictMath.cos(turn);
    sin = turn == 0 ? 0 : StrictMath.sin(turn);
    this.boundaries = boundaries;
    this.lengths = lengths;
    this.origin = origin;
    this.tilt = tilt;
    double[] inverse = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      boolean periodic = Require.present("boundary", boundaries[axis]) == Boundary.PERIODIC;
      if (periodic || lengths.get(axis) != ENDLESS) {
        Require.positive(LENGTH_NAMES.get(axis), lengths.get(axis));
      }
      inverse[axis] = periodic ? 1 / lengths.get(axis) : 0;
    }
    inversePeriods = new Vec3(inverse[0], inverse[1], inverse[2]);
  }

  /** Any combination of boundaries. An axis that is not periodic may have infinite length. */
  public static Box of(Vec3 lengths, Boundary x, Boundary y, Boundary z) {
    return new Box(new Boundary[] {x, y, z}, lengths, Vec3.ZERO, Vec3.ZERO, 0);
  }

  /** Unbounded space. */
  public static Box open() {
    return of(new Vec3(ENDLESS, ENDLESS, ENDLESS), Boundary.OPEN, Boundary.OPEN, Boundary.OPEN);
  }

  /** A periodic cube. */
  public static Box periodic(double side) {
    return periodic(side, side, side);
  }

  public static Box periodic(double lx, double ly, double lz) {
    return of(new Vec3(lx, ly, lz), Boundary.PERIODIC, Boundary.PERIODIC, Boundary.PERIODIC);
  }

  /** Periodic in x and y, with walls at z = 0 and z = height. */
  public static Box slit(double lx, double ly, double height) {
    return of(new Vec3(lx, ly, height), Boundary.PERIODIC, Boundary.PERIODIC, Boundary.WALLS);
  }

  /** The half space above a wall at z = 0. */
  public static Box aboveWall() {
    return of(new Vec3(ENDLESS, ENDLESS, ENDLESS), Boundary.OPEN, Boundary.OPEN, Boundary.WALLS);
  }

  /** The half space above a wall at z = 0, periodic in x and y. */
  public static Box aboveWall(double lx, double ly) {
    return slit(lx, ly, ENDLESS);
  }

  /** Walls on all six sides. */
  public static Box walled(double lx, double ly, double lz) {
    return of(new Vec3(lx, ly, lz), Boundary.WALLS, Boundary.WALLS, Boundary.WALLS);
  }

  /** This box with its lower corner elsewhere. */
  public Box withOrigin(Vec3 origin) {
    return new Box(boundaries, lengths, Require.finite("origin", origin), tilt, turn);
  }

  /** This box with slanted edges. The tilts are lengths, as in LAMMPS. */
  public Box withTilt(double xy, double xz, double yz) {
    return new Box(boundaries, lengths, origin, Require.finite("tilt", new Vec3(xy, xz, yz)), turn);
  }

  /**
   * This box with its edges turned about z through its origin, as planar extension leaves them. The
   * lengths and tilts are then those along the turned axes. It must be periodic in x and y.
   */
  public Box withTurn(double angle) {
    if (Require.finite("the angle", angle) != 0 && !(isPeriodic(0) && isPeriodic(1))) {
      throw new IllegalArgumentException(
          "the box '" + this + "' cannot be turned; give one that is periodic in x and y");
    }
    return new Box(boundaries, lengths, origin, tilt, angle + 0.0);
  }

  /** The angle from the x axis to the first edge, in radians. */
  public double turn() {
    return turn;
  }

  public Boundary boundary(int axis) {
    return boundaries[axis];
  }

  public boolean isPeriodic(int axis) {
    return boundaries[axis] == Boundary.PERIODIC;
  }

  /** Whether all three axes are periodic. */
  public boolean isPeriodic() {
    return isPeriodic(0) && isPeriodic(1) && isPeriodic(2);
  }

  /** Whether no axis is periodic or walled. */
  public boolean isOpen() {
    return !has(Boundary.PERIODIC) && !has(Boundary.WALLS);
  }

  /** Whether any axis has this boundary. */
  public boolean has(Boundary boundary) {
    return boundaries[0] == boundary || boundaries[1] == boundary || boundaries[2] == boundary;
  }

  public double length(int axis) {
    return lengths.get(axis);
  }

  public Vec3 lengths() {
    return lengths;
  }

  public Vec3 origin() {
    return origin;
  }

  /** The tilts xy, xz and yz, in that order. */
  public Vec3 tilt() {
    return tilt;
  }

  /** Whether any edge is off its axis, by a tilt or a turn. */
  public boolean isTilted() {
    return tilt.x() != 0 || tilt.y() != 0 || tilt.z() != 0 || turn != 0;
  }

  /** The edge vector of an axis. */
  public Vec3 edge(int axis) {
    return turned(
        switch (axis) {
          case 0 -> new Vec3(lengths.x(), 0, 0);
          case 1 -> new Vec3(tilt.x(), lengths.y(), 0);
          default -> new Vec3(tilt.y(), tilt.z(), lengths.get(axis));
        },
        sin);
  }

  /** The volume, which is infinite if any length is. */
  public double volume() {
    return lengths.x() * lengths.y() * lengths.z();
  }

  /**
   * The nearest periodic image of a separation. In a tilted box this holds for images closer than
   * half the shortest periodic length.
   */
  public Vec3 nearestImage(Vec3 separation) {
    double[] d = {separation.x(), separation.y(), separation.z()};
    nearestImage(d);
    return new Vec3(d[0], d[1], d[2]);
  }

  /** {@link #nearestImage(Vec3)} in place on {dx, dy, dz}, for loops. */
  public void nearestImage(double[] d) {
    if (turn == 0) {
      reduce(d);
    } else {
      turnInPlace(d, -sin);
      reduce(d);
      turnInPlace(d, sin);
    }
  }

  private void turnInPlace(double[] d, double sine) {
    double x = cos * d[0] - sine * d[1];
    d[1] = sine * d[0] + cos * d[1];
    d[0] = x;
  }

  private Vec3 turned(Vec3 v, double sine) {
    return turn == 0 ? v : new Vec3(cos * v.x() - sine * v.y(), sine * v.x() + cos * v.y(), v.z());
  }

  /** The nearest image of a separation that is given along the box's own axes. */
  private void reduce(double[] d) {
    double k = Math.rint(d[2] * inversePeriods.z());
    if (k != 0) {
      d[0] -= k * tilt.y();
      d[1] -= k * tilt.z();
      d[2] -= k * lengths.z();
    }
    k = Math.rint(d[1] * inversePeriods.y());
    if (k != 0) {
      d[0] -= k * tilt.x();
      d[1] -= k * lengths.y();
    }
    k = Math.rint(d[0] * inversePeriods.x());
    if (k != 0) {
      d[0] -= k * lengths.x();
    }
  }

  /** The periodic image of a point that lies inside the box. */
  public Vec3 wrap(Vec3 point) {
    Vec3 r = turned(point.minus(origin), -sin);
    double c = r.z() * inversePeriods.z();
    double b = (r.y() - c * tilt.z()) * inversePeriods.y();
    double a = (r.x() - b * tilt.x() - c * tilt.y()) * inversePeriods.x();
    Vec3 images = new Vec3(Math.floor(a), Math.floor(b), Math.floor(c));
    Vec3 wrapped = point;
    for (int axis = 0; axis < 3; axis++) {
      if (isPeriodic(axis)) {
        wrapped = wrapped.minus(edge(axis).times(images.get(axis)));
      }
    }
    return wrapped;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Box b
        && Arrays.equals(boundaries, b.boundaries)
        && lengths.equals(b.lengths)
        && origin.equals(b.origin)
        && tilt.equals(b.tilt)
        && turn == b.turn;
  }

  @Override
  public int hashCode() {
    return Objects.hash(lengths, origin, tilt, turn);
  }

  @Override
  public String toString() {
    if (lengths.equals(open().lengths) && isOpen()) {
      return "open";
    }
    StringBuilder text = new StringBuilder();
    for (int axis = 0; axis < 3; axis++) {
      text.append(axis == 0 ? "" : ", ").append("xyz".charAt(axis)).append(' ');
      text.append(boundaries[axis].name().toLowerCase(Locale.ROOT));
      text.append(length(axis) == ENDLESS ? "" : " " + length(axis));
    }
    text.append(origin.equals(Vec3.ZERO) ? "" : ", origin " + origin);
    text.append(tilt.x() != 0 || tilt.y() != 0 || tilt.z() != 0 ? ", tilt " + tilt : "");
    return text.append(turn == 0 ? "" : ", turned by " + turn).toString();
  }
}

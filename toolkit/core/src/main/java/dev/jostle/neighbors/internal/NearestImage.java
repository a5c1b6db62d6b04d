package dev.jostle.neighbors.internal;

import dev.jostle.model.Box;

/**
 * {@link Box#nearestImage(double[])} without branches, for the innermost loops of pair searches.
 */
public final class NearestImage {
  /** Planar extension shortens a period to this share of the side, (4/5)^¼ rounded down. */
  private static final double SHORTEST_IN_EXTENSION = 0.9457;

  private final Box box;
  private final double lx;
  private final double ly;
  private final double lz;
  private final double perLx;
  private final double perLy;
  private final double perLz;
  private final double xy;
  private final double xz;
  private final double yz;
  private final boolean tilted;
  private final double shortestPeriod;

  private NearestImage(Box box) {
    if (box.turn() != 0) {
      throw new IllegalArgumentException(
          "this search for neighbours needs a box whose first edge lies along x, and the box is '"
              + box
              + "'; in planar extension use Pairs or a PartnerList");
    }
    this.box = box;
    lx = box.isPeriodic(0) ? box.length(0) : 0;
    ly = box.isPeriodic(1) ? box.length(1) : 0;
    lz = box.isPeriodic(2) ? box.length(2) : 0;
    perLx = lx == 0 ? 0 : 1 / lx;
    perLy = ly == 0 ? 0 : 1 / ly;
    perLz = lz == 0 ? 0 : 1 / lz;
    xy = box.tilt().x();
    xz = box.tilt().y();
    yz = box.tilt().z();
    tilted = box.isTilted();
    shortestPeriod = shortestPeriod(box);
  }

  /** The rule of a box: {@code last}, which may be null, if that is for the same box. */
  @SuppressWarnings("ReferenceEquality") // Called every step; a needless new rule does no harm.
  public static NearestImage of(Box box, NearestImage last) {
    return last != null && last.box == box ? last : new NearestImage(box);
  }

  /** The longest range at which a pair has one image. Refuses a cutoff beyond it. */
  public static double longestRange(Box box, double cutoff) {
    double longest = shortestPeriod(box) / 2;
    if (cutoff > longest) {
      throw new IllegalArgumentException(
          "the cutoff of "
              + cutoff
              + " is more than half the periodic length "
              + 2 * longest
              + (box.turn() == 0 ? "" : " that planar extension leaves")
              + "; shorten it or enlarge the box");
    }
    return longest;
  }

  /** The least length of a separation that has another image within {@code range}. */
  public double shortestAcross(double range) {
    return shortestPeriod - range;
  }

  /**
   * The shortest periodic length of a box, which is infinite if it has none. For a turned box it is
   * the shortest that planar extension will ever give it.
   */
  public static double shortestPeriod(Box box) {
    double shortest =
        box.turn() == 0
            ? Double.POSITIVE_INFINITY
            : SHORTEST_IN_EXTENSION * Math.sqrt(box.length(0) * box.length(1));
    for (int axis = 0; axis < 3; axis++) {
      shortest = box.isPeriodic(axis) ? Math.min(shortest, box.length(axis)) : shortest;
    }
    return shortest;
  }

  /** The squared length of the nearest image of a separation. */
  public double distanceSquared(double dx, double dy, double dz) {
    double x = x(dx, dy, dz);
    double y = y(dy, dz);
    double z = z(dz);
    return x * x + y * y + z * z;
  }

  /** The x component of the nearest image of a separation. */
  public double x(double dx, double dy, double dz) {
    double x = dx;
    if (tilted) {
      double k = Math.rint(dz * perLz);
      x -= k * xz + Math.rint((dy - k * yz) * perLy) * xy;
    }
    return x - lx * Math.rint(x * perLx);
  }

  /** The y component of the nearest image of a separation. */
  public double y(double dy, double dz) {
    double y = tilted ? dy - Math.rint(dz * perLz) * yz : dy;
    return y - ly * Math.rint(y * perLy);
  }

  /** The z component of the nearest image of a separation. */
  public double z(double dz) {
    return dz - lz * Math.rint(dz * perLz);
  }
}

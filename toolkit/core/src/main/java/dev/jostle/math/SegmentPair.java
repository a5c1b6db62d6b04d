package dev.jostle.math;

/**
 * Two straight segments, a(s) = a₀ + s q and b(s′) = b₀ + s′ p with s and s′ in [0, 1]: their
 * distance, whether they cross as they move, and their share of Gauss's linking integral. One
 * object can be {@link #set} again and again in a loop.
 */
public final class SegmentPair {
  /** The squared sine of the angle below which two segments count as parallel. */
  private static final double PARALLEL = 1e-14;

  // d = a₀ - b₀.
  private double dx;
  private double dy;
  private double dz;
  private double qx;
  private double qy;
  private double qz;
  private double px;
  private double py;
  private double pz;

  /** Two points at the origin, until {@link #set}. */
  public SegmentPair() {}

  /** The segments from a0 to a1 and from b0 to b1. */
  public static SegmentPair of(Vec3 a0, Vec3 a1, Vec3 b0, Vec3 b1) {
    Vectors x = Vectors.of(a0, a1, b0, b1);
    return new SegmentPair().set(x, 0, 1, x, 2, 3);
  }

  /** Becomes the segments from point a0 to a1 of {@code a}, and from b0 to b1 of {@code b}. */
  public SegmentPair set(Vectors a, int a0, int a1, Vectors b, int b0, int b1) {
    dx = a.x(a0) - b.x(b0);
    dy = a.y(a0) - b.y(b0);
    dz = a.z(a0) - b.z(b0);
    qx = a.x(a1) - a.x(a0);
    qy = a.y(a1) - a.y(a0);
    qz = a.z(a1) - a.z(a0);
    px = b.x(b1) - b.x(b0);
    py = b.y(b1) - b.y(b0);
    pz = b.z(b1) - b.z(b0);
    return this;
  }

  /** Moves the second segment, as to a periodic image. */
  public SegmentPair shift(double x, double y, double z) {
    dx -= x;
    dy -= y;
    dz -= z;
    return this;
  }

  /** The distance of closest approach, which may be reached at an end. */
  public double distance() {
    return Math.sqrt(distanceSquared());
  }

  /** The square of {@link #distance}. A segment may have zero length. */
  public double distanceSquared() {
    double qq = qx * qx + qy * qy + qz * qz;
    double pp = px * px + py * py + pz * pz;
    double qp = qx * px + qy * py + qz * pz;
    double qd = qx * dx + qy * dy + qz * dz;
    double pd = px * dx + py * dy + pz * dz;
    double determinant = qq * pp - qp * qp;
    // Each clamp moves the other optimum, so s and s′ cannot be clamped independently.
    double s = determinant > PARALLEL * qq * pp ? share(qp * pd - pp * qd, determinant) : 0;
    double t = share(pd + s * qp, pp);
    s = share(t * qp - qd, qq);
    double x = dx + s * qx - t * px;
    double y = dy + s * qy - t * py;
    double z = dz + s * qz - t * pz;
    return x * x + y * y + z * z;
  }

  /** Whether the closest points of the two infinite lines lie on both segments. */
  public boolean meetsInside() {
    return meetsInside(this, 0);
  }

  /**
   * The first time in [0, 1] at which the segments pass through each other, as all four ends move
   * at constant speed from here to {@code later}; NaN if they do not.
   *
   * <p>The lines meet where d · (q × p) vanishes. That is a cubic in time, and the quadratic of
   * Ramanathan and Morse (J. Chem. Phys. 126, 094906, 2007, Eq. 13) if one segment stands still.
   */
  public double crossingTime(SegmentPair later) {
    // The coefficients in Bernstein's basis, between the least and greatest of which the cubic
    // lies.
    double b0 = triple(this, this, this);
    double b1 =
        (triple(later, this, this) + triple(this, later, this) + triple(this, this, later)) / 3;
    double b2 =
        (triple(this, later, later) + triple(later, this, later) + triple(later, later, this)) / 3;
    double b3 = triple(later, later, later);
    boolean negative = b0 < 0;
    if ((b1 < 0) == negative && (b2 < 0) == negative && (b3 < 0) == negative) {
      return Double.NaN;
    }
    return firstCrossing(later, b0, b1, b2, b3);
  }

  /**
   * The signed solid angle ∫∫ (a - b) · (da × db) / |a - b|³, exactly. Summed over all pairs of
   * segments of two closed polygons it is 4π times their linking number.
   */
  public double solidAngle() {
    // a - b covers a parallelogram, here cut into two triangles along its diagonal.
    Vec3 first = new Vec3(dx, dy, dz);
    Vec3 opposite = new Vec3(dx + qx - px, dy + qy - py, dz + qz - pz);
    double volume = triple(this, this, this);
    return triangle(volume, first, new Vec3(dx + qx, dy + qy, dz + qz), opposite)
        + triangle(volume, first, new Vec3(dx - px, dy - py, dz - pz), opposite);
  }

  private static double triangle(double volume, Vec3 a, Vec3 b, Vec3 c) {
    double na = a.norm();
    double nb = b.norm();
    double nc = c.norm();
    return 2 * Math.atan2(volume, na * nb * nc + a.dot(b) * nc + b.dot(c) * na + c.dot(a) * nb);
  }

  /**
   * Cuts [0, 1] at the cubic's turning points, and looks at the one root that each part can hold.
   */
  private double firstCrossing(SegmentPair later, double b0, double b1, double b2, double b3) {
    double a = b3 - b0 + 3 * (b1 - b2);
    double b = b0 - 2 * b1 + b2;
    double c = b1 - b0;
    // The roots of a t² + 2 b t + c, in the form that survives a = 0.
    double pivot = -(b + Math.copySign(Math.sqrt(b * b - a * c), b));
    double one = withinStep(pivot / a);
    double other = withinStep(c / pivot);
    double from = 0;
    for (int part = 0; part < 3; part++) {
      double to = part == 0 ? Math.min(one, other) : part == 1 ? Math.max(one, other) : 1;
      boolean negative = cubic(from, b0, b1, b2, b3) < 0;
      if (negative != (cubic(to, b0, b1, b2, b3) < 0)) {
        double low = from;
        double high = to;
        while (high - low > 1e-12) {
          double middle = (low + high) / 2;
          if (negative == (cubic(middle, b0, b1, b2, b3) < 0)) {
            low = middle;
          } else {
            high = middle;
          }
        }
        if (meetsInside(later, low)) {
          return low;
        }
      }
      from = to;
    }
    return Double.NaN;
  }

  private static double withinStep(double t) {
    return t > 0 && t < 1 ? t : 1;
  }

  private static double cubic(double t, double b0, double b1, double b2, double b3) {
    double u = 1 - t;
    return u * u * (u * b0 + 3 * t * b1) + t * t * (3 * u * b2 + t * b3);
  }

  /** With cross products, which keep their digits for nearly parallel segments. */
  private boolean meetsInside(SegmentPair later, double t) {
    double x = dx + t * (later.dx - dx);
    double y = dy + t * (later.dy - dy);
    double z = dz + t * (later.dz - dz);
    double ax = qx + t * (later.qx - qx);
    double ay = qy + t * (later.qy - qy);
    double az = qz + t * (later.qz - qz);
    double bx = px + t * (later.px - px);
    double by = py + t * (later.py - py);
    double bz = pz + t * (later.pz - pz);
    double nx = ay * bz - az * by;
    double ny = az * bx - ax * bz;
    double nz = ax * by - ay * bx;
    double nn = nx * nx + ny * ny + nz * nz;
    double mx = y * nz - z * ny;
    double my = z * nx - x * nz;
    double mz = x * ny - y * nx;
    double first = bx * mx + by * my + bz * mz;
    double second = ax * mx + ay * my + az * mz;
    return nn > 0 && first >= 0 && first <= nn && second >= 0 && second <= nn;
  }

  /** d · (q × p), each taken from its own pair. */
  private static double triple(SegmentPair d, SegmentPair q, SegmentPair p) {
    return d.dx * (q.qy * p.pz - q.qz * p.py)
        + d.dy * (q.qz * p.px - q.qx * p.pz)
        + d.dz * (q.qx * p.py - q.qy * p.px);
  }

  private static double share(double part, double whole) {
    return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
  }
}

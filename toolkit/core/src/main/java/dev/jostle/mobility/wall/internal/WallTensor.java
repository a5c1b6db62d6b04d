package dev.jostle.mobility.wall.internal;

/**
 * The Rotne-Prager-Yamakawa mobility of two equal spheres above a no-slip wall at z = 0 (Swan and
 * Brady, Phys. Fluids 19, 113306, 2007), with the overlap branch of Wajnryb, Mizerski, Zuk and
 * Szymczak (J. Fluid Mech. 731, R3, 2013). Lengths are in radii, and 8πη = 1.
 *
 * <p>With ρ = (x, y) the horizontal part of r_i − r_j, w = ẑ × ρ, and P the projector on the wall,
 * five numbers describe a block from j to i:
 *
 * <pre>
 * even (force to velocity, torque to spin):  A P + B ρρᵀ + C ρẑᵀ + D ẑρᵀ + E ẑẑᵀ
 * odd (force to spin):                       A [ẑ×] + B wρᵀ + C wẑᵀ + D ẑwᵀ
 * </pre>
 *
 * <p>The methods take r² and s, the inverse distance from i to the mirror image of j. With s = 0
 * there is no wall. They write A, B, C and so on {@code stride} apart.
 */
public final class WallTensor {
  /** Stands in for the squared distance of a sphere from itself. */
  static final double TINY = 1e-60;

  private WallTensor() {}

  /** The argument s, from the squared horizontal distance and the two heights. */
  public static double inverseImageDistance(double rho2, double zi, double zj) {
    return 1 / Math.sqrt(rho2 + (zi + zj) * (zi + zj));
  }

  /** The even block that turns a force on j into the velocity of i. */
  public static void translation(
      double r2, double s, double zi, double zj, double[] out, int at, int stride) {
    double inv = 1 / Math.sqrt(r2 + TINY);
    double inv2 = inv * inv;
    double iso = r2 < 4 ? 4. / 3 - 3. / 8 * r2 * inv : inv * (1 + 2. / 3 * inv2);
    double axial = r2 < 4 ? inv / 8 : inv * inv2 * (1 - 2 * inv2);
    double d = zi - zj;
    double s2 = s * s;
    double c = (zi + zj) * s;
    double c2 = c * c;
    double p = zi * zj * s2;
    double a = -1 - 2 * p + s2 * (2 * c2 - 2. / 3 + s2 * (2. / 3 - 10. / 3 * c2));
    double b = 6 * p - 1 + s2 * (2 - 10 * c2 + s2 * (70. / 3 * c2 - 10. / 3));
    double g = c * (b + 1 - 20. / 3 * s2 * s2);
    double e = 2 * p - 1 - c2 - c * g + s2 * (-2. / 3 - 2 * c2 + s2 * (10 * c2 - 2));
    double shared = d * (axial - s * s2);
    out[at] = iso + s * a;
    out[at + stride] = axial + s * s2 * b;
    out[at + 2 * stride] = shared - s2 * g;
    out[at + 3 * stride] = shared + s2 * g;
    out[at + 4 * stride] = iso + axial * d * d + s * e;
  }

  /** The even block that turns a torque on j into the spin of i. */
  public static void rotation(
      double r2, double s, double zi, double zj, double[] out, int at, int stride) {
    double inv = 1 / Math.sqrt(r2 + TINY);
    double r = r2 * inv;
    double inv3 = inv * inv * inv;
    double iso = r2 < 4 ? 1 + r * (5. / 64 * r2 - 27. / 32) : -inv3 / 2;
    double axial = r2 < 4 ? 9. / 32 * inv - 3. / 64 * r : 1.5 * inv3 * inv * inv;
    double d = zi - zj;
    double c = (zi + zj) * s;
    double h = s * s * s / 2;
    out[at] = iso + h * (7 - 12 * c * c);
    out[at + stride] = axial - 9 * h * s * s;
    out[at + 2 * stride] = axial * d - 3 * c * s * h;
    out[at + 3 * stride] = axial * d + 3 * c * s * h;
    out[at + 4 * stride] = iso + axial * d * d + h * (1 - 3 * c * c);
  }

  /** The odd block that turns a force on j into the spin of i. */
  public static void coupling(
      double r2, double s, double zi, double zj, double[] out, int at, int stride) {
    double inv = 1 / Math.sqrt(r2 + TINY);
    double free = r2 < 4 ? 0.5 - 3. / 16 * r2 * inv : inv * inv * inv;
    double s3 = s * s * s;
    double c = (zi + zj) * s;
    double h = s3 * s * (6 * zj - 10 * c * s);
    double d = s3 - free;
    out[at] = (zi - zj) * d + 2 * c * s3 * s;
    out[at + stride] = s * h;
    out[at + 2 * stride] = -d - c * h - 2 * s3 * s * s;
    out[at + 3 * stride] = d;
  }

  /**
   * The factor on the rows and columns of a sphere at this height. One that overlaps the wall is
   * evaluated at height 1 and damped by this, which keeps the matrix positive (Balboa Usabiaga,
   * Delmotte and Donev, J. Chem. Phys. 146, 134104, 2017).
   */
  public static double damping(double height) {
    return Math.max(0, Math.min(height, 1));
  }
}

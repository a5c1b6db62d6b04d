package dev.jostle.fluid.lattice.internal;

/**
 * The 19 velocities, their weights a_i, and the modes e_k with Σ a_i e_ki e_li = w_k δ_kl (Dünweg,
 * Schiller and Ladd, Phys. Rev. E 76, 036704, 2007, Table II).
 *
 * <p>Velocity 0 rests; 1 + 2a and 2 + 2a point up and down axis a; 7 + 4a to 10 + 4a are ++, −−, +−
 * and −+ in the plane of the axes a and a + 1. Mode 0 is the density, 1 to 3 the momentum, 4 the
 * bulk stress, 5 to 9 the shear stress, 10 to 15 the odd ghosts and 16 to 18 the even ones.
 */
public final class D3Q19 {
  public static final int Q = 19;

  /** The first mode that a collision does not conserve. */
  public static final int FIRST_STRESS = 4;

  public static final int FIRST_GHOST = 10;

  private static final int[][] VELOCITIES = new int[Q][3];
  private static final double[][] MODES = new double[Q][Q];
  private static final double[] NORMS = new double[Q];

  static {
    for (int a = 0; a < 3; a++) {
      VELOCITIES[1 + 2 * a][a] = 1;
      VELOCITIES[2 + 2 * a][a] = -1;
      for (int k = 0; k < 4; k++) {
        VELOCITIES[7 + 4 * a + k][a] = k % 2 == 0 ? 1 : -1;
        VELOCITIES[7 + 4 * a + k][(a + 1) % 3] = k == 0 || k == 3 ? 1 : -1;
      }
    }
    for (int i = 0; i < Q; i++) {
      int[] polynomials = polynomials(velocity(i, 0), velocity(i, 1), velocity(i, 2));
      for (int k = 0; k < Q; k++) {
        MODES[k][i] = polynomials[k];
        NORMS[k] += weight(i) * polynomials[k] * polynomials[k];
      }
    }
  }

  private D3Q19() {}

  public static int velocity(int i, int axis) {
    return VELOCITIES[i][axis];
  }

  public static int opposite(int i) {
    return i == 0 ? 0 : i % 2 == 1 ? i + 1 : i - 1;
  }

  public static double weight(int i) {
    return i == 0 ? 1.0 / 3 : i < 7 ? 1.0 / 18 : 1.0 / 36;
  }

  /** The entry e_ki. */
  public static double mode(int k, int i) {
    return MODES[k][i];
  }

  /** The norm w_k. */
  public static double norm(int k) {
    return NORMS[k];
  }

  /** Mode k of the equilibrium with momentum j, times the density. */
  public static double equilibrium(int k, double jx, double jy, double jz) {
    return switch (k) {
      case 4 -> jx * jx + jy * jy + jz * jz;
      case 5 -> 2 * jx * jx - jy * jy - jz * jz;
      case 6 -> jy * jy - jz * jz;
      case 7 -> jx * jy;
      case 8 -> jy * jz;
      case 9 -> jz * jx;
      default -> 0;
    };
  }

  private static int[] polynomials(int x, int y, int z) {
    int c2 = x * x + y * y + z * z;
    return new int[] {
      1,
      x,
      y,
      z,
      c2 - 1,
      3 * x * x - c2,
      y * y - z * z,
      x * y,
      y * z,
      z * x,
      (3 * c2 - 5) * x,
      (3 * c2 - 5) * y,
      (3 * c2 - 5) * z,
      (y * y - z * z) * x,
      (z * z - x * x) * y,
      (x * x - y * y) * z,
      3 * c2 * c2 - 6 * c2 + 1,
      (2 * c2 - 3) * (3 * x * x - c2),
      (2 * c2 - 3) * (y * y - z * z)
    };
  }
}

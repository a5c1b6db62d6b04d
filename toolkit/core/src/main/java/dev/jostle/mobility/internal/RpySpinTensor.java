package dev.jostle.mobility.internal;

/**
 * The blocks that rotation adds to {@link RpyTensor}, at any separation and for any radii (Zuk,
 * Wajnryb, Mizerski and Szymczak, J. Fluid Mech. 741, R5, 2014). With r from a sphere of radius a
 * to one of radius b that bears the force F and the torque T, the first moves and turns at
 *
 * <pre>
 * 6πη u = coupling(r, b, a) r × T,
 * 6πη ω = coupling(r, a, b) r × F + [isotropic I + axial r rᵀ] T.</pre>
 */
public final class RpySpinTensor {
  private RpySpinTensor() {}

  /** Between the rotation of the sphere of radius a and the translation of that of radius b. */
  public static double coupling(double r, double a, double b) {
    if (r <= Math.abs(a - b)) {
      return a > b ? 0.75 / (a * a * a) : 0;
    }
    if (r >= a + b) {
      return 0.75 / (r * r * r);
    }
    double q = (a - b) / r;
    return 3 * (1 + q) * (1 + q) * ((2 - q) * (3 * a + b) - 3 * r) / (64 * a * a * a * b);
  }

  /** The coefficient of the identity between two rotations. */
  public static double isotropic(double r, double a, double b) {
    if (r <= Math.abs(a - b)) {
      double larger = Math.max(a, b);
      return 0.75 / (larger * larger * larger);
    }
    if (r >= a + b) {
      return -0.375 / (r * r * r);
    }
    double q = (a - b) * (a - b) / (r * r);
    double squares = a * a + b * b;
    double slope =
        5 * r * r - 27 * squares - q * (9 * (a + b) * (a + b) + q * (squares + 4 * a * b));
    return 3 * (32 * (a * a * a + b * b * b) + r * slope) / (256 * cube(a * b));
  }

  /** The coefficient of r rᵀ between two rotations, with r not normalised. */
  public static double axial(double r, double a, double b) {
    if (r <= Math.abs(a - b)) {
      return 0;
    }
    if (r >= a + b) {
      return 1.125 / (r * r * cube(r));
    }
    double q = (a - b) * (a - b) / (r * r);
    return 9 * (q - 1) * (q - 1) * (a * a + 4 * a * b + b * b - r * r) / (256 * cube(a * b) * r);
  }

  /** Writes the whole 6N by 6N matrix, row by row and times {@code scale}. */
  public static void matrix(
      double[] x, double[] radii, double scale, RpyBlock block, double[] out) {
    int n = radii.length;
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        double dx = x[j] - x[i];
        double dy = x[n + j] - x[n + i];
        double dz = x[2 * n + j] - x[2 * n + i];
        double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
        double a = radii[i];
        double b = radii[j];
        block.clear();
        block.addShift(RpyTensor.isotropic(r, a, b), RpyTensor.axial(r, a, b), dx, dy, dz);
        block.addTurn(isotropic(r, a, b), axial(r, a, b), dx, dy, dz);
        block.addCoupling(coupling(r, a, b), coupling(r, b, a), dx, dy, dz);
        block.storeWithRotation(scale, n, i, j, out);
      }
    }
  }

  private static double cube(double x) {
    return x * x * x;
  }
}

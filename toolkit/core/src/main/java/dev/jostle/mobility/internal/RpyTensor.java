package dev.jostle.mobility.internal;

/**
 * The Rotne-Prager-Yamakawa tensor of two spheres, M = [isotropic I + axial r rᵀ] / (6πη), at any
 * separation r and for any radii a and b (Zuk, Wajnryb, Mizerski and Szymczak, J. Fluid Mech. 741,
 * R5, 2014). At r = 0 with equal radii it is the self mobility.
 */
public final class RpyTensor {
  private RpyTensor() {}

  /** The coefficient of the identity. */
  public static double isotropic(double r, double a, double b) {
    if (r <= Math.abs(a - b)) {
      return 1 / Math.max(a, b);
    }
    if (r >= a + b) {
      return (0.75 + 0.25 * (a * a + b * b) / (r * r)) / r;
    }
    double q = (a - b) / r;
    return (16 * (a + b) - r * (q * q + 3) * (q * q + 3)) / (32 * a * b);
  }

  /** The coefficient of r rᵀ, with r not normalised. */
  public static double axial(double r, double a, double b) {
    if (r <= Math.abs(a - b)) {
      return 0;
    }
    if (r >= a + b) {
      return 0.75 * (1 - (a * a + b * b) / (r * r)) / (r * r * r);
    }
    double q = (a - b) / r;
    return 3 * (q * q - 1) * (q * q - 1) / (32 * a * b * r);
  }

  /**
   * Writes the 3N by 3N matrix, row by row and times {@code scale}, for positions laid out by
   * component.
   */
  public static void matrix(double[] x, double[] radii, double scale, double[] out) {
    int n = radii.length;
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        double dx = x[j] - x[i];
        double dy = x[n + j] - x[n + i];
        double dz = x[2 * n + j] - x[2 * n + i];
        double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
        double isotropic = scale * isotropic(r, radii[i], radii[j]);
        double axial = scale * axial(r, radii[i], radii[j]);
        for (int p = 0; p < 3; p++) {
          double along = axial * (x[p * n + j] - x[p * n + i]);
          for (int q = 0; q < 3; q++) {
            double entry = along * (x[q * n + j] - x[q * n + i]) + (p == q ? isotropic : 0);
            out[(p * n + i) * 3 * n + q * n + j] = entry;
            out[(q * n + j) * 3 * n + p * n + i] = entry;
          }
        }
      }
    }
  }
}

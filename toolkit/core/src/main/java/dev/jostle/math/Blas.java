package dev.jostle.math;

/** The level-1 operations that iterative solvers need, with a fixed order of summation. */
public final class Blas {
  private Blas() {}

  /** The scalar product of two arrays of equal length. */
  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k + 3 < a.length; k += 4) {
      s0 += a[k] * b[k];
      s1 += a[k + 1] * b[k + 1];
      s2 += a[k + 2] * b[k + 2];
      s3 += a[k + 3] * b[k + 3];
    }
    for (; k < a.length; k++) {
      s0 += a[k] * b[k];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** y += factor x. */
  public static void axpy(double factor, double[] x, double[] y) {
    for (int k = 0; k < y.length; k++) {
      y[k] += factor * x[k];
    }
  }

  /** y = factor x; the two may be the same array. */
  public static void scale(double factor, double[] x, double[] y) {
    for (int k = 0; k < y.length; k++) {
      y[k] = factor * x[k];
    }
  }
}

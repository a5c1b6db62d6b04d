package dev.jostle.constraint;

import dev.jostle.math.Vectors;

/** The linear system H λ = b for the multipliers, with H = N M Nᵀ for a mobility M. */
interface Tensions {
  /** Notes that N has changed, and that M is to be taken at x, which stays as it is meanwhile. */
  void moveTo(Vectors x);

  /** The row at which H is singular, or -1. */
  int failedRow();

  /** Overwrites b with H⁻¹ b, to a relative residual of {@code tolerance} or better. */
  void solve(double[] b, double tolerance);

  /** out = M f. */
  void mobilityTimes(Vectors f, Vectors out);

  /** The products with a mobility that couples particles, so far. */
  default long products() {
    return 0;
  }
}

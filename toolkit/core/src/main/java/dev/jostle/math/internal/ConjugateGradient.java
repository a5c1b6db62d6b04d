package dev.jostle.math.internal;

import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.SimulationException;
import java.util.Arrays;

/**
 * Solves symmetric positive definite systems by preconditioned conjugate gradients. It keeps its
 * buffers between calls, so one instance serves one thread.
 */
public final class ConjugateGradient {
  private static final LinearOperator IDENTITY =
      (in, out) -> System.arraycopy(in, 0, out, 0, in.length);

  private final double tolerance;
  private final int maxIterations;
  private final double[] residual;
  private final double[] direction;
  private final double[] work;

  /** Stops when the residual is {@code tolerance} times the right-hand side, in the 2-norm. */
  public ConjugateGradient(int size, double tolerance, int maxIterations) {
    this.tolerance = Require.between("the solver's tolerance", tolerance, 1e-15, 0.5);
    this.maxIterations = Require.atLeast("maxIterations", maxIterations, 1);
    residual = new double[size];
    direction = new double[size];
    work = new double[size];
  }

  /** Solves A x = b from the guess in {@code x}, and returns the number of iterations. */
  public int solve(LinearOperator matrix, double[] b, double[] x) {
    return solve(matrix, IDENTITY, b, x);
  }

  /** The same, with a preconditioner that approximates the inverse of the matrix. */
  public int solve(LinearOperator matrix, LinearOperator preconditioner, double[] b, double[] x) {
    return solve(matrix, preconditioner, b, x, tolerance);
  }

  /** The same, to a tolerance for this call alone. */
  public int solve(
      LinearOperator matrix,
      LinearOperator preconditioner,
      double[] b,
      double[] x,
      double tolerance) {
    double scale = Blas.norm(b);
    if (scale == 0) {
      Arrays.fill(x, 0);
    }
    System.arraycopy(b, 0, residual, 0, b.length);
    if (Blas.norm(x) != 0) {
      matrix.apply(x, work);
      Blas.axpy(-1, work, residual);
    }
    Arrays.fill(direction, 0);
    double rho = 1;
    for (int k = 0; ; k++) {
      double error = Blas.norm(residual);
      if (error <= tolerance * scale) {
        return k;
      }
      if (k == maxIterations || Double.isNaN(error)) {
        throw new SimulationException(
            "conjugate gradients left a relative residual of "
                + error / scale
                + " after "
                + k
                + " iterations; the matrix is nearly singular, or the tolerance of "
                + tolerance
                + " is too tight");
      }
      preconditioner.apply(residual, work);
      double before = rho;
      rho = Blas.dot(residual, work);
      Blas.scale(k == 0 ? 0 : rho / before, direction, direction);
      Blas.axpy(1, work, direction);
      matrix.apply(direction, work);
      double length = rho / Blas.dot(direction, work);
      Blas.axpy(length, direction, x);
      Blas.axpy(-length, work, residual);
    }
  }
}

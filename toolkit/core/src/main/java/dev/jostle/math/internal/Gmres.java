package dev.jostle.math.internal;

import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.SimulationException;
import java.util.Arrays;

/**
 * Solves general linear systems by GMRES (Saad and Schultz, SIAM J. Sci. Stat. Comput. 7, 856,
 * 1986), preconditioned from the right and restarted every 60 iterations. It keeps its buffers
 * between calls, so one instance serves one thread.
 */
public final class Gmres {
  private static final int RESTART = 60;

  /** A guess is improved at least this much, so that a small change of the system is not lost. */
  private static final double LEAST_GAIN = 0.03;

  private static final double ROUNDING = 1e-14;

  private final double tolerance;
  private final int maxIterations;
  private final double[][] basis = new double[RESTART + 1][];
  private final double[][] columns = new double[RESTART][RESTART + 1];
  private final double[] cosines = new double[RESTART];
  private final double[] sines = new double[RESTART];
  private final double[] target = new double[RESTART + 1];
  private final double[] work;

  /** Stops when the residual is {@code tolerance} times the right-hand side, in the 2-norm. */
  public Gmres(int size, double tolerance, int maxIterations) {
    this.tolerance = Require.between("the solver's tolerance", tolerance, ROUNDING, 0.5);
    this.maxIterations = Require.atLeast("maxIterations", maxIterations, 1);
    work = new double[size];
  }

  /**
   * Solves A x = b from the guess in {@code x}, and returns the number of iterations. The
   * preconditioner approximates the inverse of A.
   */
  public int solve(LinearOperator matrix, LinearOperator preconditioner, double[] b, double[] x) {
    double scale = Blas.norm(b);
    if (scale == 0) {
      Arrays.fill(x, 0);
      return 0;
    }
    double error = residual(matrix, b, x);
    double wanted = Math.max(ROUNDING * scale, Math.min(tolerance * scale, LEAST_GAIN * error));
    int iterations = 0;
    while (!(error <= wanted)) {
      if (iterations == maxIterations || !Double.isFinite(error)) {
        throw new SimulationException(
            "GMRES left a relative residual of "
                + error / scale
                + " after "
                + iterations
                + " iterations; the matrix is nearly singular, or the tolerance of "
                + tolerance
                + " is too tight");
      }
      Blas.scale(1 / error, basis[0], basis[0]);
      target[0] = error;
      int k = 0;
      while (k < RESTART && iterations < maxIterations && error > wanted) {
        preconditioner.apply(basis[k], work);
        matrix.apply(work, vector(k + 1));
        error = extend(k++);
        iterations++;
      }
      improve(preconditioner, k, x);
      if (!(error <= wanted)) {
        error = residual(matrix, b, x);
      }
    }
    return iterations;
  }

  /** Makes the residual the first basis vector, and returns its norm. */
  private double residual(LinearOperator matrix, double[] b, double[] x) {
    System.arraycopy(b, 0, vector(0), 0, b.length);
    if (Blas.norm(x) != 0) {
      matrix.apply(x, work);
      Blas.axpy(-1, work, basis[0]);
    }
    return Blas.norm(basis[0]);
  }

  /**
   * Makes vector k + 1 orthonormal, keeps the small problem triangular, and returns its residual.
   */
  private double extend(int k) {
    double[] next = basis[k + 1];
    double[] h = columns[k];
    for (int j = 0; j <= k; j++) {
      h[j] = Blas.dot(next, basis[j]);
      Blas.axpy(-h[j], basis[j], next);
    }
    double norm = Blas.norm(next);
    Blas.scale(norm == 0 ? 0 : 1 / norm, next, next);
    for (int j = 0; j < k; j++) {
      double upper = cosines[j] * h[j] + sines[j] * h[j + 1];
      h[j + 1] = cosines[j] * h[j + 1] - sines[j] * h[j];
      h[j] = upper;
    }
    double length = Math.sqrt(h[k] * h[k] + norm * norm);
    cosines[k] = h[k] / length;
    sines[k] = norm / length;
    h[k] = length;
    target[k + 1] = -sines[k] * target[k];
    target[k] *= cosines[k];
    return Math.abs(target[k + 1]);
  }

  private void improve(LinearOperator preconditioner, int count, double[] x) {
    Arrays.fill(work, 0);
    for (int k = count - 1; k >= 0; k--) {
      double weight = target[k] / columns[k][k];
      for (int j = 0; j < k; j++) {
        target[j] -= weight * columns[k][j];
      }
      Blas.axpy(weight, basis[k], work);
    }
    preconditioner.apply(work, basis[0]);
    Blas.axpy(1, basis[0], x);
  }

  private double[] vector(int k) {
    if (basis[k] == null) {
      basis[k] = new double[work.length];
    }
    return basis[k];
  }
}

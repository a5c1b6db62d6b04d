package dev.jostle.math;

import dev.jostle.math.internal.KrylovBasis;
import dev.jostle.math.internal.Require;
import java.util.Arrays;

/**
 * Multiplies by the square root of a positive semidefinite matrix, using only products with the
 * matrix (Ando, Chow, Saad and Skolnick, J. Chem. Phys. 137, 064106, 2012). It keeps its buffers
 * between calls, so one instance serves one thread.
 */
public final class LanczosRoot {
  private static final int MAX_ITERATIONS = 400;

  /** Eigenvalues this far below zero, relative to the largest, are taken for rounding. */
  private static final double NEGATIVE = 1e-9;

  private final int size;
  private final double tolerance;
  private final double[][] basis = new double[MAX_ITERATIONS + 1][];
  private final double[] diagonal = new double[MAX_ITERATIONS];
  private final double[] offDiagonal = new double[MAX_ITERATIONS];
  private final double[] weights = new double[MAX_ITERATIONS];
  private final double[] previous = new double[MAX_ITERATIONS];
  private final double[] pivots = new double[MAX_ITERATIONS];
  private final TridiagonalRoot root = new TridiagonalRoot(MAX_ITERATIONS);
  private final Basis stored = new Stored();
  private LinearOperator matrix;
  private int iterations;
  private double norm;

  /** The vectors of a Lanczos iteration, wherever they are stored. Vector 0 has length 1. */
  public interface Basis {
    /**
     * Makes vector k + 1 the part of the matrix times vector k that is orthogonal to those before,
     * and writes entry k of both arrays. The second is the length of the new vector.
     */
    void extend(int k, double[] diagonal, double[] offDiagonal);

    void scale(int k, double factor);
  }

  /** For vectors of length {@code size}, to an estimated relative error of {@code tolerance}. */
  public LanczosRoot(int size, double tolerance) {
    this.size = size;
    this.tolerance = Require.between("the Lanczos tolerance", tolerance, 1e-13, 0.5);
  }

  /** out = A^(1/2) in. The two may be the same array. */
  public void apply(LinearOperator matrix, double[] in, double[] out) {
    norm = Blas.norm(in);
    iterations = 0;
    if (norm != 0) {
      Blas.scale(1 / norm, in, vector(0));
      this.matrix = matrix;
      iterate(stored);
    }
    Arrays.fill(out, 0);
    for (int k = 0; k < iterations; k++) {
      Blas.axpy(norm * weights[k], basis[k], out);
    }
  }

  /**
   * out ≈ A^(−1/2) in, for the matrix and vector of the last call, with no further product. It is
   * less accurate than the root, and serves as a first guess.
   */
  public void inverseOfLast(double[] out) {
    Arrays.fill(out, 0);
    // The Thomas algorithm on the tridiagonal matrix, with the root's weights on the right.
    for (int k = 0; k < iterations; k++) {
      double ratio = k == 0 ? 0 : offDiagonal[k - 1] / pivots[k - 1];
      pivots[k] = diagonal[k] - (k == 0 ? 0 : ratio * offDiagonal[k - 1]);
      previous[k] = weights[k] - (k == 0 ? 0 : ratio * previous[k - 1]);
    }
    double weight = 0;
    for (int k = iterations - 1; k >= 0; k--) {
      weight = (previous[k] - offDiagonal[k] * weight) / pivots[k];
      Blas.axpy(norm * weight, basis[k], out);
    }
  }

  /**
   * For vectors that are stored elsewhere: builds their basis, and returns the weights with which
   * its first {@link #iterations} vectors add up to the root times vector 0. The array is reused.
   */
  public double[] expand(Basis vectors) {
    iterate(vectors);
    return weights;
  }

  /**
   * As {@link #expand(Basis)}.
   *
   * @deprecated its parameter type is internal; implement {@link Basis}
   */
  @Deprecated
  public double[] expand(KrylovBasis vectors) {
    iterate(vectors);
    return weights;
  }

  /** The number of products in the last call. */
  public int iterations() {
    return iterations;
  }

  private void iterate(Basis vectors) {
    double change = 1;
    for (int k = 0; k < MAX_ITERATIONS; k++) {
      vectors.extend(k, diagonal, offDiagonal);
      iterations = k + 1;
      System.arraycopy(weights, 0, previous, 0, k);
      previous[k] = 0;
      if (!(diagonal[0] > 0)
          || !(root.firstColumn(k + 1, diagonal, offDiagonal, weights) > -NEGATIVE)) {
        throw new SimulationException(
            "the Lanczos square root met a matrix that is not finite and positive definite;"
                + " check the mobility at these positions, or tighten its tolerance");
      }
      double before = change;
      change = relativeChange(k + 1);
      // The last change alone understates the error. Those to come are summed as a geometric
      // series,
      // and doubled because they fall off only as a power where many spheres overlap.
      double ratio = Math.min(change / before, 0.9);
      if (change * Math.max(1, 2 * ratio / (1 - ratio)) < tolerance
          || offDiagonal[k] <= 1e-14 * diagonal[0]) {
        return;
      }
      vectors.scale(k + 1, 1 / offDiagonal[k]);
    }
    throw new SimulationException(
        "the Lanczos square root still changed by "
            + change
            + " after "
            + MAX_ITERATIONS
            + " iterations; raise its tolerance of "
            + tolerance
            + ", or separate particles that nearly coincide");
  }

  private final class Stored implements Basis {
    @Override
    public void extend(int k, double[] diagonal, double[] offDiagonal) {
      double[] next = vector(k + 1);
      matrix.apply(basis[k], next);
      if (k > 0) {
        Blas.axpy(-offDiagonal[k - 1], basis[k - 1], next);
      }
      diagonal[k] = Blas.dot(next, basis[k]);
      Blas.axpy(-diagonal[k], basis[k], next);
      // Without this, rounding and approximate products breed repeated eigenvalues, on which the
      // iteration stalls and seems to have converged.
      for (int j = 0; j < k; j++) {
        Blas.axpy(-Blas.dot(next, basis[j]), basis[j], next);
      }
      offDiagonal[k] = Blas.norm(next);
    }

    @Override
    public void scale(int k, double factor) {
      Blas.scale(factor, basis[k], basis[k]);
    }
  }

  private double relativeChange(int m) {
    double sum = 0;
    for (int k = 0; k < m; k++) {
      sum += (weights[k] - previous[k]) * (weights[k] - previous[k]);
    }
    return Math.sqrt(sum / diagonal[0]);
  }

  private double[] vector(int k) {
    if (basis[k] == null) {
      basis[k] = new double[size];
    }
    return basis[k];
  }
}

package dev.jostle.mobility.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** A dense symmetric matrix that is factored in place as L Lᵀ, with the uses of that factor. */
public final class DenseCholesky {
  private final int order;
  private final DMatrixRMaj matrix;
  private final CholeskyDecomposition_F64<DMatrixRMaj> decomposition;

  public DenseCholesky(int order) {
    if (8.0 * order * order > Math.min(Runtime.getRuntime().maxMemory() / 2.0, 1.6e10)) {
      throw new IllegalArgumentException(
          "a dense matrix of order " + order + " does not fit in memory; use Lanczos noise");
    }
    this.order = order;
    matrix = new DMatrixRMaj(order, order);
    decomposition = new CholeskyDecompositionInner_DDRM(true);
  }

  /** The entries, row by row: the matrix to fill in before {@link #factor}, and L after it. */
  public double[] entries() {
    return matrix.data;
  }

  /** Factors the entries, and returns whether the matrix was positive definite. */
  public boolean factor() {
    return decomposition.decompose(matrix);
  }

  /** out = L w. The two may be the same array. */
  public void multiply(double[] w, double[] out) {
    for (int i = order - 1; i >= 0; i--) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += matrix.data[i * order + j] * w[j];
      }
      out[i] = sum;
    }
  }

  /** Replaces b by (L Lᵀ)⁻¹ b. */
  public void solve(double[] b) {
    TriangularSolver_DDRM.solveL(matrix.data, b, order);
    TriangularSolver_DDRM.solveTranL(matrix.data, b, order);
  }
}

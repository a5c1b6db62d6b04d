package dev.jostle.mobility.internal;

import java.util.Arrays;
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

  /** Writes (L Lᵀ)⁻¹, row by row. */
  public void invert(double[] out) {
    double[] row = new double[order];
    for (int i = 0; i < order; i++) {
      Arrays.fill(row, 0);
      row[i] = 1;
      for (int j = 0; j < i; j++) {
        subtract(matrix.data[i * order + j], out, j, j, row);
      }
      store(row, i, out);
    }
    for (int i = order - 1; i >= 0; i--) {
      System.arraycopy(out, i * order, row, 0, i + 1);
      for (int j = i + 1; j < order; j++) {
        subtract(matrix.data[j * order + i], out, j, i, row);
      }
      store(row, i, out);
    }
  }

  /** Subtracts a multiple of row j of a matrix, up to and with column {@code last}. */
  private void subtract(double factor, double[] from, int j, int last, double[] row) {
    for (int k = 0; k <= last; k++) {
      row[k] -= factor * from[j * order + k];
    }
  }

  /** Divides by the pivot, and writes row i up to the diagonal together with its mirror image. */
  private void store(double[] row, int i, double[] out) {
    for (int k = 0; k <= i; k++) {
      out[i * order + k] = row[k] / matrix.data[i * order + i];
      out[k * order + i] = out[i * order + k];
    }
  }

  /** Replaces b by (L Lᵀ)⁻¹ b. */
  public void solve(double[] b) {
    TriangularSolver_DDRM.solveL(matrix.data, b, order);
    TriangularSolver_DDRM.solveTranL(matrix.data, b, order);
  }
}

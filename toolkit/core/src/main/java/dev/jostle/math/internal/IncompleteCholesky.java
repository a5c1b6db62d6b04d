package dev.jostle.math.internal;

import dev.jostle.math.LinearOperator;
import dev.jostle.math.SimulationException;
import java.util.Arrays;

/**
 * The factor L with L Lᵀ ≈ A that has blocks only where the {@link BlockSparseMatrix} A has them.
 * As an operator it is the preconditioner (L Lᵀ)⁻¹. If the factorisation breaks down, it is tried
 * again with a larger diagonal (Manteuffel, Math. Comput. 34, 473, 1980).
 *
 * <p>One instance serves one thread. In each operation the two arrays may be the same.
 */
public final class IncompleteCholesky implements LinearOperator {
  private static final double FIRST_SHIFT = 1e-3;
  private static final double LAST_SHIFT = 1e3;

  private final int size;
  private final int b;
  private final int area;
  private final int[] starts;
  private final double[] inverses;
  private final double[] vector;
  private final double[] result;
  private final double[] small;
  private int[] columns = new int[0];

  /** The diagonal blocks of L, then the block of L in row j and column i for each pair. */
  private double[] blocks = new double[0];

  /** For matrices of this many particles and components per particle. */
  public IncompleteCholesky(int size, int block) {
    this.size = size;
    b = block;
    area = block * block;
    starts = new int[size + 1];
    inverses = new double[area * size];
    vector = new double[block * size];
    result = new double[block * size];
    small = new double[area];
  }

  /**
   * Factors a positive definite matrix, and returns the relative shift of the diagonal, mostly 0.
   */
  public double factor(BlockSparseMatrix matrix) {
    if (matrix.size() != size || matrix.block() != b) {
      throw new IllegalArgumentException("the matrix has another size than this factor");
    }
    if (blocks.length < matrix.values().length) {
      blocks = new double[matrix.values().length];
      columns = new int[blocks.length / area];
    }
    for (int i = 0, p = 0; i < size; i++) {
      for (; p < matrix.pairs() && matrix.row(p) == i; p++) {
        columns[p] = matrix.column(p);
      }
      starts[i + 1] = p;
    }
    for (double shift = 0; shift < LAST_SHIFT; shift = Math.max(FIRST_SHIFT, 4 * shift)) {
      load(matrix.values(), shift);
      if (eliminate()) {
        return shift;
      }
    }
    throw new SimulationException(
        "the incomplete Cholesky factor met a matrix that is not finite and positive definite;"
            + " look for particles that coincide");
  }

  /** out = (L Lᵀ)⁻¹ in. */
  @Override
  public void apply(double[] in, double[] out) {
    Tiles.interleave(b, in, vector);
    forward(vector, result);
    backward(result, vector);
    Tiles.separate(b, vector, out);
  }

  /** out = L⁻¹ in. */
  public void solve(double[] in, double[] out) {
    Tiles.interleave(b, in, vector);
    forward(vector, result);
    Tiles.separate(b, result, out);
  }

  /** out = L⁻ᵀ in. */
  public void solveTransposed(double[] in, double[] out) {
    Tiles.interleave(b, in, vector);
    backward(vector, result);
    Tiles.separate(b, result, out);
  }

  /** out = L in. */
  public void multiply(double[] in, double[] out) {
    Tiles.interleave(b, in, vector);
    Arrays.fill(result, 0);
    for (int i = 0; i < size; i++) {
      Tiles.addProduct(b, 1, blocks, area * i, b, 1, vector, b * i, result, b * i);
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        Tiles.addProduct(b, 1, blocks, pair(p), b, 1, vector, b * i, result, b * columns[p]);
      }
    }
    Tiles.separate(b, result, out);
  }

  /** y = L⁻¹ x; x is spoilt. */
  private void forward(double[] x, double[] y) {
    Arrays.fill(y, 0);
    for (int i = 0; i < size; i++) {
      Tiles.addProduct(b, 1, inverses, area * i, b, 1, x, b * i, y, b * i);
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        Tiles.addProduct(b, -1, blocks, pair(p), b, 1, y, b * i, x, b * columns[p]);
      }
    }
  }

  /** y = L⁻ᵀ x; x is spoilt. */
  private void backward(double[] x, double[] y) {
    Arrays.fill(y, 0);
    for (int i = size - 1; i >= 0; i--) {
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        Tiles.addProduct(b, -1, blocks, pair(p), 1, b, y, b * columns[p], x, b * i);
      }
      Tiles.addProduct(b, 1, inverses, area * i, 1, b, x, b * i, y, b * i);
    }
  }

  private int pair(int p) {
    return area * (size + p);
  }

  private void load(double[] values, double shift) {
    System.arraycopy(values, 0, blocks, 0, area * size);
    for (int k = 0; shift > 0 && k < b * size; k++) {
      blocks[b * k + k % b] *= 1 + shift;
    }
    for (int at = pair(0); at < pair(starts[size]); at += area) {
      for (int r = 0; r < b; r++) {
        for (int c = 0; c < b; c++) {
          blocks[at + b * r + c] = values[at + b * c + r];
        }
      }
    }
  }

  private boolean eliminate() {
    for (int i = 0; i < size; i++) {
      if (!factorDiagonal(area * i)) {
        return false;
      }
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        System.arraycopy(blocks, pair(p), small, 0, area);
        Arrays.fill(blocks, pair(p), pair(p + 1), 0);
        addTimesTransposed(1, small, 0, inverses, area * i, pair(p));
      }
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        int j = columns[p];
        addTimesTransposed(-1, blocks, pair(p), blocks, pair(p), area * j);
        // Both rows are in ascending order, so one pass finds the partners that they share.
        for (int q = p + 1, shared = starts[j]; q < starts[i + 1] && shared < starts[j + 1]; ) {
          if (columns[q] == columns[shared]) {
            addTimesTransposed(-1, blocks, pair(q++), blocks, pair(p), pair(shared++));
          } else if (columns[q] < columns[shared]) {
            q++;
          } else {
            shared++;
          }
        }
      }
    }
    return true;
  }

  /** Adds factor × left × rightᵀ to the block at {@code to}. */
  private void addTimesTransposed(
      double factor, double[] left, int leftAt, double[] right, int rightAt, int to) {
    for (int r = 0; r < area; r += b) {
      Tiles.addProduct(b, factor, right, rightAt, b, 1, left, leftAt + r, blocks, to + r);
    }
  }

  /** Replaces a diagonal block by its Cholesky factor, and inverts that. */
  private boolean factorDiagonal(int at) {
    for (int r = 0; r < b; r++) {
      int row = at + b * r;
      for (int c = 0; c <= r; c++) {
        double sum = blocks[row + c];
        for (int k = 0; k < c; k++) {
          sum -= blocks[row + k] * blocks[at + b * c + k];
        }
        blocks[row + c] = c < r ? sum * inverses[at + b * c + c] : Math.sqrt(sum);
      }
      if (!(blocks[row + r] > 0)) {
        return false;
      }
      Arrays.fill(blocks, row + r + 1, row + b, 0);
      inverses[row + r] = 1 / blocks[row + r];
      for (int c = 0; c < r; c++) {
        double sum = 0;
        for (int k = c; k < r; k++) {
          sum -= blocks[row + k] * inverses[at + b * k + c];
        }
        inverses[row + c] = sum * inverses[row + r];
      }
    }
    return true;
  }
}

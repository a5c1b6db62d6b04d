package dev.jostle.math;

import dev.jostle.math.internal.Require;
import java.util.Arrays;

/**
 * A symmetric positive definite matrix that stores each row from its first nonzero column to the
 * diagonal. Its factorization L D Lᵀ adds no entries, so a tridiagonal matrix, a band or a band
 * with a few full rows costs O(N). One instance serves one thread.
 */
public final class SkylineMatrix {
  /** A pivot this small, relative to its diagonal entry, counts as zero. */
  private static final double SINGULAR = 1e-12;

  private final int size;
  private final int[] first;
  private final int[] row;
  private final double[] values;
  private final double[] inversePivots;
  private final boolean tridiagonal;
  private int[][] rowsBelow;

  /** A zero matrix whose row i has entries from column {@code firstColumns[i]} to column i. */
  public SkylineMatrix(int[] firstColumns) {
    size = firstColumns.length;
    first = firstColumns.clone();
    int width = 0;
    for (int i = 0; i < size; i++) {
      Require.between("the first column of row " + i, first[i], 0, i);
      width = Math.max(width, i - first[i]);
    }
    tridiagonal = width <= 1;
    row = new int[size];
    int filled = size;
    for (int i = 0; i < size; i++) {
      first[i] = tridiagonal ? Math.max(0, i - 1) : first[i];
      row[i] = filled - first[i];
      filled = Math.addExact(filled, i - first[i]);
    }
    values = new double[filled];
    inversePivots = new double[size];
  }

  /** A zero tridiagonal matrix. */
  public static SkylineMatrix tridiagonal(int size) {
    int[] first = new int[size];
    Arrays.setAll(first, i -> Math.max(0, i - 1));
    return new SkylineMatrix(first);
  }

  /** The storage itself, to be filled through {@link #slot}. The diagonal comes first. */
  public double[] values() {
    return values;
  }

  /** Where entry (i, j), which is also entry (j, i), lies in {@link #values()}. */
  public int slot(int i, int j) {
    int high = Math.max(i, j);
    int low = Math.min(i, j);
    if (low < first[high]) {
      throw new IllegalArgumentException(
          "entry (" + i + ", " + j + ") is not stored; row " + high + " starts at " + first[high]);
    }
    return high == low ? high : row[high] + low;
  }

  /**
   * Overwrites the matrix with its factors. Returns -1, or the first row at which the matrix turns
   * out not to be positive definite.
   */
  public int factor() {
    if (tridiagonal) {
      return factorTridiagonal();
    }
    for (int i = 0; i < size; i++) {
      for (int j = first[i] + 1; j < i; j++) {
        int from = Math.max(first[i], first[j]);
        values[row[i] + j] -= dot(row[i] + from, values, row[j] + from, j - from);
      }
      double pivot = values[i];
      for (int j = first[i]; j < i; j++) {
        double scaled = values[row[i] + j];
        values[row[i] + j] = scaled * inversePivots[j];
        pivot -= scaled * values[row[i] + j];
      }
      if (!(pivot > SINGULAR * Math.abs(values[i]))) {
        return i;
      }
      inversePivots[i] = 1 / pivot;
    }
    return -1;
  }

  /** After {@link #factor}: overwrites b with A⁻¹ b. */
  public void solve(double[] b) {
    if (tridiagonal) {
      solveTridiagonal(b);
      return;
    }
    for (int i = 0; i < size; i++) {
      b[i] -= dot(row[i] + first[i], b, first[i], i - first[i]);
    }
    for (int i = 0; i < size; i++) {
      b[i] *= inversePivots[i];
    }
    for (int i = size - 1; i > 0; i--) {
      double solved = b[i];
      int offset = row[i];
      for (int j = first[i]; j < i; j++) {
        b[j] -= values[offset + j] * solved;
      }
    }
  }

  /** After {@link #factor}: ln det A. */
  public double logDeterminant() {
    double sum = 0;
    for (double inverse : inversePivots) {
      sum -= StrictMath.log(inverse);
    }
    return sum;
  }

  /**
   * After {@link #factor}: the entries of A⁻¹ that lie within the skyline, laid out as {@link
   * #values()}. They follow from A⁻¹ = D⁻¹ L⁻¹ + (I - Lᵀ) A⁻¹ at the cost of the factorization.
   */
  public void invertWithinSkyline(double[] out) {
    if (tridiagonal) {
      invertTridiagonal(out);
      return;
    }
    int[][] below = rowsBelow();
    for (int j = size - 1; j >= 0; j--) {
      double diagonal = inversePivots[j];
      for (int i : below[j]) {
        double sum = 0;
        for (int k : below[j]) {
          sum -= out[slot(i, k)] * values[row[k] + j];
        }
        out[row[i] + j] = sum;
        diagonal -= sum * values[row[i] + j];
      }
      out[j] = diagonal;
    }
  }

  private int factorTridiagonal() {
    double inverse = 0;
    for (int i = 0; i < size; i++) {
      double pivot = values[i];
      if (i > 0) {
        double beside = values[size + i - 1];
        values[size + i - 1] = beside * inverse;
        pivot -= beside * beside * inverse;
      }
      if (!(pivot > SINGULAR * Math.abs(values[i]))) {
        return i;
      }
      inverse = 1 / pivot;
      inversePivots[i] = inverse;
    }
    return -1;
  }

  private void solveTridiagonal(double[] b) {
    if (size == 0) {
      return;
    }
    double last = b[0];
    for (int i = 1; i < size; i++) {
      last = b[i] - values[size + i - 1] * last;
      b[i] = last;
    }
    last *= inversePivots[size - 1];
    b[size - 1] = last;
    for (int i = size - 2; i >= 0; i--) {
      last = b[i] * inversePivots[i] - values[size + i] * last;
      b[i] = last;
    }
  }

  private void invertTridiagonal(double[] out) {
    double next = 0;
    for (int j = size - 1; j >= 0; j--) {
      double factor = 0;
      if (j + 1 < size) {
        factor = values[size + j];
        out[size + j] = -factor * next;
      }
      next = inversePivots[j] + factor * factor * next;
      out[j] = next;
    }
  }

  /** For each column, the rows under the diagonal that store it. */
  private int[][] rowsBelow() {
    if (rowsBelow == null) {
      int[] counts = new int[size];
      for (int i = 0; i < size; i++) {
        for (int j = first[i]; j < i; j++) {
          counts[j]++;
        }
      }
      rowsBelow = new int[size][];
      Arrays.setAll(rowsBelow, j -> new int[counts[j]]);
      for (int i = 0; i < size; i++) {
        for (int j = first[i]; j < i; j++) {
          rowsBelow[j][--counts[j]] = i;
        }
      }
    }
    return rowsBelow;
  }

  private double dot(int from, double[] other, int otherFrom, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k + 3 < length; k += 4) {
      s0 += values[from + k] * other[otherFrom + k];
      s1 += values[from + k + 1] * other[otherFrom + k + 1];
      s2 += values[from + k + 2] * other[otherFrom + k + 2];
      s3 += values[from + k + 3] * other[otherFrom + k + 3];
    }
    for (; k < length; k++) {
      s0 += values[from + k] * other[otherFrom + k];
    }
    return (s0 + s1) + (s2 + s3);
  }
}

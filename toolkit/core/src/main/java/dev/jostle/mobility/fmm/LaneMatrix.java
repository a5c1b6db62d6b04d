package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A sparse matrix that acts on all lanes of a block at once. Every translation is made of these.
 */
final class LaneMatrix {
  private static final int WIDTH_BITS = Integer.numberOfTrailingZeros(WIDTH);

  private final int width;
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  private LaneMatrix(int width, int[] starts, int[] columns, double[] values) {
    this.width = width;
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  /** The entries of a matrix that are not zero. */
  static LaneMatrix of(double[][] entries) {
    int[] starts = new int[entries.length + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int row = 0; row < entries.length; row++) {
      starts[row + 1] = starts[row];
      for (int column = 0; column < entries[row].length; column++) {
        if (entries[row][column] != 0) {
          starts[row + 1]++;
          columns.add(column * WIDTH);
          values.add(entries[row][column]);
        }
      }
    }
    return new LaneMatrix(
        entries[0].length, starts, columns.build().toArray(), values.build().toArray());
  }

  /** A full matrix, to be filled row after row through {@link #values()}. */
  static LaneMatrix full(int rows, int width) {
    return new LaneMatrix(
        width,
        IntStream.rangeClosed(0, rows).map(row -> row * width).toArray(),
        IntStream.range(0, rows * width).map(k -> k % width * WIDTH).toArray(),
        new double[rows * width]);
  }

  int rows() {
    return starts.length - 1;
  }

  int width() {
    return width;
  }

  double[] values() {
    return values;
  }

  /** The transpose, after each entry is multiplied by the factors of its row and its column. */
  LaneMatrix transposed(IntToDoubleFunction ofRow, IntToDoubleFunction ofColumn) {
    double[][] entries = new double[width][rows()];
    for (int row = 0; row < rows(); row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        int column = columns[k] / WIDTH;
        entries[column][row] =
            values[k] * ofRow.applyAsDouble(row) * ofColumn.applyAsDouble(column);
      }
    }
    return of(entries);
  }

  LaneMatrix transposed(double factor) {
    return transposed(row -> factor, column -> 1);
  }

  /** y = A x. */
  void multiply(double[] x, double[] y) {
    LaneKernel.BEST.multiply(starts, columns, values, x, y, false);
  }

  /** y += A x. */
  void multiplyAdd(double[] x, double[] y) {
    LaneKernel.BEST.multiply(starts, columns, values, x, y, true);
  }

  /** Entry {@code row} of the product with the single vector x[at], x[at + step], and so on. */
  double row(int row, double[] x, int at, int step) {
    double sum = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += values[k] * x[at + step * (columns[k] >> WIDTH_BITS)];
    }
    return sum;
  }
}

package dev.jostle.io.internal.container;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A value in a MATLAB file. Text and whatever else cannot hold tracks is an empty matrix. */
sealed interface MatValue {
  Matrix NOTHING = new Matrix(0, 0, new double[0]);

  /** The values run down each column. */
  record Matrix(int rows, int columns, double[] values) implements MatValue {
    double get(int row, int column) {
      return values[column * rows + row];
    }

    boolean isVector() {
      return values.length > 0 && Math.min(rows, columns) == 1;
    }

    double[] column(int column) {
      return Arrays.copyOfRange(values, column * rows, (column + 1) * rows);
    }
  }

  /** An array of three or more dimensions. It has no values unless it could hold positions. */
  record Block(int[] shape, double[] values) implements MatValue {
    static boolean mayHoldTracks(int[] shape) {
      return shape.length == 3
          && Arrays.stream(shape).allMatch(size -> size > 0)
          && Arrays.stream(shape).anyMatch(size -> size >= 2 && size <= 4);
    }
  }

  /** A cell array, or an array of structures. */
  record Items(List<MatValue> items) implements MatValue {}

  record Fields(Map<String, MatValue> fields) implements MatValue {}
}

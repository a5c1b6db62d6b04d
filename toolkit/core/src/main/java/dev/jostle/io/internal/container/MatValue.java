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

  /** A cell array, or an array of structures. */
  record Items(List<MatValue> items) implements MatValue {}

  record Fields(Map<String, MatValue> fields) implements MatValue {}
}

package dev.jostle.math.internal;

import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import java.util.Arrays;

/**
 * A symmetric matrix with a block of size 3 or 6 for each particle and for some pairs. Component c
 * of particle i is entry c N + i of a vector, as in {@link Vectors}. It can be filled again and
 * again without allocation, and one instance serves one thread.
 */
public final class BlockSparseMatrix implements LinearOperator {
  private final int size;
  private final int block;
  private final int area;
  private final double[] input;
  private final double[] output;
  private int[] rows = new int[0];
  private int[] columns = new int[0];
  private double[] values;
  private int pairs;

  /** A matrix of zeros for {@code size} particles. */
  public BlockSparseMatrix(int size, int block) {
    if (block != 3 && block != 6) {
      throw new IllegalArgumentException("block is " + block + "; give 3 or 6");
    }
    this.size = Require.atLeast("size", size, 0);
    this.block = block;
    area = block * block;
    input = new double[block * size];
    output = new double[block * size];
    values = new double[area * size];
  }

  /** The number of particles. */
  public int size() {
    return size;
  }

  /** The number of components per particle. */
  public int block() {
    return block;
  }

  /** The number of pairs that have a block. */
  public int pairs() {
    return pairs;
  }

  /** Removes the pairs, and sets the diagonal blocks to zero. */
  public BlockSparseMatrix clear() {
    pairs = 0;
    Arrays.fill(values, 0, area * size, 0);
    return this;
  }

  /** Where the block of particle i starts in {@link #values()}. It must be left symmetric. */
  public int diagonal(int i) {
    return area * i;
  }

  /**
   * Adds a block of zeros in row i and column j, and returns where it starts in {@link #values()}.
   * Pairs have i &lt; j, and come in ascending order of i and then j.
   */
  public int addPair(int i, int j) {
    int last = pairs - 1;
    if (i < 0
        || j <= i
        || j >= size
        || (pairs > 0 && (i < rows[last] || (i == rows[last] && j <= columns[last])))) {
      throw new IllegalArgumentException(
          "the pair " + i + ", " + j + " is out of order; give pairs with i < j, ascending");
    }
    if (pairs == rows.length) {
      int room = pairs + pairs / 2 + size;
      rows = Arrays.copyOf(rows, room);
      columns = Arrays.copyOf(columns, room);
      values = Arrays.copyOf(values, Math.multiplyExact(area, size + room));
    }
    rows[pairs] = i;
    columns[pairs] = j;
    int at = area * (size + pairs++);
    Arrays.fill(values, at, at + area, 0);
    return at;
  }

  /** The blocks themselves, each row by row. {@link #addPair} may replace the array. */
  public double[] values() {
    return values;
  }

  @Override
  public void apply(double[] in, double[] out) {
    int b = block;
    Tiles.interleave(b, in, input);
    Arrays.fill(output, 0);
    for (int i = 0; i < size; i++) {
      Tiles.addProduct(b, 1, values, area * i, b, 1, input, b * i, output, b * i);
    }
    for (int p = 0; p < pairs; p++) {
      int at = area * (size + p);
      Tiles.addProduct(b, 1, values, at, b, 1, input, b * columns[p], output, b * rows[p]);
      Tiles.addProduct(b, 1, values, at, 1, b, input, b * rows[p], output, b * columns[p]);
    }
    Tiles.separate(b, output, out);
  }

  /** Adds this matrix to a dense one, stored row by row. */
  public void addTo(double[] dense) {
    int order = block * size;
    for (int p = -size; p < pairs; p++) {
      int i = p < 0 ? size + p : rows[p];
      int j = p < 0 ? i : columns[p];
      for (int e = 0; e < area; e++) {
        int row = e / block * size + i;
        int column = e % block * size + j;
        dense[row * order + column] += values[area * (size + p) + e];
        dense[column * order + row] += p < 0 ? 0 : values[area * (size + p) + e];
      }
    }
  }

  int row(int pair) {
    return rows[pair];
  }

  int column(int pair) {
    return columns[pair];
  }
}

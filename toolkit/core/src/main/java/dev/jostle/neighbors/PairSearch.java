package dev.jostle.neighbors;

import dev.jostle.compute.Threads;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Finds the partners of all particles of a {@link CellGrid}, a row of cells at a time. The nine
 * rows around it are merged column by column, with periodic shifts applied, so that the candidates
 * for a particle lie side by side in memory.
 */
final class PairSearch {
  private final CellGrid grid;
  private final double limit;
  private final SearchKernel kernel;
  private final Part[] parts;
  private final int[] places;
  private final IntConsumer task;

  PairSearch(CellGrid grid, int size, double range, SearchKernel kernel) {
    this.grid = grid;
    this.limit = range * range;
    this.kernel = kernel;
    parts = new Part[Math.min(256, size / 1024 + 1)];
    Arrays.setAll(parts, Part::new);
    places = new int[3 * size];
    task = p -> parts[p].search();
  }

  void run() {
    Threads.run(parts.length, task);
  }

  /** The array that holds the partners of particle i, in no particular order. */
  int[] found(int i) {
    return parts[places[3 * i]].found;
  }

  int start(int i) {
    return places[3 * i + 1];
  }

  int count(int i) {
    return places[3 * i + 2];
  }

  private final class Part {
    int[] found = new int[SearchKernel.PADDING];

    private final int index;
    private final int[] lines = new int[9];
    private final double[] shifts = new double[27];
    private double[] x = new double[0];
    private double[] y = new double[0];
    private double[] z = new double[0];
    private int[] ids = new int[0];
    private int[] columns = new int[0];
    private int merged;
    private int filled;

    Part(int index) {
      this.index = index;
    }

    void search() {
      int nx = grid.count(0);
      int rows = grid.count(1) * grid.count(2);
      int[] starts = grid.starts();
      filled = 0;
      for (int row = Threads.split(rows, parts.length, index);
          row < Threads.split(rows, parts.length, index + 1);
          row++) {
        if (starts[row * nx] < starts[(row + 1) * nx]) {
          merge(row, nx);
          for (int c = 0; c < nx; c++) {
            int own = starts[row * nx + c + 1] - starts[row * nx + c];
            for (int self = columns[c + 1]; self < columns[c + 1] + own; self++) {
              collect(self, columns[c], columns[c + 3]);
            }
          }
        }
      }
    }

    /** Columns run from -1 to nx. Within a column the row's own cell comes first. */
    private void merge(int row, int nx) {
      int ny = grid.count(1);
      int total = 0;
      for (int k = 0; k < 9; k++) {
        int b = row % ny + (k + 1) % 3 - 1;
        int c = row / ny + (k / 3 + 1) % 3 - 1;
        lines[k] = (Math.floorMod(c, grid.count(2)) * ny + Math.floorMod(b, ny)) * nx;
        total += grid.starts()[lines[k] + nx] - grid.starts()[lines[k]];
        for (int axis = 0; axis < 3; axis++) {
          shifts[3 * k + axis] = grid.shift(0, grid.turns(b, 1), grid.turns(c, 2), axis);
        }
      }
      reserve(3 * total + SearchKernel.PADDING, nx + 3);
      merged = 0;
      for (int c = -1; c <= nx; c++) {
        columns[c + 1] = merged;
        addColumn(Math.floorMod(c, nx), grid.shift(grid.turns(c, 0), 0, 0, 0));
      }
      columns[nx + 2] = merged;
    }

    private void addColumn(int column, double alongX) {
      int[] starts = grid.starts();
      int[] order = grid.order();
      double[] sorted = grid.sorted();
      int at = merged;
      for (int k = 0; k < 9; k++) {
        int end = starts[lines[k] + column + 1];
        for (int slot = starts[lines[k] + column]; slot != end; slot++, at++) {
          x[at] = sorted[3 * slot] + shifts[3 * k] + alongX;
          y[at] = sorted[3 * slot + 1] + shifts[3 * k + 1];
          z[at] = sorted[3 * slot + 2] + shifts[3 * k + 2];
          ids[at] = order[slot];
        }
      }
      merged = at;
    }

    private void collect(int self, int from, int to) {
      if (filled + to - from + SearchKernel.PADDING > found.length) {
        found = Arrays.copyOf(found, 2 * (filled + to - from + SearchKernel.PADDING));
      }
      int end = filled;
      for (int first = from; first < to; first += 64) {
        long bits = kernel.within(x, y, z, self, first, Math.min(64, to - first), limit);
        bits &= ~((self - first) >>> 6 == 0 ? 1L << (self - first) : 0);
        for (; bits != 0; bits &= bits - 1) {
          found[end++] = ids[first + Long.numberOfTrailingZeros(bits)];
        }
      }
      int place = 3 * ids[self];
      places[place] = index;
      places[place + 1] = filled;
      places[place + 2] = end - filled;
      filled = end;
    }

    private void reserve(int candidates, int columnCount) {
      if (x.length < candidates) {
        x = new double[2 * candidates];
        y = new double[x.length];
        z = new double[x.length];
        ids = new int[x.length];
      }
      if (columns.length < columnCount) {
        columns = new int[2 * columnCount];
      }
    }
  }
}

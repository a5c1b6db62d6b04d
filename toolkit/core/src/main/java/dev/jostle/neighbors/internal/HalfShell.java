package dev.jostle.neighbors.internal;

/**
 * Finds the pairs of one row of cells with itself, the next row, and the three beside it in the
 * next layer. The five rows are merged column by column, with periodic shifts applied, so that the
 * candidates for a particle lie side by side.
 */
final class HalfShell {
  private static final int ROWS = 5;

  /** Pairs are written this many at a time, whether they exist or not, which saves branches. */
  private static final int BURST = 8;

  final FoundPairs batch = new FoundPairs();

  private final SearchKernel kernel = SearchKernel.best();
  private final int[] lines = new int[ROWS];
  private double[] x = new double[0];
  private double[] y = new double[0];
  private double[] z = new double[0];
  private int[] slots = new int[0];

  /** Where each column starts, from −1 to nx + 1. The row's own cell comes first in it. */
  private int[] columns = new int[0];

  /** For each row and column, the merged place of a particle less its slot. */
  private int[] offsets = new int[0];

  /** Adds the pairs of a row to the batch. */
  void addPairs(Cells grid, int row, int layer, double limit) {
    int nx = grid.count(0);
    int[] starts = grid.starts();
    layOut(grid, row, layer);
    for (int k = 0; k < ROWS; k++) {
      copyRow(grid, k, grid.turns(rowOf(k, row), 1), grid.turns(layerOf(k, layer), 2));
    }
    copyColumn(nx, 0, grid.shift(-1, 0, 0, 0));
    copyColumn(1, nx + 1, grid.shift(1, 0, 0, 0));
    int earlier = batch.count;
    int[] cells = grid.sortedCells();
    for (int slot = starts[lines[0]]; slot < starts[lines[0] + nx]; slot++) {
      int cell = cells[slot];
      int c = cell - lines[0];
      int before = c == 0 ? cell + nx - 1 : cell - 1;
      int from = columns[c] + starts[before + 1] - starts[before];
      collect(slot + offsets[c], from, columns[c + 1], columns[c + 3], limit);
    }
    separate(earlier);
  }

  private static int rowOf(int k, int row) {
    return row + (k < 2 ? k : k - 3);
  }

  private static int layerOf(int k, int layer) {
    return layer + (k < 2 ? 0 : 1);
  }

  private void layOut(Cells grid, int row, int layer) {
    int nx = grid.count(0);
    int ny = grid.count(1);
    int[] starts = grid.starts();
    if (columns.length < nx + 3) {
      columns = new int[2 * nx + 3];
      offsets = new int[ROWS * columns.length];
    }
    int at = 0;
    for (int k = 0; k < ROWS; k++) {
      lines[k] = (layerOf(k, layer) % grid.count(2) * ny + Math.floorMod(rowOf(k, row), ny)) * nx;
      at += starts[lines[k] + nx] - starts[lines[k] + nx - 1];
    }
    for (int c = 0; c < nx; c++) {
      columns[c + 1] = at;
      for (int k = 0; k < ROWS; k++) {
        offsets[k * nx + c] = at - starts[lines[k] + c];
        at += starts[lines[k] + c + 1] - starts[lines[k] + c];
      }
    }
    columns[nx + 1] = at;
    columns[nx + 2] = at + columns[2] - columns[1];
    if (x.length < columns[nx + 2] + SearchKernel.PADDING) {
      x = new double[2 * columns[nx + 2] + SearchKernel.PADDING];
      y = new double[x.length];
      z = new double[x.length];
      slots = new int[x.length];
    }
  }

  private void copyRow(Cells grid, int k, long turnsY, long turnsZ) {
    double dx = grid.shift(0, turnsY, turnsZ, 0);
    double dy = grid.shift(0, turnsY, turnsZ, 1);
    double dz = grid.shift(0, turnsY, turnsZ, 2);
    double[] sorted = grid.sorted();
    int[] cells = grid.sortedCells();
    int mark = k < 2 ? 0 : cells.length;
    int base = k * grid.count(0) - lines[k];
    int end = grid.starts()[lines[k] + grid.count(0)];
    for (int slot = grid.starts()[lines[k]]; slot < end; slot++) {
      int at = slot + offsets[base + cells[slot]];
      x[at] = sorted[3 * slot] + dx;
      y[at] = sorted[3 * slot + 1] + dy;
      z[at] = sorted[3 * slot + 2] + dz;
      slots[at] = slot + mark;
    }
  }

  private void copyColumn(int from, int to, double alongX) {
    for (int k = columns[from], at = columns[to]; k < columns[from + 1]; k++, at++) {
      x[at] = x[k] + alongX;
      y[at] = y[k];
      z[at] = z[k];
      slots[at] = slots[k];
    }
  }

  /** Leaves out the particle itself, and those before it in its cell, which starts at own. */
  private void collect(int self, int from, int own, int to, double limit) {
    batch.reserve(batch.count + to - from + BURST);
    int[] first = batch.first;
    int[] second = batch.second;
    for (int start = from; start < to; start += 64) {
      long bits = kernel.within(x, y, z, self, start, Math.min(64, to - start), limit);
      bits &= below(own - start) | ~below(self + 1 - start);
      int at = batch.count;
      batch.count += Long.bitCount(bits);
      do {
        for (int k = 0; k < BURST; k++, at++) {
          first[at] = self;
          second[at] = start + Long.numberOfTrailingZeros(bits);
          bits &= bits - 1;
        }
      } while (bits != 0);
    }
  }

  /** The bits below a place, which may lie outside the word. */
  private static long below(int place) {
    return place >= 64 ? -1 : (1L << Math.max(place, 0)) - 1;
  }

  /** Turns merged places into separations and slots. */
  private void separate(int from) {
    int[] first = batch.first;
    int[] second = batch.second;
    double[] dx = batch.x;
    double[] dy = batch.y;
    double[] dz = batch.z;
    for (int k = from; k < batch.count; k++) {
      int i = first[k];
      int j = second[k];
      dx[k] = x[i] - x[j];
      dy[k] = y[i] - y[j];
      dz[k] = z[i] - z[j];
      first[k] = slots[i];
      second[k] = slots[j];
    }
  }
}

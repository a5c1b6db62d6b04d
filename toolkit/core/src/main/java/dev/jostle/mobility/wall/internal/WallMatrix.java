package dev.jostle.mobility.wall.internal;

import static dev.jostle.mobility.wall.internal.WallKernel.COLUMNS;
import static dev.jostle.mobility.wall.internal.WallKernel.GROUP;
import static dev.jostle.mobility.wall.internal.WallKernel.ROW;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The mobility matrix of equal spheres above a wall, in the units of {@link WallTensor}, with three
 * or six components per sphere. Component c of sphere i is entry c N + i of a vector.
 *
 * <p>Each pair is visited once. A periodic axis adds the two neighbours of the nearest image. With
 * six components, the blocks are kept from one product to the next while they fit in 40 MB.
 */
public final class WallMatrix implements LinearOperator {
  private static final int MOST_STORED = 512;
  private static final int MOST_TASKS = 16;
  private static final int SPHERES_PER_TASK = 48;

  private final Floor floor;
  private final WallKernel kernel;
  private final int size;
  private final int components;
  private final double[] shifts;
  private final Vectors placed;
  private final double[] position;
  private final double[] damping;
  private final double[] loads;
  private final double[][] panels;
  private final double[][] sums;
  private final double[][] blocks;
  private final boolean storing;
  private final IntConsumer task = this::multiply;
  private boolean stored;

  /** A matrix with 3 or 6 components per sphere. */
  public WallMatrix(Floor floor, int size, int components) {
    this(floor, size, components, WallKernel.best(size), size <= MOST_STORED);
  }

  WallMatrix(Floor floor, int size, int components, WallKernel kernel, boolean store) {
    this.floor = floor;
    this.size = size;
    this.components = components;
    this.kernel = kernel;
    storing = store && components == 6;
    shifts = floor.imageShifts();
    placed = new Vectors(size);
    Arrays.fill(placed.data(), Double.NaN);
    position = new double[3 * size];
    damping = new double[size];
    loads = new double[components * size];
    int tasks = Math.min(MOST_TASKS, Integer.highestOneBit(Math.max(1, size / SPHERES_PER_TASK)));
    panels = new double[tasks][WallKernel.SIZE];
    sums = new double[tasks][components * size];
    blocks = new double[storing ? size * ((size + COLUMNS - 1) / COLUMNS) : tasks][];
  }

  /** Moves to the positions x, which are in the units of the simulation. */
  public WallMatrix at(Vectors x) {
    if (!placed.sameAs(x)) {
      placed.set(x);
      stored = false;
      for (int i = 0; i < size; i++) {
        double height = floor.height(x.z(i));
        position[i] = x.x(i) / floor.radius();
        position[size + i] = x.y(i) / floor.radius();
        position[2 * size + i] = Math.max(height, 1);
        damping[i] = WallTensor.damping(height);
      }
    }
    return this;
  }

  @Override
  public void apply(double[] in, double[] out) {
    damp(in, loads);
    Threads.run(panels.length, task);
    stored = storing;
    for (int t = 1; t < sums.length; t++) {
      Blas.axpy(1, sums[t], sums[0]);
    }
    damp(sums[0], out);
  }

  private void damp(double[] in, double[] out) {
    for (int c = 0; c < components * size; c += size) {
      for (int i = 0; i < size; i++) {
        out[c + i] = damping[i] * in[c + i];
      }
    }
  }

  /** The rows of the upper triangle are dealt to the tasks in turn. */
  private void multiply(int t) {
    double[] panel = panels[t];
    double[] sum = sums[t];
    Arrays.fill(sum, 0);
    for (int first = 0; first < size; first += COLUMNS) {
      if (first >= MOST_STORED) {
        Progress.checkStop("the product with the wall mobility");
      }
      int count = Math.min(COLUMNS, size - first);
      int to = (count + GROUP - 1) / GROUP * GROUP;
      fill(panel, first, count, to);
      for (int i = t; i < first + count; i += panels.length) {
        for (int c = 0; c < components; c++) {
          panel[WallKernel.OWN_LOAD + c] = loads[c * size + i];
          panel[WallKernel.OWN_MOTION + c] = 0;
        }
        int from = Math.max(0, i - first) / GROUP * GROUP;
        if (components == 3) {
          translate(panel, i, first, from, to);
        } else {
          translateAndTurn(panel, storing ? first / COLUMNS * size + i : t, i, first, from, to);
        }
        for (int c = 0; c < components; c++) {
          sum[c * size + i] += panel[WallKernel.OWN_MOTION + c];
        }
      }
      for (int c = 0; c < components; c++) {
        for (int j = 0; j < count; j++) {
          sum[c * size + first + j] += panel[WallKernel.MOTION + c * ROW + j];
        }
      }
    }
  }

  /** Columns beyond the last sphere repeat its position, and carry no load. */
  private void fill(double[] panel, int first, int count, int to) {
    for (int c = 0; c < 3; c++) {
      int row = WallKernel.POSITION + c * ROW;
      System.arraycopy(position, c * size + first, panel, row, count);
      Arrays.fill(panel, row + count, row + to, panel[row + count - 1]);
    }
    for (int c = 0; c < components; c++) {
      int row = WallKernel.LOAD + c * ROW;
      System.arraycopy(loads, c * size + first, panel, row, count);
      Arrays.fill(panel, row + count, row + to, 0);
      Arrays.fill(panel, WallKernel.MOTION + c * ROW, WallKernel.MOTION + c * ROW + to, 0);
    }
  }

  private void translate(double[] panel, int i, int first, int from, int to) {
    nearestImages(panel, i, first, from);
    double z = position[2 * size + i];
    for (int k = 0; k < shifts.length; k += 2) {
      kernel.geometry(
          panel, from, to, position[i] + shifts[k], position[size + i] + shifts[k + 1], z);
      kernel.translation(panel, from, to, z);
      keepUpperTriangle(panel, WallKernel.A, ROW, 5, from, i - first);
      kernel.applyEven(panel, from, to);
    }
  }

  private void translateAndTurn(double[] panel, int slot, int i, int first, int from, int to) {
    int width = to - from;
    if (blocks[slot] == null) {
      blocks[slot] = new double[36 * (storing ? width : COLUMNS)];
    }
    double[] m = blocks[slot];
    if (!stored) {
      nearestImages(panel, i, first, from);
      assemble(panel, m, i, from, to);
      keepUpperTriangle(m, -from, width, 36, from, i - first);
    }
    for (int a = 0; a < 6; a += 3) {
      for (int b = 0; b < 6; b += 3) {
        kernel.applyStored(panel, from, to, m, (6 * a + b) * width - from, width, a, b);
      }
    }
  }

  /** Entry (a, b) of the block from column j goes to m[(6 a + b) width + j - from]. */
  private void assemble(double[] panel, double[] m, int i, int from, int to) {
    int width = to - from;
    double z = position[2 * size + i];
    Arrays.fill(m, 0, 36 * width, 0);
    for (int k = 0; k < shifts.length; k += 2) {
      kernel.geometry(
          panel, from, to, position[i] + shifts[k], position[size + i] + shifts[k + 1], z);
      kernel.translation(panel, from, to, z);
      kernel.addEven(panel, from, to, m, -from, 6 * width, width);
      kernel.rotation(panel, from, to, z);
      kernel.addEven(panel, from, to, m, 21 * width - from, 6 * width, width);
      kernel.coupling(panel, from, to, z, false);
      kernel.addOdd(panel, from, to, m, 18 * width - from, 6 * width, width, 1);
      kernel.coupling(panel, from, to, z, true);
      kernel.addOdd(panel, from, to, m, 3 * width - from, width, 6 * width, -1);
    }
  }

  /** Drops the columns before the diagonal and halves that one, as it is applied both ways. */
  private static void keepUpperTriangle(
      double[] m, int at, int stride, int rows, int from, int diagonal) {
    for (int r = 0; diagonal >= 0 && r < rows; r++) {
      for (int j = from; j < diagonal; j++) {
        m[at + r * stride + j] = 0;
      }
      m[at + r * stride + diagonal] /= 2;
    }
  }

  private void nearestImages(double[] panel, int i, int first, int from) {
    int count = Math.min(COLUMNS, size - first);
    for (int axis = 0; axis < 2; axis++) {
      double period = floor.period(axis);
      if (period > 0) {
        double own = position[axis * size + i];
        double inverse = 1 / period;
        for (int j = from; j < count; j++) {
          double other = position[axis * size + first + j];
          panel[WallKernel.POSITION + axis * ROW + j] =
              other + period * Math.rint((own - other) * inverse);
        }
      }
    }
  }
}

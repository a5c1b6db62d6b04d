package dev.jostle.neighbors.internal;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import java.util.Arrays;

/**
 * Cells for Monte Carlo moves: particles change cell one at a time, and each search has a radius of
 * its own. Along an axis that is not periodic the cell index wraps around. The box is not tilted.
 */
public final class MovingCells {
  /** Up to this many particles, looking at all is faster than visiting cells. */
  private static final int FEW = 48;

  private final int size;
  private final NearestImage image;
  private final int[] counts = new int[3];
  private final double[] perSide = new double[3];
  private final int[] first = new int[3];
  private final int[] spans = new int[3];
  private final int[] heads;
  private final int[] next;
  private final int[] cells;
  private double[] x;

  /** For {@code size} particles, in cells at least {@code side} wide. */
  public MovingCells(int size, Box box, double side) {
    Require.positive("side", side);
    if (box.isTilted()) {
      throw new IllegalArgumentException("the box '" + box + "' is tilted; give a rectangular one");
    }
    this.size = size;
    image = NearestImage.of(box, null);
    int most = size <= FEW ? 1 : (int) Math.cbrt(16.0 * size);
    for (int axis = 0; axis < 3; axis++) {
      boolean periodic = box.isPeriodic(axis);
      counts[axis] = periodic ? (int) Math.max(1, Math.min(most, box.length(axis) / side)) : most;
      perSide[axis] = periodic ? counts[axis] / box.length(axis) : 1 / side;
    }
    heads = new int[counts[0] * counts[1] * counts[2]];
    next = new int[size];
    cells = new int[size];
  }

  /** Sorts all particles, and from now on reads these positions. */
  public void sort(Vectors positions) {
    x = positions.data();
    Arrays.fill(heads, -1);
    for (int i = 0; i < size; i++) {
      insert(i, cellOf(i));
    }
  }

  /** To be called after particle i has moved. */
  public void update(int i) {
    int cell = cellOf(i);
    if (cell == cells[i]) {
      return;
    }
    int before = heads[cells[i]];
    if (before == i) {
      heads[cells[i]] = next[i];
    } else {
      while (next[before] != i) {
        before = next[before];
      }
      next[before] = next[i];
    }
    insert(i, cell);
  }

  /**
   * Writes the particles whose nearest image is within {@code radius} of a point, each once, and
   * returns their number. {@code found} has room for all particles.
   */
  public int near(double px, double py, double pz, double radius, int[] found) {
    double limit = radius * radius;
    int count = 0;
    if (size <= FEW
        || 2 * cover(0, px, radius) * cover(1, py, radius) * cover(2, pz, radius) > size) {
      for (int j = 0; j < size; j++) {
        found[count] = j;
        count += distanceSquared(j, px, py, pz) < limit ? 1 : 0;
      }
      return count;
    }
    for (int c = 0; c < spans[2]; c++) {
      for (int b = 0; b < spans[1]; b++) {
        int row = (index(2, c) * counts[1] + index(1, b)) * counts[0];
        for (int a = 0; a < spans[0]; a++) {
          for (int j = heads[row + index(0, a)]; j >= 0; j = next[j]) {
            found[count] = j;
            count += distanceSquared(j, px, py, pz) < limit ? 1 : 0;
          }
        }
      }
    }
    return count;
  }

  private double distanceSquared(int j, double px, double py, double pz) {
    return image.distanceSquared(x[j] - px, x[size + j] - py, x[2 * size + j] - pz);
  }

  private int cover(int axis, double center, double radius) {
    double low = Math.floor((center - radius) * perSide[axis]);
    double high = Math.floor((center + radius) * perSide[axis]);
    first[axis] = Math.floorMod((long) low, counts[axis]);
    spans[axis] = (int) Math.min(counts[axis], high - low + 1);
    return spans[axis];
  }

  private int index(int axis, int offset) {
    int index = first[axis] + offset;
    return index < counts[axis] ? index : index - counts[axis];
  }

  private int cellOf(int i) {
    int cell = 0;
    for (int axis = 2; axis >= 0 && size > FEW; axis--) {
      long index = (long) Math.floor(x[axis * size + i] * perSide[axis]);
      cell = cell * counts[axis] + Math.floorMod(index, counts[axis]);
    }
    return cell;
  }

  private void insert(int i, int cell) {
    cells[i] = cell;
    next[i] = heads[cell];
    heads[cell] = i;
  }
}

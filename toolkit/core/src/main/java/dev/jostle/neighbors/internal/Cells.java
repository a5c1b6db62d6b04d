package dev.jostle.neighbors.internal;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import java.util.Arrays;

/**
 * The cells behind the searches around a point and for pairs.
 *
 * <p>Cells follow the slant of a tilted box. Along an axis that is not periodic the cell index
 * wraps around, so that a few distant particles cost neither memory nor cell size.
 */
public final class Cells {
  private final int size;
  private final double range;
  private final int[] cellOf;
  private final int[] order;
  private final int[] slots;
  private final int[] sortedCells;
  private final double[] wrapped;
  private final double[] sorted;
  private final Runnable locate;
  private final Runnable arrange;
  private final int[] counts = new int[3];
  private final double[] cellsPerLength = new double[3];
  private final double[] extents = new double[3];
  private int[] starts = new int[0];
  private final double[][] edges = new double[3][3];
  private NearestImage image;
  private double[] positions;
  private double xPerY;
  private double xPerZ;
  private double yPerZ;

  /** For {@code size} particles and searches out to {@code range}. */
  public Cells(int size, double range) {
    this.size = size;
    this.range = Require.positive("range", range);
    cellOf = new int[size];
    order = new int[size];
    slots = new int[size];
    sortedCells = new int[size];
    wrapped = new double[3 * size];
    sorted = new double[3 * size];
    locate = Threads.loop(size, 4096, this::locate);
    arrange = Threads.loop(size, 4096, this::arrange);
  }

  /** Sorts the particles at these unwrapped positions into cells. */
  public void sort(Vectors positions, Box box) {
    image = NearestImage.of(box, image);
    layOut(positions, box);
    int cells = counts[0] * counts[1] * counts[2];
    if (starts.length < cells + 2) {
      starts = new int[cells + cells / 2 + 2];
    }
    Arrays.fill(starts, 0, cells + 2, 0);
    this.positions = positions.data();
    locate.run();
    for (int i = 0; i < size; i++) {
      starts[cellOf[i] + 2]++;
    }
    for (int c = 2; c < cells + 2; c++) {
      starts[c] += starts[c - 1];
    }
    for (int i = 0; i < size; i++) {
      slots[i] = starts[cellOf[i] + 1]++;
      order[slots[i]] = i;
    }
    arrange.run();
  }

  /** Finds each particle's cell, and its periodic image in that cell. */
  private void locate(int from, int to) {
    for (int i = from; i < to; i++) {
      double x = positions[i];
      double y = positions[size + i];
      double z = positions[2 * size + i];
      long a = column(x, y, z);
      long b = row(y, z);
      long c = layer(z);
      long turnsA = turns(a, 0);
      long turnsB = turns(b, 1);
      long turnsC = turns(c, 2);
      cellOf[i] =
          (int)
              (((c - turnsC * counts[2]) * counts[1] + b - turnsB * counts[1]) * counts[0]
                  + a
                  - turnsA * counts[0]);
      for (int axis = 0; axis < 3; axis++) {
        wrapped[3 * i + axis] = positions[axis * size + i] - shift(turnsA, turnsB, turnsC, axis);
      }
    }
  }

  private void arrange(int from, int to) {
    for (int slot = from; slot < to; slot++) {
      sortedCells[slot] = cellOf[order[slot]];
      sorted[3 * slot] = wrapped[3 * order[slot]];
      sorted[3 * slot + 1] = wrapped[3 * order[slot] + 1];
      sorted[3 * slot + 2] = wrapped[3 * order[slot] + 2];
    }
  }

  /**
   * Writes the particles whose nearest image is within range of a point, each once, in no
   * particular order, and returns their number. {@code found} has room for all particles.
   */
  public int near(double x, double y, double z, int[] found) {
    int nx = counts[0];
    int cx = Math.floorMod(column(x, y, z), nx);
    int cy = Math.floorMod(row(y, z), counts[1]);
    int cz = Math.floorMod(layer(z), counts[2]);
    int count = 0;
    for (int k = 0; k < Math.min(3, counts[2]); k++) {
      for (int j = 0; j < Math.min(3, counts[1]); j++) {
        int line = (beside(cz, k, counts[2]) * counts[1] + beside(cy, j, counts[1])) * nx;
        int low = nx <= 3 ? 0 : Math.max(cx - 1, 0);
        int high = nx <= 3 ? nx : Math.min(cx + 2, nx);
        count = scan(line + low, line + high, x, y, z, found, count);
        if (nx > 3 && high - low < 3) {
          int far = line + (cx == 0 ? nx - 1 : 0);
          count = scan(far, far + 1, x, y, z, found, count);
        }
      }
    }
    return count;
  }

  private int scan(
      int fromCell, int toCell, double x, double y, double z, int[] found, int filled) {
    int count = filled;
    double limit = range * range;
    for (int slot = starts[fromCell]; slot < starts[toCell]; slot++) {
      double r2 =
          image.distanceSquared(
              sorted[3 * slot] - x, sorted[3 * slot + 1] - y, sorted[3 * slot + 2] - z);
      found[count] = order[slot];
      // Counts a hit by the sign bit, as a branch here would be mispredicted often.
      count += (int) (Double.doubleToRawLongBits(r2 - limit) >>> 63);
    }
    return count;
  }

  /** The cell itself, the next and the previous for k = 0, 1 and 2. */
  private static int beside(int cell, int k, int count) {
    if (k == 2) {
      return cell == 0 ? count - 1 : cell - 1;
    }
    return cell + k == count ? 0 : cell + k;
  }

  /** The number of cells along an axis. */
  int count(int axis) {
    return counts[axis];
  }

  /** Where each cell, x fastest, starts among the sorted particles. */
  int[] starts() {
    return starts;
  }

  /** The particle in each sorted slot. */
  int[] order() {
    return order;
  }

  /** The sorted slot of each particle. */
  int[] slots() {
    return slots;
  }

  /** The cell of each sorted slot. */
  int[] sortedCells() {
    return sortedCells;
  }

  /** The x, y and z of each sorted slot, wrapped along periodic axes. */
  double[] sorted() {
    return sorted;
  }

  /** How many times a cell index has gone around its axis. */
  long turns(long cell, int axis) {
    return cell >= 0 && cell < counts[axis] ? 0 : Math.floorDiv(cell, counts[axis]);
  }

  /** One component of the displacement by so many turns, of which only periodic ones count. */
  double shift(long a, long b, long c, int axis) {
    return (double) a * edges[0][axis] + (double) b * edges[1][axis] + (double) c * edges[2][axis];
  }

  private long column(double x, double y, double z) {
    return (long) Math.floor((x - xPerY * y - xPerZ * z) * cellsPerLength[0]);
  }

  private long row(double y, double z) {
    return (long) Math.floor((y - yPerZ * z) * cellsPerLength[1]);
  }

  private long layer(double z) {
    return (long) Math.floor(z * cellsPerLength[2]);
  }

  private void layOut(Vectors positions, Box box) {
    xPerY = box.isPeriodic(1) ? box.tilt().x() / box.length(1) : 0;
    yPerZ = box.isPeriodic(2) ? box.tilt().z() / box.length(2) : 0;
    xPerZ = box.isPeriodic(2) ? box.tilt().y() / box.length(2) - xPerY * yPerZ : 0;
    double cells = 1;
    for (int axis = 0; axis < 3; axis++) {
      double length = box.isPeriodic(axis) ? box.length(axis) : spread(positions, axis) + 2 * range;
      extents[axis] = Math.max(1, Math.min(1e6, length / side(axis)));
      cells *= extents[axis];
    }
    while (cells > 8.0 * size + 27) {
      int longest = extents[0] >= extents[1] ? 0 : 1;
      extents[extents[longest] >= extents[2] ? longest : 2] /= 1.25;
      cells /= 1.25;
    }
    for (int axis = 0; axis < 3; axis++) {
      counts[axis] = Math.max(box.isPeriodic(axis) ? 1 : 3, (int) extents[axis]);
      for (int k = 0; k <= axis; k++) {
        double edge = k == axis ? box.length(axis) : box.tilt().get(axis + k - 1);
        edges[axis][k] = box.isPeriodic(axis) ? edge : 0;
      }
      cellsPerLength[axis] =
          box.isPeriodic(axis) ? counts[axis] / box.length(axis) : 1 / side(axis);
    }
  }

  /** The least side of a cell: the range, widened by the slant. */
  private double side(int axis) {
    double slant = axis == 0 ? xPerY * xPerY + xPerZ * xPerZ : axis == 1 ? yPerZ * yPerZ : 0;
    return range * Math.sqrt(1 + slant);
  }

  private double spread(Vectors positions, int axis) {
    double[] r = positions.data();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = axis * size; k < (axis + 1) * size; k++) {
      low = r[k] < low ? r[k] : low;
      high = r[k] > high ? r[k] : high;
    }
    return Math.max(0, high - low);
  }
}

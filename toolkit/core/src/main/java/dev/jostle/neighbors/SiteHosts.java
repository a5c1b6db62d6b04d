package dev.jostle.neighbors;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import java.util.Arrays;

/**
 * The pair search of Liu et al., "Multiscale method based on coupled lattice-Boltzmann and
 * Langevin-dynamics", Sec. 2.6: each site of a fluid's grid hosts the particles in its cell, any
 * number of them, and a particle asks the sites that its range touches. Sorting costs O(N),
 * whatever the size of the grid. On a grid of one cell this is the search over all pairs.
 */
public final class SiteHosts {
  /** Takes a pair with i &lt; j, and the nearest image of r_i − r_j. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int i, int j, double dx, double dy, double dz);
  }

  private static final int NONE = -1;

  private final Box box;
  private final int[] counts = new int[3];
  private final int[] strides;
  private final double[] cellsPerLength = new double[3];
  private final double range;
  private final int[] firstGuests;
  private final int[] nextGuests;
  private final int[] hosts;
  private final int[] low = new int[3];
  private final int[] span = new int[3];
  private final double[] separation = new double[3];

  /**
   * For {@code size} particles and pairs closer than {@code range}. Cells are stretched a little if
   * the spacing does not divide the box.
   */
  public SiteHosts(Box box, double spacing, int size, double range) {
    this.box = box;
    this.range = Require.positive("range", range);
    double sites = box.volume() / Math.pow(Require.positive("spacing", spacing), 3);
    if (box.isTilted() || !(sites <= 1e8)) {
      throw new IllegalArgumentException(
          "the box '"
              + box
              + "' has "
              + sites
              + " cells; give a finite one without tilt, and a spacing that makes 1e8 at most");
    }
    for (int axis = 0; axis < 3; axis++) {
      if (box.isPeriodic(axis) && 2 * range > box.length(axis)) {
        throw new IllegalArgumentException(
            "the range of " + range + " is over half the box; use a box of at least " + 2 * range);
      }
      counts[axis] = (int) Math.max(1, Math.round(box.length(axis) / spacing));
      cellsPerLength[axis] = counts[axis] / box.length(axis);
    }
    strides = new int[] {1, counts[0], counts[0] * counts[1]};
    firstGuests = new int[strides[2] * counts[2]];
    Arrays.fill(firstGuests, NONE);
    nextGuests = new int[size];
    hosts = new int[size];
  }

  /** Visits each pair within range once, and returns the work: sites asked plus distances found. */
  public long forEachPair(Vectors positions, Visitor visitor) {
    for (int host : hosts) {
      firstGuests[host] = NONE;
    }
    long examined = 0;
    // A particle looks around before it moves in, so it meets only those with a higher index.
    for (int i = hosts.length - 1; i >= 0; i--) {
      int home = 0;
      for (int axis = 0; axis < 3; axis++) {
        home += strides[axis] * reach(axis, positions.get(i, axis));
      }
      for (int z = 0; z < span[2]; z++) {
        for (int y = 0; y < span[1]; y++) {
          int row = layer(2, z) * strides[2] + layer(1, y) * strides[1];
          for (int x = 0; x < span[0]; x++) {
            examined += 1 + meetGuests(row + layer(0, x), i, positions, visitor);
          }
        }
      }
      hosts[i] = home;
      nextGuests[i] = firstGuests[home];
      firstGuests[home] = i;
    }
    return examined;
  }

  /** Finds the layers within range of a coordinate, and returns its own. */
  private int reach(int axis, double coordinate) {
    int n = counts[axis];
    double cells = (coordinate - box.origin().get(axis)) * cellsPerLength[axis];
    long from = (long) Math.floor(cells - range * cellsPerLength[axis]);
    long own = (long) Math.floor(cells);
    long to = (long) Math.floor(cells + range * cellsPerLength[axis]);
    if (!box.isPeriodic(axis)) {
      from = Math.max(0, Math.min(n - 1, from));
      own = Math.max(0, Math.min(n - 1, own));
      to = Math.max(0, Math.min(n - 1, to));
    }
    low[axis] = Math.floorMod(from, n);
    span[axis] = (int) Math.min(n, to - from + 1);
    return Math.floorMod(own, n);
  }

  private int layer(int axis, int offset) {
    int layer = low[axis] + offset;
    return layer < counts[axis] ? layer : layer - counts[axis];
  }

  private int meetGuests(int site, int i, Vectors r, Visitor visitor) {
    int met = 0;
    double[] d = separation;
    for (int j = firstGuests[site]; j != NONE; j = nextGuests[j], met++) {
      d[0] = r.x(i) - r.x(j);
      d[1] = r.y(i) - r.y(j);
      d[2] = r.z(i) - r.z(j);
      box.nearestImage(d);
      if (d[0] * d[0] + d[1] * d[1] + d[2] * d[2] < range * range) {
        visitor.visit(i, j, d[0], d[1], d[2]);
      }
    }
    return met;
  }
}

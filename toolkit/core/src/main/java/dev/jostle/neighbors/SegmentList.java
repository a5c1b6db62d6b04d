package dev.jostle.neighbors;

import dev.jostle.math.SegmentPair;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Topology;
import dev.jostle.neighbors.internal.NearestImage;
import java.util.Arrays;

/**
 * For each bond, the bonds whose distance of closest approach was within a range when the list was
 * built. Each pair is listed from both ends. Bonds that share a bead are left out.
 */
public final class SegmentList {
  private final Topology topology;
  private final Vectors centers;
  private final int[] starts;
  private final int[] found;
  private final SegmentPair pair = new SegmentPair();
  private final double[] gap = new double[3];
  private int[] partners = new int[64];
  private double[] shifts = new double[3 * 64];
  private CellGrid cells;
  private double cellRange;

  /** An empty list for these bonds. */
  public SegmentList(Topology topology) {
    this.topology = topology;
    centers = new Vectors(topology.bondCount());
    starts = new int[topology.bondCount() + 1];
    found = new int[topology.bondCount()];
  }

  /** The greatest range at which no bond at x can see two images of another. */
  public double largestRange(Vectors x, Box box) {
    return NearestImage.shortestPeriod(box) / 2 - longestBond(x);
  }

  /** Lists the pairs within {@code range} at the unwrapped positions x. */
  public void build(Vectors x, Box box, double range) {
    double reach = longestBond(x) + Require.positive("the range", range);
    if (reach > NearestImage.shortestPeriod(box) / 2) {
      throw new IllegalArgumentException(
          "the box ("
              + box
              + ") is too small for the range "
              + range
              + "; each periodic side must be at least twice the range plus the longest bond, "
              + 2 * reach);
    }
    if (reach > cellRange) {
      cellRange = Math.min(1.001 * reach, NearestImage.shortestPeriod(box) / 2);
      cells = new CellGrid(centers.size(), cellRange);
    }
    for (int b = 0; b < centers.size(); b++) {
      int i = topology.bond(b, 0);
      int j = topology.bond(b, 1);
      centers.set(b, (x.x(i) + x.x(j)) / 2, (x.y(i) + x.y(j)) / 2, (x.z(i) + x.z(j)) / 2);
    }
    cells.sort(centers, box);
    for (int b = 0; b < centers.size(); b++) {
      starts[b + 1] = search(b, x, box, range);
    }
  }

  /** The first entry of a bond. */
  public int start(int bond) {
    return starts[bond];
  }

  /** One past the last entry of a bond. */
  public int end(int bond) {
    return starts[bond + 1];
  }

  /** The other bond of an entry. */
  public int partner(int entry) {
    return partners[entry];
  }

  /** Sets {@code out} to a bond and the listed image of one of its partners, both at x. */
  public SegmentPair load(int bond, int entry, Vectors x, SegmentPair out) {
    int other = partners[entry];
    return out.set(
            x,
            topology.bond(bond, 0),
            topology.bond(bond, 1),
            x,
            topology.bond(other, 0),
            topology.bond(other, 1))
        .shift(shifts[3 * entry], shifts[3 * entry + 1], shifts[3 * entry + 2]);
  }

  private int search(int bond, Vectors x, Box box, double range) {
    int entry = starts[bond];
    int count = cells.near(centers.x(bond), centers.y(bond), centers.z(bond), found);
    for (int k = 0; k < count; k++) {
      int other = found[k];
      if (touches(topology.bond(bond, 0), other) || touches(topology.bond(bond, 1), other)) {
        continue;
      }
      if (entry == partners.length) {
        partners = Arrays.copyOf(partners, 2 * entry);
        shifts = Arrays.copyOf(shifts, 6 * entry);
      }
      for (int axis = 0; axis < 3; axis++) {
        gap[axis] = centers.get(other, axis) - centers.get(bond, axis);
        shifts[3 * entry + axis] = -gap[axis];
      }
      box.nearestImage(gap);
      for (int axis = 0; axis < 3; axis++) {
        shifts[3 * entry + axis] += gap[axis];
      }
      partners[entry] = other;
      if (load(bond, entry, x, pair).distanceSquared() < range * range) {
        entry++;
      }
    }
    return entry;
  }

  private boolean touches(int bead, int bond) {
    return topology.bond(bond, 0) == bead || topology.bond(bond, 1) == bead;
  }

  private double longestBond(Vectors x) {
    double longest = 0;
    for (int b = 0; b < centers.size(); b++) {
      double squared = 0;
      for (int axis = 0; axis < 3; axis++) {
        double d = x.get(topology.bond(b, 1), axis) - x.get(topology.bond(b, 0), axis);
        squared += d * d;
      }
      longest = Math.max(longest, squared);
    }
    return Math.sqrt(longest);
  }
}

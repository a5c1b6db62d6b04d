package dev.jostle.force.coulomb.internal;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.sim.Loads;
import java.util.Arrays;

/**
 * Charges in a box that is periodic in x and y and has no end along z. They are summed as in the
 * slit that just holds them.
 *
 * <p>Across a gap g the field of a layer differs from that of an even sheet by exp(−2πg/L), and the
 * force between sheets does not depend on g. So wide gaps are narrowed before the sum, which leaves
 * the forces as they are, and a charge far above the rest costs little.
 */
final class Layers {
  private static final double RUNG = 1.3;

  private final ChargeSet set;
  private final double area;
  private final double widestGap;
  private final double thinnest;
  private final double[] heights;
  private final double[] lowerings;
  private final double[] charges;
  private final Totals[] totals = Totals.forTasks(1);

  Layers(ChargeSet set, Box box, double tolerance) {
    this.set = set;
    area = box.length(0) * box.length(1);
    // A tilt of up to half a side lengthens the longest wave by less than this factor.
    double side = 1.2 * Math.max(box.length(0), box.length(1));
    widestGap = side * StrictMath.log(100 / tolerance) / (2 * Math.PI);
    thinnest = Math.sqrt(area / set.size());
    heights = new double[set.size()];
    lowerings = new double[set.size()];
    charges = new double[set.size()];
  }

  /** Narrows the gaps, and returns a height that holds the charges and changes only in rungs. */
  double close() {
    totals[0].clear();
    if (extent() > widestGap) {
      narrowGaps();
    }
    double height = thinnest;
    for (double extent = extent(); height < extent; ) {
      height *= RUNG;
    }
    return height;
  }

  /** Adds the energy and virial that the narrowing took away. */
  void addTotals(Loads loads) {
    Totals.addAll(totals, loads);
  }

  /** Adds the field of an even sheet at a height, whose charge makes the box neutral. */
  void addFloor(double level, Loads loads) {
    double field = 2 * Math.PI * set.total() / area;
    double energy = 0;
    for (int k = 0; k < set.size(); k++) {
      double z = set.positions.z(k) - level;
      // A trial position below the floor feels the field above it.
      energy += field * set.charges[k] * (set.moves(k) ? z : Math.abs(z));
      set.forces.add(k, 0, 0, -field * set.charges[k]);
    }
    totals[0].clear().addSheets(energy);
    addTotals(loads);
  }

  private void narrowGaps() {
    Vectors x = set.positions;
    int n = set.size();
    System.arraycopy(x.data(), 2 * n, heights, 0, n);
    Arrays.sort(heights);
    for (int k = 1; k < n; k++) {
      lowerings[k] = lowerings[k - 1] + Math.max(0, heights[k] - heights[k - 1] - widestGap);
    }
    Arrays.fill(charges, 0);
    for (int i = 0; i < n; i++) {
      int k = Arrays.binarySearch(heights, x.z(i));
      charges[k] += set.charges[i];
      x.add(i, 0, 0, -lowerings[k]);
    }
    double total = set.total();
    double below = 0;
    for (int k = 1; k < n; k++) {
      below += charges[k - 1];
      double taken = lowerings[k] - lowerings[k - 1];
      totals[0].addSheets(-2 * Math.PI * below * (total - below) * taken / area);
    }
  }

  private double extent() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < set.size(); k++) {
      low = Math.min(low, set.positions.z(k));
      high = Math.max(high, set.positions.z(k));
    }
    // The step's guard names a position that is not finite.
    return Double.isFinite(high - low) ? high - low : 0;
  }
}

package dev.jostle.integrator.wavelet;

import dev.jostle.force.RadialPotential;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.math.Vectors;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Setup;

/** The change of a pair energy, from the pairs that have a moved member. */
final class PairChange implements EnergyChange {
  /** With more particles than this around a move, each moved one searches for its own partners. */
  private static final int CROWD = 48;

  private final RadialPotential potential;
  private final NeighborList.Filter filter;
  private final NearestImage image;
  private final double cutoff;
  private final int[] partners;

  PairChange(Setup setup, ForceForm.NearPairs pairs) {
    potential = pairs.potential();
    filter = pairs.filter();
    image = NearestImage.of(setup.box(), null);
    cutoff = potential.cutoff();
    partners = new int[setup.size()];
  }

  @Override
  public double of(Proposal proposal, double time) {
    boolean search = proposal.aroundCount > CROWD && proposal.strain < 0.5;
    // A pair that ends within the cutoff started within this distance.
    double reach = cutoff / (1 - proposal.strain);
    Vectors x = proposal.before;
    double change = 0;
    for (int m = 0; m < proposal.movedCount; m++) {
      int i = proposal.moved[m];
      int count =
          search
              ? proposal.cells.near(x.x(i), x.y(i), x.z(i), reach, partners)
              : proposal.aroundCount;
      change += with(proposal, i, search ? partners : proposal.around, count);
    }
    return change;
  }

  private double with(Proposal proposal, int i, int[] others, int count) {
    double limit = cutoff * cutoff;
    double change = 0;
    for (int k = 0; k < count; k++) {
      int j = others[k];
      if (j <= i && proposal.isMoved[j]) {
        continue;
      }
      double before = distanceSquared(proposal.before, i, j);
      double after = distanceSquared(proposal.after, i, j);
      if ((before < limit || after < limit) && filter.includes(i, j)) {
        change += after < limit ? potential.energy(Math.sqrt(after)) : 0;
        change -= before < limit ? potential.energy(Math.sqrt(before)) : 0;
      }
    }
    return change;
  }

  private double distanceSquared(Vectors x, int i, int j) {
    return image.distanceSquared(x.x(j) - x.x(i), x.y(j) - x.y(i), x.z(j) - x.z(i));
  }
}

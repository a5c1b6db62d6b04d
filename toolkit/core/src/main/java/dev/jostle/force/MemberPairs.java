package dev.jostle.force;

import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.ImageSum;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.sim.Loads;

/** A pair sum over some of the particles, at a cost that does not depend on the others. */
final class MemberPairs extends ImageSum implements ForceForm.Source {
  private final int[] members;
  private final PairSum sum;
  private final Vectors positions;
  private final Loads withTotals;
  private final Loads withoutTotals;

  MemberPairs(int[] members, PairSum sum) {
    this.members = members;
    this.sum = sum;
    positions = new Vectors(members.length);
    withTotals = new Loads(members.length);
    withoutTotals = Loads.withoutTotals(members.length);
  }

  @Override
  protected void add(Vectors x, Box box, Loads loads) {
    for (int k = 0; k < members.length; k++) {
      positions.set(k, x.x(members[k]), x.y(members[k]), x.z(members[k]));
    }
    Loads own = (loads.wantsTotals() ? withTotals : withoutTotals).clear();
    sum.add(positions, box, own);
    Vectors f = own.forces();
    for (int k = 0; k < members.length; k++) {
      loads.forces().add(members[k], f.x(k), f.y(k), f.z(k));
    }
    if (loads.wantsTotals()) {
      loads.addEnergy(own.energy());
      loads.addVirial(own.virial().toArray());
    }
  }

  @Override
  public ForceForm form() {
    return sum.form();
  }

  @Override
  public double largestMove() {
    return sum.largestMove();
  }
}

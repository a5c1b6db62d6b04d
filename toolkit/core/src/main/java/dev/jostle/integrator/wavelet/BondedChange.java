package dev.jostle.integrator.wavelet;

import dev.jostle.force.RadialPotential;
import dev.jostle.math.Vectors;
import dev.jostle.model.Topology;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** The change of a sum over fixed groups of particles, from the groups that have a moved member. */
final class BondedChange implements EnergyChange {
  @FunctionalInterface
  private interface Term {
    double energy(Vectors x, int[] group);
  }

  private final Term term;

  /** For each particle, the groups that it is in. */
  private final int[][][] groupsOf;

  private BondedChange(int size, int[][] groups, Term term) {
    this.term = term;
    groupsOf = new int[size][0][];
    for (int[] group : groups) {
      for (int i : group) {
        groupsOf[i] = Arrays.copyOf(groupsOf[i], groupsOf[i].length + 1);
        groupsOf[i][groupsOf[i].length - 1] = group;
      }
    }
  }

  static BondedChange ofBonds(Setup setup, RadialPotential potential) {
    return new BondedChange(
        setup.size(),
        setup.particles().topology().bonds(),
        (x, ends) -> {
          double length = Math.sqrt(dot(x, ends[0], ends[1], ends[1]));
          return length < potential.longest() ? potential.energy(length) : Double.POSITIVE_INFINITY;
        });
  }

  static BondedChange ofAngles(Setup setup, double stiffness) {
    Topology topology = setup.particles().topology();
    int[][] angles = new int[topology.angleCount()][];
    Arrays.setAll(
        angles, a -> new int[] {topology.angle(a, 1), topology.angle(a, 0), topology.angle(a, 2)});
    return new BondedChange(
        setup.size(),
        angles,
        (x, g) ->
            stiffness
                * dot(x, g[0], g[1], g[2])
                / Math.sqrt(dot(x, g[0], g[1], g[1]) * dot(x, g[0], g[2], g[2])));
  }

  @Override
  public double of(Proposal proposal, double time) {
    double change = 0;
    for (int m = 0; m < proposal.movedCount; m++) {
      int i = proposal.moved[m];
      for (int[] group : groupsOf[i]) {
        int leader = 0;
        while (!proposal.isMoved[group[leader]]) {
          leader++;
        }
        if (group[leader] == i) {
          change += term.energy(proposal.after, group) - term.energy(proposal.before, group);
        }
      }
    }
    return change;
  }

  /** The scalar product of the vectors from one particle to two others. */
  private static double dot(Vectors x, int from, int i, int j) {
    return (x.x(i) - x.x(from)) * (x.x(j) - x.x(from))
        + (x.y(i) - x.y(from)) * (x.y(j) - x.y(from))
        + (x.z(i) - x.z(from)) * (x.z(j) - x.z(from));
  }
}

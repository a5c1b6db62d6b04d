package dev.jostle.polymer;

import dev.jostle.math.SegmentPair;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Topology;
import dev.jostle.neighbors.SegmentList;
import dev.jostle.sim.Setup;
import java.util.Locale;

/**
 * The tests of one chain's move against all rods, its own included, through a Verlet list. The list
 * holds while no bead, in its trial position either, is more than half the skin from where it was.
 * No verdict depends on the skin or on when the list was built, so neither is in a checkpoint.
 */
final class RodContacts {
  private final RodEnergy energy;
  private final Topology topology;
  private final SegmentList list;
  private final Vectors listedAt;
  private final int beads;
  private final int rods;
  private final double widestSkin;
  private final SegmentPair before = new SegmentPair();
  private final SegmentPair after = new SegmentPair();
  private Box box;
  private double skin;
  private int crossingRod;
  private int crossedRod;

  RodContacts(Setup setup, OneChain chain, RodEnergy energy, double skin) {
    this.energy = energy;
    box = setup.box();
    beads = chain.beads();
    rods = chain.rods();
    topology = setup.particles().topology();
    list = new SegmentList(topology);
    listedAt = setup.particles().positions().copy();
    widestSkin = 0.99 * list.largestRange(listedAt, box) - energy.range();
    this.skin = widestSkin > 0 ? Math.min(skin, widestSkin) : skin;
    rebuild(listedAt);
    requireNoOverlap(listedAt);
  }

  /** Makes the list hold at x, which a checkpoint or the user may have changed, and in a box. */
  void follow(Vectors x, Box now) {
    if (!now.equals(box) || furthest(x, listedAt, 0, x.size()) > skin / 2) {
      box = now;
      rebuild(x);
    }
  }

  /** Makes the list hold from x to {@code trial}, which differ in one chain. */
  void cover(int chain, Vectors x, Vectors trial) {
    int first = chain * beads;
    if (furthest(trial, listedAt, first, first + beads) <= skin / 2) {
      return;
    }
    double move = furthest(trial, x, first, first + beads);
    if (!(move <= widestSkin / 2)) {
      throw new SimulationException(
          String.format(
              Locale.ROOT,
              "a bead of thread %d moved by %.3g, and in this box only %.3g can be tested for"
                  + " crossings; use a smaller time step or a larger box",
              chain,
              move,
              widestSkin / 2));
    }
    skin = Math.max(skin, Math.min(4 * move, widestSkin));
    rebuild(x);
  }

  /** Whether a rod of the chain passes through any rod on the way from x to {@code trial}. */
  boolean crosses(int chain, Vectors x, Vectors trial) {
    for (int rod = chain * rods; rod < (chain + 1) * rods; rod++) {
      for (int entry = list.start(rod); entry < list.end(rod); entry++) {
        if (list.load(rod, entry, x, before).crossingTime(list.load(rod, entry, trial, after))
            >= 0) {
          crossingRod = rod;
          crossedRod = list.partner(entry);
          return true;
        }
      }
    }
    return false;
  }

  /** How far the point at which {@link #crosses} last found a crossing moves from x to trial. */
  Vec3 moveOfContact(Vectors x, Vectors trial) {
    int from = topology.bond(crossingRod, 0);
    int to = topology.bond(crossingRod, 1);
    Vec3 other = x.get(topology.bond(crossedRod, 0));
    Vec3 along = x.get(topology.bond(crossedRod, 1)).minus(other);
    Vec3 normal = x.get(to).minus(x.get(from)).cross(along);
    Vec3 gap = box.nearestImage(other.minus(x.get(from)));
    double share = gap.cross(along).dot(normal) / normal.normSquared();
    share = share > 0 ? Math.min(share, 1) : 0;
    Vec3 start = trial.get(from).minus(x.get(from));
    return start.times(1 - share).plus(trial.get(to).minus(x.get(to)).times(share));
  }

  /** The energy of all pairs of rods in which the chain takes part. */
  double energy(int chain, Vectors x) {
    double sum = 0;
    for (int rod = chain * rods; rod < (chain + 1) * rods; rod++) {
      for (int entry = list.start(rod); entry < list.end(rod); entry++) {
        if (list.partner(entry) < chain * rods || list.partner(entry) > rod) {
          sum += energy.at(list.load(rod, entry, x, before).distanceSquared());
        }
      }
    }
    return sum;
  }

  private void rebuild(Vectors x) {
    list.build(listedAt.set(x), box, energy.range() + skin);
  }

  private void requireNoOverlap(Vectors x) {
    for (int rod = 0; rod < x.size() / beads * rods; rod++) {
      for (int entry = list.start(rod); entry < list.end(rod); entry++) {
        double distance = list.load(rod, entry, x, before).distance();
        if (distance < energy.diameter()) {
          throw new IllegalArgumentException(
              String.format(
                  Locale.ROOT,
                  "rods %d and %d start %.3g apart, within the diameter %s; start from"
                      + " WormlikeSolution.equilibrated(..), or use a smaller diameter",
                  rod,
                  list.partner(entry),
                  distance,
                  energy.diameter()));
        }
      }
    }
  }

  private static double furthest(Vectors a, Vectors b, int from, int to) {
    double most = 0;
    for (int i = from; i < to; i++) {
      double dx = a.x(i) - b.x(i);
      double dy = a.y(i) - b.y(i);
      double dz = a.z(i) - b.z(i);
      double squared = dx * dx + dy * dy + dz * dz;
      most = squared <= most ? most : squared;
    }
    return Math.sqrt(most);
  }
}

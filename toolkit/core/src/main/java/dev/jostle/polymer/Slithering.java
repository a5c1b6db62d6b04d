package dev.jostle.polymer;

import dev.jostle.compute.Progress;
import dev.jostle.math.SegmentPair;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.neighbors.internal.MovingCells;
import dev.jostle.random.Draws;

/**
 * Slithering-snake Monte Carlo: a rod leaves one end of a chain and is grown anew at the other.
 *
 * <p>The rods of a chain fill its slots cyclically, so a move changes one slot.
 */
final class Slithering {
  private static final int RENEWALS = 4;
  private static final int MOST_ROUNDS = 10;

  private final WormlikeSolution solution;
  private final Vectors beads;
  private final RodEnergy energy;
  private final double kT;
  private final Box box;
  private final int rods;
  private final double reach;

  /** The two ends of the rod in each slot, and then of the trial rod. */
  private final Vectors ends;

  /** Which of its slots holds each chain's first rod. */
  private final int[] offset;

  private final int slots;
  private final Vectors centers;
  private final MovingCells cells;
  private final int[] found;
  private final SegmentPair pair = new SegmentPair();

  Slithering(WormlikeSolution solution, Vectors beads, RodEnergy energy, double kT) {
    this.solution = solution;
    this.beads = beads;
    this.energy = energy;
    this.kT = kT;
    box = solution.box();
    rods = solution.rods();
    reach = solution.rodLength() + energy.range();
    Require.between(
        "the rod length plus the range of the interaction, in a box of side " + box.length(0) + ",",
        reach,
        0,
        box.length(0) / 2);
    slots = solution.chains() * rods;
    ends = new Vectors(2 * slots + 2);
    centers = new Vectors(slots);
    offset = new int[solution.chains()];
    found = new int[slots];
    cells = new MovingCells(slots, box, reach);
    for (int slot = 0; slot < slots; slot++) {
      place(slot, beads.get(slot + slot / rods), beads.get(slot + slot / rods + 1));
      centers.set(slot, center(slot));
    }
    cells.sort(centers);
  }

  /** Moves the beads that were given to an equilibrium state. */
  void equilibrate(Draws draws) {
    int overlaps = 1;
    for (int round = 0; overlaps > 0; round++) {
      if (round == MOST_ROUNDS) {
        throw new IllegalArgumentException(
            overlaps
                + " rods still overlap after slithering; lower the concentration, "
                + solution.concentration()
                + ", or the diameter, "
                + energy.diameter());
      }
      for (long sweep = 0; sweep < (long) RENEWALS * rods * rods + 20; sweep++) {
        Progress.checkStop("equilibrating the threads");
        for (int chain = 0; chain < solution.chains(); chain++) {
          attempt(chain, draws);
        }
      }
      overlaps = 0;
      for (int slot = 0; slot < slots; slot++) {
        overlaps += energyOf(slot, slot) == Double.POSITIVE_INFINITY ? 1 : 0;
      }
    }
    for (int chain = 0; chain < solution.chains(); chain++) {
      for (int k = 0; k < rods; k++) {
        beads.set(chain * (rods + 1) + k, ends.get(2 * slot(chain, k)));
        beads.set(chain * (rods + 1) + k + 1, ends.get(2 * slot(chain, k) + 1));
      }
    }
  }

  private void attempt(int chain, Draws draws) {
    boolean forward = draws.nextDouble() < 0.5;
    int head = slot(chain, forward ? rods - 1 : 0);
    int tail = slot(chain, forward ? 0 : rods - 1);
    Vec3 tip = ends.get(2 * head + (forward ? 1 : 0));
    Vec3 behind = ends.get(2 * head + (forward ? 0 : 1));
    Vec3 grown = tip.plus(solution.nextRod(tip.minus(behind), draws));
    int trial = slots;
    place(trial, forward ? tip : grown, forward ? grown : tip);
    double before = energy.potential() == null ? 0 : energyOf(tail, tail);
    if (RodEnergy.accepts(before, energyOf(trial, tail), kT, draws.nextDouble())) {
      place(tail, ends.get(2 * trial), ends.get(2 * trial + 1));
      centers.set(tail, center(tail));
      cells.update(tail);
      offset[chain] = Math.floorMod(offset[chain] + (forward ? 1 : -1), rods);
    }
  }

  /** The energy of a rod with all others, but for one slot and those that share an end with it. */
  private double energyOf(int slot, int skipped) {
    Vec3 center = center(slot);
    double sum = 0;
    for (int k = cells.near(center.x(), center.y(), center.z(), reach, found) - 1; k >= 0; k--) {
      int other = found[k];
      if (other != skipped
          && !ends.get(2 * slot).equals(ends.get(2 * other + 1))
          && !ends.get(2 * other).equals(ends.get(2 * slot + 1))) {
        Vec3 gap = centers.get(other).minus(center);
        Vec3 shift = box.nearestImage(gap).minus(gap);
        pair.set(ends, 2 * slot, 2 * slot + 1, ends, 2 * other, 2 * other + 1);
        sum += energy.at(pair.shift(shift.x(), shift.y(), shift.z()).distanceSquared());
      }
    }
    return sum;
  }

  private int slot(int chain, int rod) {
    return chain * rods + (offset[chain] + rod) % rods;
  }

  private void place(int slot, Vec3 from, Vec3 to) {
    ends.set(2 * slot, from).set(2 * slot + 1, to);
  }

  private Vec3 center(int slot) {
    return ends.get(2 * slot).plus(ends.get(2 * slot + 1)).times(0.5);
  }
}

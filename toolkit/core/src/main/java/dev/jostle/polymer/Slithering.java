package dev.jostle.polymer;

import dev.jostle.compute.Progress;
import dev.jostle.math.Require;
import dev.jostle.math.SegmentPair;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.random.Draws;
import java.util.Arrays;

/**
 * Slithering-snake Monte Carlo: a rod leaves one end of a chain and is grown anew at the other.
 *
 * <p>The rods of a chain fill its slots cyclically, so a move changes one slot. The slots hang in
 * linked cells by their centres.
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
  private final int cellsAcross;
  private final double reach;

  /** The two ends of the rod in each slot, and then of the trial rod. */
  private final Vectors ends;

  /** Which of its slots holds each chain's first rod. */
  private final int[] offset;

  private final int[] firstInCell;
  private final int[] nextInCell;
  private final SegmentPair pair = new SegmentPair();
  private final double[] gap = new double[3];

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
    int slots = solution.chains() * rods;
    cellsAcross = (int) Math.min(box.length(0) / reach, 2 * Math.cbrt(slots));
    ends = new Vectors(2 * slots + 2);
    offset = new int[solution.chains()];
    firstInCell = new int[cellsAcross * cellsAcross * cellsAcross];
    nextInCell = new int[slots];
    Arrays.fill(firstInCell, -1);
    for (int slot = 0; slot < slots; slot++) {
      place(slot, beads.get(slot + slot / rods), beads.get(slot + slot / rods + 1));
      link(slot);
    }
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
      for (int slot = 0; slot < nextInCell.length; slot++) {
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
    int trial = nextInCell.length;
    place(trial, forward ? tip : grown, forward ? grown : tip);
    double before = energy.potential() == null ? 0 : energyOf(tail, tail);
    if (RodEnergy.accepts(before, energyOf(trial, tail), kT, draws.nextDouble())) {
      unlink(tail);
      place(tail, ends.get(2 * trial), ends.get(2 * trial + 1));
      link(tail);
      offset[chain] = Math.floorMod(offset[chain] + (forward ? 1 : -1), rods);
    }
  }

  /** The energy of a rod with all others, but for one slot and those that share an end with it. */
  private double energyOf(int slot, int skipped) {
    double sum = 0;
    int span = Math.min(3, cellsAcross);
    for (int k = 0; k < span * span * span; k++) {
      int cell = cell(slot, k % span - 1, k / span % span - 1, k / span / span - 1);
      for (int other = firstInCell[cell]; other >= 0; other = nextInCell[other]) {
        if (other != skipped) {
          sum += pairEnergy(slot, other);
        }
      }
    }
    return sum;
  }

  private double pairEnergy(int slot, int other) {
    double x = center(other, 0) - center(slot, 0);
    double y = center(other, 1) - center(slot, 1);
    double z = center(other, 2) - center(slot, 2);
    gap[0] = x;
    gap[1] = y;
    gap[2] = z;
    box.nearestImage(gap);
    if (gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2] > reach * reach
        || ends.get(2 * slot).equals(ends.get(2 * other + 1))
        || ends.get(2 * other).equals(ends.get(2 * slot + 1))) {
      return 0;
    }
    pair.set(ends, 2 * slot, 2 * slot + 1, ends, 2 * other, 2 * other + 1);
    return energy.at(pair.shift(gap[0] - x, gap[1] - y, gap[2] - z).distanceSquared());
  }

  private int slot(int chain, int rod) {
    return chain * rods + (offset[chain] + rod) % rods;
  }

  private void place(int slot, Vec3 from, Vec3 to) {
    ends.set(2 * slot, from).set(2 * slot + 1, to);
  }

  private void link(int slot) {
    int cell = cell(slot, 0, 0, 0);
    nextInCell[slot] = firstInCell[cell];
    firstInCell[cell] = slot;
  }

  private void unlink(int slot) {
    int cell = cell(slot, 0, 0, 0);
    if (firstInCell[cell] == slot) {
      firstInCell[cell] = nextInCell[slot];
      return;
    }
    int previous = firstInCell[cell];
    while (nextInCell[previous] != slot) {
      previous = nextInCell[previous];
    }
    nextInCell[previous] = nextInCell[slot];
  }

  /** The cell so many over from that of a slot. */
  private int cell(int slot, int dx, int dy, int dz) {
    return (index(slot, 2, dz) * cellsAcross + index(slot, 1, dy)) * cellsAcross
        + index(slot, 0, dx);
  }

  private int index(int slot, int axis, int over) {
    double scaled = center(slot, axis) * (cellsAcross / box.length(0));
    return Math.floorMod((int) Math.floor(scaled) + over, cellsAcross);
  }

  private double center(int slot, int axis) {
    return (ends.get(2 * slot, axis) + ends.get(2 * slot + 1, axis)) / 2;
  }
}

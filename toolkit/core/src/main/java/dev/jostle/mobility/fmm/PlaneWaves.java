package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.GROUP;
import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Translation through plane waves, where it is diagonal: the operators M→I, I→I and I→L of Cheng,
 * Greengard and Rokhlin (J. Comput. Phys. 155, 468, 1999). Merging siblings leaves 252 translations
 * for a family of eight boxes, in place of 1512.
 */
final class PlaneWaves implements Translation {
  private final WaveTables tables;
  private final IntConsumer send = this::send;
  private final IntConsumer receive = this::receive;

  /** The outgoing waves in the current direction, by family and channel. */
  private double[][][] outgoing = new double[0][][];

  private Interactions lists;
  private double[][] multipoles;
  private double[][] locals;
  private Direction direction;

  PlaneWaves(WaveTables tables) {
    this.tables = tables;
  }

  @Override
  public void translate(Interactions lists, double[][] multipoles, double[][] locals) {
    this.lists = lists;
    this.multipoles = multipoles;
    this.locals = locals;
    int had = outgoing.length;
    if (had < lists.families()) {
      outgoing = Arrays.copyOf(outgoing, lists.families());
      for (int family = had; family < outgoing.length; family++) {
        outgoing[family] = new double[8][4 * tables.rows];
      }
    }
    for (int d = 0; d < tables.directions.size(); d++) {
      direction = tables.directions.get(d);
      Threads.run(lists.families(), send);
      Threads.run(lists.families(), receive);
    }
  }

  private void send(int family) {
    Progress.checkStop("the multipole product");
    if (!hasNeighbor(family, direction.sign)) {
      return;
    }
    WaveTables.Buffers work = tables.buffers.get();
    direction.turn.multiply(multipoles[family], work.turned);
    tables.overDegrees.multiply(work.turned, work.orders);
    tables.overOrders.multiply(work.orders, work.block);
    int present = lists.octants(family);
    regroup(work, present, true);
    for (int channel = 0; channel < 8; channel += direction.stride()) {
      int terms = 0;
      for (int octant = 0; octant < 8; octant++) {
        if ((present >> octant & 1) != 0 && direction.feeds(octant, channel)) {
          work.phases[terms] = direction.toCenter[octant];
          work.waves[terms++] = work.octants[octant];
        }
      }
      LaneKernel.BEST.combine(terms, work.phases, work.waves, outgoing[family][channel]);
    }
  }

  private void receive(int family) {
    if (!hasNeighbor(family, -direction.sign)) {
      return;
    }
    WaveTables.Buffers work = tables.buffers.get();
    int present = lists.octants(family);
    for (int channel = 0; channel < 8; channel += direction.stride()) {
      if ((present >> channel & ((1 << direction.stride()) - 1)) != 0) {
        collect(family, channel, work);
        for (int octant = channel; octant < channel + direction.stride(); octant++) {
          work.phases[0] = direction.toCenter[7 - octant];
          work.waves[0] = work.channel;
          LaneKernel.BEST.combine(1, work.phases, work.waves, work.octants[octant]);
        }
      }
    }
    Arrays.fill(work.waves, null);
    // The lanes of absent siblings hold old waves; lanes never mix, and nobody reads those.
    regroup(work, present, false);
    tables.toOrders.multiply(work.block, work.orders);
    tables.toDegrees.multiply(work.orders, work.turned);
    direction.turnBack.multiplyAdd(work.turned, locals[family]);
  }

  private void collect(int family, int channel, WaveTables.Buffers work) {
    int terms = 0;
    for (int place = 0; place < 27; place++) {
      int source = lists.neighbor(family, place);
      if (source >= 0 && direction.fromNeighbor[place] != null) {
        for (int from = 0; from < 8; from += direction.stride()) {
          if (direction.reaches(place, from, channel)) {
            work.phases[terms] = direction.fromNeighbor[place];
            work.waves[terms++] = outgoing[source][from];
          }
        }
      }
    }
    LaneKernel.BEST.combine(terms, work.phases, work.waves, work.channel);
  }

  private boolean hasNeighbor(int family, int side) {
    for (int place = 0; place < 27; place++) {
      if (lists.neighbor(family, place) >= 0 && Direction.step(place, direction.axis) == side) {
        return true;
      }
    }
    return false;
  }

  /** Copies between the block, whose lanes run over siblings, and arrays whose lanes are waves. */
  private void regroup(WaveTables.Buffers work, int present, boolean fromBlock) {
    double[] block = work.block;
    for (int row = 0; row < tables.rows; row += 2 * GROUP) {
      for (int lane = 0; lane < WIDTH; lane++) {
        if ((present >> (lane / 4) & 1) != 0) {
          double[] waves = work.octants[lane / 4];
          int at = 4 * row + lane % 4 * 2 * GROUP;
          int in = row * WIDTH + lane;
          if (fromBlock) {
            for (int k = 0; k < 2 * GROUP; k++) {
              waves[at + k] = block[in + k * WIDTH];
            }
          } else {
            for (int k = 0; k < 2 * GROUP; k++) {
              block[in + k * WIDTH] = waves[at + k];
            }
          }
        }
      }
    }
  }
}

package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;

import java.util.ArrayList;
import java.util.List;

/** The constant operators of plane-wave translation, in units of the box side: for all levels. */
final class WaveTables {
  final int rows;
  final List<Direction> directions = new ArrayList<>();

  /** The two factors that take a multipole to waves. */
  final LaneMatrix overDegrees;

  final LaneMatrix overOrders;

  /** The two factors that take waves to a local expansion. */
  final LaneMatrix toOrders;

  final LaneMatrix toDegrees;

  /** The buffers of each thread. */
  final ThreadLocal<Buffers> buffers = ThreadLocal.withInitial(() -> new Buffers(this));

  WaveTables(int degree, WaveRule rule) {
    rows = rule.rows();
    overDegrees = rule.overDegrees(degree);
    overOrders = rule.overOrders(degree);
    toOrders = overOrders.transposed(rule::weight, column -> 1);
    toDegrees = overDegrees.transposed(row -> 1, k -> Harmonics.parity(k, 7));
    for (int axis = 0; axis < 3; axis++) {
      LaneMatrix exchange = new Harmonics(degree).exchange(axis);
      directions.add(new Direction(axis, 1, exchange, rule));
      directions.add(new Direction(axis, -1, exchange, rule));
    }
  }

  static final class Buffers {
    final double[] turned;
    final double[] orders;
    final double[] block;
    final double[][] octants;
    final double[] channel;
    final double[][] phases = new double[27][];
    final double[][] waves = new double[27][];

    Buffers(WaveTables tables) {
      turned = new double[tables.toDegrees.rows() * WIDTH];
      orders = new double[tables.overDegrees.rows() * WIDTH];
      block = new double[tables.rows * WIDTH];
      octants = new double[8][4 * tables.rows];
      channel = new double[4 * tables.rows];
    }
  }
}

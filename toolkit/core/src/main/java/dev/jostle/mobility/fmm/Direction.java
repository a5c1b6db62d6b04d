package dev.jostle.mobility.fmm;

import java.util.function.IntToDoubleFunction;

/**
 * One of the six ways in which plane waves travel, with its tables.
 *
 * <p>Two boxes exchange waves along the highest axis on which they are two or three sides apart.
 * Siblings that differ only on lower axes thus have the same partners, and their waves are merged
 * into one channel: a family has 8 channels along x, 4 along y and 2 along z. A channel is named by
 * the lowest of its octants.
 */
final class Direction {
  final int axis;

  /** +1 if targets lie above their sources on the axis, −1 if below. */
  final int sign;

  /** Takes multipoles to the frame in which the waves travel up z, and local expansions back. */
  final LaneMatrix turn;

  final LaneMatrix turnBack;

  /** The phases from each octant to the centre of its parent; reversed, those of 7 − octant. */
  final double[][] toCenter = new double[8][];

  /** The phases from each touching parent, by {@link Interactions#place}; null unless upstream. */
  final double[][] fromNeighbor = new double[27][];

  Direction(int axis, int sign, LaneMatrix exchange, WaveRule rule) {
    this.axis = axis;
    this.sign = sign;
    IntToDoubleFunction reflection = k -> Harmonics.parity(k, sign < 0 ? 4 : 0);
    turn = exchange.transposed(reflection, k -> 1).transposed(1);
    turnBack = turn.transposed(1);
    for (int octant = 0; octant < 8; octant++) {
      toCenter[octant] =
          phases(rule, (octant & 1) - 0.5, (octant >> 1 & 1) - 0.5, (octant >> 2) - 0.5);
    }
    for (int place = 0; place < 27; place++) {
      if (step(place, axis) == -sign) {
        fromNeighbor[place] =
            phases(rule, 2 * step(place, 0), 2 * step(place, 1), 2 * step(place, 2));
      }
    }
  }

  /** The difference between the names of consecutive channels. */
  int stride() {
    return 1 << axis;
  }

  /**
   * Whether an octant feeds a channel. A channel carries what targets on its side of the axis
   * receive: the layer of sources that lies upstream, and for the downstream side both layers.
   */
  boolean feeds(int octant, int channel) {
    int layers = (channel >> axis & 1) - (octant >> axis & 1);
    return octant >> (axis + 1) == channel >> (axis + 1) && layers != -sign;
  }

  /** Whether a channel of the upstream parent at {@code place} reaches one of the target parent. */
  boolean reaches(int place, int source, int target) {
    for (int higher = axis + 1; higher < 3; higher++) {
      if (Math.abs(2 * step(place, higher) + (source >> higher & 1) - (target >> higher & 1)) > 1) {
        return false;
      }
    }
    return (source >> axis & 1) == (target >> axis & 1);
  }

  /** The offset along an axis, −1, 0 or 1, that a place stands for. */
  static int step(int place, int axis) {
    return (axis == 0 ? place : axis == 1 ? place / 3 : place / 9) % 3 - 1;
  }

  private double[] phases(WaveRule rule, double x, double y, double z) {
    return switch (axis) {
      case 0 -> rule.phases(z, y, sign * x);
      case 1 -> rule.phases(x, z, sign * y);
      default -> rule.phases(x, y, sign * z);
    };
  }
}

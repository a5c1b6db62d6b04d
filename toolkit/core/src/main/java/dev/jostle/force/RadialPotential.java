package dev.jostle.force;

import dev.jostle.sim.Role;

/**
 * An energy that depends on one distance. It can serve as a bond, a pair force, a wall or a trap.
 */
public interface RadialPotential extends Role {
  /** U(r). */
  double energy(double r);

  /** dU/dr. */
  double slope(double r);

  /** The distance from which the potential is zero. */
  default double cutoff() {
    return Double.POSITIVE_INFINITY;
  }

  /** The distance at which a bond of this kind would break. */
  default double longest() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Replaces each of the first {@code count} squared distances, all within the cutoff, by U′(r) /
   * r. Override it to avoid the square root.
   */
  default void slopesOverDistance(double[] squares, int count) {
    for (int k = 0; k < count; k++) {
      double r = Math.sqrt(squares[k]);
      double slope = slope(r);
      squares[k] = slope == 0 ? 0 : slope / r;
    }
  }
}

package dev.jostle.polymer;

import dev.jostle.force.RadialPotential;
import java.io.Serializable;

/**
 * The energy of two rods as a function of their distance of closest approach.
 *
 * @param diameter that of the hard core, or 0
 * @param potential what acts outside the core, or null
 */
record RodEnergy(double diameter, RadialPotential potential) implements Serializable {
  /** The distance from which the energy is zero. */
  double range() {
    return potential == null ? diameter : Math.max(diameter, potential.cutoff());
  }

  double at(double distanceSquared) {
    if (distanceSquared < diameter * diameter) {
      return Double.POSITIVE_INFINITY;
    }
    if (potential == null || distanceSquared >= potential.cutoff() * potential.cutoff()) {
      return 0;
    }
    return potential.energy(Math.sqrt(distanceSquared));
  }

  /** Metropolis's rule, for a number uniform in (0, 1). Any way out of a core is taken. */
  static boolean accepts(double before, double after, double kT, double uniform) {
    return after < Double.POSITIVE_INFINITY
        && (after <= before || uniform < Math.exp((before - after) / kT));
  }
}

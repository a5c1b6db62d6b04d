package dev.jostle.force.internal;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.model.PositionFunction;
import dev.jostle.model.internal.Slopes;
import dev.jostle.sim.Setup;

/**
 * Compares a user's force with the gradient of the energy that came with it. A run may start where
 * both vanish, so the comparison is repeated, at the calls 1, 2, 4, 8 and so on.
 */
public final class GradientCheck {
  private final Setup setup;
  private final String name;
  private long calls;
  private int misses;

  public GradientCheck(Setup setup, String name) {
    this.setup = setup;
    this.name = name;
  }

  /** Counts a call, and returns whether it is one at which to compare. */
  public boolean isDue() {
    return misses == 0 && Long.bitCount(++calls) == 1;
  }

  /** Gives a notice if the force on particle i at r is not minus the gradient of the energy. */
  public void compare(int i, Vec3 r, Vec3 force, PositionFunction energy) {
    double radius = setup.particles().radius(i);
    Vec3 expected = minusGradient(energy, r, radius, 1e-5);
    Vec3 again = minusGradient(energy, r, radius, 3e-6);
    double level = Math.abs(energy.at(r.x(), r.y(), r.z())) + setup.solvent().kT();
    double miss = expected.minus(force).norm();
    // Across a kink, and where rounding rules, the two differences disagree as well.
    double noise = 10 * expected.minus(again).norm() + 1e-8 * level / radius;
    if (miss > 0.03 * Math.max(force.norm(), expected.norm()) + noise && misses++ == 0) {
      Notices.giveOnce(
          setup,
          "gradient of " + name,
          "the force '"
              + name
              + "' is not minus the gradient of its energy: on particle "
              + i
              + " at "
              + r
              + " it is "
              + force
              + ", and the energy gives "
              + expected
              + "; mend one of them, or give a force without an energy as Forces.field(..)");
    }
  }

  private Vec3 minusGradient(PositionFunction energy, Vec3 r, double radius, double share) {
    double[] slopes = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double step = share * (radius + 1e-5 * Math.abs(r.get(axis)));
      slopes[axis] =
          Slopes.along(axis, energy, r.x(), r.y(), r.z(), radius, step, setup.solvent().kT());
    }
    return new Vec3(0 - slopes[0], 0 - slopes[1], 0 - slopes[2]);
  }
}

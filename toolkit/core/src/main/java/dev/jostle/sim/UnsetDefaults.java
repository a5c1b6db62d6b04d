package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import java.util.stream.IntStream;

/** Notices a radius or a mass that was left at 1, in units in which that cannot be meant. */
final class UnsetDefaults {
  /** Below this, kT is in joules or ergs. */
  private static final double TINY = 1e-12;

  private UnsetDefaults() {}

  static void check(Setup setup) {
    double kT = setup.solvent().kT();
    if (kT == 0 || kT > TINY) {
      return;
    }
    Particles particles = setup.particles();
    if (setup.recipe().integrator().isInertial()
        && IntStream.range(0, setup.size()).anyMatch(i -> particles.mass(i) == 1)) {
      tell(setup, "mass", "withMass");
    }
    int unset =
        IntStream.range(0, setup.size())
            .filter(i -> particles.radius(i) == 1)
            .findFirst()
            .orElse(-1);
    if (unset >= 0 && setup.hasMobility() && !(setup.mobility() instanceof Stateful)) {
      Vectors u = new Vectors(setup.size());
      setup
          .mobility()
          .apply(particles.positions(), new Vectors(setup.size()).set(unset, 1, 0, 0), u);
      if (u.x(unset) * setup.solvent().friction(1) < 2) {
        tell(setup, "radius", "withRadius");
      }
    }
  }

  private static void tell(Setup setup, String what, String call) {
    Notices.giveOnce(
        setup,
        "unset " + what,
        "kT is "
            + (float) setup.solvent().kT()
            + ", as in SI units, and a particle still has the default "
            + what
            + " of 1; set it with particles."
            + call
            + "(..)");
  }
}

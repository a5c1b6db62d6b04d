package dev.jostle.sim.internal;

import dev.jostle.math.Vec3;
import dev.jostle.model.Particles;
import dev.jostle.sim.Setup;

/**
 * For particles that are their own solvent, as in DPD. Nothing holds them to an imposed flow but
 * the sliding images, so they may all move against it at one velocity, which depends on the box's
 * origin and is no part of their heat. And when the flow changes, they are the ones that must
 * change with it.
 */
public final class OwnSolvent {
  private final Setup setup;
  private boolean declared;

  private OwnSolvent(Setup setup) {
    this.setup = setup;
  }

  public static OwnSolvent of(Setup setup) {
    return setup.workspace(OwnSolvent.class, OwnSolvent.class, OwnSolvent::new);
  }

  /** Says that the particles of this system are their own solvent. */
  public void declare() {
    declared = true;
  }

  /** The velocity of such a solvent's centre of mass against the imposed flow, or else zero. */
  public Vec3 drift(double time) {
    if (!declared || setup.ambient().isAtRest() || setup.size() == 0) {
      return Vec3.ZERO;
    }
    Particles particles = setup.particles();
    Vec3 momentum = Vec3.ZERO;
    double mass = 0;
    for (int i = 0; i < particles.size(); i++) {
      Vec3 c = particles.velocity(i).minus(setup.ambient().velocity(particles.position(i), time));
      momentum = momentum.plus(c.times(particles.mass(i)));
      mass += particles.mass(i);
    }
    return momentum.times(1 / mass);
  }

  public boolean isDeclared() {
    return declared;
  }
}

package dev.jostle.integrator.internal.constrained;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.MidStep;
import dev.jostle.integrator.internal.Overdamped;
import dev.jostle.integrator.internal.UniformMobility;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;

/** The stages of a constrained step whose random force is drawn once and then held. */
public final class FrozenForce {
  private final MidStep motion;
  private final ConstraintGeometry geometry;

  private FrozenForce(Setup setup) {
    motion = new MidStep(setup);
    geometry = motion.geometry();
  }

  public static FrozenForce of(Setup setup) {
    return setup.workspace(FrozenForce.class, FrozenForce.class, FrozenForce::new);
  }

  public static void check(Setup setup) {
    Overdamped.check(setup);
    of(setup).geometry.prepareStart();
  }

  /** The check of a scheme that may leave the noise unprojected, which needs equal beads. */
  public static void check(Setup setup, boolean projected) {
    check(setup);
    if (!projected) {
      UniformMobility.of(setup, "unprojected noise");
      if (Arrays.stream(setup.particles().masses()).distinct().count() > 1) {
        throw new IllegalArgumentException(
            "unprojected noise needs beads of one mass; remove withUnprojectedNoise()");
      }
    }
  }

  public ConstraintGeometry geometry() {
    return geometry;
  }

  /** Draws the random force, and returns the velocity at the start of the step. */
  public Vectors begin(Step step, boolean projected) {
    Vectors x = step.positions();
    Vectors random = step.stage("random force", motion.freeze(x, step.brownian(x)));
    geometry.at(x);
    if (projected) {
      step.stage("projected random force", geometry.projectForce(random));
    }
    return velocityHere(step, x, 0);
  }

  /** The velocity at trial positions, a fraction of the way through the step. */
  public Vectors velocity(Step step, Vectors x, double fraction) {
    geometry.at(x);
    return velocityHere(step, x, fraction);
  }

  /** Puts the positions back onto the constraints. */
  public void end(Step step) {
    if (step.isExplaining()) {
      step.stage("violation before restoring", geometry.violation(step.positions()));
    }
    geometry.restore(step.positions());
  }

  private Vectors velocityHere(Step step, Vectors x, double fraction) {
    Vectors f = step.forces(x, step.time() + fraction * step.dt());
    Vectors u = motion.velocity(x, f, step.scratch());
    if (step.isExplaining()) {
      step.stage("multipliers", geometry.multipliers());
    }
    return step.stage("velocity", u);
  }
}

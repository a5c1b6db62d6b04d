package dev.jostle.integrator.internal.constrained;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.integrator.internal.Overdamped;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/** What the schemes share that step as if there were no constraints, and then correct. */
public final class FreeMove {
  private FreeMove() {}

  /** The Ermak-McCammon displacement, with one more force. */
  public static Vectors of(Step step, Vectors extraForce) {
    Vectors x = step.positions();
    Vectors u = step.velocity(x, step.forces(x).add(extraForce)).add(step.thermalDrift(x));
    return u.scale(step.dt()).add(step.brownian(x));
  }

  public static void check(Setup setup, TensionSolver solver) {
    Overdamped.check(setup);
    ConstraintGeometry.of(setup, solver).prepareStart();
  }
}

package dev.jostle.integrator;

import dev.jostle.integrator.internal.Overdamped;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.Motion;

/**
 * The midpoint step with a frozen random force, which produces the thermal drift kT ∇·M without a
 * derivative of M (Fixman, J. Chem. Phys. 69, 1527, 1978; Grassia, Hinch and Nitsche, J. Fluid
 * Mech. 282, 373, 1995, §3.4):
 *
 * <pre>
 * x* = x + ½ dt M(x)  (F(x)  + f)
 * x' = x +   dt M(x*) (F(x*) + f),     ⟨f f⟩ = 2 kT M(x)⁻¹ / dt
 * </pre>
 *
 * <p>The force f is the same in both stages. Freezing the displacement instead loses the drift, and
 * freezing only the random number halves it. The weak order is 2 for a constant mobility, and 1
 * otherwise. A step costs two force evaluations, two products, one noise sample and one solve.
 */
public record FixmanMidpoint() implements Integrator {
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.SECOND_ORDER, StepLimits.SECOND_ORDER);
  }

  @Override
  public void check(Setup setup) {
    Overdamped.check(setup);
    if (!Motion.of(setup).canTurn()) {
      setup.mobility(
          Mobility.Invertible.class,
          "a mobility that can be inverted (RandomFiniteDifference needs none)");
    }
  }

  @Override
  public void advance(Step step) {
    double dt = step.dt();
    Vectors x = step.positions();
    Vectors u = step.velocity(x, step.forces(x));
    Vectors kick = step.brownian(x);
    Vectors frozen = step.stage("random force", step.resistanceTimes(x, kick).scale(1 / dt));
    Vectors midpoint = step.stage("midpoint", step.copy(x).add(dt / 2, u).add(0.5, kick));
    x.add(dt, step.velocity(midpoint, step.forces(midpoint, step.time() + dt / 2).add(frozen)));
  }
}

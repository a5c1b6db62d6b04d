package dev.jostle.integrator;

import dev.jostle.integrator.internal.constrained.FrozenForce;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * Fixman's midpoint step with constraints (Grassia, Hinch and Nitsche, J. Fluid Mech. 282, 373,
 * 1995, §6.1), which is second-order Runge-Kutta with a frozen random force.
 *
 * <p>The random force η, of covariance 2 kT M⁻¹ / dt, is projected once onto the constraints. With
 * the constrained velocity u(x) = P(x) [M(x) (F(x) + η) + κ x], the step is x* = x + u(x) dt / 2
 * and x' = x + u(x*) dt. Stiff-spring statistics add the metric force -kT ∇ ln √det G to F. The
 * mobility may be anisotropic and depend on position; without hydrodynamic interactions a step is
 * O(N). With them, {@link ConstrainedPredictorCorrector} is cheaper.
 */
public final class ConstrainedMidpoint implements Integrator {
  private static final long serialVersionUID = 1;

  private final boolean projected;

  public ConstrainedMidpoint() {
    this(true);
  }

  private ConstrainedMidpoint(boolean projected) {
    this.projected = projected;
  }

  /**
   * A wrong scheme, for teaching (§6.2 and §7.3): without the projection of the noise, the
   * frictions take the place of the masses in the equilibrium.
   */
  public static ConstrainedMidpoint wrongUnprojectedNoise() {
    return new ConstrainedMidpoint(false);
  }

  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.SECOND_ORDER, StepLimits.SECOND_ORDER);
  }

  @Override
  public void check(Setup setup) {
    FrozenForce.check(setup);
  }

  @Override
  public void advance(Step step) {
    FrozenForce stages = FrozenForce.of(step.setup());
    Vectors x = step.positions();
    Vectors middle = stages.begin(step, projected).scale(step.dt() / 2).add(x);
    x.add(step.dt(), stages.velocity(step, step.stage("midpoint", middle), 0.5));
    stages.end(step);
  }

  @Override
  public String name() {
    return projected ? "ConstrainedMidpoint" : "ConstrainedMidpoint with unprojected noise";
  }
}

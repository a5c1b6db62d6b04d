package dev.jostle.integrator;

import dev.jostle.integrator.internal.Overdamped;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * The trapezoidal predictor and corrector, with one Brownian displacement ξ for both:
 *
 * <pre>
 * x* = x + dt a(x) + ξ
 * x' = x + dt (a(x) + a(x*)) / 2 + ξ,     a = M F + kT ∇·M,  ⟨ξ ξ⟩ = 2 kT dt M(x)
 * </pre>
 *
 * <p>ξ is not averaged over the two stages, which would add Stratonovich's drift to the thermal
 * one. The weak order is 2 for a constant mobility, and 1 otherwise.
 */
public record StochasticHeun() implements Integrator {
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.SECOND_ORDER, StepLimits.SECOND_ORDER);
  }

  @Override
  public void check(Setup setup) {
    Overdamped.check(setup);
  }

  @Override
  public void advance(Step step) {
    double dt = step.dt();
    Vectors x = step.positions();
    Vectors kick = step.brownian(x);
    Vectors first = step.velocity(x, step.forces(x)).add(step.thermalDrift(x));
    Vectors trial = step.stage("predictor", step.copy(x).add(dt, first).add(kick));
    Vectors second =
        step.velocity(trial, step.forces(trial, step.time() + dt)).add(step.thermalDrift(trial));
    x.add(dt / 2, first.add(second)).add(kick);
  }
}

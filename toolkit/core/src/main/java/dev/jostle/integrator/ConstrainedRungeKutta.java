package dev.jostle.integrator;

import dev.jostle.integrator.internal.constrained.FrozenForce;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * The classical fourth-order Runge-Kutta rule on the constrained velocity of {@link
 * ConstrainedMidpoint}, with the projected random force held over all four stages (Barkema and van
 * Leeuwen, Phys. Rev. E 95, 012502, 2017, Sec. VI). With noise its weak order is one.
 */
public final class ConstrainedRungeKutta implements Integrator {
  private static final long serialVersionUID = 1;

  private final boolean projected;

  public ConstrainedRungeKutta() {
    this(true);
  }

  private ConstrainedRungeKutta(boolean projected) {
    this.projected = projected;
  }

  /** Leaves the random force unprojected, as the paper does. It needs equal beads. */
  public ConstrainedRungeKutta withUnprojectedNoise() {
    return new ConstrainedRungeKutta(false);
  }

  @Override
  public String describe() {
    return name() + (projected ? "" : "(unprojected noise)");
  }

  /** In a harmonic well the variance is off by a quarter only near this rate. */
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(1.8, 1.8);
  }

  @Override
  public void check(Setup setup) {
    FrozenForce.check(setup, projected);
  }

  @Override
  public void advance(Step step) {
    FrozenForce stages = FrozenForce.of(step.setup());
    double dt = step.dt();
    Vectors x = step.positions();
    Vectors trial = step.scratch();
    Vectors k1 = stages.begin(step, projected);
    Vectors k2 = stages.velocity(step, trial.set(x).add(dt / 2, k1), 0.5);
    Vectors k3 = stages.velocity(step, trial.set(x).add(dt / 2, k2), 0.5);
    Vectors k4 = stages.velocity(step, trial.set(x).add(dt, k3), 1);
    x.add(dt / 6, k1.add(2, k2.add(k3)).add(k4));
    stages.end(step);
  }
}

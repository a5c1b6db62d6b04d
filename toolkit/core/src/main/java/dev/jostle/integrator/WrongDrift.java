package dev.jostle.integrator;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/**
 * Wrong schemes, for teaching: they mishandle the thermal drift kT ∇·M (Grassia, Hinch and Nitsche,
 * J. Fluid Mech. 282, 373, 1995, §3). Smaller steps do not help.
 */
public final class WrongDrift implements Integrator {
  private static final long serialVersionUID = 1;
  private static final FixmanMidpoint MIDPOINT = new FixmanMidpoint();

  private final boolean doubled;

  private WrongDrift(boolean doubled) {
    this.doubled = doubled;
  }

  /** The forward step without the drift. In one dimension the density gains a factor 1/D. */
  public static WrongDrift none() {
    return new WrongDrift(false);
  }

  /** The midpoint step, which has the drift already, plus the drift: a factor D. */
  public static WrongDrift doubled() {
    return new WrongDrift(true);
  }

  @Override
  public void check(Setup setup) {
    (doubled ? MIDPOINT : new ErmakMcCammon()).check(setup);
  }

  @Override
  public void advance(Step step) {
    Vectors x = step.positions();
    if (doubled) {
      Vectors drift = step.thermalDrift(x);
      MIDPOINT.advance(step);
      x.add(step.dt(), drift);
    } else {
      x.add(step.velocity(x, step.forces(x)).scale(step.dt()).add(step.brownian(x)));
    }
  }

  @Override
  public String name() {
    return doubled ? "doubled drift" : "no drift";
  }
}

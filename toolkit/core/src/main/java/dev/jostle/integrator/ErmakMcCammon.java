package dev.jostle.integrator;

import dev.jostle.integrator.internal.Overdamped;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/**
 * Brownian dynamics by the Euler-Maruyama step of Ermak and McCammon, J. Chem. Phys. 69, 1352
 * (1978):
 *
 * <p>x ← x + (M F + κ x + kT ∇·M) dt + √(2 kT dt) M^½ W.
 *
 * <p>Averages carry a bias proportional to dt. It takes any mobility, and so moves points, spheres
 * that turn and rigid bodies, in any flow and with constraints.
 */
public final class ErmakMcCammon implements Integrator {
  private static final long serialVersionUID = 1;

  @Override
  public void advance(Step step) {
    Vectors x = step.positions();
    Vectors u = step.velocity(x, step.forces(x));
    Vectors kick = step.brownian(x);
    u.add(step.thermalDrift(x));
    x.add(step.dt(), u).add(kick);
  }

  @Override
  public void check(Setup setup) {
    Overdamped.check(setup);
  }
}

package dev.jostle.mobility.lubrication;

import dev.jostle.math.internal.Require;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * Spheres of any radii with far field and lubrication, at a cost of O(N³): Stokesian dynamics for
 * forces alone, as in Eqs. 7 and 8 of Ando, Chow and Skolnick, J. Chem. Phys. 139, 121922 (2013):
 *
 * <pre>
 * R = M⁻¹ + R_lub
 * </pre>
 *
 * <p>M is the Rotne-Prager-Yamakawa matrix, in open space or Ewald summed. R_lub sums, over pairs
 * with r &lt; 2 (aᵢ + aⱼ), what {@link PairResistance} exceeds the inverse of their own M by.
 * Spheres do not turn. Gaps under 1e-5 radii count as that. Use {@code ResistanceMidpoint}.
 *
 * <p>There are no stresslets in M, so <b>a dense crowd settles about twice too fast</b>, and a
 * notice says so when one is pulled as a whole. In an imposed flow the films resist the rate of
 * strain. The stress includes theirs, and with it the pressure of contact.
 */
public final class StokesianDynamics implements Mobility {
  private static final long serialVersionUID = 1;
  private static final double TOLERANCE = 1e-6;

  private final int farFieldSteps;
  private final boolean byDefault;

  /** With the far field renewed within each step, which gives the exact thermal drift. */
  public StokesianDynamics() {
    this(0, true);
  }

  private StokesianDynamics(int farFieldSteps, boolean byDefault) {
    this.farFieldSteps = Require.atLeast("steps", farFieldSteps, 0);
    this.byDefault = byDefault;
  }

  /**
   * With M kept for this many steps of {@code ResistanceMidpoint}, or until a sphere has moved by
   * its radius; the paper takes 200. That is several times faster, but a kept M adds nothing to the
   * thermal drift, and the density at contact comes out too low. Other integrators, and all in an
   * imposed flow, get the exact M.
   */
  public StokesianDynamics withFarFieldKeptFor(int steps) {
    return new StokesianDynamics(steps, false);
  }

  @Override
  public ResistanceSolver bind(Setup setup) {
    return new UnscreenedOperator(setup, farFieldSteps, byDefault, TOLERANCE);
  }

  @Override
  public String describe() {
    return byDefault ? name() : "StokesianDynamics, far field kept for " + farFieldSteps + " steps";
  }
}

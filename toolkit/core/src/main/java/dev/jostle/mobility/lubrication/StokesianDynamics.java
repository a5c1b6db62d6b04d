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
 */
public final class StokesianDynamics implements Mobility {
  private static final long serialVersionUID = 1;
  private static final double TOLERANCE = 1e-6;

  private final int farFieldSteps;

  /** With the far field renewed every 200 steps, as in the paper. */
  public StokesianDynamics() {
    this(200);
  }

  private StokesianDynamics(int farFieldSteps) {
    this.farFieldSteps = Require.atLeast("steps", farFieldSteps, 0);
  }

  /**
   * With M kept for this many steps of {@code ResistanceMidpoint}, or until a sphere has moved by
   * its radius. A kept M adds nothing to the thermal drift; 0 follows it within each step, which is
   * exact and several times slower. Other integrators always get the exact M.
   */
  public StokesianDynamics withFarFieldKeptFor(int steps) {
    return new StokesianDynamics(steps);
  }

  @Override
  public ResistanceSolver bind(Setup setup) {
    return new UnscreenedOperator(setup, farFieldSteps, TOLERANCE);
  }

  @Override
  public String describe() {
    return "StokesianDynamics, far field kept for " + farFieldSteps + " steps";
  }
}

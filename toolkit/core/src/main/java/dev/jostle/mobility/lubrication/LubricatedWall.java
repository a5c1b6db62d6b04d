package dev.jostle.mobility.lubrication;

import dev.jostle.math.internal.Require;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * Equal spheres above a wall, with lubrication: the mobility (M⁻¹ + ΔR)⁻¹ of Sprinkle, van der Wee,
 * Luo, Driscoll and Donev, Soft Matter 16, 7982 (2020). M is that of {@code Rpy.aboveWall()} with
 * rotation. ΔR is what the exact resistance adds to it, for each sphere with the wall and for each
 * pair up to a gap of 2.5 radii, so one sphere at a wall is exact.
 *
 * <p>An imposed flow must vanish at the wall. One sphere in shear moves and turns as Goldman, Cox
 * and Brenner found (Chem. Eng. Sci. 22, 653, 1967), and the films between spheres resist the rate
 * of strain.
 *
 * <p>Gaps under 0.01 radii to the wall and 0.02 between spheres count as those; keep spheres apart
 * with a repulsion such as {@code Potentials.exponential}. A periodic box is at least 9 radii wide.
 */
public final class LubricatedWall implements Mobility {
  private static final long serialVersionUID = 1;

  /** What stands in for M⁻¹ in the preconditioner (M⁻¹ + ΔR)⁻¹ M⁻¹ of GMRES. */
  public enum Preconditioner {
    /** The far-field resistance of each sphere alone with the wall: Eq. 14, with the wall added. */
    SELF,
    /** That and the far-field resistance of each near pair: Eq. 13. */
    PAIRS,
    /** No preconditioner. */
    NONE
  }

  private final boolean pairs;
  private final double tolerance;
  private final Preconditioner preconditioner;

  /** With solves and noise to a relative error of 1e-3. */
  public LubricatedWall() {
    this(true, 1e-3, Preconditioner.SELF);
  }

  private LubricatedWall(boolean pairs, double tolerance, Preconditioner preconditioner) {
    this.pairs = pairs;
    this.tolerance = Require.between("tolerance", tolerance, 1e-13, 0.1);
    this.preconditioner = Require.present("preconditioner", preconditioner);
  }

  /** With lubrication at the wall, but none between spheres. */
  public LubricatedWall withoutPairs() {
    return new LubricatedWall(false, tolerance, preconditioner);
  }

  /** With another relative error of solves and noise. */
  public LubricatedWall withTolerance(double tolerance) {
    return new LubricatedWall(pairs, tolerance, preconditioner);
  }

  public LubricatedWall withPreconditioner(Preconditioner preconditioner) {
    return new LubricatedWall(pairs, tolerance, preconditioner);
  }

  @Override
  public SplitMobility bind(Setup setup) {
    return new LubricatedOperator(setup, pairs, tolerance, preconditioner);
  }

  @Override
  public String describe() {
    return "LubricatedWall, "
        + (pairs ? "with" : "without")
        + " pairs, tolerance "
        + tolerance
        + ", preconditioner "
        + preconditioner;
  }
}

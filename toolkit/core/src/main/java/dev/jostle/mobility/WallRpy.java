package dev.jostle.mobility;

import dev.jostle.math.internal.Require;
import dev.jostle.mobility.wall.internal.WallOperator;
import dev.jostle.model.Box;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * The Rotne-Prager-Yamakawa mobility of equal spheres above a no-slip wall (Swan and Brady, Phys.
 * Fluids 19, 113306, 2007), from {@link Rpy#aboveWall()}. One sphere at height h has, in units of 1
 * / 6πηa and with s = a/h,
 *
 * <p>M∥ = 1 − 9s/16 + s³/8 − s⁵/16 and M⊥ = 1 − 9s/8 + s³/2 − s⁵/8.
 *
 * <p>The matrix stays positive definite when spheres overlap each other or the wall. The box is
 * {@link Box#aboveWall()}; if it is periodic, the nearest image and its eight neighbours are
 * summed. Spheres with orientations also get torques and angular velocities. An imposed flow must
 * vanish at the wall. In shear each sphere lags behind it as if it were alone, by the exact values
 * of Goldman, Cox and Brenner (Chem. Eng. Sci. 22, 653, 1967).
 */
public final class WallRpy implements Mobility {
  private static final long serialVersionUID = 1;

  private final double tolerance;

  WallRpy(double tolerance) {
    this.tolerance = Require.between("tolerance", tolerance, 1e-13, 0.5);
  }

  /** With noise to this relative error, in place of 1e-3. */
  public WallRpy withLanczos(double tolerance) {
    return new WallRpy(tolerance);
  }

  @Override
  public String name() {
    return "wall RPY";
  }

  @Override
  public String describe() {
    return "RPY, above a wall, Lanczos noise to " + tolerance;
  }

  @Override
  public Rotational bind(Setup setup) {
    return new WallOperator(setup, "Rpy.aboveWall()", tolerance);
  }
}

package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;

/**
 * A sphere of radius a in a periodic cube of side L, in a fluid with no mean flow (Hasimoto, J.
 * Fluid Mech. 5, 317, 1959). Its images slow it down: with x = a/L and the volume fraction c =
 * 4πx³/3,
 *
 * <pre>6πηa U/F = 1 − 2.837297 x + c − 1.5593 c² + 3.9799 c^(8/3) − 3.0734 c^(10/3).</pre>
 *
 * The last two terms are those of Sangani and Acrivos, Int. J. Multiphase Flow 8, 343 (1982). The
 * series holds to 0.2% up to x = 0.31.
 */
public final class Hasimoto {
  /** The coefficient of a/L. */
  public static final double CONSTANT = 2.837297479480619;

  private static final double LARGEST = 0.33;

  private Hasimoto() {}

  /** The mobility in the box over that in unbounded fluid. */
  public static double mobilityRatio(double radius, double side) {
    double x = Require.nonNegative("radius", radius) / Require.positive("side", side);
    Require.between("the radius over the side of the box", x, 0, LARGEST);
    double c = 4 * Math.PI / 3 * x * x * x;
    double power = Math.cbrt(c * c);
    return 1 - CONSTANT * x + c + c * c * (-1.5593 + power * (3.9799 - 3.0734 * power));
  }

  /** U/F in the box. */
  public static double mobility(Solvent solvent, double radius, double side) {
    return mobilityRatio(radius, side) / solvent.friction(radius);
  }

  /** The radius of the sphere that has this mobility U/F, or D/kT, in the box. */
  public static double radius(Solvent solvent, double mobility, double side) {
    double least = mobility(solvent, 0.999 * LARGEST * side, side);
    Require.between("the mobility", mobility, least, Double.MAX_VALUE);
    double low = 0;
    double high = Math.min(0.999 * LARGEST * side, 1 / (solvent.friction(1) * mobility));
    for (int halving = 0; halving < 64; halving++) {
      double middle = (low + high) / 2;
      boolean small = mobility(solvent, middle, side) > mobility;
      low = small ? middle : low;
      high = small ? high : middle;
    }
    return high;
  }

  /** What the box takes from the mobility of any small object, 2.837/(6πηL). */
  public static double mobilityCorrection(Solvent solvent, double side) {
    return CONSTANT / solvent.friction(Require.positive("side", side));
  }

  /** What to add to a diffusion coefficient measured in the box, 2.837 kT/(6πηL). */
  public static double diffusionCorrection(Solvent solvent, double side) {
    return solvent.kT() * mobilityCorrection(solvent, side);
  }

  /** Angular velocity over torque in the box, 1/(8πηa³) − 1/(6ηL³). */
  public static double rotationalMobility(Solvent solvent, double radius, double side) {
    Require.between("radius", radius, 0, Require.positive("side", side) / 2);
    double free = 1 / (8 * Math.PI * Math.pow(Require.positive("radius", radius), 3));
    return (free - 1 / (6 * side * side * side)) / solvent.viscosity();
  }

  /** The radius of the sphere that has this rotational mobility in the box. */
  public static double rotationalRadius(Solvent solvent, double mobility, double side) {
    double images = 1 / (6 * Math.pow(Require.positive("side", side), 3));
    double free = solvent.viscosity() * Require.positive("the mobility", mobility) + images;
    return Math.cbrt(1 / (8 * Math.PI * free));
  }
}

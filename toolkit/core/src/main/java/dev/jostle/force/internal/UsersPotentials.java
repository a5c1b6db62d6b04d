package dev.jostle.force.internal;

import dev.jostle.compute.Notices;
import dev.jostle.force.RadialPotential;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/** Looks a user's potential over before a force relies on it. */
public final class UsersPotentials {
  private static final int SAMPLES = 64;

  /** A table of the energy and one of the slope may differ by this much, or in a few places. */
  private static final double TOLERANCE = 0.03;

  private static final int EXCUSED = 2;

  private UsersPotentials() {}

  /** Whether a force or potential has code in it that is not the toolkit's. */
  public static boolean isUsers(Object code) {
    return code instanceof UserWritten
        || !code.getClass().getName().startsWith("dev.jostle.")
        || !Objects.equals(
            code.getClass().getProtectionDomain(), Force.class.getProtectionDomain());
  }

  /**
   * Gives a notice if the slope is not that of the energy, and returns the potential.
   *
   * @param length a distance at which it will be used; it matters if there is no cutoff
   */
  public static RadialPotential checked(RadialPotential potential, Setup setup, double length) {
    if (!isUsers(potential)) {
      return potential;
    }
    double end = Math.min(potential.cutoff(), potential.longest());
    int misses = 0;
    String example = null;
    for (int k = SAMPLES - 1; k >= 0; k--) {
      double share = (k + 0.382) / SAMPLES;
      double r = Double.isFinite(end) ? share * end : length * Math.pow(64, share - 0.5);
      double expected = difference(potential, r, 1e-5 * r);
      double noise = 1e-8 * Math.abs(definedAt(potential::energy, r)) / r;
      double slope = definedAt(potential::slope, r);
      slope = differ(slope, expected, noise) ? slope : definedAt(s -> batched(potential, s), r);
      boolean smooth = !differ(expected, difference(potential, r, 3e-6 * r), noise);
      if (smooth && differ(slope, expected, noise) && misses++ == 0) {
        example =
            String.format(
                Locale.ROOT, "at r = %.4g it is %.4g, and dU/dr is %.4g", r, slope, expected);
      }
    }
    if (misses > EXCUSED) {
      Notices.giveOnce(
          setup,
          "slope of " + potential.name(),
          "the slope of the potential '"
              + potential.name()
              + "' is not that of its energy: "
              + example
              + ". Forces come from the slope, energies and Monte Carlo moves from the energy, so"
              + " one of them is wrong; the slope is dU/dr, minus the force");
    }
    return potential;
  }

  /** The value of a user's function, or NaN where it is not defined. */
  static double definedAt(DoubleUnaryOperator function, double r) {
    try {
      return function.applyAsDouble(r);
    } catch (RuntimeException outOfItsRange) {
      return Double.NaN;
    }
  }

  /** False if either is not finite. */
  static boolean differ(double a, double b, double noise) {
    return Math.abs(a - b) > TOLERANCE * Math.max(Math.abs(a), Math.abs(b)) + noise;
  }

  private static double batched(RadialPotential potential, double r) {
    double[] square = {r * r};
    potential.slopesOverDistance(square, 1);
    return square[0] * r;
  }

  private static double difference(RadialPotential potential, double r, double h) {
    return (definedAt(potential::energy, r + h) - definedAt(potential::energy, r - h)) / (2 * h);
  }
}

package dev.jostle.model;

import dev.jostle.math.internal.Require;

/** Constants and everyday units in SI: write {@code 200 * Si.NM}, and divide to convert back. */
public final class Si {
  /** Boltzmann's constant in J/K. */
  public static final double BOLTZMANN = 1.380649e-23;

  /** The elementary charge in C. */
  public static final double ELEMENTARY_CHARGE = 1.602176634e-19;

  /** Avogadro's constant in 1/mol. */
  public static final double AVOGADRO = 6.02214076e23;

  /** The vacuum permittivity in F/m. */
  public static final double VACUUM_PERMITTIVITY = 8.8541878128e-12;

  /** Standard gravity in m/s². */
  public static final double GRAVITY = 9.80665;

  /** A nanometre. */
  public static final double NM = 1e-9;

  /** A micrometre. */
  public static final double UM = 1e-6;

  /** A nanosecond. */
  public static final double NS = 1e-9;

  /** A microsecond. */
  public static final double US = 1e-6;

  /** A millisecond. */
  public static final double MS = 1e-3;

  /** A piconewton. */
  public static final double PN = 1e-12;

  /** A centipoise, or mPa s. */
  public static final double CP = 1e-3;

  private Si() {}

  /** The thermal energy in joules. */
  public static double kT(double kelvin) {
    return BOLTZMANN * Require.nonNegative("the temperature in kelvin", kelvin);
  }
}

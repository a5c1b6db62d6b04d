package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Si;
import java.util.Arrays;

/** The two lengths of a solution of ions. */
public final class Electrolyte {
  private Electrolyte() {}

  /** ℓ = e²/(4πε kT) in metres: 0.7 nm for water at room temperature. */
  public static double bjerrumLength(double relativePermittivity, double kelvin) {
    double permittivity =
        Si.VACUUM_PERMITTIVITY * Require.positive("relativePermittivity", relativePermittivity);
    double kT = Si.kT(Require.positive("the temperature in kelvin", kelvin));
    return Si.ELEMENTARY_CHARGE * Si.ELEMENTARY_CHARGE / (4 * Math.PI * permittivity * kT);
  }

  /** λ = (4πℓ Σz²/V)^(−1/2), for the valencies z of all the small ions in a volume V. */
  public static double debyeLength(double bjerrumLength, double[] valencies, double volume) {
    double squares = Arrays.stream(Require.present("valencies", valencies)).map(z -> z * z).sum();
    double strength =
        Require.positive("the Bjerrum length", bjerrumLength)
            * Require.positive("the sum of the squared valencies", squares);
    return Math.sqrt(Require.positive("volume", volume) / (4 * Math.PI * strength));
  }
}

package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The Rouse modes of a long chain with ⟨r_ij²⟩ = b² |i − j|^2ν and Oseen interactions (Ahlrichs and
 * Dünweg, J. Chem. Phys. 111, 8225, 1999, Appendix A). The functions f, h and r are the weak
 * corrections to the power laws in the mode number p.
 *
 * @param exponent ν: 0.5 for a random walk; the paper's table for a self-avoiding one takes 0.6
 */
public record ZimmModes(double exponent) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(48, 0, 1);

  public ZimmModes {
    Require.between("exponent", exponent, 0.3, 0.7);
  }

  /** f(p), the correction to the mean square amplitude (Eq. A11). */
  public double amplitudeFactor(int mode) {
    return -moment(mode, 2 * exponent);
  }

  /** h(p), the correction to the mobility (Eq. A19). */
  public double mobilityFactor(int mode) {
    return moment(mode, -exponent);
  }

  /** r(p) = h/f, the correction to the rate (Eq. A20). */
  public double rateFactor(int mode) {
    return mobilityFactor(mode) / amplitudeFactor(mode);
  }

  /** ⟨X_p²⟩ = b² N^2ν f(p) / [2 (pπ)^(1 + 2ν)] (Eq. A10). */
  public double meanSquare(int mode, int beads, double bondLength) {
    double size = Require.positive("bondLength", bondLength) * Math.pow(beads, exponent);
    return size * size * amplitudeFactor(mode) / (2 * Math.pow(mode * Math.PI, 1 + 2 * exponent));
  }

  /** The initial rate A (2/π²) (kT/ηb³) (pπ/N)^3ν r(p), with the Gaussian A = √(3π/2) (Eq. A21). */
  public double rate(int mode, int beads, double bondLength, Solvent solvent) {
    double cube = Math.pow(Require.positive("bondLength", bondLength), 3);
    double scale = Math.sqrt(6 * Math.PI) * solvent.kT() / (solvent.viscosity() * cube);
    double wave = mode * Math.PI / Require.atLeast("beads", beads, 2);
    return scale / (Math.PI * Math.PI) * Math.pow(wave, 3 * exponent) * rateFactor(mode);
  }

  /** (1/pπ) ∫ u^power [(pπ − u) cos u − sin u] du up to pπ, half a period at a time. */
  private static double moment(int mode, double power) {
    double end = Require.atLeast("mode", mode, 1) * Math.PI;
    DoubleUnaryOperator integrand =
        u -> Math.pow(u, power) * ((end - u) * Math.cos(u) - Math.sin(u));
    // u = π s¹² smooths the singularity at 0.
    double sum =
        RULE.integrate(
            s -> 12 * Math.pow(s, 11) * integrand.applyAsDouble(Math.PI * Math.pow(s, 12)));
    for (int half = 1; half < mode; half++) {
      int start = half;
      sum += RULE.integrate(s -> integrand.applyAsDouble(Math.PI * (start + s)));
    }
    return sum / mode;
  }
}

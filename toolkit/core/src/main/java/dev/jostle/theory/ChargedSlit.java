package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Counterions between two equally charged walls, without salt, in the theory of Poisson and
 * Boltzmann, and the flow that a field along the walls drives (Smiatek et al., J. Chem. Phys. 130,
 * 244702, 2009, Eqs. 1 to 10, with the signs of Eqs. 8 and 9 corrected). The coordinate z is
 * measured from the middle.
 */
public final class ChargedSlit implements Serializable {
  private static final long serialVersionUID = 1;

  private final double bjerrumLength;
  private final double valency;
  private final double surfaceCharge;
  private final double width;
  private final double kappa;

  /**
   * A slit with these properties.
   *
   * @param valency Z, the size of a counterion's charge
   * @param surfaceCharge σ, the elementary charges per area of each wall, without sign
   * @param width d, the distance that the ions' centres can cross
   */
  public ChargedSlit(double bjerrumLength, double valency, double surfaceCharge, double width) {
    this.bjerrumLength = Require.positive("the Bjerrum length", bjerrumLength);
    this.valency = Require.positive("valency", valency);
    this.surfaceCharge = Require.positive("surfaceCharge", surfaceCharge);
    this.width = Require.positive("width", width);
    double ratio = width / (2 * gouyChapmanLength());
    double angle =
        new BrentSolver(1e-14, 0, 0).solve(500, t -> t - Math.atan2(ratio, t), 0, Math.PI / 2);
    kappa = 2 * angle / width;
  }

  /** μ = 1/(2πZℓσ). */
  public double gouyChapmanLength() {
    return 1 / (2 * Math.PI * valency * bjerrumLength * surfaceCharge);
  }

  /** Ξ = Z²ℓ/μ. The theory holds while this is not much above 1. */
  public double coupling() {
    return valency * valency * bjerrumLength / gouyChapmanLength();
  }

  /** κ, which neutrality fixes by κ tan(κd/2) = 1/μ. */
  public double screening() {
    return kappa;
  }

  /** The number density ρ₀/cos²(κz), with ρ₀ = κ²/(2πℓZ²). It is 0 beyond the walls. */
  public double density(double z) {
    double middle = kappa * kappa / (2 * Math.PI * bjerrumLength * valency * valency);
    return isOutside(z) ? 0 : middle / Math.pow(Math.cos(kappa * z), 2);
  }

  /** The mean of {@link #density} from z₁ to z₂, as a histogram or a lattice cell has it. */
  public double meanDensity(double from, double to) {
    double rise = field(to) - field(from);
    return rise
        / (4 * Math.PI * bjerrumLength * valency * Require.positive("to - from", to - from));
  }

  /** The density for very large Ξ: two exponential layers of thickness μ. */
  public double strongCouplingDensity(double z) {
    double mu = gouyChapmanLength();
    double layers = Math.exp(-(width / 2 + z) / mu) + Math.exp(-(width / 2 - z) / mu);
    return isOutside(z) ? 0 : -surfaceCharge / (valency * mu) * layers / Math.expm1(-width / mu);
  }

  /** The field across the slit in units of kT/e, 2κ tan(κz)/Z for positive counterions. */
  public double field(double z) {
    return 2 * kappa / valency * Math.tan(kappa * Math.max(-width / 2, Math.min(width / 2, z)));
  }

  /**
   * The electro-osmotic flow of positive counterions,
   *
   * <pre>v(z) = eE/(4πℓZη) [ln cos²(κz) − ln cos²(κz_B) + 2κδ tan(κz_B)].</pre>
   *
   * @param force eE, the force of the field on an elementary charge
   * @param boundary z_B, where the boundary condition v = ∓δ dv/dz holds; at most d/2
   * @param slipLength δ
   */
  public DoubleUnaryOperator flow(
      double force, double viscosity, double boundary, double slipLength) {
    Require.between("boundary", boundary, 0, width / 2);
    double scale =
        Require.finite("force", force)
            / (2 * Math.PI * bjerrumLength * valency * Require.positive("viscosity", viscosity));
    double slip =
        kappa * Require.nonNegative("slipLength", slipLength) * Math.tan(kappa * boundary);
    return z -> scale * (Math.log(Math.cos(kappa * z) / Math.cos(kappa * boundary)) + slip);
  }

  private boolean isOutside(double z) {
    return Math.abs(z) > width / 2;
  }
}

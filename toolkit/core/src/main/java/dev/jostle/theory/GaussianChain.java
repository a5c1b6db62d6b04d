package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.ejml.simple.SimpleMatrix;

/**
 * Exact results for a chain of N beads and Hookean springs (Doi and Edwards, The Theory of Polymer
 * Dynamics, ch. 4, here for finite N). With N = 2 it is the Hookean dumbbell.
 *
 * @param bondLength b, the root mean square length of a spring
 * @param radius the beads' hydrodynamic radius a, which gives the friction ζ = 6πηa
 */
public record GaussianChain(int beads, double bondLength, double radius, Solvent solvent) {
  public GaussianChain {
    Require.atLeast("beads", beads, 2);
    Require.positive("bondLength", bondLength);
    Require.positive("radius", radius);
    Require.positive("kT", Require.present("solvent", solvent).kT());
  }

  /** The stiffness of a spring, k = 3 kT / b². */
  public double stiffness() {
    return 3 * solvent.kT() / (bondLength * bondLength);
  }

  /** ⟨Rg²⟩ = b² (N² - 1) / (6N), with or without hydrodynamic interactions. */
  public double gyrationSquared() {
    return bondLength * bondLength * (beads - 1.0 / beads) / 6;
  }

  /** The relaxation time of Rouse mode p, τ_p = ζ / (4k sin²(pπ / 2N)). */
  public double rouseTime(int mode) {
    double sine = Math.sin(Require.between("mode", mode, 1, beads - 1) * Math.PI / (2 * beads));
    return solvent.friction(radius) / (4 * stiffness() * sine * sine);
  }

  /** The free-draining chain's diffusion coefficient, kT / (Nζ). */
  public double rouseDiffusion() {
    return solvent.diffusivity(radius) / beads;
  }

  /** The free-draining mean squared displacement at time t, averaged over the beads. */
  public double rouseBeadMsd(double t) {
    return 6 * rouseDiffusion() * (t + overModes(tau -> -tau * Math.expm1(-t / tau)));
  }

  /** The free-draining shear modulus of one chain per unit volume, G(t) = kT Σ exp(-2t / τ_p). */
  public double rouseModulus(double t) {
    return solvent.kT() * overModes(tau -> Math.exp(-2 * t / tau));
  }

  /** The integral of {@link #rouseModulus}: the viscosity that a chain adds, at any shear rate. */
  public double rouseViscosity() {
    return solvent.kT() * overModes(tau -> tau / 2);
  }

  /**
   * The short-time diffusion coefficient with RPY interactions: Kirkwood's kT Σ ⟨tr M_ij⟩ / (3N²),
   * averaged over Gaussian separations, overlaps included. The long-time value is a little lower.
   */
  public double kirkwoodDiffusion() {
    double sum = beads;
    for (int apart = 1; apart < beads; apart++) {
      sum += 2 * (beads - apart) * meanCoupling(apart);
    }
    return solvent.diffusivity(radius) * sum / ((double) beads * beads);
  }

  /**
   * The relaxation time of mode p in Zimm's theory (J. Chem. Phys. 24, 269, 1956), in which the RPY
   * mobility is replaced by its average at rest. It is an approximation, good to a tenth or a
   * fifth.
   */
  public double zimmTime(int mode) {
    Require.between("mode", mode, 1, beads - 1);
    SimpleMatrix bonds = new SimpleMatrix(beads - 1, beads - 1);
    for (int i = 0; i < beads - 1; i++) {
      for (int j = 0; j < beads - 1; j++) {
        bonds.set(
            i, j, 2 * meanCoupling(i - j) - meanCoupling(i - j - 1) - meanCoupling(i - j + 1));
      }
    }
    double[] rates =
        bonds.eig().getEigenvalues().stream().mapToDouble(c -> c.real).sorted().toArray();
    return solvent.friction(radius) / (stiffness() * rates[mode - 1]);
  }

  /** ζ ⟨tr M_ij⟩ / 3 for beads so far apart along the chain. */
  private double meanCoupling(int apart) {
    if (apart == 0) {
      return 1;
    }
    double x = 2 * radius / (bondLength * Math.sqrt(2.0 * Math.abs(apart) / 3));
    return Erf.erf(x) + Math.expm1(-x * x) / (x * Math.sqrt(Math.PI));
  }

  private double overModes(DoubleUnaryOperator term) {
    return IntStream.range(1, beads).mapToDouble(this::rouseTime).map(term).sum();
  }
}

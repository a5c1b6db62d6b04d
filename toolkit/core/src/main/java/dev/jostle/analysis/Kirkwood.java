package dev.jostle.analysis;

import dev.jostle.analysis.internal.chains.PeriodicInverseDistance;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import dev.jostle.model.Trajectory;

/**
 * The short-time dynamics that the conformations of chains imply, with Oseen interactions (Ahlrichs
 * and Dünweg, J. Chem. Phys. 111, 8225, 1999, Eqs. 26 to 32 and A2). Chains are found as by {@link
 * ChainSize}. D₀ is the diffusion coefficient of a lone bead in unbounded solvent.
 */
public final class Kirkwood {
  private final ChainSize chains;

  private Kirkwood(ChainSize chains) {
    this.chains = chains;
  }

  public static Kirkwood of(Trajectory trajectory) {
    return new Kirkwood(ChainSize.of(trajectory));
  }

  /** Of each run of {@code beads} consecutive particles. */
  public static Kirkwood of(Trajectory trajectory, int beads) {
    return new Kirkwood(ChainSize.of(trajectory, beads));
  }

  /** ⟨1/Rh⟩ = ⟨(1/N²) Σ 1/r_ij⟩ over i ≠ j, in unbounded solvent. */
  public Estimate inverseRadius() {
    return chains.inverseHydrodynamicRadius();
  }

  /**
   * ⟨1/Rh⟩ with the periodic images of the trajectory's box, by an Ewald sum. In a cube it is close
   * to ⟨1/Rh⟩ − 2.837/L + 4π⟨Rg²⟩/(3L³).
   */
  public Estimate inverseRadiusInBox() {
    var psi = new PeriodicInverseDistance(chains.frames().get(0).box());
    return chains.mean((r, chain) -> psi.sum(r, chain) / chain.length / chain.length);
  }

  /** D = D₀/N + kT ⟨1/Rh⟩/(6πη), in unbounded solvent. */
  public Estimate diffusion(Solvent solvent, double beadDiffusion) {
    return diffusion(inverseRadius(), solvent, beadDiffusion);
  }

  /** The same in the trajectory's periodic box. */
  public Estimate diffusionInBox(Solvent solvent, double beadDiffusion) {
    return diffusion(inverseRadiusInBox(), solvent, beadDiffusion);
  }

  /** The initial decay rate Γ_p of a Rouse mode, in unbounded solvent. A box changes it as 1/L³. */
  public Estimate modeRate(int mode, Solvent solvent, double beadDiffusion) {
    RouseModes.requireMode(chains, mode, 1);
    double alone = Require.nonNegative("beadDiffusion", beadDiffusion);
    double pair = solvent.diffusivity(1);
    return chains
        .margins((r, chain) -> 3 * (alone / (2 * chain.length) + pair * sum(r, chain, mode)))
        .over(
            chains.margins((r, chain) -> RouseModes.amplitude(r, chain, mode).normSquared()),
            chains.subject());
  }

  private Estimate diffusion(Estimate inverseRadius, Solvent solvent, double beadDiffusion) {
    double perBead = chains.chains().stream().mapToDouble(c -> 1.0 / c.length).average().orElse(0);
    return inverseRadius
        .times(solvent.diffusivity(1))
        .plus(perBead * Require.nonNegative("beadDiffusion", beadDiffusion));
  }

  /** Σ w_i w_j / r_ij over i ≠ j, with the weights of a mode. */
  private static double sum(Vectors r, int[] chain, int mode) {
    double[] weights = new double[chain.length];
    double sum = 0;
    for (int i = 0; i < chain.length; i++) {
      weights[i] = RouseModes.weight(mode, i, chain.length);
      for (int j = 0; j < i; j++) {
        sum += 2 * weights[i] * weights[j] / r.get(chain[i]).minus(r.get(chain[j])).norm();
      }
    }
    return sum;
  }
}

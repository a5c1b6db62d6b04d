package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import java.util.Arrays;

/**
 * Exact equilibrium averages of a chain with bonds of one length and the energy -κ cos θ at each
 * joint, with the statistics of stiff springs. The cosine between bonds n apart is cⁿ, for c =
 * coth(κ/kT) - kT/κ.
 *
 * @param stiffness κ / kT; 0 for a freely jointed chain
 */
public record JointedChain(int beads, double bondLength, double stiffness) {
  public JointedChain {
    Require.atLeast("beads", beads, 2);
    Require.positive("bondLength", bondLength);
    Require.nonNegative("stiffness", stiffness);
  }

  /** c = ⟨cos θ⟩ at one joint. */
  public double bondCosine() {
    return stiffness < 1e-4 ? stiffness / 3 : 1 / Math.tanh(stiffness) - 1 / stiffness;
  }

  /** ⟨R²⟩ of the end-to-end vector. */
  public double endToEndSquared() {
    double[] weights = new double[beads - 1];
    Arrays.fill(weights, 1);
    return meanSquare(weights);
  }

  /** ⟨|r - r̄|²⟩ of the chain's middle from its centroid; with even N that is between two beads. */
  public double middleSpread() {
    double[] weights = new double[beads - 1];
    Arrays.setAll(weights, b -> (b + 1.0) / beads - 0.5 + Math.signum(beads - 2 - 2 * b) / 2);
    return meanSquare(weights);
  }

  /** ⟨|Σ w_b u_b|²⟩ over the bond vectors. */
  private double meanSquare(double[] weights) {
    double c = bondCosine();
    double earlier = 0;
    double sum = 0;
    for (double weight : weights) {
      sum += weight * (weight + 2 * earlier);
      earlier = c * (earlier + weight);
    }
    return sum * bondLength * bondLength;
  }
}

package dev.jostle.mobility.lubrication;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;

/**
 * A mobility (M⁻¹ + ΔR)⁻¹ of spheres that lets an integrator at its parts: a far field M and a
 * near-field resistance ΔR. Equations are those of Sprinkle, van der Wee, Luo, Driscoll and Donev,
 * Soft Matter 16, 7982 (2020).
 */
public interface SplitMobility extends Mobility.Rotational {
  /**
   * Solves (I + M ΔR) U = M loads + slip, Eq. 10, from the guess in {@code velocity}. Returns the
   * number of iterations.
   */
  int solve(Vectors x, double[] loads, double[] slip, double[] velocity);

  /** The random slip M ΔR^½ W₁ + M^½ W₂, which causes a velocity with the mobility's covariance. */
  void sampleSlip(Vectors x, Noise noise, double[] out);

  /** ∇·M, or a random vector with that mean. */
  void farFieldDivergence(Vectors x, Noise noise, double[] out);

  /**
   * Finds how spheres under the forces in {@code loads} move if all spin at one angular velocity,
   * Eq. 16. The linear part of {@code motion} gets their velocities, and the angular part the whole
   * torques that this takes; it holds a guess at first. The velocities leave out those of {@link
   * #addAmbient}, while the torques allow for them. Returns the number of iterations.
   */
  int solveSpinning(Vectors x, double[] loads, Vec3 spin, double[] motion);
}

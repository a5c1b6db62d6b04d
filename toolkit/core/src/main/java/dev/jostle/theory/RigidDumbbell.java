package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;

/**
 * Two spheres on a rigid rod, in weak flow. A force dipole moves the beads relative to each other
 * with the mobility μ∥ along the rod and μ⊥ across it. Viscosities are per dumbbell and unit
 * volume.
 */
public final class RigidDumbbell {
  private final double length;
  private final double kT;
  private final double single;
  private final double along;
  private final double across;

  /** From the mobility of one bead, and the couplings along and across relative to it. */
  private RigidDumbbell(
      double length, Solvent solvent, double radius, double along, double across) {
    this.length = Require.positive("length", length);
    kT = Require.positive("kT", solvent.kT());
    single = 1 / solvent.friction(radius);
    this.along = 2 * single * (1 - along);
    this.across = 2 * single * (1 - across);
  }

  public static RigidDumbbell freeDraining(double length, double radius, Solvent solvent) {
    return new RigidDumbbell(length, solvent, radius, 0, 0);
  }

  /** With the Rotne-Prager-Yamakawa coupling, for beads that overlap or not. */
  public static RigidDumbbell withRpy(double length, double radius, Solvent solvent) {
    double q = radius / length;
    return q > 0.5
        ? new RigidDumbbell(length, solvent, radius, 1 - 3 / (16 * q), 1 - 9 / (32 * q))
        : new RigidDumbbell(length, solvent, radius, q * (1.5 - q * q), q * (0.75 + q * q / 2));
  }

  /** λ = l² / (6 kT μ⊥), with which stress and birefringence decay. */
  public double relaxationTime() {
    return length * length / (6 * kT * across);
  }

  /** η⁺(t) = l² / (15 μ∥) + (3/5) kT λ (1 - exp(-t/λ)), a time t after shear starts. */
  public double viscosity(double time) {
    double lambda = relaxationTime();
    return length * length / (15 * along) - 0.6 * kT * lambda * Math.expm1(-time / lambda);
  }

  /** The diffusion coefficient of the centre. */
  public double diffusion() {
    return kT * (single - (along + 2 * across) / 12);
  }
}

package dev.jostle.sim;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vectors;
import dev.jostle.sim.internal.Motion;
import java.util.Arrays;

/**
 * What forces add to: a force and a torque on each particle, the energy, and the virial W_ab = Σ
 * r_a F_b of the forces between particles. External fields add no virial.
 */
public final class Loads {
  private final double[] virial = new double[9];
  private Vectors forces;
  private Vectors torques;
  private double energy;
  private boolean totals = true;

  /** Zero loads on {@code size} particles, with energy and virial wanted. */
  public Loads(int size) {
    forces = new Vectors(size);
  }

  /** Zero loads for which forces may skip the energy and the virial. */
  public static Loads withoutTotals(int size) {
    Loads loads = new Loads(size);
    loads.totals = false;
    return loads;
  }

  /** Starts again on the given zeroed arrays; torques may be null until needed. */
  Loads start(Vectors forces, Vectors torques, boolean totals) {
    this.forces = forces;
    this.torques = torques;
    this.totals = totals;
    energy = 0;
    if (totals) {
      Arrays.fill(virial, 0);
    }
    return this;
  }

  /** Sets everything to zero. */
  public Loads clear() {
    return start(forces.clear(), torques == null ? null : torques.clear(), totals);
  }

  public Vectors forces() {
    return forces;
  }

  /** The torques, in the laboratory frame. */
  public Vectors torques() {
    if (torques == null) {
      torques = new Vectors(forces.size());
    }
    return torques;
  }

  /** Whether any torque is other than zero. */
  boolean hasTorque() {
    return torques != null && !Motion.isZero(torques.data());
  }

  /** Whether energy and virial will be read. If not, a force may skip them. */
  public boolean wantsTotals() {
    return totals;
  }

  public void addEnergy(double energy) {
    this.energy += energy;
  }

  /** Adds r Fᵀ to the virial, for a force F acting at r from the point of its reaction. */
  public void addVirial(double rx, double ry, double rz, double fx, double fy, double fz) {
    virial[0] += rx * fx;
    virial[1] += rx * fy;
    virial[2] += rx * fz;
    virial[3] += ry * fx;
    virial[4] += ry * fy;
    virial[5] += ry * fz;
    virial[6] += rz * fx;
    virial[7] += rz * fy;
    virial[8] += rz * fz;
  }

  /** Adds nine entries, row by row, to the virial. */
  public void addVirial(double[] entries) {
    for (int k = 0; k < 9; k++) {
      virial[k] += entries[k];
    }
  }

  public double energy() {
    return energy;
  }

  public Mat3 virial() {
    return Mat3.of(virial);
  }
}

package dev.jostle.force.coulomb.internal;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.internal.BoxAxes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The charged particles and then the fixed charges, side by side, and the forces on them. */
public final class ChargeSet {
  /** Scaled so that U = q q′/r. */
  final double[] charges;

  final Vectors positions;
  final Vectors forces;

  private final int[] moving;
  private final Vectors placed;
  private final double net;

  /** For the energy U = strength q q′/r. */
  public ChargeSet(Particles particles, Particles fixed, double strength) {
    Particles all = particles.plus(fixed);
    int[] charged = IntStream.range(0, all.size()).filter(i -> all.charge(i) != 0).toArray();
    moving = Arrays.stream(charged).filter(i -> i < particles.size()).toArray();
    if (moving.length == 0) {
      throw new IllegalArgumentException(
          "a Coulomb force was added, but no particle is charged; use particles.withCharge(..)");
    }
    charges =
        Arrays.stream(charged).mapToDouble(i -> all.charge(i) * Math.sqrt(strength)).toArray();
    positions = new Vectors(charged.length);
    forces = new Vectors(charged.length);
    for (int k = 0; k < charged.length; k++) {
      positions.set(k, all.position(charged[k]));
    }
    placed = positions.copy();
    double sum = Arrays.stream(all.charges()).sum();
    net = Math.abs(sum) <= 1e-9 * Arrays.stream(all.charges()).map(Math::abs).sum() ? 0 : sum;
  }

  /** The sum of the charges as they were given, or 0 if that is only rounding. */
  public double net() {
    return net;
  }

  int size() {
    return charges.length;
  }

  /** The sum of the scaled charges. */
  double total() {
    double total = 0;
    for (double charge : charges) {
      total += charge;
    }
    return total;
  }

  /** The height of a slit, with the fixed charges in its walls. */
  double height(Box slit) {
    double low = slit.origin().z();
    double high = low + slit.length(2);
    for (int k = moving.length; k < size(); k++) {
      low = Math.min(low, positions.z(k));
      high = Math.max(high, positions.z(k));
    }
    return high - low;
  }

  /** Whether a charge is a particle's, not a fixed one. */
  boolean moves(int k) {
    return k < moving.length;
  }

  /** Takes the positions of the particles, which are along these axes, and clears the forces. */
  void follow(Vectors x, BoxAxes axes) {
    if (moving.length < size()) {
      axes.toBox(placed, positions);
    }
    for (int k = 0; k < moving.length; k++) {
      positions.set(k, x.x(moving[k]), x.y(moving[k]), x.z(moving[k]));
    }
    forces.clear();
  }

  void addForcesTo(Vectors all) {
    for (int k = 0; k < moving.length; k++) {
      all.add(moving[k], forces.x(k), forces.y(k), forces.z(k));
    }
  }
}

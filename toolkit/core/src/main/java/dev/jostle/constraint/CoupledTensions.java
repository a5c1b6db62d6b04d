package dev.jostle.constraint;

import dev.jostle.compute.Progress;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Mobility;

/** Tensions for a mobility that couples particles, so that H is dense. */
abstract class CoupledTensions implements Tensions {
  final Jacobian jacobian;
  final Mobility.Operator mobility;
  Vectors positions;

  /** Whether what was worked out for H still holds. */
  boolean current;

  private final Vectors force;
  private final Vectors velocity;
  private long products;

  CoupledTensions(Jacobian jacobian, Mobility.Operator mobility) {
    this.jacobian = jacobian;
    this.mobility = mobility;
    force = new Vectors(jacobian.size);
    velocity = new Vectors(jacobian.size);
  }

  @Override
  public final void moveTo(Vectors x) {
    positions = x;
    current = false;
  }

  @Override
  public final void mobilityTimes(Vectors f, Vectors out) {
    Progress.checkStop("the solve for the tensions");
    mobility.apply(positions, f, out);
    products++;
  }

  @Override
  public final long products() {
    return products;
  }

  /** out = H λ. */
  final void multiply(double[] lambda, double[] out) {
    jacobian.addTransposed(1, lambda, force.clear().data());
    mobilityTimes(force, velocity);
    jacobian.multiply(velocity.data(), out);
  }
}

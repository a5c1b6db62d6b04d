package dev.jostle.constraint;

import dev.jostle.compute.Progress;
import dev.jostle.math.Vectors;

/** Tensions for a mobility that couples particles, so that H is dense. */
abstract class CoupledTensions implements Tensions {
  /** out = M(x) f. */
  interface Product {
    void apply(Vectors x, Vectors f, Vectors out);
  }

  final Jacobian jacobian;
  final Product mobility;
  Vectors positions;

  /** Whether what was worked out for H still holds. */
  boolean current;

  private final Vectors force;
  private final Vectors velocity;
  private long products;

  CoupledTensions(Jacobian jacobian, Product mobility) {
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

package dev.jostle.force;

import dev.jostle.force.internal.ClosedForm;

/** See {@link Potentials#soft}. */
record SoftPotential(double repulsion, double cutoff) implements RadialPotential, ClosedForm {
  @Override
  public Formula formula() {
    return new Formula(Kind.SOFT, repulsion, cutoff, 0);
  }

  @Override
  public double energy(double r) {
    return r < cutoff ? repulsion * (cutoff - r) * (cutoff - r) / (2 * cutoff) : 0;
  }

  @Override
  public double slope(double r) {
    return r < cutoff ? repulsion * (r / cutoff - 1) : 0;
  }

  @Override
  public void slopesOverDistance(double[] squares, int count) {
    for (int k = 0; k < count; k++) {
      squares[k] = squares[k] == 0 ? 0 : repulsion * (1 / cutoff - 1 / Math.sqrt(squares[k]));
    }
  }

  @Override
  public String describe() {
    return "soft, repulsion " + repulsion + ", cutoff " + cutoff;
  }
}

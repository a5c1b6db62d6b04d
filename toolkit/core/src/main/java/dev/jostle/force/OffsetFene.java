package dev.jostle.force;

import dev.jostle.force.internal.ClosedForm;
import dev.jostle.math.internal.Require;

/** See {@link Potentials#fene(double, double, double)}. */
record OffsetFene(double stiffness, double restLength, double maxStretch)
    implements RadialPotential, ClosedForm {
  OffsetFene {
    Require.positive("stiffness", stiffness);
    Require.nonNegative("restLength", restLength);
    Require.positive("maxStretch", maxStretch);
  }

  @Override
  public Formula formula() {
    return new Formula(Kind.FENE, stiffness, restLength, maxStretch);
  }

  @Override
  public double energy(double r) {
    double x = (r - restLength) / maxStretch;
    return Math.abs(x) < 1
        ? -stiffness * maxStretch * maxStretch / 2 * Math.log1p(-x * x)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double slope(double r) {
    double x = (r - restLength) / maxStretch;
    return Math.abs(x) < 1
        ? stiffness * maxStretch * x / (1 - x * x)
        : x * Double.POSITIVE_INFINITY;
  }

  @Override
  public double longest() {
    return restLength + maxStretch;
  }

  @Override
  public String name() {
    return "FENE";
  }

  @Override
  public String describe() {
    return "FENE, stiffness " + stiffness + ", within " + maxStretch + " of " + restLength;
  }
}

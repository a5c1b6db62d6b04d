package dev.jostle.force;

import dev.jostle.math.internal.Require;

/**
 * See {@link Potentials#colloid}. With x = r/d and s = σ/d,
 *
 * <pre>
 * U/A = −[1/(2(x² − 1)) + 1/(2x²) + ln(1 − 1/x²)]/6 + s⁶ g(x)/(37800 x),
 * g = (x² − 7x + 13.5)/(x − 1)⁷ + (x² + 7x + 13.5)/(x + 1)⁷ − (2x² − 15)/x⁷.</pre>
 */
record ColloidPotential(double hamaker, double diameter, double sigma, double cutoff)
    implements RadialPotential {
  ColloidPotential {
    Require.positive("hamaker", hamaker);
    Require.positive("diameter", diameter);
    Require.between("sigma", Require.positive("sigma", sigma), 0, diameter);
    Require.positive("cutoff less diameter", cutoff - diameter);
  }

  static ColloidPotential repulsive(double hamaker, double diameter, double sigma) {
    ColloidPotential whole = new ColloidPotential(hamaker, diameter, sigma, 4 * diameter);
    double low = diameter;
    double high = diameter + sigma;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      boolean repels = whole.slope(middle) < 0;
      low = repels ? middle : low;
      high = repels ? high : middle;
    }
    return new ColloidPotential(hamaker, diameter, sigma, high);
  }

  @Override
  public double energy(double r) {
    if (r <= diameter) {
      return Double.POSITIVE_INFINITY;
    }
    return r < cutoff ? unshifted(r / diameter) - unshifted(cutoff / diameter) : 0;
  }

  @Override
  public double slope(double r) {
    if (r >= cutoff || r <= diameter) {
      return r >= cutoff ? 0 : Double.NEGATIVE_INFINITY;
    }
    double x = r / diameter;
    double gap = x * x - 1;
    double attraction = 1 / (6 * x * x * x * gap * gap);
    double derivative =
        (-5 * x * x + 40 * x - 87.5) / (seventh(x - 1) * (x - 1))
            + (-5 * x * x - 40 * x - 87.5) / (seventh(x + 1) * (x + 1))
            + (10 * x * x - 105) / (seventh(x) * x);
    return hamaker / diameter * (attraction + strength() * (derivative - g(x) / x) / x);
  }

  @Override
  public String name() {
    return "colloid";
  }

  @Override
  public String describe() {
    return "colloid, A "
        + hamaker
        + ", diameter "
        + diameter
        + ", sigma "
        + sigma
        + ", cut "
        + cutoff;
  }

  private double unshifted(double x) {
    double attraction = 1 / (2 * (x * x - 1)) + 1 / (2 * x * x) + Math.log1p(-1 / (x * x));
    return hamaker * (strength() * g(x) / x - attraction / 6);
  }

  private double strength() {
    return seventh(sigma / diameter) * diameter / (37800 * sigma);
  }

  private static double g(double x) {
    return (x * x - 7 * x + 13.5) / seventh(x - 1)
        + (x * x + 7 * x + 13.5) / seventh(x + 1)
        - (2 * x * x - 15) / seventh(x);
  }

  private static double seventh(double x) {
    double cube = x * x * x;
    return cube * cube * x;
  }
}

package dev.jostle.force.coulomb.internal;

/**
 * F_n(u) = ∫₀¹ t²ⁿ exp(−u t²) dt for n = 0 and 1, to 10⁻¹³. With u = α²r² these give erf(αr)/r =
 * 2αF₀/√π and its slope. As F_n′ = −F_(n+1), a table of higher orders is one of Taylor series.
 */
final class BoysFunction {
  private static final int LARGEST = 48;
  private static final int PER_UNIT = 16;
  private static final int ORDERS = 7;
  private static final double[] TABLE = tabulate();

  private BoysFunction() {}

  static double of(int order, double u) {
    int node = (int) (u * PER_UNIT + 0.5);
    double d = node * (1.0 / PER_UNIT) - u;
    int at = ORDERS * node + order;
    double high = TABLE[at + 3] + 0.25 * d * (TABLE[at + 4] + 0.2 * d * TABLE[at + 5]);
    return TABLE[at] + d * (TABLE[at + 1] + 0.5 * d * (TABLE[at + 2] + d * (1.0 / 3) * high));
  }

  /** By the recurrence F_n = (2u F_(n+1) + e⁻ᵘ)/(2n + 1), which forgets where it starts. */
  private static double[] tabulate() {
    double[] table = new double[ORDERS * (LARGEST * PER_UNIT + 1)];
    for (int node = 0; node <= LARGEST * PER_UNIT; node++) {
      double u = (double) node / PER_UNIT;
      double decay = StrictMath.exp(-u);
      double value = 0;
      for (int n = 4 * LARGEST; n >= 0; n--) {
        value = (2 * u * value + decay) / (2 * n + 1);
        if (n < ORDERS) {
          table[ORDERS * node + n] = value;
        }
      }
    }
    return table;
  }
}

package dev.jostle.force.internal;

/** Texts that stand for long tables of parameters in a checkpoint. */
public final class Checksums {
  private Checksums() {}

  /** Sums with uneven weights, of either sign apart so that rounding stays small beside them. */
  public static String of(double[] values) {
    double[] sums = new double[2];
    for (int k = 0; k < values.length; k++) {
      sums[values[k] < 0 ? 0 : 1] += Math.abs(values[k]) * (1 + Math.sqrt(k + 2.0) * 1000 % 1);
    }
    return sums[1] + " less " + sums[0];
  }
}

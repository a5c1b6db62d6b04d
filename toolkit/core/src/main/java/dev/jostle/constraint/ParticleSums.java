package dev.jostle.constraint;

import dev.jostle.math.Vectors;

/** Small sums over all particles. */
final class ParticleSums {
  private ParticleSums() {}

  /** Each particle's value, along all three axes. */
  static Vectors perAxis(double[] values) {
    Vectors vectors = new Vectors(values.length);
    for (int i = 0; i < values.length; i++) {
      vectors.set(i, values[i], values[i], values[i]);
    }
    return vectors;
  }

  /** Adds Σ r Fᵀ to nine entries, row by row. */
  static void addVirial(Vectors x, Vectors f, double[] virial) {
    for (int k = 0; k < 9; k++) {
      double sum = 0;
      for (int i = 0; i < x.size(); i++) {
        sum += x.get(i, k / 3) * f.get(i, k % 3);
      }
      virial[k] += sum;
    }
  }
}

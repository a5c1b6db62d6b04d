package dev.jostle.rigid;

import dev.jostle.random.NoiseSource;

/**
 * Joins short steps of a noise whose streams 0 and 1 give W = √h U₀ and its time integral Y = h^1.5
 * (U₀ + U₁/√3)/2. Each short step adds its own Y, and h times the W before it.
 */
record JoinedIncrements(NoiseSource fine, int substeps) implements NoiseSource {
  @Override
  public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
    if (stream > 1) {
      throw new IllegalArgumentException("this noise has the two draws of RigidLangevin alone");
    }
    double[] w = new double[count];
    double[] y = new double[count];
    double[] u0 = new double[count];
    double[] u1 = new double[count];
    for (long s = step * substeps; s < (step + 1) * substeps; s++) {
      fine.gaussian(0, s, first, u0, 0, count);
      fine.gaussian(1, s, first, u1, 0, count);
      for (int k = 0; k < count; k++) {
        y[k] += (u0[k] + u1[k] / Math.sqrt(3)) / 2 + w[k];
        w[k] += u0[k];
      }
    }
    for (int k = 0; k < count; k++) {
      double joined = stream == 0 ? w[k] : Math.sqrt(3) * (2 * y[k] / substeps - w[k]);
      out[offset + k] = joined / Math.sqrt(substeps);
    }
  }

  @Override
  public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
    fine.uniform(stream, step * substeps, first, out, offset, count);
  }
}

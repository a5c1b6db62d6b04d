package dev.jostle.neighbors.internal;

import dev.jostle.compute.internal.Simd;

/** The inner loops of the pair search. This class is the scalar twin of the vector kernel. */
class SearchKernel {
  /** Arrays that are read by a kernel have this much room past their last entry. */
  static final int PADDING = 32;

  static SearchKernel best() {
    return Simd.available() ? new VectorSearchKernel() : new SearchKernel();
  }

  /**
   * Bit k is set if point {@code from + k} is closer than √limit to point {@code self}. The count
   * is from 1 to 64.
   */
  long within(double[] x, double[] y, double[] z, int self, int from, int count, double limit) {
    long bits = 0;
    for (int k = 0; k < count; k++) {
      double dx = x[from + k] - x[self];
      double dy = y[from + k] - y[self];
      double dz = z[from + k] - z[self];
      bits |= Double.doubleToRawLongBits(dx * dx + dy * dy + dz * dz - limit) >>> 63 << k;
    }
    return bits;
  }
}

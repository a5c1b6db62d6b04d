package dev.jostle.math;

import dev.jostle.compute.internal.Simd;
import java.util.stream.IntStream;

/**
 * Transforms a tile of complex lines at once, one line in each vector lane, by Stockham's
 * self-sorting passes. Row k of a tile holds point k of all lines: the real parts, then the
 * imaginary parts.
 */
final class FftLines {
  static final FftKernel KERNEL = Simd.available() ? new VectorFftKernel() : new ScalarFftKernel(4);
  static final int LANES = KERNEL.lanes();
  static final int ROW = 2 * LANES;

  private static final ThreadLocal<double[][]> BUFFERS =
      ThreadLocal.withInitial(() -> new double[2][0]);

  private final int length;
  private final int[] radices;
  private final double[] roots;

  FftLines(int length) {
    this.length = length;
    IntStream.Builder factors = IntStream.builder();
    int rest = length;
    for (; rest % 4 == 0; rest /= 4) {
      factors.add(4);
    }
    for (int factor = 2; rest > 1; factor++) {
      for (; rest % factor == 0; rest /= factor) {
        factors.add(factor);
      }
    }
    radices = factors.build().toArray();
    roots = roots(length);
  }

  /** The real and imaginary parts of exp(−2πi k/length), in turn. */
  static double[] roots(int length) {
    double[] roots = new double[2 * length];
    for (int k = 0; k < length; k++) {
      roots[2 * k] = StrictMath.cos(2 * Math.PI * k / length);
      roots[2 * k + 1] = -StrictMath.sin(2 * Math.PI * k / length);
    }
    return roots;
  }

  /** The two tiles of the calling thread. */
  double[][] buffers() {
    double[][] buffers = BUFFERS.get();
    if (buffers[0].length < length * ROW) {
      buffers[0] = new double[length * ROW];
      buffers[1] = new double[length * ROW];
    }
    return buffers;
  }

  /** Transforms the first of the two tiles, and returns the one that holds the result. */
  double[] transform(double[][] buffers) {
    int from = 0;
    int stride = 1;
    for (int radix : radices) {
      KERNEL.pass(radix, length / stride / radix, stride, roots, buffers[from], buffers[1 - from]);
      stride *= radix;
      from = 1 - from;
    }
    return buffers[from];
  }
}

package dev.jostle.math;

/** The inner loops of {@link FftLines}. */
interface FftKernel {
  /** The number of lines in a tile. */
  int lanes();

  /**
   * One Stockham pass. For p below m, q below s and k below the radix r, row q + s (r p + k) of y
   * becomes w^(s p k) Σ_j w^(s m j k) times row q + s (p + m j) of x, where w = exp(−2πi/(r m s))
   * has its powers in {@code roots}. The radix is 2, 4 or odd.
   */
  void pass(int radix, int m, int s, double[] roots, double[] x, double[] y);

  /** Copies {@code count} runs of {@link #lanes()} numbers. */
  void copy(double[] from, int start, int step, double[] to, int toStart, int toStep, int count);
}

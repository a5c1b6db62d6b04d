package dev.jostle.random;

/** The scalar twin of {@link VectorNoiseKernel}. */
final class ScalarNoiseKernel implements NoiseKernel {
  @Override
  public void words(
      long seed,
      long stream,
      long step,
      long first,
      int groups,
      boolean ahead,
      long[] out,
      int offset) {
    for (int g = 0; g < groups; g++) {
      for (int lane = 0; lane < HALF; lane++) {
        int at = offset + g * GROUP + lane;
        long block = (ahead ? first : first + g) * HALF + lane;
        Threefry.block(seed, stream, block, ahead ? step + g : step, out, at, at + HALF);
      }
    }
  }

  @Override
  public void normals(long[] words, int count, double[] out, int offset) {
    for (int w = 0; w < count; w++) {
      double radius = radius(words[w]);
      double t = Double.longBitsToDouble(words[w] << 40 >>> 12 | ONE) - 1.5;
      double s = sinPi(t);
      double c = sinPi(0.5 - Math.abs(t));
      int at = offset + w / HALF * GROUP + w % HALF;
      out[at] = radius * ((c - s) * (c + s));
      out[at + HALF] = radius * ((s + s) * c);
    }
  }

  /** √(-2 ln u), from u = 2^e m and ln m = 2 artanh((m - 1) / (m + 1)). */
  private static double radius(long word) {
    double u = Double.longBitsToDouble(word >>> 24 << 12 | ONE) - (1 - 0x1p-41);
    long shifted = Double.doubleToRawLongBits(u) + (ONE - ROOT_HALF);
    double e = Double.longBitsToDouble(shifted >>> 52 | TWO_52) - (0x1p52 + 1023);
    double m = Double.longBitsToDouble((shifted & MANTISSA) + ROOT_HALF);
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double p = Math.fma(z, -4.0 / 13, -4.0 / 11);
    p = Math.fma(z, p, -4.0 / 9);
    p = Math.fma(z, p, -4.0 / 7);
    p = Math.fma(z, p, -4.0 / 5);
    p = Math.fma(z, p, -4.0 / 3);
    p = Math.fma(z, p, -4.0);
    return Math.sqrt(Math.fma(s, p, e * (-2 * LN2)));
  }

  /** sin πt for |t| ≤ ½ by its Taylor series, to 1e-11. */
  private static double sinPi(double t) {
    double x = t * Math.PI;
    double z = x * x;
    double p = Math.fma(z, -1 / 1307674368000.0, 1 / 6227020800.0);
    p = Math.fma(z, p, -1 / 39916800.0);
    p = Math.fma(z, p, 1 / 362880.0);
    p = Math.fma(z, p, -1 / 5040.0);
    p = Math.fma(z, p, 1 / 120.0);
    p = Math.fma(z, p, -1 / 6.0);
    return x * Math.fma(z, p, 1);
  }
}

package dev.jostle.random;

import dev.jostle.compute.internal.Simd;

/**
 * Makes random words and turns them into normal numbers, in a layout that does not depend on the
 * width of the vectors. The two implementations give the same bits: they use the same polynomials
 * and only correctly rounded operations.
 */
interface NoiseKernel {
  /** Words come in groups of 16: the first halves of eight Threefry blocks, then the second. */
  int GROUP = 16;

  int HALF = GROUP / 2;
  long ONE = 0x3FF0000000000000L;
  long MANTISSA = 0x000FFFFFFFFFFFFFL;

  /** The bits of √½, where the reduction of the logarithm's argument starts. */
  long ROOT_HALF = 0x3FE6A09E667F3BCDL;

  /** The bits of 2^52, whose last place counts in ones. */
  long TWO_52 = 0x4330000000000000L;

  double LN2 = 0.6931471805599453;

  static NoiseKernel best() {
    return Simd.available() ? new VectorNoiseKernel() : new ScalarNoiseKernel();
  }

  /**
   * Writes {@code groups} groups of words, starting with group {@code first}. The others follow it
   * in the step or, if {@code ahead}, are the same group of the following steps.
   */
  void words(
      long seed,
      long stream,
      long step,
      long first,
      int groups,
      boolean ahead,
      long[] out,
      int offset);

  /**
   * The Box-Muller transform of {@code count} words, a multiple of eight. The top 40 bits of a word
   * give the radius and the other 24 the angle. Eight words give eight cosine terms followed by
   * eight sine terms.
   */
  void normals(long[] words, int count, double[] out, int offset);
}

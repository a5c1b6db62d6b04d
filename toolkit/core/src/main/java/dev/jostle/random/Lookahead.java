package dev.jostle.random;

import static dev.jostle.random.NoiseKernel.GROUP;
import static dev.jostle.random.NoiseKernel.HALF;

/**
 * The first few normal numbers of one stream, for several steps to come. A lone vector of them
 * waits for each operation in turn; those of many steps overlap. The bits are the same.
 */
final class Lookahead {
  /** The most numbers of a step that can be had here. */
  static final int MOST = GROUP;

  private static final int STEPS = 16;

  private final long[] words = new long[STEPS * GROUP];
  private final double[] normals = new double[STEPS * MOST];
  private long seed;
  private long first;
  private int held;

  /** Fills {@code out} as the source would, from its first number on. */
  void gaussian(CounterNoise source, long stream, long step, double[] out) {
    boolean same = source.seed() == seed;
    if (!same || step < first || step - first >= held) {
      // Only a stream that is read step after step is worth working ahead on.
      held = same && step - first == held ? STEPS : 1;
      seed = source.seed();
      first = step;
      CounterNoise.KERNEL.words(seed, stream, step, 0, held, true, words, 0);
      for (int k = 1; k < held; k++) {
        System.arraycopy(words, k * GROUP, words, k * HALF, HALF);
      }
      CounterNoise.KERNEL.normals(words, held * HALF, normals, 0);
    }
    System.arraycopy(normals, (int) (step - first) * MOST, out, 0, out.length);
  }
}

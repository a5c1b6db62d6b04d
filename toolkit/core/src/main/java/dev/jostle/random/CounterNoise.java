package dev.jostle.random;

import static dev.jostle.random.NoiseKernel.GROUP;
import static dev.jostle.random.NoiseKernel.HALF;

/**
 * The noise of a seed: Threefry-2x64-20 with the key (seed, stream) and the counter (block, step).
 * Normal numbers reach 7.5 standard deviations. The bits are the same on every machine.
 *
 * <p>Within one stream and step, words, uniform and normal numbers are views of the same bits, so
 * use a stream for one kind only.
 */
public record CounterNoise(long seed) implements NoiseSource {
  static final NoiseKernel KERNEL = NoiseKernel.best();
  private static final int BATCH = 32 * GROUP;
  private static final ThreadLocal<Buffers> BUFFERS = ThreadLocal.withInitial(Buffers::new);

  private static final class Buffers {
    final long[] words = new long[BATCH];
    final double[] normals = new double[2 * BATCH];
  }

  @Override
  public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
    Buffers buffers = BUFFERS.get();
    for (int done = 0; done < count; ) {
      long index = first + done;
      int skip = (int) (index % (2 * GROUP));
      int take = Math.min(count - done, 2 * BATCH - skip);
      int words = (skip + take + GROUP - 1) / GROUP * HALF;
      int groups = (words + HALF) / GROUP;
      KERNEL.words(seed, stream, step, index / (2 * GROUP), groups, false, buffers.words, 0);
      KERNEL.normals(buffers.words, words, buffers.normals, 0);
      System.arraycopy(buffers.normals, skip, out, offset + done, take);
      done += take;
    }
  }

  @Override
  public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
    long[] words = BUFFERS.get().words;
    for (int done = 0; done < count; ) {
      long index = first + done;
      int skip = (int) (index % GROUP);
      int take = Math.min(count - done, BATCH - skip);
      KERNEL.words(
          seed, stream, step, index / GROUP, (skip + take + GROUP - 1) / GROUP, false, words, 0);
      for (int k = 0; k < take; k++) {
        out[offset + done + k] = ((words[skip + k] >>> 12) + 0.5) * 0x1p-52;
      }
      done += take;
    }
  }

  /**
   * Writes raw 64-bit words, for kernels that cut their own numbers from them. Both {@code first}
   * and {@code count} are multiples of 16.
   */
  public void words(long stream, long step, long first, long[] out, int offset, int count) {
    if (first % GROUP != 0 || count % GROUP != 0) {
      throw new IllegalArgumentException(
          "first is " + first + " and count " + count + "; give multiples of " + GROUP);
    }
    KERNEL.words(seed, stream, step, first / GROUP, count / GROUP, false, out, offset);
  }

  /** An unrelated seed for each {@code index}, as for the replicas of an ensemble. */
  public long childSeed(long index) {
    long[] block = new long[2];
    Threefry.block(seed, Long.MIN_VALUE, index, 0, block, 0, 1);
    return block[0];
  }
}

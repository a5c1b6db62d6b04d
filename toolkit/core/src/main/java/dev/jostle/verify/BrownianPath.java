package dev.jostle.verify;

import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import java.util.ArrayList;
import java.util.List;

/**
 * One Wiener path for each normal number that a step draws, seen at several step sizes: the number
 * of a coarse step is the sum of those of the m fine steps within it, over √m. Uniform numbers
 * cannot be refined, and are independent from size to size.
 *
 * <p>It holds the current block of fine steps, so it serves one thread, and is fastest when the
 * simulations that share it advance together.
 */
final class BrownianPath {
  /** The fine steps in a block, which a coarse step must divide. */
  static final int BLOCK = 64;

  /** Indices past this mask select a distant part of a stream, and are not stretched. */
  private static final long NEAR = (1L << 48) - 1;

  /** The running sums of one draw over the current block. */
  private static final class Draw {
    final long stream;
    final long first;
    final double[] sums;
    long block = -1;

    Draw(long stream, long first, int count) {
      this.stream = stream;
      this.first = first;
      sums = new double[count * BLOCK];
    }
  }

  private final List<Draw> draws = new ArrayList<>();
  private CounterNoise fine;
  private double sign = 1;
  private boolean drewUniform;

  BrownianPath(long seed) {
    restart(seed);
  }

  /** Becomes another path. */
  void restart(long seed) {
    fine = new CounterNoise(seed);
    draws.forEach(draw -> draw.block = -1);
  }

  /** Becomes its own mirror image. */
  void mirror() {
    sign = -sign;
  }

  boolean drewUniform() {
    return drewUniform;
  }

  /** The path for steps that are {@code stride} fine ones long. */
  NoiseSource coarsened(int stride) {
    double scale = 1 / Math.sqrt(stride);
    return new NoiseSource() {
      @Override
      public void gaussian(
          long stream, long step, long first, double[] out, int offset, int count) {
        long start = step * stride;
        double[] sums = sums(stream, start / BLOCK, first, count);
        int within = (int) (start % BLOCK);
        for (int k = 0; k < count; k++) {
          int at = k * BLOCK + within;
          out[offset + k] =
              sign * scale * (sums[at + stride - 1] - (within == 0 ? 0 : sums[at - 1]));
        }
      }

      @Override
      public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
        drewUniform = true;
        new CounterNoise(fine.childSeed(stride)).uniform(stream, step, first, out, offset, count);
      }
    };
  }

  private double[] sums(long stream, long block, long first, int count) {
    Draw draw = find(stream, first, count);
    double[] sums = draw.sums;
    if (draw.block != block) {
      draw.block = block;
      fine.gaussian(stream, block, first & ~NEAR | (first & NEAR) * BLOCK, sums, 0, sums.length);
      for (int from = 0; from < sums.length; from += BLOCK) {
        for (int k = from + 1; k < from + BLOCK; k++) {
          sums[k] += sums[k - 1];
        }
      }
    }
    return sums;
  }

  private Draw find(long stream, long first, int count) {
    for (int d = 0; d < draws.size(); d++) {
      Draw draw = draws.get(d);
      if (draw.stream == stream && draw.first == first && draw.sums.length == count * BLOCK) {
        return draw;
      }
    }
    draws.add(new Draw(stream, first, count));
    return draws.get(draws.size() - 1);
  }
}

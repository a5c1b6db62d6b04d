package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.Layout.GROUP;

import dev.jostle.random.CounterNoise;
import dev.jostle.random.Noise;
import dev.jostle.random.NoiseSource;

/**
 * The random numbers r of one step, for the noisy modes m = 0, 1, … of each site s.
 *
 * <p>Uniform numbers take a byte each: number m mod 8, from the top, of the word with the index 16
 * ⌊s/8⌋ + 8 ⌊m/8⌋ + s mod 8. A site thus uses one block of the generator. Gaussian numbers, which a
 * supplied noise path always gives, have the index m N + s, for N sites with the spare ones.
 */
final class ModeNoise {
  static final int WORDS_PER_SITE = 2;

  /** A byte k gives r = (k/256 − CENTER) SCALE, with mean 0 and variance 1 exactly. */
  static final double CENTER = 0.5 - 0x1p-9;

  static final double SCALE = Math.sqrt(12 / (1 - 0x1p-16));

  private final Layout layout;
  private final Collision collision;
  private NoiseSource source;
  private long stream;
  private long step;

  ModeNoise(Layout layout, Collision collision) {
    this.layout = layout;
    this.collision = collision;
  }

  void take(Noise noise) {
    source = noise.source();
    stream = noise.takeStream();
    step = noise.step();
  }

  boolean isUniform() {
    return !collision.gaussian() && source instanceof CounterNoise;
  }

  /** The words of {@code count} sites, in whole groups. */
  void words(int first, int count, long[] out) {
    ((CounterNoise) source)
        .words(stream, step, (long) first * WORDS_PER_SITE, out, 0, count * WORDS_PER_SITE);
  }

  /** The uniform r of a mode, at a site counted from the first of {@link #words}. */
  double uniform(long[] words, int site, int mode) {
    long word = words[(site / GROUP * WORDS_PER_SITE + mode / 8) * GROUP + site % GROUP];
    return ((double) (word << (8 * (mode % 8)) >>> 56) / 256 - CENTER) * SCALE;
  }

  /** The Gaussian r of a mode, at {@code count} sites. */
  void gaussian(int mode, int first, int count, double[] out, int offset) {
    source.gaussian(stream, step, (long) mode * layout.paddedSites() + first, out, offset, count);
  }
}

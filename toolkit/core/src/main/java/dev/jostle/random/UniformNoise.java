package dev.jostle.random;

/**
 * The noise of a seed with every normal number replaced by a uniform one of mean 0 and variance 1.
 * A scheme of weak order one converges to the same averages with it, and no kick exceeds √3
 * standard deviations. Use it as {@code .noise(new UniformNoise(seed))}.
 */
public final class UniformNoise implements NoiseSource {
  private static final long serialVersionUID = 1;

  private final CounterNoise source;

  public UniformNoise(long seed) {
    source = new CounterNoise(seed);
  }

  @Override
  public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
    source.uniform(stream, step, first, out, offset, count);
    for (int k = offset; k < offset + count; k++) {
      out[k] = Math.sqrt(12) * (out[k] - 0.5);
    }
  }

  @Override
  public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
    source.uniform(stream, step, first, out, offset, count);
  }
}

package dev.jostle.random;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import java.util.function.IntConsumer;

/**
 * The noise of one step. Each draw takes the next stream of a {@link NoiseSource}, starting from
 * stream 0, so that draws are independent of each other and of other steps.
 */
public final class Noise {
  private static final int CHUNK = 8192;
  private static final int STREAMS_AHEAD = 4;

  private final Draws draws = new Draws();
  private final IntConsumer fillChunk = this::fillChunk;
  private final Lookahead[] ahead = new Lookahead[STREAMS_AHEAD];
  private NoiseSource source;
  private long step;
  private long stream;
  private double[] target;

  /** The noise of step 0. */
  public Noise(NoiseSource source) {
    this.source = source;
  }

  /** The noise of step 0 of a seed. */
  public static Noise of(long seed) {
    return new Noise(new CounterNoise(seed));
  }

  /** Moves to the first draw of a step of a source. */
  public Noise start(NoiseSource source, long step) {
    this.source = source;
    this.step = step;
    this.stream = 0;
    return this;
  }

  /** Fills {@code out} with standard normal numbers. */
  public Vectors gaussian(Vectors out) {
    gaussian(out.data());
    return out;
  }

  /** Fills {@code out} with standard normal numbers. */
  public void gaussian(double[] out) {
    if (out.length <= Lookahead.MOST
        && stream >= 0
        && stream < STREAMS_AHEAD
        && source instanceof CounterNoise seeded) {
      if (ahead[(int) stream] == null) {
        ahead[(int) stream] = new Lookahead();
      }
      ahead[(int) stream].gaussian(seeded, stream, step, out);
    } else if (out.length <= CHUNK) {
      source.gaussian(stream, step, 0, out, 0, out.length);
    } else {
      target = out;
      Threads.run((out.length + CHUNK - 1) / CHUNK, fillChunk);
    }
    stream++;
  }

  /** Fills {@code out} with numbers uniform in (0, 1). */
  public void uniform(double[] out) {
    source.uniform(stream++, step, 0, out, 0, out.length);
  }

  /** The next stream as numbers one at a time, valid until the next call of this method. */
  public Draws draws() {
    return draws.restart(source, stream++, step);
  }

  /** Takes the next stream, for a parallel loop that reads it from {@link #source()} itself. */
  public long takeStream() {
    return stream++;
  }

  /** The stream that the next draw will take. */
  public long stream() {
    return stream;
  }

  /** Goes back to an earlier {@link #stream()}, to repeat a draw at other positions. */
  public void rewind(long stream) {
    this.stream = stream;
  }

  public NoiseSource source() {
    return source;
  }

  public long step() {
    return step;
  }

  private void fillChunk(int chunk) {
    int from = chunk * CHUNK;
    source.gaussian(stream, step, from, target, from, Math.min(CHUNK, target.length - from));
  }
}

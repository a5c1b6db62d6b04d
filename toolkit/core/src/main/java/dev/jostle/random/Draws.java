package dev.jostle.random;

import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import java.util.random.RandomGenerator;

/**
 * Random numbers one at a time, for samplers and Monte Carlo moves that cannot say beforehand how
 * many they need. They are read in order from one stream of a {@link NoiseSource}.
 */
public final class Draws implements RandomGenerator {
  private static final int BATCH = 64;

  /** Normal numbers start this far along the stream, out of reach of the uniform ones. */
  private static final long NORMALS = 1L << 60;

  private final double[] uniforms = new double[BATCH];
  private final double[] normals = new double[BATCH];
  private NoiseSource source;
  private long stream;
  private long step;
  private long uniformsUsed;
  private long normalsUsed;

  Draws() {}

  /** The draws of a seed, independent of the noise of a simulation with the same seed. */
  public static Draws of(long seed) {
    return new Draws().restart(new CounterNoise(seed), -1, 0);
  }

  Draws restart(NoiseSource source, long stream, long step) {
    this.source = source;
    this.stream = stream;
    this.step = step;
    uniformsUsed = 0;
    normalsUsed = 0;
    return this;
  }

  /** Uniform in (0, 1), never 0. */
  @Override
  public double nextDouble() {
    int k = (int) (uniformsUsed % BATCH);
    if (k == 0) {
      source.uniform(stream, step, uniformsUsed, uniforms, 0, BATCH);
    }
    uniformsUsed++;
    return uniforms[k];
  }

  @Override
  public double nextDouble(double bound) {
    return bound * nextDouble();
  }

  @Override
  public double nextDouble(double low, double high) {
    return low + (high - low) * nextDouble();
  }

  @Override
  public double nextGaussian() {
    int k = (int) (normalsUsed % BATCH);
    if (k == 0) {
      source.gaussian(stream, step, NORMALS + normalsUsed, normals, 0, BATCH);
    }
    normalsUsed++;
    return normals[k];
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * nextGaussian();
  }

  @Override
  public int nextInt() {
    return (int) (long) (nextDouble() * 0x1p32);
  }

  @Override
  public long nextLong() {
    return (long) nextInt() << 32 | Integer.toUnsignedLong(nextInt());
  }

  /** Three standard normal components. */
  public Vec3 nextGaussianVector() {
    return new Vec3(nextGaussian(), nextGaussian(), nextGaussian());
  }

  /** A unit vector, uniform on the sphere. */
  public Vec3 nextDirection() {
    return nextGaussianVector().unit();
  }

  /** A rotation, uniform over all rotations. */
  public Quaternion nextRotation() {
    return new Quaternion(nextGaussian(), nextGaussian(), nextGaussian(), nextGaussian()).unit();
  }
}

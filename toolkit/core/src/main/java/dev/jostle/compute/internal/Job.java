package dev.jostle.compute.internal;

import dev.jostle.compute.Notices;

/** The replica of an ensemble that this thread is computing, as its simulations see it. */
public final class Job implements AutoCloseable {
  private static final long MIX = 0x9E3779B97F4A7C15L;
  private static final ThreadLocal<Job> CURRENT = new ThreadLocal<>();

  private final Job outer = CURRENT.get();
  private final long seed;
  private final Object group;
  private long signature;

  private Job(long seed, Object group) {
    this.seed = seed;
    this.group = group;
  }

  /**
   * Begins a job on this thread, until {@link #close}.
   *
   * @param group what stands for all replicas with the same parameters, which share their {@link
   *     Notices}
   */
  public static Job start(long seed, Object group) {
    Job job = new Job(seed, group);
    CURRENT.set(job);
    return job;
  }

  /** The job of this thread, or null. */
  public static Job current() {
    return CURRENT.get();
  }

  /** The seed of simulations that name none. */
  public long seed() {
    return seed;
  }

  public Object group() {
    return group;
  }

  /** Notes that a simulation begins to draw the noise of a seed at a step. */
  public void draws(long seed, long step) {
    signature = MIX * (Long.rotateLeft(MIX * (signature + seed + 1), 29) + step + 1);
  }

  /** The same for jobs that drew the same noise, and 0 for one that drew none. */
  public long signature() {
    return signature;
  }

  @Override
  public void close() {
    CURRENT.set(outer);
  }
}

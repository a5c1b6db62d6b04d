package dev.jostle.fluid.lattice.internal;

import dev.jostle.compute.Threads;
import dev.jostle.compute.internal.Simd;
import dev.jostle.random.Noise;
import java.util.function.IntConsumer;

/** Shares the sites among the threads, in blocks that fit the first-level cache. */
public abstract class ThreadedKernel implements LatticeKernel {
  static final int BLOCK = 32;

  /** A lattice below two tasks of this size stays on one core, where it is in the cache. */
  private static final int BLOCKS_PER_TASK = 2048 / BLOCK;

  private static final int MOST_TASKS = 64;

  final Layout layout;
  final Collision collision;
  final ModeNoise noise;
  private final int blocks;
  private final int tasks;
  private final IntConsumer task = this::run;
  private double[] from;
  private double[] to;
  private double[] force;
  private volatile boolean broken;

  ThreadedKernel(Layout layout, Collision collision) {
    this.layout = layout;
    this.collision = collision;
    noise = new ModeNoise(layout, collision);
    blocks = (layout.sites() + BLOCK - 1) / BLOCK;
    tasks = Math.max(1, Math.min(MOST_TASKS, blocks / BLOCKS_PER_TASK));
  }

  /** The vector kernel, or its scalar twin where the Vector API is missing. */
  public static LatticeKernel best(Layout layout, Collision collision) {
    return Simd.available() ? VectorKernel.create(layout, collision) : scalar(layout, collision);
  }

  /** The kernel that reads as the equations do. The others agree with it to rounding. */
  public static LatticeKernel scalar(Layout layout, Collision collision) {
    return new ScalarKernel(layout, collision);
  }

  @Override
  public final boolean collide(double[] from, double[] to, double[] force, Noise noise) {
    this.from = from;
    this.to = to;
    this.force = force;
    this.noise.take(noise);
    broken = false;
    Threads.run(tasks, task);
    return !broken;
  }

  /** Collides the sites from {@code first} to before {@code end}; both bound whole groups. */
  abstract boolean collideRange(double[] from, double[] to, double[] force, int first, int end);

  private void run(int part) {
    int first = BLOCK * Threads.split(blocks, tasks, part);
    int end = Math.min(layout.paddedSites(), BLOCK * Threads.split(blocks, tasks, part + 1));
    if (!collideRange(from, to, force, first, end)) {
      broken = true;
    }
  }
}

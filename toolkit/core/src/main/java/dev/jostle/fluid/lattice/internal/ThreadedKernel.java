package dev.jostle.fluid.lattice.internal;

import dev.jostle.compute.Threads;
import dev.jostle.compute.internal.Simd;
import dev.jostle.random.Noise;
import java.util.function.IntConsumer;

/** Shares the sites among the threads. */
public abstract class ThreadedKernel implements LatticeKernel {
  final Layout layout;
  final Collision collision;
  final ModeNoise noise;
  private final IntConsumer task = this::run;
  private double[] from;
  private double[] to;
  private double[] force;
  private IntConsumer afterPart;
  private volatile boolean broken;

  ThreadedKernel(Layout layout, Collision collision) {
    this.layout = layout;
    this.collision = collision;
    noise = new ModeNoise(layout, collision);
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
  public final boolean collide(
      double[] from, double[] to, double[] force, Noise noise, IntConsumer afterPart) {
    this.afterPart = afterPart;
    this.from = from;
    this.to = to;
    this.force = force;
    this.noise.take(noise);
    broken = false;
    Threads.run(layout.parts(), task);
    return !broken;
  }

  /** Collides the sites of one part of the layout. */
  abstract boolean collidePart(double[] from, double[] to, double[] force, int part);

  private void run(int part) {
    if (!collidePart(from, to, force, part)) {
      broken = true;
    }
    if (afterPart != null) {
      afterPart.accept(part);
    }
  }
}

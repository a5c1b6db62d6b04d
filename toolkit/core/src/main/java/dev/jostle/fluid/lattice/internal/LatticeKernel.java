package dev.jostle.fluid.lattice.internal;

import dev.jostle.random.Noise;
import java.io.Serializable;
import java.util.function.IntConsumer;

/** The bulk of a lattice Boltzmann step. Boundaries and point forces are dealt with afterwards. */
@FunctionalInterface
public interface LatticeKernel {
  /**
   * Collides every site of {@code from} and writes the results to their targets in {@code to}.
   *
   * @param force the three components of a force on every site
   * @param noise from which exactly one stream is taken, and read as {@link ModeNoise} says
   * @param afterPart called for each part of the layout once it is written, or null
   * @return whether all sites of {@code from} were within {@link Collision#limit()}
   */
  boolean collide(double[] from, double[] to, double[] force, Noise noise, IntConsumer afterPart);

  /** Makes the kernel of one simulation. */
  @FunctionalInterface
  interface Factory extends Serializable {
    LatticeKernel create(Layout layout, Collision collision);
  }
}

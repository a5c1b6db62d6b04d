package dev.jostle.fluid.lattice.internal;

import dev.jostle.grid.Grid;
import dev.jostle.grid.Patch;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vec3;
import dev.jostle.random.Noise;

/** Populations that live on a device, where they collide, stream and meet the boundaries. */
public interface RemoteLattice {
  /**
   * What a device must know, in lattice units.
   *
   * @param walls the velocities of the lower and the upper wall of each axis in turn
   * @param forceField a steady force per site beside the uniform one, or null
   */
  record Plan(
      Grid grid,
      Layout layout,
      Collision collision,
      Vec3[] walls,
      Vec3 bodyForce,
      VectorField forceField) {}

  /** Replaces the state by an array in the {@link Layout}. */
  void write(double[] populations);

  /** Copies the state into such an array if it has changed since the last copy, and says if so. */
  boolean read(double[] populations);

  /** As {@link dev.jostle.sim.Fluid.Solver#readVelocities}. */
  void readVelocities(Patch patch, int first);

  /** Takes a step, unless it returns false as {@link LatticeKernel#collide} would. */
  boolean advance(Noise noise, Patch impulses);

  void mark();

  void rollBack();
}

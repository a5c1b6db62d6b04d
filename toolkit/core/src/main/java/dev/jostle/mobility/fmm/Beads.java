package dev.jostle.mobility.fmm;

import dev.jostle.math.Vectors;
import dev.jostle.neighbors.Octree;
import java.util.Arrays;

/** The particles in the order of the tree, so that those of a box lie side by side. */
final class Beads {
  static final int RADIUS = 3;
  static final int FORCE = 4;
  static final int TORQUE = 7;
  static final int COLUMNS = 10;

  /** The position, the radius, the force and, once there was one, the torque. */
  final double[][] columns = new double[COLUMNS][];

  /** 6πη times the velocity and, with torques, the angular velocity. */
  final double[][] velocity = new double[6][];

  /** 3 for each bead in the present product, or 6 with rotation. */
  int components;

  private final Octree tree;
  private final double[] radii;

  Beads(Octree tree, double[] radii) {
    this.tree = tree;
    this.radii = radii;
    for (int c = 0; c < FORCE; c++) {
      columns[c] = new double[radii.length];
    }
  }

  void setPositions(Vectors x) {
    sort(x.data(), 3, 0);
    sort(radii, 1, RADIUS);
  }

  /** Takes new loads, and clears the velocities. */
  void setLoads(double[] loads, int components) {
    this.components = components;
    for (int c = 0; c < components; c++) {
      if (velocity[c] == null) {
        velocity[c] = new double[radii.length];
        columns[FORCE + c] = new double[radii.length];
      }
      Arrays.fill(velocity[c], 0);
    }
    sort(loads, components, FORCE);
  }

  boolean turn() {
    return components == 6;
  }

  void getVelocities(double scale, double[] data) {
    for (int axis = 0; axis < components; axis++) {
      for (int rank = 0; rank < radii.length; rank++) {
        data[axis * radii.length + tree.point(rank)] = scale * velocity[axis][rank];
      }
    }
  }

  private void sort(double[] data, int count, int column) {
    for (int c = 0; c < count; c++) {
      double[] sorted = columns[column + c];
      for (int rank = 0; rank < sorted.length; rank++) {
        sorted[rank] = data[c * sorted.length + tree.point(rank)];
      }
    }
  }
}

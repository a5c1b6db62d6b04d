package dev.jostle.mobility.fmm;

import dev.jostle.math.Vectors;
import dev.jostle.neighbors.Octree;
import java.util.Arrays;

/** The particles in the order of the tree, so that those of a box lie side by side. */
final class Beads {
  static final int RADIUS = 3;
  static final int FORCE = 4;
  static final int COLUMNS = 7;

  /** The position, the radius and the force. */
  final double[][] columns;

  /** 6πη times the velocity. */
  final double[][] velocity;

  private final Octree tree;
  private final double[] radii;

  Beads(Octree tree, double[] radii) {
    this.tree = tree;
    this.radii = radii;
    columns = new double[COLUMNS][radii.length];
    velocity = new double[3][radii.length];
  }

  void setPositions(Vectors x) {
    sort(x.data(), 3, 0);
    sort(radii, 1, RADIUS);
  }

  /** Takes new forces, and clears the velocities. */
  void setForces(Vectors f) {
    sort(f.data(), 3, FORCE);
    for (double[] component : velocity) {
      Arrays.fill(component, 0);
    }
  }

  void getVelocities(double scale, Vectors out) {
    double[] data = out.data();
    for (int axis = 0; axis < 3; axis++) {
      for (int rank = 0; rank < radii.length; rank++) {
        data[axis * radii.length + tree.point(rank)] = scale * velocity[axis][rank];
      }
    }
  }

  private void sort(double[] data, int components, int column) {
    for (int c = 0; c < components; c++) {
      double[] sorted = columns[column + c];
      for (int rank = 0; rank < sorted.length; rank++) {
        sorted[rank] = data[c * sorted.length + tree.point(rank)];
      }
    }
  }
}

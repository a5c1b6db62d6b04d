package dev.jostle.mobility.periodic;

import dev.jostle.math.Vectors;
import java.util.Arrays;

/**
 * The spheres in the order of the grid rows where their windows begin. Neighbors thus lie close.
 */
final class SortedSpheres {
  final Vectors positions;
  final double[] radii;

  /** As in {@link RadiusBasis}. */
  final double[][] weights;

  private final double[] givenRadii;
  private final double[][] givenWeights;
  private final Mesh mesh;
  private final int[] order;
  private final int[] rowOf;
  private final int[] starts;

  SortedSpheres(double[] radii, RadiusBasis basis, Mesh mesh) {
    this.mesh = mesh;
    givenRadii = radii.clone();
    givenWeights = basis.weights;
    positions = new Vectors(radii.length);
    this.radii = new double[radii.length];
    weights = new double[givenWeights.length][radii.length];
    order = new int[radii.length];
    rowOf = new int[radii.length];
    starts = new int[mesh.size(1) * mesh.size(2) + 2];
  }

  int size() {
    return order.length;
  }

  /** The first sphere whose window begins in a plane of the grid, or in a later one. */
  int planeStart(int plane) {
    return starts[plane * mesh.size(1)];
  }

  void sort(Vectors x) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < order.length; i++) {
      rowOf[i] = mesh.firstPoint(2, x, i) * mesh.size(1) + mesh.firstPoint(1, x, i);
      starts[rowOf[i] + 2]++;
    }
    for (int row = 2; row < starts.length; row++) {
      starts[row] += starts[row - 1];
    }
    for (int i = 0; i < order.length; i++) {
      order[starts[rowOf[i] + 1]++] = i;
    }
    toSorted(x.data(), positions.data());
    toSorted(givenRadii, radii);
    for (int p = 0; p < weights.length; p++) {
      toSorted(givenWeights[p], weights[p]);
    }
  }

  /** Reorders an array with one or more components for each sphere. */
  void toSorted(double[] given, double[] sorted) {
    for (int offset = 0; offset < given.length; offset += order.length) {
      for (int rank = 0; rank < order.length; rank++) {
        sorted[offset + rank] = given[offset + order[rank]];
      }
    }
  }

  void fromSorted(double scale, double[] sorted, double[] given) {
    for (int offset = 0; offset < given.length; offset += order.length) {
      for (int rank = 0; rank < order.length; rank++) {
        given[offset + order[rank]] = scale * sorted[offset + rank];
      }
    }
  }
}

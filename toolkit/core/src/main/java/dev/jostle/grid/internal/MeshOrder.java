package dev.jostle.grid.internal;

import dev.jostle.math.Vectors;
import java.util.Arrays;

/** Points in the order of the grid rows where their windows begin. Neighbors thus lie close. */
public class MeshOrder {
  public final Vectors positions;

  private final Mesh mesh;
  private final int[] order;
  private final int[] rowOf;
  private final int[] starts;

  public MeshOrder(int size, Mesh mesh) {
    this.mesh = mesh;
    positions = new Vectors(size);
    order = new int[size];
    rowOf = new int[size];
    starts = new int[mesh.size(1) * mesh.size(2) + 2];
  }

  public int size() {
    return order.length;
  }

  /** The first point whose window begins in a plane of the grid, or in a later one. */
  public int planeStart(int plane) {
    return starts[plane * mesh.size(1)];
  }

  public void sort(Vectors x) {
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
  }

  /** Reorders an array with one or more components for each point. */
  public void toSorted(double[] given, double[] sorted) {
    for (int offset = 0; offset < given.length; offset += order.length) {
      for (int rank = 0; rank < order.length; rank++) {
        sorted[offset + rank] = given[offset + order[rank]];
      }
    }
  }

  public void fromSorted(double scale, double[] sorted, double[] given) {
    for (int offset = 0; offset < given.length; offset += order.length) {
      for (int rank = 0; rank < order.length; rank++) {
        given[offset + order[rank]] = scale * sorted[offset + rank];
      }
    }
  }
}

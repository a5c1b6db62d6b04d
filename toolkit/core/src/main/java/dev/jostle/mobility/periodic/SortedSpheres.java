package dev.jostle.mobility.periodic;

import dev.jostle.grid.internal.Mesh;
import dev.jostle.grid.internal.MeshOrder;
import dev.jostle.math.Vectors;

/** The spheres in the order of the grid, with their radii. */
final class SortedSpheres extends MeshOrder {
  final double[] radii;

  /** As in {@link RadiusBasis}. */
  final double[][] weights;

  private final double[] givenRadii;
  private final double[][] givenWeights;

  SortedSpheres(double[] radii, RadiusBasis basis, Mesh mesh) {
    super(radii.length, mesh);
    givenRadii = radii.clone();
    givenWeights = basis.weights;
    this.radii = new double[radii.length];
    weights = new double[givenWeights.length][radii.length];
  }

  @Override
  public void sort(Vectors x) {
    super.sort(x);
    toSorted(givenRadii, radii);
    for (int p = 0; p < weights.length; p++) {
      toSorted(givenWeights[p], weights[p]);
    }
  }
}

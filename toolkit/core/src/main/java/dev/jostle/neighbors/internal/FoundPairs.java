package dev.jostle.neighbors.internal;

import java.util.Arrays;

/** The arrays into which a {@link HalfShell} writes one batch of pairs after another. */
public final class FoundPairs {
  int count;
  int[] first = new int[0];
  int[] second = new int[0];
  double[] x = new double[0];
  double[] y = new double[0];
  double[] z = new double[0];

  public int count() {
    return count;
  }

  /** The slot of one particle of each pair, which is in the layer of this batch. */
  public int[] first() {
    return first;
  }

  /** The slot of the other, plus the number of particles if it is in the next layer. */
  public int[] second() {
    return second;
  }

  /** A component of the separations, from the nearest image of the second to the first. */
  public double[] separation(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  void reserve(int pairs) {
    if (first.length < pairs) {
      first = Arrays.copyOf(first, 2 * pairs);
      second = Arrays.copyOf(second, first.length);
      x = Arrays.copyOf(x, first.length);
      y = Arrays.copyOf(y, first.length);
      z = Arrays.copyOf(z, first.length);
    }
  }
}

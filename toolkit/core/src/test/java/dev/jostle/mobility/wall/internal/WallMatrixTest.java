package dev.jostle.mobility.wall.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Suspensions;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WallMatrixTest {
  /** More than a panel, and no multiple of a vector. */
  private static final int SIZE = 141;

  private static final Floor STRIP = new Floor(0.6, -0.1, 20, 0);
  private static final Vectors X = Suspensions.uniform(SIZE, 0.6, Box.periodic(12), 3).positions();

  private static double[] product(WallMatrix matrix, Vectors x, double[] loads) {
    double[] out = new double[loads.length];
    matrix.at(x).apply(loads, out);
    return out;
  }

  @Test
  void vectorsAgreeWithScalarsStoredOrNot() {
    for (int components : new int[] {3, 6}) {
      double[] loads = Fixtures.gaussian(SIZE * components / 3, 4).data();
      var scalar = new WallMatrix(STRIP, SIZE, components, new ScalarWallKernel(), false);
      var vector = new WallMatrix(STRIP, SIZE, components, new VectorWallKernel(), true);
      double[] first = product(vector, X, loads);
      assertArrayEquals(product(scalar, X, loads), first, 1e-13);
      assertArrayEquals(first, product(vector, X, loads));
    }
  }

  @Test
  void aMoveDropsTheStoredBlocks() {
    double[] loads = Fixtures.gaussian(2 * SIZE, 4).data();
    var used = new WallMatrix(STRIP, SIZE, 6, new ScalarWallKernel(), true);
    product(used, X.copy().scale(1.1), loads);
    var fresh = new WallMatrix(STRIP, SIZE, 6, new ScalarWallKernel(), false);
    assertArrayEquals(product(fresh, X, loads), product(used, X, loads));
  }

  /** The row of one sphere equals that of an open system with the images written out. */
  @Test
  void periodicImagesAreTheNearestAndItsNeighbours() {
    int i = 130;
    double[] loads = Fixtures.gaussian(2 * SIZE, 5).data();
    Vectors images = new Vectors(3 * SIZE);
    double[] repeated = new double[18 * SIZE];
    for (int k = 0; k < 3 * SIZE; k++) {
      int j = k % SIZE;
      int shift = k / SIZE - 1;
      images.set(k, X.x(j) + 12 * (shift + Math.rint((X.x(i) - X.x(j)) / 12)), X.y(j), X.z(j));
      for (int c = 0; c < 6; c++) {
        repeated[3 * c * SIZE + k] = loads[c * SIZE + j];
      }
    }
    var open =
        new WallMatrix(new Floor(0.6, -0.1, 0, 0), 3 * SIZE, 6, new ScalarWallKernel(), false);
    double[] expected = product(open, images, repeated);
    double[] actual =
        product(new WallMatrix(STRIP, SIZE, 6, new ScalarWallKernel(), true), X, loads);
    for (int c = 0; c < 6; c++) {
      assertEquals(expected[(3 * c + 1) * SIZE + i], actual[c * SIZE + i], 1e-12);
    }
  }

  @Test
  void translationIsTheUpperBlock() {
    double[] forces = Fixtures.gaussian(SIZE, 6).data();
    var six = new WallMatrix(STRIP, SIZE, 6, new ScalarWallKernel(), false);
    var three = new WallMatrix(STRIP, SIZE, 3, new ScalarWallKernel(), false);
    assertArrayEquals(
        product(three, X, forces),
        Arrays.copyOf(product(six, X, Arrays.copyOf(forces, 6 * SIZE)), 3 * SIZE),
        1e-13);
  }
}

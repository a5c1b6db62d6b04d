package dev.jostle.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.random.Draws;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SkylineMatrixTest {
  static Stream<int[]> profiles() {
    return Stream.of(
        new int[] {0},
        new int[] {0, 0, 1, 3, 3, 4},
        new int[] {0, 0, 1, 2, 3, 4, 0},
        new int[] {0, 1, 0, 2, 1, 5, 3, 2, 8},
        new int[11]);
  }

  @ParameterizedTest
  @MethodSource("profiles")
  void agreesWithADenseSolver(int[] first) {
    int n = first.length;
    var draws = Draws.of(n);
    var skyline = new SkylineMatrix(first);
    var dense = new SimpleMatrix(n, n);
    double[] b = new double[n];
    for (int i = 0; i < n; i++) {
      b[i] = draws.nextGaussian();
      for (int j = first[i]; j <= i; j++) {
        double entry = draws.nextDouble(-1, 1) + (i == j ? n + 1 : 0);
        skyline.values()[skyline.slot(j, i)] = entry;
        dense.set(i, j, entry);
        dense.set(j, i, entry);
      }
    }
    SimpleMatrix inverse = dense.invert();
    SimpleMatrix solution = inverse.mult(new SimpleMatrix(b));
    assertEquals(-1, skyline.factor());
    skyline.solve(b);
    double[] within = new double[skyline.values().length];
    skyline.invertWithinSkyline(within);
    assertEquals(Math.log(dense.determinant()), skyline.logDeterminant(), 1e-12);
    for (int i = 0; i < n; i++) {
      assertEquals(solution.get(i), b[i], 1e-13);
      for (int j = first[i]; j <= i; j++) {
        assertEquals(inverse.get(i, j), within[skyline.slot(i, j)], 1e-13);
      }
    }
  }

  @Test
  void namesTheRowThatIsNotPositiveDefinite() {
    var matrix = SkylineMatrix.tridiagonal(3);
    System.arraycopy(new double[] {2, 2, 5, 2, 0}, 0, matrix.values(), 0, 5);
    assertEquals(1, matrix.factor());
    assertThrows(IllegalArgumentException.class, () -> matrix.slot(2, 0));
  }
}

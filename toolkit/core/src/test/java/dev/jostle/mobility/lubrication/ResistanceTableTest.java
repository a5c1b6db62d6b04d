package dev.jostle.mobility.lubrication;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;

class ResistanceTableTest {
  private static final double[][] WALL = ResistanceTable.read("wall.csv");
  private static final double[][] PAIR = ResistanceTable.read("pair.csv");

  /** The exact resistance between the nodes, in units of 6πη. */
  private static double[] exact(ResistanceTable table, double gap) {
    double[] far = new double[10];
    double[] excess = new double[10];
    table.farField(gap, far, 0);
    table.excess(gap, 1, excess, 0);
    return IntStream.range(0, 10).mapToDouble(e -> (far[e] + excess[e]) * 4 / 3).toArray();
  }

  private static double series(double alpha, IntToDoubleFunction term) {
    return IntStream.rangeClosed(1, (int) (25 / alpha) + 2).mapToDouble(term).sum();
  }

  /** Brenner, Chem. Eng. Sci. 16, 242 (1961), and Jeffery, Proc. London Math. Soc. 14, 327. */
  @Test
  void theWallFollowsTheExactSeries() {
    for (double gap = 0.01; gap < 30; gap *= 1.37) {
      double a = FastMath.acosh(1 + gap);
      double towards =
          drag(
              a,
              n ->
                  (2 * Math.sinh((2 * n + 1) * a) + (2 * n + 1) * Math.sinh(2 * a))
                          / (4 * Math.pow(Math.sinh((n + 0.5) * a), 2)
                              - Math.pow((2 * n + 1) * Math.sinh(a), 2))
                      - 1);
      double spinning = series(a, n -> Math.pow(Math.sinh(a) / Math.sinh(n * a), 3));
      double[] table = exact(ResistanceTable.WALL, gap);
      assertEquals(1, table[AxialTensor.XTT] / towards, 1e-5, "gap " + gap);
      assertEquals(1, table[AxialTensor.XRR] / (4. / 3 * spinning), 1e-5, "gap " + gap);
    }
  }

  /** Stimson and Jeffery, Proc. R. Soc. A 111, 110 (1926); Brenner's free surface; Jeffery. */
  @Test
  void thePairFollowsTheExactSeries() {
    for (double gap = 0.02; gap < 2.5; gap *= 1.37) {
      double a = FastMath.acosh(1 + gap / 2);
      IntToDoubleFunction edge = n -> Math.pow((2 * n + 1) * Math.sinh(a), 2);
      double together =
          drag(
              a,
              n ->
                  1
                      - (4 * Math.pow(Math.sinh((n + 0.5) * a), 2) - edge.applyAsDouble(n))
                          / (2 * Math.sinh((2 * n + 1) * a) + (2 * n + 1) * Math.sinh(2 * a)));
      double squeezing =
          drag(
              a,
              n ->
                  (4 * Math.pow(Math.cosh((n + 0.5) * a), 2) + edge.applyAsDouble(n))
                          / (2 * Math.sinh((2 * n + 1) * a) - (2 * n + 1) * Math.sinh(2 * a))
                      - 1);
      IntToDoubleFunction image = n -> 4. / 3 * Math.pow(Math.sinh(a) / Math.sinh(n * a), 3);
      double[] table = exact(ResistanceTable.PAIR, gap);
      assertEquals(1, table[0] / together, 1e-5, "gap " + gap);
      assertEquals(1, table[5] / squeezing, 1e-5, "gap " + gap);
      assertEquals(1, table[3] / series(a, image), 1e-5, "gap " + gap);
      assertEquals(1, table[8] / series(a, n -> (n % 2 * 2 - 1) * image.applyAsDouble(n)), 1e-5);
    }
  }

  private static double drag(double alpha, IntToDoubleFunction bracket) {
    return 4.
        / 3
        * Math.sinh(alpha)
        * series(
            alpha, n -> n * (n + 1.0) / ((2 * n - 1) * (2 * n + 3)) * bracket.applyAsDouble(n));
  }

  /**
   * The logarithms of Goldman, Cox and Brenner, Chem. Eng. Sci. 22, 637, and Jeffrey and Onishi.
   */
  @Test
  void shearingResistancesGrowAsLubricationTheorySays() {
    double[] wall = {8. / 15, -2. / 15, 8. / 15};
    double[] pair = {1. / 6, 1. / 6, 4. / 15};
    int[] columns = {2, 3, 5};
    double step = Math.log(10) / 10;
    for (int k = 0; k < 3; k++) {
      assertEquals(1, (WALL[0][columns[k]] - WALL[1][columns[k]]) / step / wall[k], 0.08);
      assertEquals(1, (PAIR[0][columns[k]] - PAIR[1][columns[k]]) / step / pair[k], 0.08);
    }
  }

  @Test
  void theGeneratorGivesTheTablesAndTheReferenceValues() {
    double[] wall = Collocation.wall(0.1);
    assertArrayEquals(Arrays.copyOfRange(WALL[13], 1, 6), wall, 1e-6);
    assertArrayEquals(new double[] {11.4592, 2.2643, -0.1184, 1.4894, 1.9398}, wall, 2e-4);
    assertArrayEquals(
        new double[] {2.1255, 1.3828, -0.0067, 1.3546, 1.3890},
        Arrays.copyOf(exact(ResistanceTable.WALL, 1), 5),
        2e-4);
    double[] pair = Collocation.pair(0.1);
    assertArrayEquals(Arrays.copyOfRange(PAIR[10], 1, 11), pair, 1e-6);
    assertArrayEquals(
        new double[] {
          4.0321, 1.3930, 0.2630, 1.3711, 1.6440, -3.3812, -0.6599, -0.4114, -0.1558, 0.1357
        },
        pair,
        2e-4);
  }

  @Test
  void clippingKeepsThePositivePart() {
    double[] t = {-1, 1, 2, 3, 1};
    AxialTensor.clip(t, 0);
    assertArrayEquals(new double[] {0, 1.5, 1.5, 3, 1.5}, t, 1e-15);
    double[] root = new double[5];
    AxialTensor.root(t, 0, root);
    assertTrue(root[1] > 0);
    assertEquals(1.5, root[1] * root[1] + root[2] * root[2], 1e-15);
  }
}

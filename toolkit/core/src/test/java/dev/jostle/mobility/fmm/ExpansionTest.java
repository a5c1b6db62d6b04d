package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Blas;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class ExpansionTest {
  private static final double STEP = 1e-4;
  private static final Harmonics HARMONICS = new Harmonics(8);

  private static double[] random(int size) {
    return new Random(size).doubles(size, -1, 1).toArray();
  }

  /** An expansion near (0.7, −0.5, 0.6), moved by a number of steps along each of two axes. */
  private static double value(
      double[] coefficients, boolean local, int a, int stepsA, int b, int stepsB) {
    double[] x = {0.7, -0.5, 0.6};
    x[a] += stepsA * STEP;
    x[b] += stepsB * STEP;
    return Blas.dot(coefficients, HARMONICS.at(x[0], x[1], x[2], local));
  }

  private static double[] derivative(double[] coefficients, boolean local, int axis) {
    LaneMatrix matrix =
        local ? HARMONICS.derivative(axis).transposed(1) : HARMONICS.derivative(axis);
    double[] result = new double[coefficients.length];
    Arrays.setAll(result, k -> (local ? 1 : -1) * matrix.row(k, coefficients, 0, 1));
    return result;
  }

  private static double differenced(double[] c, boolean local, int a, int b) {
    return (value(c, local, a, 1, b, 1)
            - value(c, local, a, 1, b, -1)
            - value(c, local, a, -1, b, 1)
            + value(c, local, a, -1, b, -1))
        / (4 * STEP * STEP);
  }

  @Test
  void harmonicsExpandTheInverseDistance() {
    Harmonics harmonics = new Harmonics(24);
    for (double[] y : new double[][] {{0.1, -0.2, 0.15}, {0, 0, 0.3}, {0, 0, 0}}) {
      double sum =
          Blas.dot(harmonics.at(y[0], y[1], y[2], true), harmonics.at(0.9, 0.4, -1.1, false));
      assertEquals(1 / Blas.norm(new double[] {0.9 - y[0], 0.4 - y[1], -1.1 - y[2]}), sum, 1e-14);
    }
  }

  @Test
  void gradientsAndHessiansMatchFiniteDifferences() {
    double[] c = Arrays.copyOf(random(Harmonics.size(6)), HARMONICS.size());
    for (boolean local : new boolean[] {true, false}) {
      for (int a = 0; a < 3; a++) {
        double[] first = derivative(c, local, a);
        double slope = (value(c, local, a, 1, a, 0) - value(c, local, a, -1, a, 0)) / (2 * STEP);
        assertEquals(slope, value(first, local, 0, 0, 0, 0), 1e-5 * Math.abs(slope));
        for (int b = 0; b < 3; b++) {
          double bend = differenced(c, local, a, b);
          assertEquals(
              bend, value(derivative(first, local, b), local, 0, 0, 0, 0), 1e-5 * Math.abs(bend));
        }
      }
    }
  }

  /** In Theorem 2 of Guan et al., s₆ holds the terms of ∂x∂z that lower the order by one. */
  @Test
  void thePrintedSignOfTheMixedDerivativeFails() {
    double[] all = random(Harmonics.size(6));
    double right = 0;
    double printed = 0;
    for (int k = 0; k < all.length; k++) {
      double[] term = new double[HARMONICS.size()];
      term[k] = all[k];
      double[] mixed = derivative(derivative(term, true, 2), true, 0);
      right += value(mixed, true, 0, 0, 0, 0);
      for (int j = 0; j < mixed.length; j++) {
        mixed[j] *= Math.abs(Harmonics.orderOf(j)) < Math.abs(Harmonics.orderOf(k)) ? -1 : 1;
      }
      printed += value(mixed, true, 0, 0, 0, 0);
    }
    double expected = differenced(Arrays.copyOf(all, HARMONICS.size()), true, 0, 2);
    assertEquals(1, right / expected, 1e-5);
    assertTrue(Math.abs(printed / expected - 1) > 0.1, printed + " against " + expected);
  }

  @Test
  void planeWavesGiveTheInverseDistance() {
    for (double error : new double[] {1e-3, 1e-6, 1e-9}) {
      WaveRule rule = new WaveRule(error);
      double worst = 0;
      for (int k = 0; k < 4 * 9; k++) {
        double z = 1 + k % 4;
        int across = k / 4;
        double x = across / 2.0;
        double[] phases = rule.phases(x, x, -z);
        double sum = 0;
        for (int row = 0; row < phases.length; row++) {
          sum += Math.max(0, rule.weight(row)) * phases[row];
        }
        worst = Math.max(worst, Math.abs(sum - 1 / Math.sqrt(2 * x * x + z * z)));
      }
      assertTrue(worst < error, worst + " for " + error);
    }
  }

  @Test
  void vectorKernelsMatchTheScalarOnes() {
    double[] x = random(8 * WIDTH);
    int[] offsets = {0, 0, 0, 0, WIDTH, 0, 0, 0, 3 * WIDTH, WIDTH, 2 * WIDTH, 0};
    compare((kernel, y) -> kernel.multiply(new int[] {0, 3, 3, 7}, offsets, random(7), x, y, true));
    compare((kernel, y) -> kernel.multiply(new int[] {4, 11}, offsets, random(11), x, y, false));
    compare((kernel, y) -> kernel.recur(3, offsets, random(6), x, y));
    compare((kernel, y) -> kernel.moments(8, x, 19, random(19 * LaneKernel.NARROW), y));
    compare(
        (kernel, y) ->
            kernel.combine(
                2, new double[][] {random(32), random(33)}, new double[][] {x, random(129)}, y));
  }

  private static void compare(BiConsumer<LaneKernel, double[]> call) {
    double[] expected = random(4 * WIDTH);
    double[] actual = expected.clone();
    call.accept(new ScalarLaneKernel(), expected);
    call.accept(LaneKernel.BEST, actual);
    assertArrayEquals(expected, actual, 1e-14);
  }
}

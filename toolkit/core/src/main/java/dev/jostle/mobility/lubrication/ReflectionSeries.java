package dev.jostle.mobility.lubrication;

import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The twin multipole expansions for two translating spheres (Jeffrey and Onishi, J. Fluid Mech.
 * 139, 261, 1984, sections 3 and 4). Entry [k][q] is their P(1, k − q, q), so that the k-th
 * reflection is f_k = 2^k Σ_q [k][q] λ^q.
 */
final class ReflectionSeries {
  static final int ORDER = 60;
  static final double[][] ALONG = new ReflectionSeries().expand(true);
  static final double[][] ACROSS = new ReflectionSeries().expand(false);

  private final double[][][] pressure = new double[ORDER + 1][ORDER + 1][ORDER + 2];
  private final double[][][] potential = new double[ORDER + 1][ORDER + 1][ORDER + 2];
  private final double[][][] swirl = new double[ORDER + 1][ORDER + 1][ORDER + 2];
  private final double[][] binomial = new double[ORDER + 2][ORDER + 2];

  private ReflectionSeries() {}

  private double[][] expand(boolean along) {
    for (int n = 1; n <= ORDER + 1; n++) {
      for (int j = 1; j <= ORDER + 2 - n; j++) {
        binomial[n][j] = CombinatoricsUtils.binomialCoefficientDouble(n + j, along ? n : n + 1);
      }
    }
    pressure[0][0][1] = 1;
    potential[0][0][1] = 1;
    double[][] series = new double[ORDER + 1][];
    for (int k = 0; k <= ORDER; k++) {
      series[k] = new double[k + 1];
      for (int q = 0; q <= k; q++) {
        for (int n = 1; q > 0 && n <= k - q + 1; n++) {
          reflect(along, n, k - q, q);
        }
        series[k][q] = pressure[k - q][q][1];
      }
    }
    return series;
  }

  private void reflect(boolean along, int degree, int p, int q) {
    double n = degree;
    int rest = p - degree;
    double sum = 0;
    double lower = 0;
    double turning = 0;
    for (int j = 1; j <= q; j++) {
      double c = binomial[degree][j];
      double above = at(pressure, j, q - j, rest + 1);
      double below = at(pressure, j, q - j, rest - 1);
      double b = 2 * n * j - n - j + 2;
      double t =
          n * (2 * n - 1) * below
              + n * (4 * n * n - 1) * at(potential, j, q - j - 2, rest + 1) / (2 * j + 1);
      double first = (2 * n + 1) * above / ((2 * j - 1) * (n + j));
      lower += c * below;
      if (along) {
        sum += c * (n * b * first - t) / (2 * n + 2);
      } else {
        sum += c * ((3 * (n + j) - (n * j + 1) * b) * first / j + t) / (2 * n + 2);
        sum -= c * 2 * (4 * n * n - 1) * at(swirl, j, q - j - 1, rest + 1) / (3 * n + 3);
        turning += c * j * at(swirl, j, q - j - 1, rest);
        turning -= c * 3 * at(pressure, j, q - j, rest) / (2 * n * j);
      }
    }
    pressure[p][q][degree] = sum;
    potential[p][q][degree] = sum + (along ? -2 : 2) * n * lower / ((n + 1) * (2 * n + 3));
    swirl[p][q][degree] = turning / (n + 1);
  }

  private static double at(double[][][] table, int n, int p, int q) {
    return p < 0 || q < 0 ? 0 : table[p][q][n];
  }
}

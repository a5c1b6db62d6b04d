package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Real solid harmonics up to a degree, and the matrices that move, turn and differentiate them.
 *
 * <p>With R(n, m) = rⁿ P(n, m)(cos θ) exp(imφ)/(n + m)!, Condon-Shortley phase included, the
 * regular harmonic S of index n² + n + m is c Re R(n, m) for m ≥ 0 and c Im R(n, −m) for m &lt; 0,
 * where c² = (n − m)! (n + m)!, doubled unless m = 0. The irregular one is T(x) = S(x/r²)/r. Then
 *
 * <pre>1/|x − y| = Σ S(y) T(x) for |y| &lt; |x|,</pre>
 *
 * and so each operator on local expansions is the transpose of one on multipole expansions.
 */
final class Harmonics {
  private static final int X = 0;
  private static final int Y = WIDTH;
  private static final int Z = 2 * WIDTH;
  private static final int SQUARE = 3 * WIDTH;

  private final int degree;
  private final int[] offsets;
  private final double[] factors;
  private final double[] scales;

  Harmonics(int degree) {
    this.degree = degree;
    offsets = new int[4 * size()];
    factors = new double[2 * size()];
    scales = new double[size()];
    for (int k = 0; k < size(); k++) {
      int n = degreeOf(k);
      int m = orderOf(k);
      scales[k] = Math.sqrt((m == 0 ? 1 : 2) * factorial(n - m) * factorial(n + m));
      if (Math.abs(m) < n) {
        double root = Math.sqrt(n * n - m * m);
        term(2 * k, (2 * n - 1) / root, Z, index(n - 1, m));
        if (Math.abs(m) < n - 1) {
          term(2 * k + 1, -Math.sqrt((n - 1) * (n - 1) - m * m) / root, SQUARE, index(n - 2, m));
        }
      } else if (n == 1) {
        term(2 * k, -1, m > 0 ? X : Y, 0);
      } else if (n > 1) {
        double factor = -Math.sqrt(1 - 0.5 / n);
        int below = m - Integer.signum(m);
        term(2 * k, factor, X, index(n - 1, below));
        term(2 * k + 1, m > 0 ? -factor : factor, Y, index(n - 1, -below));
      }
    }
  }

  /** The number of harmonics up to a degree. */
  static int size(int degree) {
    return (degree + 1) * (degree + 1);
  }

  int size() {
    return size(degree);
  }

  static int index(int n, int m) {
    return n * n + n + m;
  }

  static int degreeOf(int index) {
    return (int) Math.sqrt(index);
  }

  static int orderOf(int index) {
    return index - index(degreeOf(index), 0);
  }

  /** The constant c of a harmonic. */
  double scale(int index) {
    return scales[index];
  }

  /** The sign that a harmonic takes when the axes whose bits are set are reflected. */
  static int parity(int index, int axes) {
    int m = orderOf(index);
    int sine = m < 0 ? 1 : 0;
    int power =
        (axes & 1) * (m + sine) + (axes >> 1 & 1) * sine + (axes >> 2) * (degreeOf(index) + m);
    return 1 - 2 * (power & 1);
  }

  /** Puts a point in a lane, for regular or irregular harmonics. {@code points} has four rows. */
  static void place(
      int lane, double x, double y, double z, boolean regular, double[] points, double[] table) {
    double square = x * x + y * y + z * z;
    double inversion = regular ? 1 : 1 / square;
    points[X + lane] = x * inversion;
    points[Y + lane] = y * inversion;
    points[Z + lane] = z * inversion;
    points[SQUARE + lane] = regular ? square : inversion;
    table[lane] = regular ? 1 : Math.sqrt(inversion);
  }

  /** Fills the table with the first {@code rows} harmonics of the points that were placed. */
  void evaluate(int rows, double[] points, double[] table) {
    LaneKernel.BEST.recur(rows, offsets, factors, points, table);
  }

  /** All harmonics at one point. */
  double[] at(double x, double y, double z, boolean regular) {
    double[] points = new double[4 * WIDTH];
    double[] values = new double[size()];
    place(0, x, y, z, regular, points, values);
    for (int k = 1; k < values.length; k++) {
      for (int t = 2 * k; t < 2 * k + 2; t++) {
        values[k] += factors[t] * points[offsets[2 * t]] * values[offsets[2 * t + 1] / WIDTH];
      }
    }
    return values;
  }

  /** The matrix A in S(ratio y + d) = A S(y). */
  LaneMatrix shift(double ratio, double dx, double dy, double dz) {
    return addition(at(dx, dy, dz, true), ratio);
  }

  /** The matrix D in ∂S = D S, which lowers the degree. For irregular harmonics ∂T = −Dᵀ T. */
  LaneMatrix derivative(int axis) {
    double[] linear = new double[size()];
    double[] unit = at(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, true);
    System.arraycopy(unit, 1, linear, 1, 3);
    return addition(linear, 1);
  }

  /**
   * The matrix Q in S(x′) = Q S(x), where x′ is x with {@code axis} and z exchanged. It is found by
   * a quadrature on the sphere that is exact at these degrees.
   */
  LaneMatrix exchange(int axis) {
    double[][] entries = new double[size()][size()];
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(degree + 1);
    int angles = 2 * degree + 1;
    for (int node = 0; node < (degree + 1) * angles; node++) {
      double z = rule.getPoint(node / angles);
      double angle = 2 * Math.PI * (node % angles) / angles;
      double x = Math.sqrt(1 - z * z) * StrictMath.cos(angle);
      double y = Math.sqrt(1 - z * z) * StrictMath.sin(angle);
      double[] before = at(x, y, z, true);
      double[] after = axis == 2 ? before : axis == 0 ? at(z, y, x, true) : at(x, z, y, true);
      for (int row = 0; row < size(); row++) {
        int n = degreeOf(row);
        double weight = after[row] * rule.getWeight(node / angles) * (n + 0.5) / angles;
        for (int column = n * n; column < size(n); column++) {
          entries[row][column] += weight * before[column];
        }
      }
    }
    for (double[] row : entries) {
      Arrays.setAll(row, column -> Math.abs(row[column]) < 1e-13 ? 0 : row[column]);
    }
    return LaneMatrix.of(entries);
  }

  /** The addition theorem R(n, m)(y + d) = Σ R(n − k, m − l)(d) R(k, l)(y), in the real basis. */
  private LaneMatrix addition(double[] ofShift, double ratio) {
    double[][] entries = new double[size()][size()];
    for (int row = 0; row < size(); row++) {
      int n = degreeOf(row);
      int m = Math.abs(orderOf(row));
      for (int k = 0; k <= n; k++) {
        double size = scales[row] * StrictMath.pow(ratio, k);
        for (int l = Math.max(-k, m - n + k); l <= Math.min(k, m + n - k); l++) {
          double re = real(n - k, m - l) * ofShift[index(n - k, Math.abs(m - l))];
          double im = imaginary(n - k, m - l) * ofShift[index(n - k, -Math.abs(m - l))];
          boolean cosine = orderOf(row) >= 0;
          entries[row][index(k, Math.abs(l))] += size * (cosine ? re : im) * real(k, l);
          entries[row][index(k, -Math.abs(l))] += size * (cosine ? -im : re) * imaginary(k, l);
        }
      }
    }
    return LaneMatrix.of(entries);
  }

  /** Re R(n, m) over the harmonic (n, |m|), given that R(n, −m) is (−1)^m times the conjugate. */
  private double real(int n, int m) {
    return (m < 0 && m % 2 != 0 ? -1 : 1) / scales[index(n, m)];
  }

  /** Im R(n, m) over the harmonic (n, −|m|). */
  private double imaginary(int n, int m) {
    return Integer.signum(m) * real(n, m);
  }

  private void term(int term, double factor, int coordinate, int earlier) {
    factors[term] = factor;
    offsets[2 * term] = coordinate;
    offsets[2 * term + 1] = earlier * WIDTH;
  }

  private static double factorial(int n) {
    double product = 1;
    for (int k = 2; k <= n; k++) {
      product *= k;
    }
    return product;
  }
}

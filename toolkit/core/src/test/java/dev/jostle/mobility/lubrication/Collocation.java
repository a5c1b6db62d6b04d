package dev.jostle.mobility.lubrication;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * Generates the tables of exact resistances, by the method of fundamental solutions: Stokeslets,
 * source dipoles and rotlets on the axis, fitted to the boundary conditions by least squares. Run
 * {@code main} with the folder of the tables, {@code
 * toolkit/core/src/main/resources/dev/jostle/mobility/lubrication}.
 *
 * <p>A sphere of radius 1 lies at height d, over a wall or over its twin at −d. Resistances are in
 * units of 6πη, with the signs of Sprinkle et al., Soft Matter 16, 7982 (2020), Eqs. 6 and 7.
 */
final class Collocation {
  private static final int SOURCES = 30;
  private static final int POINTS = 300;
  private static final int UNKNOWNS = 6 * SOURCES;
  private static final double CUTOFF = 1e-13;

  private final double d;
  private final double other;
  private final boolean wall;
  private final double[] heights = new double[2 * SOURCES];

  private Collocation(double d, boolean wall) {
    this(d, 1, wall);
  }

  /** The lower sphere has the radius {@code other}, and its top lies where the twin's would. */
  private Collocation(double d, double other, boolean wall) {
    this.d = d;
    this.other = other;
    this.wall = wall;
    for (int k = 0; k < SOURCES; k++) {
      heights[k] = d - 1 + depth(k, 1, other);
      heights[SOURCES + k] = 1 - d - depth(k, other, 1);
    }
  }

  /** How deep source k lies in the sphere of radius a. Their images gather at the focus. */
  private double depth(int k, double a, double b) {
    double apart = 2 * d - 1 + other;
    double cosh = (apart * apart + a * a - b * b) / (2 * apart * a);
    double focus = Math.sqrt(cosh * cosh - 1) - cosh + 1;
    return a * focus * Math.pow(1.3 / focus, k / (SOURCES - 1.0));
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    write(folder.resolve("wall.csv"), "Xtt,Ytt,Ytr,Xrr,Yrr", -23, 18, Collocation::wall);
    write(
        folder.resolve("pair.csv"),
        "Xtt,Ytt,Ytr,Xrr,Yrr,Xtt couple,Ytt couple,Ytr couple,Xrr couple,Yrr couple",
        -20,
        7,
        Collocation::pair);
    write(
        folder.resolveSibling("wall/internal/flow.csv"),
        "slide,spin,approach",
        -23,
        18,
        Collocation::inFlow);
  }

  private static void write(
      Path file, String names, int first, int last, DoubleFunction<double[]> row)
      throws IOException {
    StringBuilder text = new StringBuilder("# Written by Collocation.java, among the tests.\n");
    text.append("log10 gap,").append(names).append('\n');
    for (int k = first; k <= last; k++) {
      text.append(k / 10.0);
      text.append(
          Arrays.stream(row.apply(Math.pow(10, k / 10.0)))
              .mapToObj(value -> String.format(Locale.ROOT, ",%.8f", value))
              .collect(Collectors.joining("", "", "\n")));
    }
    Files.writeString(file, text);
  }

  /** Xtt, Ytt, Ytr, Xrr, Yrr of a sphere over a wall. */
  static double[] wall(double gap) {
    return Arrays.copyOf(new Collocation(1 + gap, true).resistances(), 5);
  }

  /** The same five of one sphere of a pair, then the five that couple the two. */
  static double[] pair(double gap) {
    double[] values = new Collocation(1 + gap / 2, false).resistances();
    // The pair's axis points from the upper sphere down, against the wall's normal.
    values[2] = -values[2];
    return values;
  }

  /** Xtt, Ytt and their couples, for a sphere of radius 1 beside one of radius {@code other}. */
  static double[] unequalPair(double gap, double other) {
    double[] values = new Collocation(1 + gap / 2, other, false).resistances();
    return new double[] {values[0], values[1], values[5], values[6]};
  }

  /**
   * How a free sphere over a wall moves, as shares of what Faxén's laws give in open fluid: its
   * speed and spin in the shear u = (z, 0, 0), and its speed in u = (xz, yz, −z²). By the
   * reciprocal theorem, the loads on a fixed sphere are the work of its singularities on the flow.
   */
  static double[] inFlow(double gap) {
    Collocation sphere = new Collocation(1 + gap, true);
    SimpleMatrix along = sphere.strengths(2, 2);
    SimpleMatrix across = sphere.strengths(0, 1);
    double force = 0;
    double torque = 0;
    double pressing = 0;
    for (int k = 0; k < SOURCES; k++) {
      double z = sphere.heights[k];
      force += 4. / 3 * (z * across.get(3 * k, 0) + across.get(3 * k + 2, 0) / 2);
      torque += 4. / 3 * (z * across.get(3 * k, 1) + across.get(3 * k + 2, 1) / 2);
      pressing += 4. / 3 * (z * z * along.get(3 * k, 0) + along.get(3 * k + 1, 0));
    }
    double[] r = sphere.resistances();
    double determinant = r[1] * r[4] - r[2] * r[2];
    return new double[] {
      (r[4] * force - r[2] * torque) / determinant / sphere.d,
      (r[1] * torque - r[2] * force) / determinant * 2,
      pressing / r[0] / (sphere.d * sphere.d + 1. / 3)
    };
  }

  private double[] resistances() {
    SimpleMatrix along = strengths(2, 2);
    SimpleMatrix across = strengths(0, 1);
    double[] values = new double[10];
    for (int k = 0; k < 2 * SOURCES; k++) {
      int at = k < SOURCES ? 0 : 5;
      double arm = heights[k] - Math.copySign(d, heights[k]);
      values[at] += along.get(3 * k, 0);
      values[at + 1] += across.get(3 * k, 0);
      values[at + 2] += across.get(3 * k + 2, 0) + arm * across.get(3 * k, 0);
      values[at + 3] += along.get(3 * k + 2, 1);
      values[at + 4] += across.get(3 * k + 2, 1) + arm * across.get(3 * k, 1);
    }
    return Arrays.stream(values).map(value -> value * 4 / 3).toArray();
  }

  /** The singularities when the upper sphere moves along axis f, and when it turns about axis t. */
  private SimpleMatrix strengths(int f, int t) {
    DMatrixRMaj system = new DMatrixRMaj(6 * POINTS, UNKNOWNS + 2);
    for (int j = 0; j < POINTS; j++) {
      double angle = Math.PI * Math.pow((j + 0.5) / POINTS, 2);
      double side = Math.sin(angle) / Math.sqrt(2);
      double[] arm = {side, side, -Math.cos(angle)};
      addPoint(system, 6 * j, side, d + arm[2], f, t);
      for (int c = 0; c < 3; c++) {
        system.set(6 * j + c, UNKNOWNS, c == f ? 1 : 0);
        system.set(6 * j + c, UNKNOWNS + 1, cross(t, arm, c));
      }
      double onWall = d * Math.tan(angle / 2) / Math.sqrt(2);
      addPoint(
          system,
          6 * j + 3,
          wall ? onWall : other * side,
          wall ? 0 : 1 - d - other * (1 + arm[2]),
          f,
          t);
    }
    return leastSquares(system);
  }

  private void addPoint(DMatrixRMaj system, int row, double side, double z, int f, int t) {
    for (int k = 0; k < 2 * SOURCES; k++) {
      double[] r = {side, side, z - heights[k]};
      double r2 = 2 * side * side + r[2] * r[2];
      double inverse = 1 / Math.sqrt(r2);
      for (int c = 0; c < 3; c++) {
        double same = c == f ? 1 : 0;
        system.set(row + c, 3 * k, inverse * (same + r[c] * r[f] / r2));
        system.set(row + c, 3 * k + 1, inverse / r2 * (same - 3 * r[c] * r[f] / r2));
        system.set(row + c, 3 * k + 2, inverse / r2 * cross(t, r, c));
      }
    }
  }

  /** Component c of e_t × r. */
  private static double cross(int t, double[] r, int c) {
    return c == t ? 0 : c == (t + 1) % 3 ? -r[(t + 2) % 3] : r[(t + 1) % 3];
  }

  /** The last two columns are the right-hand sides. A QR step makes the SVD a small one. */
  private static SimpleMatrix leastSquares(DMatrixRMaj system) {
    var qr = DecompositionFactory_DDRM.qr(system.numRows, system.numCols);
    qr.decompose(system);
    SimpleMatrix r = SimpleMatrix.wrap(qr.getR(null, true));
    double[] scales = new double[UNKNOWNS];
    Arrays.setAll(scales, k -> 1 / r.getColumn(k).normF());
    SimpleMatrix scale = SimpleMatrix.diag(scales);
    var svd = r.extractMatrix(0, UNKNOWNS, 0, UNKNOWNS).mult(scale).svd();
    double[] inverses = new double[UNKNOWNS];
    Arrays.setAll(
        inverses,
        k ->
            svd.getSingleValue(k) > CUTOFF * svd.getSingleValue(0) ? 1 / svd.getSingleValue(k) : 0);
    SimpleMatrix projected =
        svd.getU().transpose().mult(r.extractMatrix(0, UNKNOWNS, UNKNOWNS, UNKNOWNS + 2));
    return scale.mult(svd.getV().mult(SimpleMatrix.diag(inverses).mult(projected)));
  }
}

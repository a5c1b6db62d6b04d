package dev.jostle.rigid;

import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.mobility.wall.internal.WallTensor;
import dev.jostle.model.Particles;
import java.util.Arrays;
import java.util.List;

/**
 * The resistance matrix Kᵀ M⁻¹ K of a group of bodies, where M is the mobility of their blobs and K
 * turns the motion of the bodies into that of the blobs. One instance serves one thread.
 */
final class BlobResistance {
  /** Stands in for the level of the wall where there is none. */
  static final double NO_WALL = Double.NEGATIVE_INFINITY;

  private static final double LEAST_DAMPING = 1e-9;

  private final Particles bodies;
  private final BlobLayout layout;
  private final int groupSize;
  private final double viscosity;
  private final double wall;
  private final double[] arms;
  private final double[] centers;
  private final double[] block = new double[5];
  private final BodyFrame frame = new BodyFrame();
  private final double[] turned = new double[3];

  /** The lower triangle of M, and under it Kᵀ. */
  private final double[][] matrix;

  /** For groups of one body, or of all. */
  BlobResistance(Particles bodies, int groupSize, double viscosity, double wall) {
    this.bodies = bodies;
    this.groupSize = groupSize;
    this.viscosity = viscosity;
    this.wall = wall;
    layout = new BlobLayout(bodies);
    int columns = 3 * (groupSize == 1 ? layout.mostBlobs() : layout.allBlobs());
    arms = new double[columns];
    centers = new double[columns];
    matrix = new double[columns + 6 * groupSize][columns];
  }

  /**
   * Writes the Cholesky factor of the resistance of the group that starts with body {@code first}.
   * Each body has six rows: force, then torque.
   */
  void factor(int first, Vectors x, Orientations q, double[][] out) {
    double radius = bodies.shape(first).blobRadius();
    int n = 0;
    for (int i = first; i < first + groupSize; i++) {
      n += 3 * bodies.shape(i).size();
    }
    for (int b = 0, at = 0; b < groupSize; b++) {
      at = place(first + b, x, q, radius, at, n + 6 * b);
    }
    for (int i = 0; i < n; i += 3) {
      for (int j = 0; j <= i; j += 3) {
        couple(i, j);
      }
    }
    boolean positive = BlockCholesky.factor(matrix, n, n + 6 * groupSize);
    for (double[] row : out) {
      Arrays.fill(row, 0);
    }
    double unit = 8 * Math.PI * viscosity * radius;
    for (int i = 0; i < out.length; i += 3) {
      for (int j = 0; j <= i; j += 3) {
        BlockCholesky.addProducts(unit, matrix, n + i, n + j, n, out, i, j);
      }
    }
    for (int b = 0; b < groupSize; b++) {
      addSpin(first + b, q, unit * radius * radius, out, 6 * b + 3);
    }
    if (!positive || !BlockCholesky.factor(out, out.length, out.length)) {
      throw new SimulationException(
          (groupSize == 1 ? "the mobility of body " + first : "the mobility of the bodies")
              + " is not positive definite: blobs coincide, or a position is not finite;"
              + " separate the bodies, or shorten the time step");
    }
  }

  /**
   * Forces on the blobs' centres cannot resist the spin of a straight body, but their torques do.
   */
  private void addSpin(int i, Orientations q, double perBlob, double[][] out, int at) {
    List<Vec3> axes = bodies.shape(i).spinAxes();
    for (int k = 0; k < axes.size(); k++) {
      Vec3 axis = axes.get(k);
      frame.of(q, i).turn(axis.x(), axis.y(), axis.z(), turned, 0);
      for (int r = 0; r < 3; r++) {
        for (int c = 0; c <= r; c++) {
          out[at + r][at + c] += bodies.shape(i).size() * perBlob * turned[r] * turned[c];
        }
      }
    }
  }

  /** Right after {@link #factor}, writes Kᵀ M⁻¹: the loads for each velocity of each blob. */
  void drag(int first, double[][] out) {
    int n = out[0].length;
    double unit = 8 * Math.PI * viscosity * bodies.shape(first).blobRadius();
    for (int row = 0; row < out.length; row++) {
      Blas.scale(unit, matrix[n + row], out[row]);
      BlockCholesky.solveTransposed(matrix, out[row]);
    }
  }

  /** Puts the blobs of body i into the columns from {@code at} on, and returns the next column. */
  private int place(int i, Vectors x, Orientations q, double radius, int at, int row) {
    int end = at + 3 * layout.arms(i, q, arms, at);
    for (int c = 0; c < 6; c++) {
      Arrays.fill(matrix[row + c], 0);
    }
    double inverse = 1 / radius;
    for (int k = at; k < end; k += 3) {
      centers[k] = (x.x(i) + arms[k]) * inverse;
      centers[k + 1] = (x.y(i) + arms[k + 1]) * inverse;
      centers[k + 2] = (x.z(i) + arms[k + 2] - (wall == NO_WALL ? 0 : wall)) * inverse;
      double weight = 1;
      if (wall != NO_WALL && centers[k + 2] < 1) {
        weight = 1 / Math.max(WallTensor.damping(centers[k + 2]), LEAST_DAMPING);
        centers[k + 2] = 1;
      }
      BodyFrame.lever(arms, k, weight, matrix, row);
    }
    return end;
  }

  private void couple(int i, int j) {
    double x = centers[i] - centers[j];
    double y = centers[i + 1] - centers[j + 1];
    double zi = centers[i + 2];
    double zj = centers[j + 2];
    double rho2 = x * x + y * y;
    double s = wall == NO_WALL ? 0 : WallTensor.inverseImageDistance(rho2, zi, zj);
    WallTensor.translation(rho2 + (zi - zj) * (zi - zj), s, zi, zj, block, 0, 1);
    set(matrix[i], j, block[0] + block[1] * x * x, block[1] * x * y, block[2] * x);
    set(matrix[i + 1], j, block[1] * x * y, block[0] + block[1] * y * y, block[2] * y);
    set(matrix[i + 2], j, block[3] * x, block[3] * y, block[4]);
  }

  private static void set(double[] row, int at, double x, double y, double z) {
    row[at] = x;
    row[at + 1] = y;
    row[at + 2] = z;
  }
}

package dev.jostle.rigid;

import dev.jostle.compute.Notices;
import dev.jostle.math.Mat3;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.math.internal.Require;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Tabular;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The 6 by 6 mobility of one rigid body, which turns force and torque about its tracking point into
 * velocity and angular velocity. Equation numbers are those of Delong, Balboa Usabiaga and Donev,
 * J. Chem. Phys. 143, 144107 (2015).
 *
 * <p>As the {@link Mobility} of a simulation it gives each particle this tensor in its own frame,
 * with no flow between them and none from walls. The response to a rate of strain takes more than
 * the tensor, so only one from {@link #of} or {@link #sphere} works in every imposed flow.
 */
public final class BodyMobility implements Mobility, Tabular {
  private static final long serialVersionUID = 1;
  private static final List<String> MOTIONS = List.of("ux", "uy", "uz", "ωx", "ωy", "ωz");
  private static final List<String> LOADS = List.of("Fx", "Fy", "Fz", "τx", "τy", "τz");

  private final String body;
  private final double viscosity;
  private final double[][] frictionFactor;
  private final double[][] mobility;

  /** Null where the shape is not known. */
  private final FlowResponse response;

  private BodyMobility(
      String body, double viscosity, double[][] frictionFactor, FlowResponse response) {
    this.response = response;
    this.body = body;
    this.viscosity = viscosity;
    this.frictionFactor = frictionFactor;
    mobility = inverse(frictionFactor);
  }

  /** The mobility of a shape in unbounded fluid, in the frame of the shape. */
  public static BodyMobility of(BodyShape shape, Solvent solvent) {
    return ofBlobs(shape.at(Vec3.ZERO), solvent, BlobResistance.NO_WALL);
  }

  /** In the laboratory frame, with the tracking point at a height above a no-slip wall. */
  public static BodyMobility aboveWall(
      BodyShape shape, Solvent solvent, double height, Quaternion orientation) {
    Particles one = shape.at(new Vec3(0, 0, height), orientation);
    boolean clear = height + new BlobLayout(one).bottom(0, one.orientations()) >= 0;
    Multiblob.requireClear(one, clear ? -1 : 0, 0);
    return ofBlobs(one, solvent, 0);
  }

  /** A smooth sphere: 1 / 6πηa and 1 / 8πηa³. */
  public static BodyMobility sphere(double radius, Solvent solvent) {
    double linear = solvent.friction(radius);
    double angular = 4. / 3 * linear * radius * radius;
    double[][] friction =
        SimpleMatrix.diag(linear, linear, linear, angular, angular, angular).toArray2();
    return new BodyMobility(
        "sphere",
        solvent.viscosity(),
        factor("friction", "sphere", friction),
        FlowResponse.ofSphere(radius));
  }

  /** From the friction tensor, the inverse of the mobility. Messages call the body by its name. */
  public static BodyMobility ofFriction(String body, double[][] friction, Solvent solvent) {
    return new BodyMobility(body, solvent.viscosity(), factor("friction", body, friction), null);
  }

  /** From the diffusion tensor D = kT N at the solvent's temperature, as HYDROPRO prints it. */
  public static BodyMobility ofDiffusion(String body, double[][] diffusion, Solvent solvent) {
    double kT = Require.positive("kT, which turns diffusion into mobility,", solvent.kT());
    SimpleMatrix inverse = new SimpleMatrix(inverse(factor("diffusion", body, diffusion)));
    return ofFriction(body, inverse.scale(kT).toArray2(), solvent);
  }

  /** The mobility with another tracking point, T N Tᵀ with T = ((I, −[r]×), (0, I)): Eq. 37. */
  public BodyMobility trackedAt(Vec3 point) {
    Require.finite("point", point);
    return transformed(
        carry(point.times(-1)), response == null ? null : response.trackedAt(point, carry(point)));
  }

  /**
   * With the rotational friction multiplied by σ and the coupling by √σ. The spin then lasts 1/σ
   * times as long and the rotational diffusion is 1/σ times as large, at the same temperature.
   */
  public BodyMobility withRotationalFriction(double sigma) {
    double s = Math.sqrt(Require.positive("sigma", sigma));
    return transformed(SimpleMatrix.diag(1, 1, 1, s, s, s), response);
  }

  /** A copy of the tensor. Rows are ux, uy, uz, ωx, ωy, ωz. */
  public double[][] matrix() {
    return new SimpleMatrix(mobility).toArray2();
  }

  /** The friction tensor, the inverse of the mobility. */
  public double[][] friction() {
    SimpleMatrix factor = new SimpleMatrix(frictionFactor);
    return factor.mult(factor.transpose()).toArray2();
  }

  /** The block that turns force into velocity. */
  public Mat3 translation() {
    return block(0, 0);
  }

  /** The block that turns torque into velocity. Its transpose turns force into spin. */
  public Mat3 coupling() {
    return block(0, 3);
  }

  /** The block that turns torque into angular velocity. */
  public Mat3 rotation() {
    return block(3, 3);
  }

  /**
   * The point about which the coupling is symmetric, Eq. 40. A free body that is tracked there has
   * a mean square displacement linear in time.
   */
  public Vec3 centerOfMobility() {
    SimpleMatrix turning = new SimpleMatrix(3, 3, true, rotation().toArray());
    SimpleMatrix center =
        SimpleMatrix.identity(3)
            .scale(turning.trace())
            .minus(turning)
            .solve(
                new SimpleMatrix(new double[] {skewCoupling(0), skewCoupling(1), skewCoupling(2)}));
    return new Vec3(center.get(0), center.get(1), center.get(2));
  }

  /**
   * The centre of hydrodynamic stress for motion in the xy plane, Eq. 41: a force in that plane
   * through this point causes no spin about z.
   */
  public Vec3 centerOfStress() {
    return new Vec3(-mobility[1][5], mobility[0][5], 0).times(1 / mobility[5][5]);
  }

  /** The radius of the sphere that diffuses as the centre of mobility does. */
  public double hydrodynamicRadius() {
    return 1 / (2 * Math.PI * viscosity * trackedAt(centerOfMobility()).translation().trace());
  }

  /** The radius of the sphere with the same mean rotational mobility. */
  public double rotationalRadius() {
    return Math.cbrt(3 / (8 * Math.PI * viscosity * rotation().trace()));
  }

  @Override
  public Rotational bind(Setup setup) {
    double ratio = setup.solvent().viscosity() / viscosity;
    if (Math.abs(ratio - 1) > 1e-9) {
      Notices.giveOnce(
          setup,
          "viscosity of a tensor",
          "the BodyMobility of '"
              + body
              + "' is for the viscosity "
              + viscosity
              + ", and ignores the solvent's "
              + setup.solvent().viscosity()
              + "; make it with the simulation's solvent, or use Multiblob.independent()");
    }
    return new FixedTensorOperator(setup, Collections.nCopies(setup.size(), this));
  }

  @Override
  public String describe() {
    return "BodyMobility" + Arrays.deepToString(mobility);
  }

  /** The tensor, with a row per motion and a column per load. */
  @Override
  public Table table() {
    Table table = Table.create("mobility of " + body, StringColumn.create("motion", MOTIONS));
    for (int c = 0; c < 6; c++) {
      table.addColumns(DoubleColumn.create(LOADS.get(c), mobility[c].clone()));
    }
    return table;
  }

  @Override
  public String toString() {
    return "mobility of " + body + ", hydrodynamic radius " + (float) hydrodynamicRadius();
  }

  /** The lower Cholesky factor of the friction itself, not a copy. */
  double[][] frictionFactor() {
    return frictionFactor;
  }

  FlowResponse response() {
    return response;
  }

  /** A component of the vector v with [v]× = C − Cᵀ, for the coupling C. */
  double skewCoupling(int axis) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return mobility[last][3 + next] - mobility[next][3 + last];
  }

  private Mat3 block(int row, int column) {
    return Mat3.of(
        IntStream.range(0, 9).mapToDouble(k -> mobility[row + k / 3][column + k % 3]).toArray());
  }

  /** The matrix that takes velocity and spin at the origin to those at a point. */
  private static SimpleMatrix carry(Vec3 point) {
    double[][] loads = SimpleMatrix.identity(6).toArray2();
    BodyFrame.lever(new double[] {point.x(), point.y(), point.z()}, 0, 1, loads, 0);
    return new SimpleMatrix(loads).transpose();
  }

  /** With the friction Sᵀ ζ S. */
  private BodyMobility transformed(SimpleMatrix s, FlowResponse response) {
    SimpleMatrix half = s.transpose().mult(new SimpleMatrix(frictionFactor));
    return new BodyMobility(
        body,
        viscosity,
        factor("friction", body, half.mult(half.transpose()).toArray2()),
        response);
  }

  private static BodyMobility ofBlobs(Particles one, Solvent solvent, double wall) {
    Multiblob.requireSolvable(one, 1);
    double[][] factor = new double[6][6];
    BlobResistance blobs = new BlobResistance(one, 1, solvent.viscosity(), wall);
    blobs.factor(0, one.positions(), one.orientations(), factor);
    BodyShape shape = one.shape(0);
    FlowResponse response = null;
    if (wall == BlobResistance.NO_WALL) {
      double[][] drag = new double[6][3 * shape.size()];
      blobs.drag(0, drag);
      SimpleMatrix weights = new SimpleMatrix(inverse(factor)).mult(new SimpleMatrix(drag));
      response = new FlowResponse(shape, false, weights.toArray2());
    }
    return new BodyMobility(shape.name(), solvent.viscosity(), lowerTriangle(factor), response);
  }

  private static double[][] factor(String kind, String body, double[][] tensor) {
    String subject = "the " + kind + " tensor of the body '" + body + "'";
    if (Require.present(subject, tensor).length != 6
        || Arrays.stream(tensor).anyMatch(row -> row == null || row.length != 6)) {
      throw new IllegalArgumentException(
          subject + " is not 6 by 6; give translation, then rotation");
    }
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        Require.finite("entry " + i + ", " + j + " of " + subject, tensor[i][j]);
        double scale = Math.sqrt(Math.abs(tensor[i][i] * tensor[j][j]));
        if (!(Math.abs(tensor[i][j] - tensor[j][i]) <= 1e-6 * scale)) {
          throw new IllegalArgumentException(
              subject
                  + " has "
                  + tensor[i][j]
                  + " at "
                  + i
                  + ", "
                  + j
                  + " but "
                  + tensor[j][i]
                  + " at "
                  + j
                  + ", "
                  + i
                  + "; make it symmetric");
        }
      }
    }
    double[][] factor = new SimpleMatrix(tensor).toArray2();
    if (!BlockCholesky.factor(factor, 6, 6)) {
      throw new IllegalArgumentException(
          subject
              + " is not positive definite, so some motion would gain energy from the solvent;"
              + " check the signs on its diagonal and the units of its coupling blocks");
    }
    return lowerTriangle(factor);
  }

  private static double[][] lowerTriangle(double[][] matrix) {
    for (int i = 0; i < 6; i++) {
      Arrays.fill(matrix[i], i + 1, 6, 0);
    }
    return matrix;
  }

  private static double[][] inverse(double[][] factor) {
    double[][] inverse = SimpleMatrix.identity(6).toArray2();
    for (double[] column : inverse) {
      BlockCholesky.applyInverse(factor, column);
    }
    return inverse;
  }
}

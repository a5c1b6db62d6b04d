package dev.jostle.sim;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The directions along which a linear flow parts two points exponentially. */
final class StretchedAxes {
  /**
   * An eigenvector of the velocity gradient.
   *
   * @param measure what gives a point's coordinate along it, as a scalar product
   * @param rate that of stretching, or if negative of compression
   */
  record Axis(Vec3 direction, Vec3 measure, double rate) {}

  private StretchedAxes() {}

  /** All axes with a rate. Shear and rotation have none. */
  static List<Axis> of(Mat3 gradient) {
    double size = Math.sqrt(gradient.times(gradient.transpose()).trace());
    double[][] rows = new double[3][3];
    for (int entry = 0; entry < 9; entry++) {
      rows[entry / 3][entry % 3] = gradient.get(entry / 3, entry % 3) / size;
    }
    Vec3[] v = {Vec3.X, Vec3.Y, Vec3.Z};
    double[] rates = {rows[0][0], rows[1][1], rows[2][2]};
    if (!gradient.equals(Mat3.diagonal(gradient.xx(), gradient.yy(), gradient.zz()))) {
      try {
        var eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(rows));
        RealMatrix columns = eigen.getV();
        rates = eigen.getRealEigenvalues();
        for (int k = 0; k < 3; k++) {
          double[] column = columns.getColumn(k);
          v[k] = new Vec3(column[0], column[1], column[2]);
          v[k] = v[k].times(1 / v[k].norm());
        }
      } catch (MathArithmeticException degenerate) {
        return List.of();
      }
    }
    double volume = v[0].dot(v[1].cross(v[2]));
    List<Axis> axes = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      if (Math.abs(volume) > 1e-6 && Math.abs(rates[k]) > 1e-4) {
        Vec3 measure = v[(k + 1) % 3].cross(v[(k + 2) % 3]).times(1 / volume);
        axes.add(new Axis(v[k], measure, rates[k] * size));
      }
    }
    return axes;
  }
}

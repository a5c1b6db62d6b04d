package dev.jostle.rigid;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.model.BodyShape;
import java.io.Serializable;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/**
 * How a flow moves one free body in open fluid: its velocity and spin are W u, where u holds the
 * flow at its blobs and W = N Kᵀ M⁻¹. All is in the frame of the body.
 */
final class FlowResponse implements Serializable {
  private static final long serialVersionUID = 1;

  final BodyShape shape;

  /** Whether the blobs are mere points on a smooth surface. */
  final boolean points;

  private final double[][] weights;

  /** The motion for each entry, row by row, of the gradient of a flow that rests at the origin. */
  private final double[][] moments = new double[6][9];

  FlowResponse(BodyShape shape, boolean points, double[][] weights) {
    this.shape = shape;
    this.points = points;
    this.weights = weights;
    for (int row = 0; row < 6; row++) {
      for (int k = 0; k < weights[row].length; k++) {
        for (int b = 0; b < 3; b++) {
          moments[row][3 * (k % 3) + b] += weights[row][k] * shape.blob(k / 3).get(b);
        }
      }
    }
  }

  /** Faxén's laws, as means over the corners of an icosahedron. */
  static FlowResponse ofSphere(double radius) {
    BodyShape corners = BodyShape.shell(12, radius);
    double[] arms = new double[36];
    Arrays.setAll(arms, k -> corners.blob(k / 3).get(k % 3) * 1.5 / (radius * radius));
    double[][] weights = new double[6][36];
    for (int k = 0; k < 36; k += 3) {
      BodyFrame.lever(arms, k, 1. / 12, weights, 0);
    }
    return new FlowResponse(corners, true, weights);
  }

  /** With another tracking point, to which the matrix {@code carry} takes the motion. */
  FlowResponse trackedAt(Vec3 point, SimpleMatrix carry) {
    return new FlowResponse(
        shape.trackedAt(point), points, carry.mult(new SimpleMatrix(weights)).toArray2());
  }

  /** The motion for the laboratory's flow at the blobs, which stands from {@code first} on. */
  void inFlow(BodyFrame frame, Vectors flow, int first, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < 3 * shape.size(); k++) {
      double u = 0;
      for (int a = 0; a < 3; a++) {
        u += frame.rotation(a, k % 3) * flow.get(first + k / 3, a);
      }
      for (int row = 0; row < 6; row++) {
        out[row] += weights[row][k] * u;
      }
    }
  }

  /** The motion, beyond the flow at the tracking point, for a gradient in the laboratory. */
  void inGradient(BodyFrame frame, Mat3 k, double amplitude, double[] out) {
    Arrays.fill(out, 0);
    for (int b = 0; b < 3; b++) {
      double x = amplitude * frame.rotation(0, b);
      double y = amplitude * frame.rotation(1, b);
      double z = amplitude * frame.rotation(2, b);
      for (int a = 0; a < 3; a++) {
        double entry =
            frame.rotation(0, a) * (k.xx() * x + k.xy() * y + k.xz() * z)
                + frame.rotation(1, a) * (k.yx() * x + k.yy() * y + k.yz() * z)
                + frame.rotation(2, a) * (k.zx() * x + k.zy() * y + k.zz() * z);
        for (int row = 0; row < 6; row++) {
          out[row] += moments[row][3 * a + b] * entry;
        }
      }
    }
  }
}

package dev.jostle.polymer;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The integral by Gauss-Legendre quadrature, with nodes less than a Debye length apart. */
final class SegmentQuadrature implements SegmentIntegral {
  private final double screening;
  private final double[] nodes;
  private final double[] weights;

  /** Keeps the sum finite where two nodes meet, deep in the repulsive core. */
  private final double closest;

  /** For segments that are {@code screening} Debye lengths long. */
  SegmentQuadrature(double screening) {
    this.screening = screening;
    int count = 6 + (int) screening;
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(count, -0.5, 0.5);
    nodes = new double[count];
    weights = new double[count];
    Arrays.setAll(nodes, rule::getPoint);
    Arrays.setAll(weights, rule::getWeight);
    closest = 0.25 / count;
  }

  /** The gradient may be null. */
  @Override
  public double evaluate(double[] at, double[] gradient) {
    if (gradient != null) {
      Arrays.fill(gradient, 0);
    }
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j < nodes.length; j++) {
        double x = at[R] - nodes[i] * at[FIRST] + nodes[j] * at[SECOND];
        double y = at[R + 1] - nodes[i] * at[FIRST + 1] + nodes[j] * at[SECOND + 1];
        double z = at[R + 2] - nodes[i] * at[FIRST + 2] + nodes[j] * at[SECOND + 2];
        double r = Math.max(closest, Math.sqrt(x * x + y * y + z * z));
        double term = weights[i] * weights[j] * Math.exp(-screening * r) / r;
        sum += term;
        if (gradient != null && r > closest) {
          double slope = -term * (screening + 1 / r) / r;
          add(gradient, R, slope, x, y, z);
          add(gradient, FIRST, -nodes[i] * slope, x, y, z);
          add(gradient, SECOND, nodes[j] * slope, x, y, z);
        }
      }
    }
    return sum;
  }

  private static void add(double[] to, int start, double scale, double x, double y, double z) {
    to[start] += scale * x;
    to[start + 1] += scale * y;
    to[start + 2] += scale * z;
  }
}

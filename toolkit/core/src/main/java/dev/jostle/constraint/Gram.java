package dev.jostle.constraint;

import dev.jostle.math.SimulationException;
import dev.jostle.math.SkylineMatrix;
import java.util.Arrays;

/** The sparse matrix N W Nᵀ for local weights W, factored when it is first needed. */
final class Gram {
  final Weights weights;

  private final Jacobian jacobian;
  private final SkylineMatrix matrix;
  private final double[] inverse;
  private boolean current;
  private int failedRow;

  Gram(Jacobian jacobian, Weights weights) {
    this.jacobian = jacobian;
    this.weights = weights;
    matrix = new SkylineMatrix(jacobian.list.firstColumns());
    inverse = new double[matrix.values().length];
  }

  /** The error for a row at which a factorization found no positive pivot. */
  static SimulationException redundant(Jacobian jacobian, int row) {
    return new SimulationException(
        jacobian.list.rows.get(row)
            + " is redundant here: its gradient is zero, not finite or a combination of those of"
            + " other constraints. Remove it, or avoid arrangements such as a flat triangle");
  }

  /** Notes that N or W has changed. */
  void invalidate() {
    current = false;
  }

  /** The row at which the matrix is singular, or -1. */
  int failedRow() {
    if (!current) {
      Arrays.fill(matrix.values(), 0);
      jacobian.assemble(weights, matrix.values());
      failedRow = matrix.factor();
      current = true;
    }
    return failedRow;
  }

  SkylineMatrix factored() {
    if (failedRow() >= 0) {
      throw redundant(jacobian, failedRow);
    }
    return matrix;
  }

  /** Adds factor ∇ ln √det(N W Nᵀ) to f. */
  void addLogRootGradient(double factor, double[] f) {
    factored().invertWithinSkyline(inverse);
    jacobian.addLogRootGradient(factor, weights, inverse, f);
  }
}

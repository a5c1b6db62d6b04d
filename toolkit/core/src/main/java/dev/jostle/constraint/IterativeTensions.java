package dev.jostle.constraint;

import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.ConjugateGradient;
import java.util.Arrays;

/** Solves for the tensions by conjugate gradients, with one mobility product per iteration. */
final class IterativeTensions extends CoupledTensions {
  /** An approximation of H⁻¹ that follows the positions. */
  interface Preconditioner extends LinearOperator {
    default void update(Vectors x) {}
  }

  private final Gram metric;
  private final Preconditioner preconditioner;
  private final LinearOperator matrix = this::multiply;
  private final ConjugateGradient solver;
  private final double[] rightSide;

  IterativeTensions(
      Jacobian jacobian, Product mobility, Gram metric, Preconditioner preconditioner) {
    super(jacobian, mobility);
    this.metric = metric;
    this.preconditioner = preconditioner;
    solver = new ConjugateGradient(jacobian.count, 0.5, 200 + 4 * jacobian.count);
    rightSide = new double[jacobian.count];
  }

  @Override
  public int failedRow() {
    return metric.failedRow();
  }

  @Override
  public void solve(double[] b, double tolerance) {
    if (!current) {
      metric.factored();
      preconditioner.update(positions);
      current = true;
    }
    System.arraycopy(b, 0, rightSide, 0, b.length);
    Arrays.fill(b, 0);
    solver.solve(matrix, preconditioner, rightSide, b, tolerance);
  }
}

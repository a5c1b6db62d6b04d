package dev.jostle.constraint;

import dev.jostle.math.SkylineMatrix;
import java.util.Arrays;

/** Forms H and factors it, at a cost of order N³. */
final class DenseTensions extends CoupledTensions {
  private final SkylineMatrix matrix;
  private final double[] unit;
  private final double[] column;
  private int failedRow;

  DenseTensions(Jacobian jacobian, Product mobility) {
    super(jacobian, mobility);
    if (4.0 * jacobian.count * jacobian.count > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new IllegalArgumentException(
          "a dense matrix for "
              + jacobian.count
              + " constraints does not fit in memory;"
              + " use TensionSolver.AUTOMATIC");
    }
    matrix = new SkylineMatrix(new int[jacobian.count]);
    unit = new double[jacobian.count];
    column = new double[jacobian.count];
  }

  @Override
  public int failedRow() {
    if (!current) {
      assemble();
      failedRow = matrix.factor();
      current = true;
    }
    return failedRow;
  }

  @Override
  public void solve(double[] b, double tolerance) {
    factored().solve(b);
  }

  SkylineMatrix factored() {
    if (failedRow() >= 0) {
      throw Gram.redundant(jacobian, failedRow);
    }
    return matrix;
  }

  private void assemble() {
    for (int a = 0; a < unit.length; a++) {
      Arrays.fill(unit, 0);
      unit[a] = 1;
      multiply(unit, column);
      for (int b = 0; b <= a; b++) {
        matrix.values()[matrix.slot(a, b)] = column[b];
      }
    }
  }
}

package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import java.util.Arrays;

/**
 * The Jacobian of any constraints. An entry is the gradient of one row at one of its particles. A
 * residual is measured as a distance from the surface, in radii of the row's first particle.
 */
final class GeneralJacobian extends Jacobian {
  /** The step of the second derivatives, in radii. */
  private static final double STEP = 1e-3;

  private final ConstraintList.Row[] rows;
  private final int[] start;
  private final int[] particle;
  private final int[] coupled;
  private final double[] gradients;
  private final double[] pulls;
  private final double[] above;
  private final double[] below;
  private final Vectors at;
  private final Vectors shifted;

  GeneralJacobian(ConstraintList list) {
    super(list);
    rows = list.rows.toArray(ConstraintList.Row[]::new);
    particle = list.rows.stream().flatMapToInt(row -> Arrays.stream(row.particles)).toArray();
    start = new int[count + 1];
    for (int c = 0; c < count; c++) {
      start[c + 1] = start[c] + rows[c].particles.length;
    }
    coupled = new int[couplings.length / 2];
    Arrays.setAll(coupled, k -> entry(couplings[k / 2 * 4 + k % 2], couplings[k / 2 * 4 + 2]));
    gradients = new double[3 * particle.length];
    pulls = new double[gradients.length];
    above = new double[gradients.length];
    below = new double[gradients.length];
    at = new Vectors(size);
    shifted = new Vectors(size);
  }

  @Override
  void evaluate(Vectors x) {
    at.set(x);
    for (int c = 0; c < count; c++) {
      evaluate(c, x, gradients);
    }
  }

  @Override
  void residuals(Vectors x, double[] out) {
    for (int c = 0; c < count; c++) {
      out[c] = evaluate(c, x, above);
      scales[c] =
          rows[c].length * (rows[c].isBond() ? 1 : Math.max(norm(c, above), Double.MIN_NORMAL));
    }
  }

  @Override
  void multiply(double[] u, double[] out) {
    for (int c = 0; c < count; c++) {
      double sum = 0;
      for (int e = start[c]; e < start[c + 1]; e++) {
        int i = particle[e];
        sum +=
            gradients[3 * e] * u[i]
                + gradients[3 * e + 1] * u[size + i]
                + gradients[3 * e + 2] * u[2 * size + i];
      }
      out[c] = sum;
    }
  }

  @Override
  void addTransposed(double factor, double[] lambda, double[] f) {
    for (int c = 0; c < count; c++) {
      scatter(c, factor * lambda[c], gradients, f);
    }
  }

  @Override
  void assemble(Weights weights, double[] matrix) {
    for (int c = 0; c < count; c++) {
      for (int e = start[c]; e < start[c + 1]; e++) {
        matrix[c] += weights.form(particle[e], gradients, 3 * e, 3 * e);
      }
    }
    for (int k = 0; k < coupled.length / 2; k++) {
      matrix[couplings[4 * k + 3]] +=
          weights.form(couplings[4 * k + 2], gradients, 3 * coupled[2 * k], 3 * coupled[2 * k + 1]);
    }
  }

  /**
   * The gradient is Σ_a (∇∇g_a) v_a with v_a = Σ_b (N W Nᵀ)⁻¹_ab W ∇g_b, by differences along v.
   */
  @Override
  void addLogRootGradient(double factor, Weights weights, double[] inverse, double[] f) {
    Arrays.fill(pulls, 0);
    for (int k = 0; k < coupled.length / 2; k++) {
      int a = 3 * coupled[2 * k];
      int b = 3 * coupled[2 * k + 1];
      double entry = inverse[couplings[4 * k + 3]];
      weights.addTimes(couplings[4 * k + 2], entry, gradients, b, pulls, a);
      weights.addTimes(couplings[4 * k + 2], entry, gradients, a, pulls, b);
    }
    for (int c = 0; c < count; c++) {
      for (int e = start[c]; e < start[c + 1]; e++) {
        weights.addTimes(particle[e], inverse[c], gradients, 3 * e, pulls, 3 * e);
      }
      double step = STEP * rows[c].length / norm(c, pulls);
      evaluateShifted(c, step, above);
      evaluateShifted(c, -step, below);
      scatter(c, factor / (2 * step), above, f);
      scatter(c, -factor / (2 * step), below, f);
    }
  }

  private double evaluate(int c, Vectors x, double[] out) {
    return rows[c].evaluator.evaluate(rows[c].index, x, out, 3 * start[c]);
  }

  private void evaluateShifted(int c, double step, double[] out) {
    for (int e = start[c]; e < start[c + 1]; e++) {
      int i = particle[e];
      shifted.set(
          i,
          at.x(i) + step * pulls[3 * e],
          at.y(i) + step * pulls[3 * e + 1],
          at.z(i) + step * pulls[3 * e + 2]);
    }
    evaluate(c, shifted, out);
  }

  private void scatter(int c, double factor, double[] entries, double[] f) {
    for (int e = start[c]; e < start[c + 1]; e++) {
      int i = particle[e];
      f[i] += factor * entries[3 * e];
      f[size + i] += factor * entries[3 * e + 1];
      f[2 * size + i] += factor * entries[3 * e + 2];
    }
  }

  private double norm(int c, double[] entries) {
    double sum = 0;
    for (int k = 3 * start[c]; k < 3 * start[c + 1]; k++) {
      sum += entries[k] * entries[k];
    }
    return Math.sqrt(sum);
  }

  private int entry(int c, int member) {
    int e = start[c];
    while (particle[e] != member) {
      e++;
    }
    return e;
  }
}

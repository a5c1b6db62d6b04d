package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import java.util.Arrays;

/** The Jacobian of rigid bonds alone: row c is n = u / l on its head and -n on its tail. */
final class BondJacobian extends Jacobian {
  final int[] tail;
  final int[] head;
  final double[] directions;

  private final double[] inverseLengths;
  private final double[] signs;
  private final double[] pulls;

  BondJacobian(ConstraintList list) {
    super(list);
    tail = list.rows.stream().mapToInt(row -> row.particles[0]).toArray();
    head = list.rows.stream().mapToInt(row -> row.particles[1]).toArray();
    Arrays.setAll(scales, c -> list.rows.get(c).length);
    inverseLengths = Arrays.stream(scales).map(length -> 1 / length).toArray();
    directions = new double[3 * count];
    pulls = new double[3 * count];
    signs = new double[couplings.length / 4];
    for (int k = 0; k < signs.length; k++) {
      int particle = couplings[4 * k + 2];
      boolean alike =
          (head[couplings[4 * k]] == particle) == (head[couplings[4 * k + 1]] == particle);
      signs[k] = alike ? 1 : -1;
    }
  }

  @Override
  void evaluate(Vectors x) {
    double[] r = x.data();
    int n = size;
    for (int c = 0; c < count; c++) {
      int i = tail[c];
      int j = head[c];
      directions[3 * c] = (r[j] - r[i]) * inverseLengths[c];
      directions[3 * c + 1] = (r[n + j] - r[n + i]) * inverseLengths[c];
      directions[3 * c + 2] = (r[2 * n + j] - r[2 * n + i]) * inverseLengths[c];
    }
  }

  @Override
  void residuals(Vectors x, double[] out) {
    double[] r = x.data();
    int n = size;
    for (int c = 0; c < count; c++) {
      int i = tail[c];
      int j = head[c];
      double dx = r[j] - r[i];
      double dy = r[n + j] - r[n + i];
      double dz = r[2 * n + j] - r[2 * n + i];
      out[c] = 0.5 * ((dx * dx + dy * dy + dz * dz) * inverseLengths[c] - scales[c]);
    }
  }

  @Override
  void multiply(double[] u, double[] out) {
    int n = size;
    for (int c = 0; c < count; c++) {
      int i = tail[c];
      int j = head[c];
      out[c] =
          directions[3 * c] * (u[j] - u[i])
              + directions[3 * c + 1] * (u[n + j] - u[n + i])
              + directions[3 * c + 2] * (u[2 * n + j] - u[2 * n + i]);
    }
  }

  @Override
  void addTransposed(double factor, double[] lambda, double[] f) {
    for (int c = 0; c < count; c++) {
      pull(c, factor * lambda[c], directions, f);
    }
  }

  @Override
  void assemble(Weights weights, double[] matrix) {
    double[] n = directions;
    for (int c = 0; c < count; c++) {
      matrix[c] = weights.form(tail[c], n, 3 * c, 3 * c) + weights.form(head[c], n, 3 * c, 3 * c);
    }
    int[] pairs = couplings;
    for (int k = 0; k < signs.length; k++) {
      matrix[pairs[4 * k + 3]] +=
          signs[k] * weights.form(pairs[4 * k + 2], n, 3 * pairs[4 * k], 3 * pairs[4 * k + 1]);
    }
  }

  @Override
  void addLogRootGradient(double factor, Weights weights, double[] inverse, double[] f) {
    Arrays.fill(pulls, 0);
    for (int k = 0; k < signs.length; k++) {
      int a = 3 * couplings[4 * k];
      int b = 3 * couplings[4 * k + 1];
      double entry = signs[k] * inverse[couplings[4 * k + 3]];
      weights.addTimes(couplings[4 * k + 2], entry, directions, b, pulls, a);
      weights.addTimes(couplings[4 * k + 2], entry, directions, a, pulls, b);
    }
    for (int c = 0; c < count; c++) {
      weights.addTimes(tail[c], inverse[c], directions, 3 * c, pulls, 3 * c);
      weights.addTimes(head[c], inverse[c], directions, 3 * c, pulls, 3 * c);
      pull(c, factor * inverseLengths[c], pulls, f);
    }
  }

  /**
   * Adds factor times vector c of {@code along} to the head of bond c, and takes it off the tail.
   */
  private void pull(int c, double factor, double[] along, double[] f) {
    int n = size;
    int i = tail[c];
    int j = head[c];
    double x = factor * along[3 * c];
    double y = factor * along[3 * c + 1];
    double z = factor * along[3 * c + 2];
    f[i] -= x;
    f[n + i] -= y;
    f[2 * n + i] -= z;
    f[j] += x;
    f[n + j] += y;
    f[2 * n + j] += z;
  }
}

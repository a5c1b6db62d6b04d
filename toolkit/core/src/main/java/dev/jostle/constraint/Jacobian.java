package dev.jostle.constraint;

import dev.jostle.math.SkylineMatrix;
import dev.jostle.math.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** The constraint functions g and their sparse gradient N = ∂g/∂x at one configuration. */
abstract class Jacobian {
  final ConstraintList list;
  final int count;
  final int size;

  /** The length against which each g is measured. */
  final double[] scales;

  /** Four numbers for each two rows a > b with a common particle: a, b, the particle, the slot. */
  final int[] couplings;

  Jacobian(ConstraintList list) {
    this.list = list;
    count = list.rows.size();
    size = list.particleCount;
    scales = new double[count];
    SkylineMatrix layout = new SkylineMatrix(list.firstColumns());
    IntStream.Builder found = IntStream.builder();
    List<List<Integer>> sharing = list.rowsOfParticles();
    for (int particle = 0; particle < size; particle++) {
      for (int a : sharing.get(particle)) {
        for (int b : sharing.get(particle)) {
          if (b < a) {
            found.add(a).add(b).add(particle).add(layout.slot(a, b));
          }
        }
      }
    }
    couplings = found.build().toArray();
  }

  static Jacobian of(ConstraintList list) {
    return list.rows.stream().allMatch(ConstraintList.Row::isBond)
        ? new BondJacobian(list)
        : new GeneralJacobian(list);
  }

  /** Moves N to x. */
  abstract void evaluate(Vectors x);

  /** Writes g(x), and leaves N as it is. */
  abstract void residuals(Vectors x, double[] out);

  /** out = N u. */
  abstract void multiply(double[] u, double[] out);

  /** Adds factor Nᵀ λ to f. */
  abstract void addTransposed(double factor, double[] lambda, double[] f);

  /** Writes N W Nᵀ into the zeroed storage of a skyline matrix. */
  abstract void assemble(Weights weights, double[] matrix);

  /** Adds factor ∇ ln √det(N W Nᵀ) to f, for constant W, given the inverse within the skyline. */
  abstract void addLogRootGradient(double factor, Weights weights, double[] inverse, double[] f);

  /** The row with the largest relative residual; one that is not a number comes first. */
  final int worst(double[] residuals) {
    int worst = 0;
    for (int c = 1; c < count; c++) {
      if (Double.compare(relative(residuals, c), relative(residuals, worst)) > 0) {
        worst = c;
      }
    }
    return worst;
  }

  /** The largest relative residual, or NaN. */
  final double violation(double[] residuals) {
    double largest = 0;
    for (int c = 0; c < count; c++) {
      double size = Math.abs(residuals[c]);
      if (!(size <= largest * scales[c])) {
        if (Double.isNaN(size)) {
          return size;
        }
        largest = size / scales[c];
      }
    }
    return largest;
  }

  final double relative(double[] residuals, int c) {
    return Math.abs(residuals[c]) / scales[c];
  }
}

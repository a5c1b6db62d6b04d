package dev.jostle.constraint;

import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Mobility;

/** Tensions for a mobility that couples no particles: H is sparse, and solved directly. */
final class LocalTensions implements Tensions {
  private final Mobility.Operator varying;
  private final Weights weights;
  private final Vectors diagonal;
  private final Gram gram;
  private final double scale;
  private Vectors pending;

  /** For a constant mobility, which shares the factors of {@code metric} if it is proportional. */
  LocalTensions(Jacobian jacobian, Vectors diagonal, Gram metric) {
    this.diagonal = diagonal;
    varying = null;
    weights = new Weights(diagonal.size()).setDiagonal(diagonal);
    double ratio = weights.ratioTo(metric.weights);
    gram = Double.isNaN(ratio) ? new Gram(jacobian, weights) : metric;
    scale = Double.isNaN(ratio) ? 1 : 1 / ratio;
  }

  /** For a diagonal or local mobility that depends on the positions. */
  LocalTensions(Jacobian jacobian, Mobility.Operator mobility) {
    varying = mobility;
    diagonal = new Vectors(jacobian.size);
    weights = new Weights(jacobian.size);
    gram = new Gram(jacobian, weights);
    scale = 1;
  }

  @Override
  public void moveTo(Vectors x) {
    gram.invalidate();
    pending = varying == null ? null : x;
  }

  @Override
  public int failedRow() {
    refresh();
    return gram.failedRow();
  }

  @Override
  public void solve(double[] b, double tolerance) {
    refresh();
    gram.factored().solve(b);
    if (scale != 1) {
      Blas.scale(scale, b, b);
    }
  }

  @Override
  public void mobilityTimes(Vectors f, Vectors out) {
    refresh();
    weights.multiply(f.data(), out.data());
  }

  private void refresh() {
    if (pending == null) {
      return;
    }
    if (varying instanceof Mobility.Diagonal mobility) {
      mobility.diagonal(pending, diagonal);
      weights.setDiagonal(diagonal);
    } else {
      ((Mobility.Local) varying).blocks(pending, weights.blocks);
    }
    pending = null;
  }
}

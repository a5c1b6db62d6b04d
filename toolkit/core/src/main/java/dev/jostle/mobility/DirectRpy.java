package dev.jostle.mobility;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.DenseCholesky;
import dev.jostle.mobility.internal.MatrixFreeOperator;
import dev.jostle.mobility.internal.RpyProduct;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;

/** Unbounded RPY by direct summation, with noise from a Cholesky factor or by Lanczos. */
final class DirectRpy extends MatrixFreeOperator {
  private final double[] radii;
  private final double scale;
  private final RpyProduct product;
  private final DenseCholesky cholesky;
  private final Vectors factoredAt;
  private boolean factored;

  DirectRpy(Setup setup, boolean dense, double noiseTolerance) {
    super(setup.size(), noiseTolerance);
    radii = setup.particles().radii();
    scale = 1 / setup.solvent().friction(1);
    product = RpyProduct.best(radii, scale);
    cholesky = dense ? new DenseCholesky(3 * setup.size()) : null;
    factoredAt = new Vectors(dense ? setup.size() : 0);
  }

  @Override
  public void apply(Vectors x, Vectors f, Vectors out) {
    product.apply(x.data(), f.data(), out.data());
  }

  /** Exactly zero: the tensor is an incompressible flow, where spheres overlap too. */
  @Override
  public void divergence(Vectors x, Noise noise, Vectors out) {
    out.clear();
  }

  @Override
  public void applyRoot(Vectors x, Vectors w, Vectors out) {
    if (factor(x)) {
      cholesky.multiply(w.data(), out.data());
    } else {
      super.applyRoot(x, w, out);
    }
  }

  @Override
  public void applyInverse(Vectors x, Vectors u, Vectors out) {
    if (factor(x)) {
      cholesky.solve(out.set(u).data());
    } else {
      super.applyInverse(x, u, out);
    }
  }

  @Override
  public int iterations() {
    return factored ? 0 : super.iterations();
  }

  /** Coinciding spheres make the matrix singular; Lanczos then takes over, as it does not mind. */
  private boolean factor(Vectors x) {
    if (cholesky != null && !(factored && factoredAt.sameAs(x))) {
      RpyTensor.matrix(factoredAt.set(x).data(), radii, scale, cholesky.entries());
      factored = cholesky.factor();
    }
    return factored;
  }
}

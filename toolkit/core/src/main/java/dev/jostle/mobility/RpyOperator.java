package dev.jostle.mobility;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.DenseCholesky;
import dev.jostle.mobility.internal.MatrixFreeOperator;
import dev.jostle.mobility.internal.RpyMethod;
import dev.jostle.mobility.internal.RpyProduct;
import dev.jostle.random.Noise;

/** An RPY matrix known by its product, with noise from a Cholesky factor or by Lanczos. */
final class RpyOperator extends MatrixFreeOperator implements RpyMethod, InAmbientFlow {
  /** out = M(x) f. */
  @FunctionalInterface
  interface Product {
    void apply(Vectors x, Vectors f, Vectors out);
  }

  /** The sum over all pairs in unbounded solvent. */
  record Direct(RpyProduct sum) implements Product {
    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      sum.apply(x.data(), f.data(), out.data());
    }
  }

  /** Writes M(x), row by row. */
  @FunctionalInterface
  interface Entries {
    void fill(Vectors x, double[] out);
  }

  private final RpySurroundings surroundings;
  private final Product product;
  private final Entries entries;
  private final double residual;
  private final double noiseTolerance;
  private final DenseCholesky cholesky;
  private final Vectors factoredAt;
  private long factoredIn;
  private boolean factored;

  /**
   * @param entries the matrix to factor, or null for Lanczos noise
   * @param asymmetry the relative error by which the product may fail to be symmetric
   */
  RpyOperator(
      RpySurroundings surroundings,
      Product product,
      Entries entries,
      double noiseTolerance,
      double asymmetry) {
    this(surroundings, surroundings.spheres, product, entries, noiseTolerance, asymmetry);
  }

  private RpyOperator(
      RpySurroundings surroundings,
      int size,
      Product product,
      Entries entries,
      double noiseTolerance,
      double asymmetry) {
    super(size, noiseTolerance);
    this.surroundings = surroundings;
    this.product = product;
    this.entries = entries;
    this.noiseTolerance = noiseTolerance;
    residual = Math.max(asymmetry, super.inverseTolerance());
    cholesky = entries == null ? null : new DenseCholesky(3 * size);
    factoredAt = new Vectors(entries == null ? 0 : surroundings.spheres);
  }

  /** The like operator for a matrix of twice the order, at the same N positions. */
  RpyOperator withRotation(Product grand, Entries grandEntries) {
    return new RpyOperator(
        surroundings, 2 * surroundings.spheres, grand, grandEntries, noiseTolerance, residual);
  }

  @Override
  public RpySurroundings surroundings() {
    return surroundings;
  }

  @Override
  public void apply(Vectors x, Vectors f, Vectors out) {
    product.apply(x, f, out);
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

  @Override
  public boolean isDirect() {
    return product instanceof Direct;
  }

  @Override
  public boolean hasFactor() {
    return cholesky != null;
  }

  @Override
  public double noiseTolerance() {
    return noiseTolerance;
  }

  @Override
  protected double inverseTolerance() {
    return residual;
  }

  /** Coinciding spheres make the matrix singular; Lanczos then takes over, as it does not mind. */
  private boolean factor(Vectors x) {
    if (cholesky != null
        && !(factored && factoredAt.sameAs(x) && surroundings.changes() == factoredIn)) {
      factored = false;
      factoredIn = surroundings.changes();
      entries.fill(factoredAt.set(x), cholesky.entries());
      factored = cholesky.factor();
    }
    return factored;
  }
}

package dev.jostle.mobility.internal;

import dev.jostle.compute.Progress;
import dev.jostle.math.LanczosRoot;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.ConjugateGradient;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;

/**
 * A mobility known by its product. Noise comes from the Lanczos square root and the inverse from
 * conjugate gradients. A subclass supplies the product and says what its divergence is.
 */
public abstract class MatrixFreeOperator implements Mobility.SquareRoot, Mobility.Invertible {
  private final int size;
  private final LanczosRoot lanczos;
  private final Vectors in;
  private final Vectors product;
  private final Vectors draw;
  private final LinearOperator matrix = new AtPositions();
  private ConjugateGradient solver;
  private Vectors positions;

  /** For {@code size} particles, with noise to the relative error {@code noiseTolerance}. */
  protected MatrixFreeOperator(int size, double noiseTolerance) {
    this.size = size;
    lanczos = new LanczosRoot(3 * size, noiseTolerance);
    in = new Vectors(size);
    product = new Vectors(size);
    draw = new Vectors(size);
  }

  @Override
  public void sample(Vectors x, Noise noise, Vectors out) {
    applyRoot(x, noise.gaussian(draw), out);
  }

  @Override
  public void applyRoot(Vectors x, Vectors w, Vectors out) {
    lanczos.apply(at(x), w.data(), out.data());
  }

  @Override
  public void applyInverse(Vectors x, Vectors u, Vectors out) {
    if (solver == null) {
      solver = new ConjugateGradient(3 * size, inverseTolerance(), 2000);
    }
    solver.solve(at(x), u.data(), out.clear().data());
  }

  @Override
  public int iterations() {
    return lanczos.iterations();
  }

  /** The relative residual of the inverse. An approximate product cannot reach the default. */
  protected double inverseTolerance() {
    return 1e-10;
  }

  /** The matrix at positions x, valid until the next call. */
  protected final LinearOperator at(Vectors x) {
    positions = x;
    return matrix;
  }

  private final class AtPositions implements LinearOperator {
    @Override
    public void apply(double[] vector, double[] out) {
      Progress.checkStop("The mobility product");
      System.arraycopy(vector, 0, in.data(), 0, vector.length);
      MatrixFreeOperator.this.apply(positions, in, product);
      System.arraycopy(product.data(), 0, out, 0, out.length);
    }
  }
}

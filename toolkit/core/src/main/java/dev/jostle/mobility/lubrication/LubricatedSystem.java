package dev.jostle.mobility.lubrication;

import dev.jostle.compute.Progress;
import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BlockSparseMatrix;
import dev.jostle.math.internal.Gmres;
import dev.jostle.math.internal.IncompleteCholesky;
import dev.jostle.mobility.lubrication.LubricatedWall.Preconditioner;
import dev.jostle.mobility.wall.internal.FarField;
import java.util.Arrays;

/**
 * The two linear systems of a lubricated suspension at one configuration, in the units of {@link
 * FarField}'s matrix. Both are preconditioned by putting a sparse R₀ in place of M⁻¹.
 */
final class LubricatedSystem {
  private static final int MAX_ITERATIONS = 1000;

  /** Products of fewer spheres are too short to be worth a look for a stop. */
  private static final int LONG_PRODUCT = 256;

  private final FarField far;
  private final NearField near;
  private final int linear;
  private final Preconditioner kind;
  private final Vectors placed;
  private final Gmres gmres;

  /** ΔR, R₀, their sum, and its translational part. */
  private final BlockSparseMatrix excess;

  private final BlockSparseMatrix base;
  private final BlockSparseMatrix sum;
  private final BlockSparseMatrix sliding;
  private final IncompleteCholesky sumFactor;
  private final IncompleteCholesky slidingFactor;
  private final double[] work;
  private final double[] more;
  private final double[] forces;
  private final LinearOperator free = this::applyFree;
  private final LinearOperator freeGuess = this::guessFree;
  private final LinearOperator spinning = this::applySpinning;
  private final LinearOperator spinningGuess = this::guessSpinning;
  private boolean assembled;
  private boolean slidingFactored;

  LubricatedSystem(FarField far, NearField near, int size, double tolerance, Preconditioner kind) {
    this.far = far;
    this.near = near;
    this.kind = kind;
    linear = 3 * size;
    placed = new Vectors(size);
    gmres = new Gmres(6 * size, tolerance, MAX_ITERATIONS);
    excess = new BlockSparseMatrix(size, 6);
    base = new BlockSparseMatrix(size, 6);
    sum = new BlockSparseMatrix(size, 6);
    sliding = new BlockSparseMatrix(size, 3);
    sumFactor = new IncompleteCholesky(size, 6);
    slidingFactor = new IncompleteCholesky(size, 3);
    work = new double[6 * size];
    more = new double[6 * size];
    forces = new double[3 * size];
  }

  LubricatedSystem at(Vectors x) {
    if (!isAt(x)) {
      assembled = false;
      slidingFactored = false;
      near.at(placed.set(x)).assemble(excess, 1, 0, 0);
      near.assemble(base, 0, 1, pairsInBase());
      near.assemble(sum, 1, 1, pairsInBase());
      sumFactor.factor(sum);
      assembled = true;
    }
    return this;
  }

  boolean isAt(Vectors x) {
    return assembled && placed.sameAs(x);
  }

  NearField near() {
    return near;
  }

  /** out = ΔR in. */
  void applyExcess(double[] in, double[] out) {
    excess.apply(in, out);
  }

  /** out = M in. */
  void applyFar(double[] in, double[] out) {
    if (placed.size() > LONG_PRODUCT) {
      Progress.checkStop("the lubricated solve");
    }
    far.at(placed).apply(in, out);
  }

  /** Solves (I + M ΔR) U = b from a guess, and returns the iterations. */
  int solve(double[] b, double[] velocity) {
    return gmres.solve(free, freeGuess, b, velocity);
  }

  /**
   * Solves M (0, τ) − (I + M ΔR) (u, 0) = b for (u, τ) from a guess, and returns the iterations.
   */
  int solveSpinning(double[] b, double[] motion) {
    if (!slidingFactored) {
      near.assemble(sliding, 1, 1, pairsInBase());
      slidingFactor.factor(sliding);
      slidingFactored = true;
    }
    return gmres.solve(spinning, spinningGuess, b, motion);
  }

  private double pairsInBase() {
    return kind == Preconditioner.PAIRS ? 1 : 0;
  }

  private void applyFree(double[] in, double[] out) {
    excess.apply(in, work);
    applyFar(work, out);
    Blas.axpy(1, in, out);
  }

  private void guessFree(double[] in, double[] out) {
    if (kind == Preconditioner.NONE) {
      Blas.scale(1, in, out);
    } else {
      base.apply(in, out);
      sumFactor.apply(out, out);
    }
  }

  private void applySpinning(double[] in, double[] out) {
    excess.apply(linearPart(in), more);
    for (int k = 0; k < more.length; k++) {
      more[k] = (k < linear ? 0 : in[k]) - more[k];
    }
    applyFar(more, out);
    Blas.axpy(-1, work, out);
  }

  /** Solves (0, τ) − (R₀ + ΔR) (u, 0) = R₀ b, first for u and then for τ: Eqs. 17 and 18. */
  private void guessSpinning(double[] in, double[] out) {
    if (kind == Preconditioner.NONE) {
      Blas.scale(1, in, out);
      return;
    }
    base.apply(in, out);
    Blas.scale(-1, out, forces);
    slidingFactor.apply(forces, forces);
    sum.apply(linearPart(forces), more);
    Blas.axpy(1, more, out);
    System.arraycopy(forces, 0, out, 0, linear);
  }

  private double[] linearPart(double[] vector) {
    System.arraycopy(vector, 0, work, 0, linear);
    Arrays.fill(work, linear, work.length, 0);
    return work;
  }
}

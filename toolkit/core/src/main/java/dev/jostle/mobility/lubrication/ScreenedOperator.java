package dev.jostle.mobility.lubrication;

import dev.jostle.math.LanczosRoot;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BlockSparseMatrix;
import dev.jostle.math.internal.IncompleteCholesky;
import dev.jostle.mobility.lubrication.FastLubrication.Preconditioner;
import dev.jostle.sim.Setup;

/** The sparse resistance of {@link FastLubrication}, with L Lᵀ ≈ R and X = L⁻¹ R L⁻ᵀ. */
final class ScreenedOperator extends FilmOperator {
  private final Preconditioner preconditioner;
  private final double stokes;
  private final IncompleteCholesky factor;
  private final BlockSparseMatrix diagonal;
  private final LanczosRoot lanczos;
  private final LinearOperator conditioned;

  ScreenedOperator(
      Setup setup,
      Preconditioner preconditioner,
      double stokes,
      double noiseTolerance,
      double tolerance) {
    super(
        setup,
        tolerance,
        "the forces pull a crowd as a whole, and FastLubrication has no collective motion: it lets"
            + " the crowd settle nearly as fast as one sphere, which is many times too fast");
    this.preconditioner = preconditioner;
    this.stokes = stokes;
    factor = new IncompleteCholesky(setup.size(), 3);
    diagonal = new BlockSparseMatrix(setup.size(), 3);
    lanczos = new LanczosRoot(3 * setup.size(), noiseTolerance);
    double[] between = new double[3 * setup.size()];
    conditioned =
        (in, out) -> {
          factor.solveTransposed(in, between);
          resistance.apply(between, out);
          factor.solve(out, out);
        };
  }

  @Override
  public int farFieldSteps() {
    return 0;
  }

  @Override
  void assemble(Vectors x, Vectors farFieldAt) {
    films.assemble(x, stokes, sparse);
  }

  @Override
  void assembleAndFactor(Vectors x, Vectors farFieldAt) {
    films.reorder(x);
    assemble(x, farFieldAt);
    if (preconditioner == Preconditioner.INCOMPLETE_CHOLESKY) {
      factor.factor(sparse);
      return;
    }
    for (int k = 0; k < 3 * sparse.size(); k++) {
      int at = sparse.diagonal(k / 3) + 4 * (k % 3);
      diagonal.values()[at] = preconditioner == Preconditioner.NONE ? 1 : sparse.values()[at];
    }
    factor.factor(diagonal);
  }

  @Override
  void multiply(double[] u, double[] f) {
    sparse.apply(u, f);
  }

  @Override
  void precondition(double[] f, double[] u) {
    factor.apply(f, u);
  }

  /** L X^½ w (Eq. 25), and L⁻ᵀ X^−½ w from the same Krylov space (Eq. 31). */
  @Override
  int root(double[] w, double[] guess) {
    lanczos.apply(conditioned, w, w);
    factor.multiply(w, w);
    lanczos.inverseOfLast(guess);
    factor.solveTransposed(guess, guess);
    return lanczos.iterations();
  }
}

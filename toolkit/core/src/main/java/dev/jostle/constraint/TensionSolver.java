package dev.jostle.constraint;

/**
 * How the tensions are found when the mobility M couples particles, so that N M Nᵀ is dense. Where
 * it does not, the matrix is sparse and always solved directly, in O(N) for chains.
 */
public enum TensionSolver {
  /** The faster of {@link #DENSE} and {@link #CONJUGATE_GRADIENT} for the size. */
  AUTOMATIC,
  /** Forms the matrix and factors it: O(N³). */
  DENSE,
  /** Preconditioned conjugate gradients: a nearly constant number of mobility products. */
  CONJUGATE_GRADIENT,
  /** Conjugate gradients without a preconditioner, for comparison. */
  UNPRECONDITIONED,
  /**
   * Lets tensions act through the Stokes mobilities 1/(6πηa) instead of M. The matrix is sparse,
   * but both the constrained mobility and the equilibrium come out wrong.
   */
  INCONSISTENT_STOKES
}

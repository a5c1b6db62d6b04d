package dev.jostle.constraint;

/**
 * How the tensions are found. Without hydrodynamic interactions N M Nᵀ is sparse, and all but
 * {@link #DENSE} solve it directly, in O(N) for chains.
 */
public enum TensionSolver {
  /** The fastest of the next three for the number of constraints. */
  AUTOMATIC,
  /** Forms the whole matrix and factors it: O(N³). */
  DENSE,
  /** Conjugate gradients, preconditioned by a sparse inverse of the near field. */
  PRECONDITIONED,
  /** Plain conjugate gradients. */
  UNPRECONDITIONED,
  /**
   * Lets tensions act through the Stokes mobilities 1/(6πηa) instead of M. The matrix is sparse,
   * but both the constrained mobility and the equilibrium come out wrong.
   */
  INCONSISTENT_STOKES
}

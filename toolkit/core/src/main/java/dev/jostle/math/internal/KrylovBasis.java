package dev.jostle.math.internal;

/** The vectors of a Lanczos iteration, wherever they are stored. Vector 0 has length 1. */
public interface KrylovBasis {
  /**
   * Makes vector k + 1 the part of the matrix times vector k that is orthogonal to those before,
   * and writes entry k of both arrays. The second is the length of the new vector.
   */
  void extend(int k, double[] diagonal, double[] offDiagonal);

  void scale(int k, double factor);
}

package dev.jostle.mobility.internal;

/** Tells a back end how an RPY operator does its work. */
public interface RpyMethod {
  /** Whether the product is the sum over all pairs in unbounded solvent. */
  boolean isDirect();

  /** Whether the noise comes from a Cholesky factor. */
  boolean hasFactor();

  double noiseTolerance();
}

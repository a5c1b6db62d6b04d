package dev.jostle.math;

/** A square matrix known only by its product with a vector. */
@FunctionalInterface
public interface LinearOperator {
  /** Overwrites {@code out} with the product. The two arrays are distinct. */
  void apply(double[] in, double[] out);
}

package dev.jostle.polymer;

/**
 * The screened Coulomb integral f = ∫∫ exp(-κ r) / r over two segments of unit length, with the
 * directions e₁ and e₂ and the vector R from the first centre to the second.
 */
interface SegmentIntegral {
  /** Where R, e₁ and e₂ start in the nine numbers of an argument or a gradient. */
  int R = 0;

  int FIRST = 3;
  int SECOND = 6;

  /** Returns f at R, e₁, e₂, and writes its gradient, whose parts along each e are arbitrary. */
  double evaluate(double[] at, double[] gradient);
}

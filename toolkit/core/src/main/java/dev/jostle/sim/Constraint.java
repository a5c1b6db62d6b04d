package dev.jostle.sim;

import dev.jostle.math.Vectors;

/** Holonomic constraints g_c(x) = 0, such as rigid bonds. The integrator enforces them. */
@FunctionalInterface
public interface Constraint extends Role {
  /** Checks that these constraints suit the system, and makes their evaluator. */
  Evaluator bind(Setup setup);

  /** The constraint functions of one simulation. */
  interface Evaluator {
    /** The number of functions. */
    int count();

    /** The particles that function {@code c} depends on. */
    int[] particles(int c);

    /**
     * Returns g_c(x), and writes its gradient from {@code gradient[offset]} on: x, y and z for each
     * of its particles in turn.
     */
    double evaluate(int c, Vectors x, double[] gradient, int offset);
  }
}

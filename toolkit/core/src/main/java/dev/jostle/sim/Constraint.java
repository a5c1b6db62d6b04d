package dev.jostle.sim;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;

/** Holonomic constraints g_c(x) = 0, such as rigid bonds. */
@FunctionalInterface
public interface Constraint extends Role {
  /** Checks that these constraints suit the system, and makes their evaluator. */
  Evaluator bind(Setup setup);

  /**
   * Adds the virials of the tensions of all the system's constraints, without moving anything. It
   * is called on the first constraint when the stress is read, unless the integrator has inertia or
   * supplies a virial named "tensions".
   */
  default void addStress(Step step) {
    throw new IllegalArgumentException(
        "the constraint '" + name() + "' gives no stress; add RigidBonds or Holonomic before it");
  }

  /**
   * Brings the positions back onto all the system's constraints, after an overdamped step from
   * {@code start} that took no notice of them. It is called on the first constraint.
   */
  default void enforce(Step step, Vectors start) {
    throw new SimulationException(
        "the integrator ignores the constraint '"
            + name()
            + "'; choose ConstrainedPredictorCorrector, or write it as a Holonomic");
  }

  /**
   * What a constraint stands for. The two have different equilibria, and every integrator for
   * constraints delivers the one that is asked for. Below, N = ∂g/∂x and m holds the masses.
   */
  enum Statistics {
    /**
     * Truly rigid, with no momentum across the constraints: the density is δ(g) √det(N m⁻¹ Nᵀ)
     * exp(-U/kT). With equal masses that is uniform on the surface, as in a Kramers chain.
     */
    RIGID,
    /**
     * The limit of stiff springs with energy proportional to Σ g²: the density is δ(g) exp(-U/kT).
     * A chain of such bonds is a random walk.
     */
    STIFF
  }

  /** The constraint functions of one simulation. */
  interface Evaluator {
    /** The number of functions. */
    int count();

    /** The particles that function {@code c} depends on, each once. */
    int[] particles(int c);

    /**
     * Returns g_c(x), and writes its gradient from {@code gradient[offset]} on: x, y and z for each
     * of its particles in turn.
     */
    double evaluate(int c, Vectors x, double[] gradient, int offset);

    /** The distance at which function {@code c} holds its two particles, or NaN if not a bond. */
    default double bondLength(int c) {
      return Double.NaN;
    }

    default Statistics statistics() {
      return Statistics.RIGID;
    }
  }
}

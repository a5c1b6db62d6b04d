package dev.jostle.sim;

/** A force on the particles, with its energy and virial. */
@FunctionalInterface
public interface Force extends Role {
  /** Checks that this force suits the system, and makes its evaluator for one simulation. */
  Evaluator bind(Setup setup);

  /** Computes one force for one simulation. The result depends on the configuration alone. */
  @FunctionalInterface
  interface Evaluator {
    /** Adds this force, and its energy and virial if {@link Loads#wantsTotals()}. */
    void add(Configuration at, Loads loads);

    /**
     * Called after each step. Throws if this force cannot go on from there, as with a broken bond.
     */
    default void check(Configuration at) {}

    /** The furthest that a particle can move in one step before this force calls it a blow-up. */
    default double largestMove() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** An evaluator of a force on each particle by itself, which Monte Carlo moves can ask singly. */
  interface PerParticle extends Evaluator {
    /** Adds the force on particle i, if it feels one, and its energy if wanted. */
    void add(int i, Configuration at, Loads loads);
  }
}

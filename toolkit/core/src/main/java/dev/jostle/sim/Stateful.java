package dev.jostle.sim;

/**
 * Holds state that a checkpoint must carry: a fluid, a cached factor, a warm start, a correlator.
 * Evaluators, operators, solvers and probes that implement it are saved with their simulation.
 */
public interface Stateful {
  /** Puts in everything needed to continue with the same bits. Names stay fixed across releases. */
  void save(State state);

  /** Reads back what {@link #save} put in. */
  void restore(State state);
}

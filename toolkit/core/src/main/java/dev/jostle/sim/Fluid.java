package dev.jostle.sim;

/** An explicit solvent on a grid. The integrator advances it and couples the particles to it. */
@FunctionalInterface
public interface Fluid extends Role {
  /** Checks that this fluid suits the system, and makes its solver for one simulation. */
  Solver bind(Setup setup);

  /** The fluid of one simulation. */
  interface Solver extends Stateful {
    /** Advances the fluid by the step's time, drawing its noise from the step. */
    void advance(Step step);

    /** Called before each step, to make {@link #rollBack} possible. */
    void mark();

    /** Returns to the state at the last {@link #mark}, after a step that failed or was stopped. */
    void rollBack();
  }
}

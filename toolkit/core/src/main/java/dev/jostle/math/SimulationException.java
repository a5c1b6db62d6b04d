package dev.jostle.math;

/**
 * A calculation cannot go on: a solver did not converge, a bond broke, a step blew up. When one is
 * thrown inside a step, the simulation returns to its state before that step.
 */
public class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message names the cause and a remedy. */
  public SimulationException(String message) {
    super(message);
  }

  public SimulationException(String message, Throwable cause) {
    super(message, cause);
  }
}

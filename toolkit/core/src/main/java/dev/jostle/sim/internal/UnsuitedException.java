package dev.jostle.sim.internal;

import dev.jostle.math.SimulationException;

/** A step has shown that its integrator does not suit the system. No time step would help. */
public final class UnsuitedException extends SimulationException {
  private static final long serialVersionUID = 1;

  public UnsuitedException(String message) {
    super(message);
  }
}

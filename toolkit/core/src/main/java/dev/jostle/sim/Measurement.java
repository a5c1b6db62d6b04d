package dev.jostle.sim;

import java.io.Serializable;

/** A number computed from the current state of a simulation. */
@FunctionalInterface
public interface Measurement extends Serializable {
  double of(Simulation sim);
}

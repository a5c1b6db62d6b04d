package dev.jostle.sim;

import java.io.Serializable;

/**
 * Looks at a simulation between steps: a callback, a recorder or a correlator. One that is also
 * {@link Stateful} is saved in checkpoints.
 */
@FunctionalInterface
public interface Probe extends Serializable {
  void sample(Simulation sim);

  /** Whether it reads {@link Simulation#stress()}. The stress is whole either way. */
  default boolean readsStress() {
    return false;
  }

  /** Forgets what it saw later than {@code step}, because a checkpoint was restored. */
  default void dropAfter(long step) {}
}

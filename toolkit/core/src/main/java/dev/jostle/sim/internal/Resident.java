package dev.jostle.sim.internal;

import dev.jostle.sim.Step;

/** Steps whose particles and kept arrays stay on a device, while Java's copies fall behind. */
public interface Resident {
  /**
   * Takes a step, with its checks and reflection at walls. If it throws, the state is as before.
   * Changes made to Java's arrays since the last {@link #fetch} are taken up first.
   */
  void advance(Step step);

  /** Brings Java's arrays up to date, if they are behind. */
  void fetch(Step step);
}

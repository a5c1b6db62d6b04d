package dev.jostle.sim.internal;

import dev.jostle.compute.Notices;
import dev.jostle.sim.Setup;

/** What a simulation's stress is known to lack. The user is told on first reading it. */
public final class StressCaveat {
  private String lack;

  private StressCaveat() {}

  /** Declares that the stress of this system lacks a part. */
  public static void declare(Setup setup, String lack) {
    of(setup).lack = lack;
  }

  public static void give(Setup setup) {
    String lack = of(setup).lack;
    if (lack != null) {
      Notices.giveOnce(setup, lack, "the stress lacks " + lack);
    }
  }

  private static StressCaveat of(Setup setup) {
    return setup.workspace(StressCaveat.class, StressCaveat.class, system -> new StressCaveat());
  }
}

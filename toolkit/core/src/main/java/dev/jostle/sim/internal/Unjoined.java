package dev.jostle.sim.internal;

import dev.jostle.sim.Setup;

/**
 * Marks a system whose molecules are taken as they were given, and not made whole. Older
 * checkpoints took their anchors and bond lengths from such a start.
 */
public final class Unjoined {
  private boolean declared;

  private Unjoined() {}

  /** Call this before the roles are bound. */
  public static void declare(Setup setup) {
    of(setup).declared = true;
  }

  public static boolean is(Setup setup) {
    return of(setup).declared;
  }

  private static Unjoined of(Setup setup) {
    return setup.workspace(Unjoined.class, Unjoined.class, any -> new Unjoined());
  }
}

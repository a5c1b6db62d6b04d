package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.compute.StoppedException;
import dev.jostle.sim.internal.ForeignCode;

/**
 * Looks now and then at whether the time step is too long, and says so once. It changes nothing.
 *
 * <p>A rate that belongs to the set-up is reported at once. One that may pass, as in a collision or
 * a crowded start, is reported only if most of the looks that follow it closely find it too.
 */
final class StepWatch {
  private static final long FIRST_PAUSE = 64;
  private static final long GROWTH = 8;
  private static final long LONGEST_PAUSE = 2048;
  private static final long CLOSE_PAUSE = 3;
  private static final int EXCESSES_TO_REPORT = 6;
  private static final int PASSES_TO_DISMISS = 4;

  private final Setup setup;
  private final Integrator integrator;
  private final StepLimits limits;
  private final FlowRates flow;

  /** A look fetches the state from a device, so there the pauses grow without end. */
  private final long longestPause;

  private long remaining;
  private long pause = FIRST_PAUSE;
  private boolean atStart = true;
  private int excesses;
  private int passes;

  StepWatch(Setup setup, boolean wanted) {
    this.setup = setup;
    integrator = setup.recipe().integrator();
    boolean builtIn = !ForeignCode.is(integrator);
    limits = new StepLimits(setup, builtIn);
    flow = wanted && !setup.recipe().flow().isAtRest() ? new FlowRates(setup) : null;
    longestPause = setup.engine() == null ? LONGEST_PAUSE : Long.MAX_VALUE / GROWTH;
    // Only the first step of a user's integrator shows whether it has inertia.
    remaining = !wanted || setup.size() == 0 ? Long.MAX_VALUE : builtIn ? 0 : 1;
  }

  boolean isDue() {
    return remaining <= 0;
  }

  void countStep() {
    remaining--;
  }

  void look(double time, boolean inertial) {
    limits.begin(time, inertial, atStart, excesses == EXCESSES_TO_REPORT - 1);
    try {
      integrator.limitStep(limits);
      if (flow != null) {
        flow.limit(limits);
      }
    } catch (StoppedException stopped) {
      throw stopped;
    } catch (RuntimeException outOfBounds) {
      // A role refused this state or one beside it. If that matters, the step will say so.
      limits.begin(time, inertial, false, false);
    }
    atStart = false;
    if (limits.problem() == null) {
      schedule(limits.isExceeded());
    } else {
      remaining = Long.MAX_VALUE;
      Notices.giveOnce(
          setup, "long step", limits.problem() + ". If you mean it, add .allowLongStep()");
    }
  }

  private void schedule(boolean exceeded) {
    if (exceeded) {
      excesses++;
    } else if (excesses > 0 && ++passes == PASSES_TO_DISMISS) {
      excesses = 0;
      passes = 0;
    }
    if (excesses > 0) {
      remaining = CLOSE_PAUSE;
    } else {
      remaining = pause;
      pause = Math.min(GROWTH * pause, longestPause);
    }
  }
}

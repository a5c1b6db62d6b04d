package dev.jostle.integrator.internal;

import dev.jostle.sim.Step;

/** Keeps an integrator's counts: the number of steps, their sum and the largest. */
public final class StepCounts {
  private StepCounts() {}

  /** Adds one step's count, and names it as a stage. */
  public static void add(Step step, String name, long count) {
    double[] kept = step.kept(name, 3);
    kept[0]++;
    kept[1] += (double) count;
    kept[2] = Math.max(kept[2], (double) count);
    step.stage(name, (double) count);
  }
}

package dev.jostle.verify;

import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;

/** Times a step by the median of short bursts, which other programs disturb little. */
final class StepTimer {
  private static final int BURSTS = 41;
  private static final int STEPS = 200;

  private StepTimer() {}

  static Estimate seconds(SimulationBuilder system) {
    double[] seconds = new double[BURSTS];
    try {
      Simulation sim = system.build();
      sim.run(BURSTS * STEPS);
      for (int burst = 0; burst < BURSTS; burst++) {
        long start = System.nanoTime();
        sim.run(STEPS);
        seconds[burst] = (System.nanoTime() - start) * 1e-9 / STEPS;
      }
    } catch (SimulationException blowUp) {
      return Trial.NONE;
    }
    Arrays.sort(seconds);
    // Bursts share the state of the machine, so their scatter is not divided by √BURSTS.
    return new Estimate(seconds[BURSTS / 2], (seconds[3 * BURSTS / 4] - seconds[BURSTS / 4]) / 2);
  }
}

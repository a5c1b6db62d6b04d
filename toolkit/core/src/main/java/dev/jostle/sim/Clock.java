package dev.jostle.sim;

/**
 * How steps are counted, in a run that may continue an earlier one.
 *
 * @param baseStep the step since which the time step has been what it is
 * @param baseTime the time then
 * @param indexStep the step at which the integrator took over
 * @param firstStep the step since which the system has been what it is
 * @param noiseOffset the noise that runs before step 0 have used up, in steps
 */
record Clock(
    double timeStep,
    long baseStep,
    double baseTime,
    long indexStep,
    long firstStep,
    long noiseOffset) {
  static Clock fresh(double timeStep, long noiseOffset) {
    return new Clock(timeStep, 0, 0, 0, 0, noiseOffset);
  }

  /** The time after so many steps. */
  double time(long steps) {
    return baseTime + (double) (steps - baseStep) * timeStep;
  }

  /** The clock of a run that goes on from a step. */
  Clock continued(long steps, double newStep, boolean sameIntegrator, boolean sameSystem) {
    boolean sameStep = newStep == timeStep;
    return new Clock(
        newStep,
        sameStep ? baseStep : steps,
        sameStep ? baseTime : time(steps),
        sameIntegrator ? indexStep : steps,
        sameSystem ? firstStep : steps,
        noiseOffset);
  }

  /** Whether this is the clock of a run from fresh particles. */
  boolean isPlain() {
    return equals(fresh(timeStep, 0));
  }

  void save(State state) {
    state.putLongs("steps", baseStep, indexStep, firstStep, noiseOffset);
    state.putDoubles("time", baseTime);
  }

  Clock restored(State state) {
    if (!state.has("steps")) {
      return fresh(timeStep, 0);
    }
    long[] steps = new long[4];
    state.read("steps", steps);
    return new Clock(timeStep, steps[0], state.getDouble("time"), steps[1], steps[2], steps[3]);
  }
}

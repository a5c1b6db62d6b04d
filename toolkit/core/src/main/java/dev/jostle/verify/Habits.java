package dev.jostle.verify;

import dev.jostle.math.Blas;
import dev.jostle.model.Particles;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a scheme does not declare, found by comparing runs of very small steps that differ in one
 * thing.
 *
 * @param inertial whether the velocities are part of its state
 * @param repeatable whether the same noise gives the same run
 * @param memory over how many further steps the noise of one step acts
 */
record Habits(boolean inertial, boolean repeatable, Memory memory) {
  /** The most steps over which noise is followed. */
  static final int HORIZON = 48;

  /** So small that where the particles are hardly matters to the next step. */
  private static final double SMALLER = 1 << 24;

  /** The least response that counts, as a fraction of the largest. */
  private static final double FAINT = 3e-3;

  /**
   * @param steps at most {@link #HORIZON}
   * @param fading whether the response is still there at the horizon, but on its way out
   */
  record Memory(int steps, boolean fading) {}

  /** Noise of which one step is replaced. */
  private record Disturbed(NoiseSource source, long step) implements NoiseSource {
    @Override
    public void gaussian(long stream, long at, long first, double[] out, int offset, int count) {
      source.gaussian(stream, at == step ? at + 1000 : at, first, out, offset, count);
    }

    @Override
    public void uniform(long stream, long at, long first, double[] out, int offset, int count) {
      source.uniform(stream, at == step ? at + 1000 : at, first, out, offset, count);
    }
  }

  static Habits of(Trial trial) {
    double dt = trial.problem.timeStep() / SMALLER;
    NoiseSource noise = trial.noise(Criterion.COVARIANCE, 0);
    boolean repeatable =
        Arrays.deepEquals(
            changes(trial.simulation(dt, noise), false, 4),
            changes(trial.simulation(dt, noise), false, 4));
    boolean inertial = trial.integrator.isInertial() || coasts(trial, noise, repeatable);
    int longest = 0;
    boolean fading = false;
    if (repeatable) {
      double[][] usual = changes(trial.simulation(dt, noise), inertial, 2 * HORIZON);
      // The first step, and enough others to meet noise that is renewed only now and then.
      for (int step : new int[] {0, 12, 13}) {
        double[][] other =
            changes(trial.simulation(dt, new Disturbed(noise, step)), inertial, step + HORIZON + 1);
        Memory memory = compare(usual, other);
        longest = Math.max(longest, memory.steps);
        fading |= memory.fading;
      }
    }
    return new Habits(inertial, repeatable, new Memory(longest, fading));
  }

  /** Whether a step takes the particles along with the velocities that they had. */
  private static boolean coasts(Trial trial, NoiseSource noise, boolean repeatable) {
    double dt = trial.problem.timeStep() / 1024;
    Simulation still = trial.simulation(dt, noise);
    Simulation moving = trial.simulation(dt, noise);
    Arrays.fill(
        moving.particles().velocities().data(),
        moving.particles().radius(0) / trial.problem.timeStep());
    double[] before = moving.particles().velocities().data().clone();
    still.run(2);
    moving.run(2);
    return repeatable
        ? !still.particles().positions().sameAs(moving.particles().positions())
        : !Arrays.equals(before, moving.particles().velocities().data());
  }

  /** What each step changes: the velocities, or else the positions in radii and the angles. */
  private static double[][] changes(Simulation sim, boolean inertial, int steps) {
    Particles now = sim.particles();
    double[][] changes = new double[steps][Displacements.size(now)];
    for (double[] change : changes) {
      Particles before = now.copy();
      sim.step();
      if (inertial) {
        Displacements.difference(before.velocities().data(), now.velocities().data(), change);
      } else {
        Displacements.between(before, now, change);
        for (int k = 0; k < 3 * now.size(); k++) {
          change[k] /= now.radius(k % now.size());
        }
      }
    }
    return changes;
  }

  private static Memory compare(double[][] usual, double[][] other) {
    double[] response = new double[other.length];
    for (int step = 0; step < other.length; step++) {
      Blas.axpy(-1, usual[step], other[step]);
      response[step] = Math.sqrt(Blas.dot(other[step], other[step]));
    }
    double peak = Arrays.stream(response).max().orElseThrow();
    int[] felt = IntStream.range(0, other.length).filter(k -> response[k] > FAINT * peak).toArray();
    if (felt.length == 0) {
      return new Memory(0, false);
    }
    int last = felt[felt.length - 1];
    boolean fading = last == other.length - 1 && response[last] < peak / 2;
    return new Memory(Math.min(HORIZON, last - felt[0]), fading);
  }
}

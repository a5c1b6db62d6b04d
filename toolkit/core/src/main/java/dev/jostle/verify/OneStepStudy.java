package dev.jostle.verify;

import dev.jostle.compute.Threads;
import dev.jostle.math.Blas;
import dev.jostle.math.SimulationException;
import dev.jostle.model.Particles;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Simulation;
import java.util.Arrays;

/**
 * Takes a tiny step from the start again and again, each time with some noise and with its mirror
 * image. Within such a pair the Brownian displacements cancel, and what is left is the drift.
 *
 * <p>A scheme that reuses noise in the next step has the right moments only over several steps. It
 * shows by the correlation of successive steps, and is then judged by what a second step adds.
 */
final class OneStepStudy implements Study {
  private static final int PAIRS = 1500;
  private static final int PILOT = 2000;

  /** The problem's step over the tiny one. What the step's own size adds is then some 0.1%. */
  private static final double SMALLER = 256;

  /** An apparent fault is measured again at a step smaller by this factor. */
  private static final double SMALLER_STILL = 64;

  private record Mirrored(NoiseSource source) implements NoiseSource {
    @Override
    public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
      source.gaussian(stream, step, first, out, offset, count);
      for (int k = offset; k < offset + count; k++) {
        out[k] = -out[k];
      }
    }

    @Override
    public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      source.uniform(stream, step, first, out, offset, count);
      for (int k = offset; k < offset + count; k++) {
        out[k] = 1 - out[k];
      }
    }
  }

  private final Trial trial;
  private final double dt;
  private final Particles start;
  private final int size;
  private final ExactRates exact;
  private final boolean remembers;

  OneStepStudy(Trial trial) {
    this.trial = trial;
    dt = trial.problem.timeStep() / SMALLER;
    start = trial.system(dt).setup().particles();
    if (trial.integrator.isInertial()) {
      // Thermal speeds, so that the friction is tested too.
      double kT = trial.system(dt).setup().solvent().kT();
      Arrays.setAll(start.velocities().data(), k -> Math.sqrt(kT / start.mass(k % start.size())));
    }
    size = Displacements.size(start);
    exact = new ExactRates(trial.system(dt).particles(start).build());
    remembers = remembersNoise();
  }

  private boolean remembersNoise() {
    Simulation sim = trial.simulation(dt, trial.noise(Criterion.DRIFT, Batches.COUNT));
    double[] first = new double[size];
    double[] both = new double[size];
    double own = 0;
    double shared = 0;
    try {
      for (int sample = 0; sample < PILOT; sample++) {
        reset(sim);
        advance(sim, first);
        advance(sim, both);
        own += Blas.dot(first, first);
        shared += Blas.dot(first, both);
      }
    } catch (SimulationException blowUp) {
      return false; // The batches will report it.
    }
    return Math.abs(shared - own) > 5 * own / Math.sqrt(PILOT);
  }

  /** The drift, followed by the covariance per unit time, row by row. */
  @Override
  public double[] run(int batch) {
    return run(batch, dt);
  }

  private double[] run(int batch, double dt) {
    NoiseSource noise = trial.noise(Criterion.DRIFT, batch);
    long pairs = trial.samples(PAIRS);
    double[] rates = new double[size + size * size];
    double[] move = new double[size];
    try {
      for (NoiseSource source : new NoiseSource[] {noise, new Mirrored(noise)}) {
        Simulation sim = trial.simulation(dt, source);
        for (long sample = 0; sample < pairs; sample++) {
          reset(sim);
          if (remembers) {
            add(rates, -1 / (2 * pairs * dt), advance(sim, move));
          }
          add(rates, 1 / (2 * pairs * dt), advance(sim, move));
        }
      }
    } catch (SimulationException blowUp) {
      Arrays.fill(rates, Double.NaN);
    }
    for (int k = 0; k < size * size; k++) {
      rates[size + k] -= (remembers ? 3 : 1) * dt * rates[k / size] * rates[k % size];
    }
    return rates;
  }

  private void add(double[] rates, double weight, double[] move) {
    for (int i = 0; i < size; i++) {
      rates[i] += weight * move[i];
      for (int j = 0; j < size; j++) {
        rates[size + i * size + j] += weight * move[i] * move[j];
      }
    }
  }

  private void reset(Simulation sim) {
    Particles particles = sim.particles();
    particles.positions().set(start.positions());
    particles.velocities().set(start.velocities());
    if (start.hasOrientations()) {
      particles.orientations().set(start.orientations());
    }
  }

  /** Takes a step, and gives the change since the start. */
  private double[] advance(Simulation sim, double[] move) {
    sim.step();
    if (sim.isInertial()) {
      Displacements.difference(
          start.velocities().data(), sim.particles().velocities().data(), move);
    } else {
      Displacements.between(start, sim.particles(), move);
    }
    return move;
  }

  /** An error that vanishes slowly, as √dt does under rejections, is no fault. */
  private Diagnosis refined(Diagnosis first) {
    double[][] means = new double[Batches.COUNT][];
    Threads.run(Batches.COUNT, batch -> means[batch] = run(batch, dt / SMALLER_STILL));
    Batches finer = new Batches(means);
    return Double.isFinite(finer.mean(0)) ? new Diagnosis(trial, exact, finer) : first;
  }

  @Override
  public void conclude(Batches batches) {
    if (Double.isFinite(batches.mean(0))) {
      Diagnosis first = new Diagnosis(trial, exact, batches);
      (first.agrees() ? first : refined(first)).conclude(first);
      return;
    }
    for (Criterion criterion : new Criterion[] {Criterion.DRIFT, Criterion.COVARIANCE}) {
      trial.find(criterion, Verdict.WRONG, Trial.NONE, "a single step of dt = %.3g blows up", dt);
    }
  }
}

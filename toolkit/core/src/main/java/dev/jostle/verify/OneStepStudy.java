package dev.jostle.verify;

import static dev.jostle.verify.Criterion.COVARIANCE;
import static dev.jostle.verify.Criterion.DRIFT;

import dev.jostle.compute.internal.Diversion;
import dev.jostle.math.SimulationException;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes a few tiny steps from the start again and again, each time in a new simulation and with
 * {@link BalancedNoise}, and measures how fast the mean and the covariance of the state grow.
 *
 * <p>The first steps are left out, so that a multistep scheme has its history and a filter of the
 * noise is full. Such a scheme has the right moments only over several steps, and is judged by what
 * further steps add to them.
 */
final class OneStepStudy implements Study {
  /** The problem's step over the length of a run. What that length adds is then some 0.1%. */
  private static final double SMALLER = 256;

  /** An apparent fault is measured again in runs that are shorter by this factor. */
  private static final double SMALLER_STILL = 64;

  /** The batches that suffice for a scheme that is linear in its noise. */
  private static final int FIRST_BATCHES = 5;

  /** The most steps that are spent on one measurement, at the usual effort. */
  private static final double BUDGET = 250_000;

  private final Trial trial;
  private final Start start;
  private final ExactRates exact;
  private final int size;
  private final int memory;
  private final Pass first;

  /** Why this trial cannot be studied, if it cannot. */
  static Optional<String> obstacle(Trial trial) {
    return trial.habits().memory().fading()
        ? Optional.of("the noise of a step still acts " + Habits.HORIZON + " steps later")
        : ExactRates.obstacle(trial.problem.system().setup(), trial.habits().inertial());
  }

  OneStepStudy(Trial trial) {
    this.trial = trial;
    start = new Start(trial);
    exact = new ExactRates(start.frozen(), trial.habits().inertial());
    size = exact.covariance.getRowDimension();
    memory = trial.habits().memory().steps();
    // Noise that never fades is wrong from the second step on.
    int lead = memory == Habits.HORIZON ? 3 : Math.max(3, memory);
    first = new Pass(0, lead, 2, SMALLER);
  }

  @Override
  public int batches() {
    return FIRST_BATCHES;
  }

  @Override
  public double[] run(int batch) {
    return first.run(batch);
  }

  @Override
  public void conclude(Batches batches) {
    if (!Double.isFinite(batches.mean(0))) {
      for (Criterion criterion : new Criterion[] {DRIFT, COVARIANCE}) {
        trial.find(
            criterion, Verdict.WRONG, Trial.NONE, "a single step of dt = %.3g blows up", first.dt);
      }
      return;
    }
    Diagnosis coarse = first.sharpened(batches, true);
    Diagnosis fine = coarse;
    if (!coarse.agrees()) {
      // An error that vanishes slowly, as √dt does under rejections, is no fault. Nor is one that
      // cancels over a cycle of two, three or six steps.
      Pass second = new Pass(1 << 20, first.lead + 3, 6, SMALLER * SMALLER_STILL);
      Batches finer =
          Batches.of(FIRST_BATCHES, batch -> Diversion.quietly(() -> second.run(batch)));
      fine = Double.isFinite(finer.mean(0)) ? second.sharpened(finer, false) : coarse;
    }
    fine.conclude(coarse);
  }

  /** Runs of {@code lead} steps that do not count, and {@code window} that do. */
  private final class Pass {
    private final int firstSeed;
    private final int lead;
    private final int window;
    private final double dt;
    private final int numbers;

    Pass(int firstSeed, int lead, int window, double smaller) {
      this.firstSeed = firstSeed;
      this.lead = lead;
      this.window = window;
      dt = trial.problem.timeStep() / smaller / (lead + window);
      numbers = countNumbers();
    }

    private int countNumbers() {
      BalancedNoise noise = new BalancedNoise(trial.noise(DRIFT, firstSeed), 1);
      try {
        start.simulation(dt, noise).run(lead + window);
      } catch (SimulationException blowUp) {
        return 1; // The batches will report it.
      }
      return noise.numbers();
    }

    /** Takes more batches while the errors matter and the budget lasts. */
    Diagnosis sharpened(Batches batches, boolean untilFault) {
      int samples = new BalancedNoise(trial.noise(DRIFT, 0), numbers).samples();
      long most = trial.samples(BUDGET) / ((long) samples * (lead + window));
      Diagnosis diagnosis = new Diagnosis(trial, exact, batches);
      while (batches.count() < most
          && !diagnosis.isSharp()
          && (!untilFault || diagnosis.agrees())) {
        int count = (int) Math.min(most, 4L * batches.count());
        batches = batches.extended(count, batch -> Diversion.quietly(() -> run(batch)));
        if (!Double.isFinite(batches.mean(0))) {
          break;
        }
        diagnosis = new Diagnosis(trial, exact, batches);
      }
      return diagnosis;
    }

    /** The drift, followed by the covariance per unit time, row by row. */
    double[] run(int batch) {
      BalancedNoise noise = new BalancedNoise(trial.noise(DRIFT, firstSeed + batch), numbers);
      Moments early = new Moments(size);
      Moments late = new Moments(size);
      double[] before = new double[size];
      double[] after = new double[size];
      double[] rates = new double[size + size * size];
      try {
        for (int sample = 0; sample < noise.samples(); sample++) {
          Simulation sim = start.simulation(dt, noise.select(sample));
          sim.run(lead);
          start.change(sim, before);
          sim.run(window);
          start.change(sim, after);
          if (memory == 0) {
            // The steps are independent, so the first ones would only add scatter.
            Displacements.difference(before, after, after);
            Arrays.fill(before, 0);
          }
          early.add(before);
          late.add(after);
        }
      } catch (SimulationException blowUp) {
        Arrays.fill(rates, Double.NaN);
        return rates;
      }
      double[] from = early.meanAndCovariance();
      double[] to = late.meanAndCovariance();
      Arrays.setAll(rates, k -> (to[k] - from[k]) / (window * dt));
      return rates;
    }
  }
}

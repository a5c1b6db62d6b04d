package dev.jostle.verify;

import static dev.jostle.verify.Criterion.COST;
import static dev.jostle.verify.Criterion.EQUILIBRIUM;

import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Long runs at five step sizes along one noise path. Their differences are far more precise than
 * the runs themselves, which separates the bias of a finite step from a bias that stays.
 */
final class EquilibriumStudy implements Study {
  /** Level k has the step 2^k / 4 of the problem's. */
  private static final int LEVELS = 5;

  private static final int SAMPLES = 1500;

  /** In standard deviations of the quantity: the least bias that counts as a fault. */
  private static final double TOLERANCE = 0.02;

  /** In standard deviations: the largest error with which agreement counts. */
  private static final double RESOLUTION = 0.03;

  /** With fewer independent samples in a batch, the start may not have been forgotten. */
  private static final double INDEPENDENT = 20;

  private final Trial trial;
  private final List<TestProblem.Average> averages;
  private final double accuracy;

  /**
   * @param accuracy the bias at which the cost is taken
   */
  EquilibriumStudy(Trial trial, double accuracy) {
    this.trial = trial;
    this.accuracy = accuracy;
    averages = trial.problem.averages();
  }

  private double step(int level) {
    return trial.problem.timeStep() / 4 * (1 << level);
  }

  /** Level {@code LEVELS} holds the mean square at level 0. All are taken about the exact value. */
  private static int entry(int average, int level) {
    return average * (LEVELS + 1) + level;
  }

  @Override
  public double[] run(int batch) {
    BrownianPath path = new BrownianPath(trial.noise(EQUILIBRIUM, batch).seed());
    Simulation[] sims = new Simulation[LEVELS];
    double[] means = new double[entry(averages.size(), 0)];
    long samples = trial.samples(SAMPLES * trial.problem.runLength());
    int alive = LEVELS;
    for (long sample = -samples / 8; sample < samples && alive > 0; sample++) {
      for (int level = 0; level < alive; level++) {
        try {
          if (sims[level] == null) {
            sims[level] = trial.simulation(step(level), path.coarsened(1 << level));
          }
          sims[level].run(1 << (LEVELS - 1 - level));
        } catch (SimulationException | IllegalArgumentException tooCoarse) {
          alive = level;
          break;
        }
        for (int a = 0; a < averages.size() && sample >= 0; a++) {
          double excess = averages.get(a).measurement().of(sims[level]) - averages.get(a).exact();
          means[entry(a, level)] += excess / samples;
          means[entry(a, LEVELS)] += level == 0 ? excess * excess / samples : 0;
        }
      }
    }
    for (int a = 0; a < averages.size(); a++) {
      Arrays.fill(means, entry(a, alive), entry(a, LEVELS), Double.NaN);
    }
    return means;
  }

  @Override
  public void conclude(Batches batches) {
    int alive =
        (int) IntStream.range(0, LEVELS).takeWhile(k -> Double.isFinite(batches.mean(k))).count();
    if (alive < 2) {
      String note = "it blew up at dt = %.3g, too near the finest step to extrapolate";
      trial.find(EQUILIBRIUM, Verdict.NOT_RESOLVED, Trial.NONE, note, step(alive));
      trial.find(COST, Verdict.NOT_RESOLVED, Trial.NONE, note, step(alive));
      return;
    }
    List<Ladder> ladders =
        IntStream.range(0, averages.size()).mapToObj(a -> new Ladder(batches, a, alive)).toList();
    double[] steps = IntStream.range(0, alive).mapToDouble(k -> (1 << k) / 4.0).toArray();
    for (Ladder ladder : ladders) {
      trial.points.add(new Trial.Points(EQUILIBRIUM, ladder.name(), steps, ladder.biases()));
    }
    Ladder worst = ladders.stream().max(Comparator.comparing(Ladder::gravity)).orElseThrow();
    Estimate limit = batches.estimate(worst::limit).plus(averages.get(worst.average).exact());
    trial.find(
        EQUILIBRIUM,
        worst.verdict(),
        worst.bias(),
        "%s tends to %s as dt → 0; the exact value is %.5g",
        worst.name(),
        limit,
        averages.get(worst.average).exact());
    if (worst.verdict() == Verdict.WRONG) {
      trial.find(COST, Verdict.NOT_APPLICABLE, Trial.NONE, "no step is small enough");
    } else {
      cost(batches, ladders, alive);
    }
  }

  private void cost(Batches batches, List<Ladder> ladders, int alive) {
    Estimate dt =
        batches.estimate(
            m -> ladders.stream().mapToDouble(l -> l.accurateStep(m)).min().orElseThrow());
    Estimate seconds = StepTimer.seconds(trial.system(step(0)));
    trial.find(
        COST,
        dt.error() < dt.value() / 2 && seconds.value() > 0
            ? Verdict.MEASURED
            : Verdict.NOT_RESOLVED,
        seconds.over(dt),
        "%.2g µs a step, and dt = %.3g ± %.1g%s",
        seconds.value() * 1e6,
        dt.value(),
        dt.error(),
        dt.value() < step(alive - 1) ? "" : ", the largest of those tried that survived");
    for (Ladder ladder : ladders) {
      double[] costs =
          IntStream.range(0, alive).mapToDouble(k -> seconds.value() / step(k)).toArray();
      List<Estimate> biases =
          IntStream.range(0, alive)
              .mapToObj(k -> batches.estimate(m -> ladder.stepBias(m, k)))
              .toList();
      trial.points.add(new Trial.Points(COST, ladder.name(), costs, biases));
    }
  }

  /** One average at the levels that survived. */
  private final class Ladder {
    private final Batches batches;
    private final int average;
    private final int levels;
    private final double spread;
    private final boolean curved;

    Ladder(Batches batches, int average, int levels) {
      this.batches = batches;
      this.average = average;
      this.levels = levels;
      double finest = batches.mean(entry(average, 0));
      double variance = batches.mean(entry(average, LEVELS)) - finest * finest;
      // A quantity that never changes has no spread to go by.
      spread =
          Math.max(Math.sqrt(Math.max(0, variance)), Math.max(1e-6 * Math.abs(finest), 1e-300));
      curved = levels > 2 && Math.abs(rise(1).errorsFrom(0)) > 8;
    }

    String name() {
      return "⟨" + averages.get(average).name() + "⟩";
    }

    private Estimate rise(int level) {
      return batches.estimate(m -> m[entry(average, level + 1)] - m[entry(average, level)]);
    }

    /** Extrapolates to dt = 0: by a parabola where the levels differ clearly, else by a line. */
    double limit(double[] means) {
      double finest = means[entry(average, 0)];
      double next = means[entry(average, 1)];
      return curved ? (8 * finest - 6 * next + means[entry(average, 2)]) / 3 : 2 * finest - next;
    }

    Estimate bias() {
      return batches.estimate(this::limit).times(1 / spread);
    }

    List<Estimate> biases() {
      return IntStream.range(0, levels)
          .mapToObj(k -> batches.estimate(entry(average, k)).times(1 / spread))
          .toList();
    }

    /** The last rise bounds what the extrapolation leaves, for any order from 1 up. */
    Verdict verdict() {
      Estimate bias = bias();
      double beyondChance = Math.abs(bias.value()) - 4 * bias.error();
      double error = batches.estimate(entry(average, 0)).error() / spread;
      if (error * error * Batches.COUNT * INDEPENDENT > 1) {
        return Verdict.NOT_RESOLVED;
      }
      if (beyondChance > Math.max(TOLERANCE, Math.abs(rise(0).value()) / spread)) {
        return Verdict.WRONG;
      }
      return beyondChance <= TOLERANCE && bias.error() < RESOLUTION
          ? Verdict.RIGHT
          : Verdict.NOT_RESOLVED;
    }

    /** Sorts faults before open questions, and those before agreement. */
    double gravity() {
      int rank = List.of(Verdict.RIGHT, Verdict.NOT_RESOLVED, Verdict.WRONG).indexOf(verdict());
      return 2 * rank + Math.tanh(Math.abs(bias().value()));
    }

    double stepBias(double[] means, int level) {
      return Math.abs(means[entry(average, level)] - limit(means)) / spread;
    }

    /** The step at which the bias first reaches the accuracy, along a local power law. */
    double accurateStep(double[] means) {
      for (int level = 0; level < levels; level++) {
        double bias = stepBias(means, level);
        if (bias > accuracy) {
          int upper = Math.max(1, level);
          double growth = stepBias(means, upper) / stepBias(means, upper - 1);
          double power = Math.log(level == 0 ? Math.max(2, growth) : growth) / Math.log(2);
          return step(level) * Math.pow(accuracy / bias, 1 / power);
        }
      }
      return step(levels - 1);
    }
  }
}

package dev.jostle.verify;

import static dev.jostle.verify.Criterion.STABLE_STEP;

import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.random.NoiseSource;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Bisects, for each of several noise paths, between a step that survives and one that does not. */
final class StabilityStudy implements Study {
  private static final int STEPS = 1000;
  private static final int BISECTIONS = 6;

  /** The search stays within this factor of the problem's step. */
  private static final double RANGE = 256;

  private final Trial trial;

  StabilityStudy(Trial trial) {
    this.trial = trial;
  }

  @Override
  public double[] run(int batch) {
    NoiseSource noise = trial.noise(STABLE_STEP, batch);
    double usual = trial.problem.timeStep();
    double good = usual;
    while (!survives(good, noise)) {
      good /= 2;
      if (good < usual / RANGE) {
        return new double[] {0};
      }
    }
    while (good >= usual && survives(2 * good, noise)) {
      good *= 2;
      if (good >= usual * RANGE) {
        return new double[] {Double.POSITIVE_INFINITY};
      }
    }
    double factor = 2;
    for (int k = 0; k < BISECTIONS; k++) {
      factor = Math.sqrt(factor);
      good *= survives(good * factor, noise) ? factor : 1;
    }
    return new double[] {good * Math.sqrt(factor)};
  }

  private boolean survives(double dt, NoiseSource noise) {
    try {
      trial.simulation(dt, noise).run(STEPS);
      return true;
    } catch (SimulationException | IllegalArgumentException tooCoarse) {
      return false;
    }
  }

  private void survival(double[] limits, double usual) {
    int n = limits.length;
    List<Estimate> fractions =
        IntStream.range(0, n)
            .mapToDouble(k -> (n - k - 0.5) / n)
            .mapToObj(p -> new Estimate(p, Math.sqrt(p * (1 - p) / n)))
            .toList();
    double[] steps = Arrays.stream(limits).sorted().map(dt -> dt / usual).toArray();
    trial.points.add(new Trial.Points(STABLE_STEP, "", steps, fractions));
  }

  @Override
  public void conclude(Batches batches) {
    Estimate dt = batches.estimate(0);
    double usual = trial.problem.timeStep();
    if (Double.isInfinite(dt.value())) {
      trial.find(
          STABLE_STEP,
          Verdict.NOT_APPLICABLE,
          Trial.NONE,
          "runs survive even dt = %.3g",
          usual * RANGE);
    } else if (dt.value() == 0) {
      trial.find(STABLE_STEP, Verdict.WRONG, dt, "runs blow up even at dt = %.3g", usual / RANGE);
    } else {
      survival(batches.values(0), usual);
      double bracket = dt.value() * Math.log(2) / (2 << BISECTIONS);
      trial.find(
          STABLE_STEP,
          dt.error() < dt.value() / 4 ? Verdict.MEASURED : Verdict.NOT_RESOLVED,
          new Estimate(dt.value(), Math.hypot(dt.error(), bracket)),
          "%.3g times the problem's step",
          dt.value() / usual);
    }
  }
}

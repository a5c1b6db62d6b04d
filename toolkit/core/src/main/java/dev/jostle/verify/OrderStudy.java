package dev.jostle.verify;

import static dev.jostle.verify.Criterion.STRONG_ORDER;
import static dev.jostle.verify.Criterion.WEAK_ORDER;

import dev.jostle.math.Blas;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.random.CounterNoise;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Short runs from the start, each at five step sizes along one noise path. What halving the step
 * changes, in the mean and path by path, falls off with the weak and the strong order. That is
 * convergence to the scheme's own limit: the other studies say whether the limit is right.
 */
final class OrderStudy implements Study {
  /** Gap k lies between the steps 2^k / 16 and 2^(k+1) / 16 of the problem's. */
  private static final int GAPS = 4;

  private static final int PATHS = 250;

  /** Changes below this fraction of the values themselves are rounding. */
  private static final double ROUNDING = 1e-11;

  // A batch holds the mean changes, then the mean square distances, and then these.
  private static final int UNIFORM = 2 * GAPS;
  private static final int VALUE_SIZE = UNIFORM + 1;
  private static final int POSITION_SIZE = UNIFORM + 2;

  private final Trial trial;

  OrderStudy(Trial trial) {
    this.trial = trial;
  }

  @Override
  public double[] run(int batch) {
    CounterNoise seeds = trial.noise(WEAK_ORDER, batch);
    BrownianPath path = new BrownianPath(0);
    double[] means = new double[POSITION_SIZE + 1];
    long paths = 2 * (trial.samples(PATHS * Math.min(1, trial.problem.runLength())) / 2);
    int gaps = GAPS;
    for (long p = 0; p < paths; p++) {
      // In a pair of mirror images, what is odd in the noise cancels.
      if (p % 2 == 0) {
        path.restart(seeds.childSeed(p));
      } else {
        path.mirror();
      }
      int reached = 0;
      try {
        Simulation fine = finished(path, 1);
        double[] apart = new double[Displacements.size(fine.particles())];
        means[VALUE_SIZE] += Math.abs(value(fine)) / paths;
        means[POSITION_SIZE] += fine.particles().positions().norm() / paths;
        for (; reached < gaps; reached++) {
          Simulation coarse = finished(path, 2 << reached);
          Displacements.between(fine.particles(), coarse.particles(), apart);
          means[reached] += (value(coarse) - value(fine)) / paths;
          means[GAPS + reached] += Blas.dot(apart, apart) / paths;
          fine = coarse;
        }
      } catch (SimulationException | IllegalArgumentException tooCoarse) {
        gaps = reached;
      }
    }
    Arrays.fill(means, gaps, GAPS, Double.NaN);
    Arrays.fill(means, GAPS + gaps, 2 * GAPS, Double.NaN);
    means[UNIFORM] = path.drewUniform() ? 1 : 0;
    return means;
  }

  private Simulation finished(BrownianPath path, int stride) {
    Simulation sim =
        trial.simulation(trial.problem.timeStep() * stride / 16, path.coarsened(stride));
    sim.run(BrownianPath.BLOCK / stride);
    return sim;
  }

  /** Without an average to go by, the mean square position serves. */
  private double value(Simulation sim) {
    List<TestProblem.Average> averages = trial.problem.averages();
    return averages.isEmpty()
        ? sim.particles().positions().dot(sim.particles().positions())
        : averages.get(0).measurement().of(sim);
  }

  @Override
  public void conclude(Batches batches) {
    order(WEAK_ORDER, batches, (m, gap) -> m[gap], batches.mean(VALUE_SIZE));
    if (batches.mean(UNIFORM) > 0) {
      trial.find(
          STRONG_ORDER,
          Verdict.NOT_APPLICABLE,
          Trial.NONE,
          "uniform random numbers have no path to refine");
    } else {
      order(
          STRONG_ORDER, batches, (m, gap) -> Math.sqrt(m[GAPS + gap]), batches.mean(POSITION_SIZE));
    }
  }

  private void order(
      Criterion criterion,
      Batches batches,
      ToDoubleBiFunction<double[], Integer> change,
      double size) {
    List<Estimate> changes =
        IntStream.range(0, GAPS)
            .mapToObj(gap -> batches.estimate(m -> change.applyAsDouble(m, gap)))
            .toList();
    if (changes.stream().allMatch(c -> Math.abs(c.value()) <= ROUNDING * size)) {
      trial.find(criterion, Verdict.NOT_APPLICABLE, Trial.NONE, "the step makes no difference");
      return;
    }
    trial.points.add(
        new Trial.Points(
            criterion,
            "",
            IntStream.range(0, GAPS).mapToDouble(gap -> (2 << gap) / 16.0).toArray(),
            changes.stream().map(c -> c.times(Math.signum(c.value()))).toList()));
    // The finest two or three neighbouring gaps that stand clear of the noise, with one sign.
    int first = 0;
    while (first + 1 < GAPS && !resolved(changes.get(first), changes.get(first + 1))) {
      first++;
    }
    if (first + 1 == GAPS) {
      trial.find(
          criterion,
          Verdict.NOT_RESOLVED,
          Trial.NONE,
          Double.isNaN(changes.get(1).value())
              ? "runs blew up"
              : "halving the step changes less than this many paths can resolve");
      return;
    }
    int last =
        first
            + (first + 2 < GAPS && resolved(changes.get(first + 1), changes.get(first + 2))
                ? 2
                : 1);
    Estimate order = slope(batches, change, first, last);
    // Higher orders bend the line: its finest piece says by how much.
    double bend = order.value() - slope(batches, change, first, first + 1).value();
    order = new Estimate(order.value(), Math.hypot(order.error(), 2 * bend));
    trial.find(
        criterion,
        order.error() < 0.35 ? Verdict.MEASURED : Verdict.NOT_RESOLVED,
        order,
        "from dt = %.3g to %.3g",
        trial.problem.timeStep() * (1 << first) / 16,
        trial.problem.timeStep() * (2 << last) / 16);
  }

  private static boolean resolved(Estimate fine, Estimate coarse) {
    return fine.value() * coarse.value() > 0
        && Math.abs(fine.errorsFrom(0)) > 4
        && Math.abs(coarse.errorsFrom(0)) > 4;
  }

  private static Estimate slope(
      Batches batches, ToDoubleBiFunction<double[], Integer> change, int from, int to) {
    return batches
        .estimate(m -> Math.log(change.applyAsDouble(m, to) / change.applyAsDouble(m, from)))
        .times(1 / ((to - from) * Math.log(2)));
  }
}

package dev.jostle.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Random processes whose statistics are known exactly, and checks of error estimates. */
final class Processes {
  static final double INTERVAL = 0.25;
  static final double DIFFUSION = 0.7;

  private Processes() {}

  /** A stationary series with the autocorrelation variance * exp(-lag / time). */
  static double[] ornsteinUhlenbeck(SplittableRandom random, int n, double variance, double time) {
    double keep = Math.exp(-1 / time);
    double[] x = new double[n];
    x[0] = Math.sqrt(variance) * random.nextGaussian();
    for (int t = 1; t < n; t++) {
      x[t] = keep * x[t - 1] + Math.sqrt(variance * (1 - keep * keep)) * random.nextGaussian();
    }
    return x;
  }

  static Trajectory walkers(SplittableRandom random, int particles, int frames) {
    Trajectory path = new Trajectory();
    double[] r = new double[3 * particles];
    for (int k = 0; k < frames; k++) {
      path.add(new Frame(10L * k, INTERVAL * k, Box.open(), Vectors.wrap(r.clone())));
      for (int c = 0; c < r.length; c++) {
        r[c] += Math.sqrt(2 * DIFFUSION * INTERVAL) * random.nextGaussian();
      }
    }
    return path;
  }

  static <T> List<T> repeat(int runs, long seed, Function<SplittableRandom, T> run) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, runs).mapToObj(k -> run.apply(random.split())).toList();
  }

  /** The true scatter about the exact value over the root mean square of the stated errors. */
  static double scatterOverError(List<Estimate> runs, double exact) {
    double scatter = runs.stream().mapToDouble(e -> Math.pow(e.value() - exact, 2)).sum();
    return Math.sqrt(scatter / runs.stream().mapToDouble(e -> e.error() * e.error()).sum());
  }

  /**
   * The stated errors are not too small, to within the noise of so many runs, nor too large by more
   * than half; and two of them cover the exact value about 95 times in 100.
   */
  static void assertHonest(List<Estimate> runs, double exact) {
    double ratio = scatterOverError(runs, exact);
    double noise = 1 / Math.sqrt(2.0 * runs.size());
    assertTrue(ratio < 1 + 4 * noise && ratio > 1 / 1.5, "scatter over error is " + ratio);
    double covered =
        runs.stream().filter(e -> Math.abs(e.errorsFrom(exact)) < 2).count() / (double) runs.size();
    assertTrue(covered > 0.95 - 4 * Math.sqrt(0.95 * 0.05 / runs.size()), "covers " + covered);
  }

  static void assertAgrees(double exact, Estimate estimate) {
    assertEquals(exact, estimate.value(), 4 * estimate.error());
  }
}

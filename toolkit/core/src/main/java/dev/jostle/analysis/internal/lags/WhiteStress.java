package dev.jostle.analysis.internal.lags;

import dev.jostle.compute.Notices;
import dev.jostle.math.Estimate;
import java.util.List;

/**
 * The first point of a stress correlation, where part of the stress is drawn afresh in every step.
 *
 * <p>Such a part adds its variance to lag 0 alone, where the trapezoidal rule would weigh it with
 * half the time between samples. A random force lasts one step, so its true weight is half a step.
 * The noise of an estimator has no weight at all. The rest of the correlation is continued to lag 0
 * from lags 1 to 3, which also keeps the response that follows a random force.
 */
public final class WhiteStress {
  private static final List<String> RANDOM_FORCES = List.of("random", "tensions", "shells");
  private static final List<String> ESTIMATED = List.of("Brownian tensions", "contact");

  private WhiteStress() {}

  /** The share of the peak at lag 0 that counts, for a stress with these parts. */
  public static double share(List<String> parts, double stepsPerSample) {
    if (RANDOM_FORCES.stream().anyMatch(parts::contains)) {
      return 1 / stepsPerSample;
    }
    return ESTIMATED.stream().anyMatch(parts::contains) ? 0 : 1;
  }

  /** The value to take at lag 0, so that only a share of its peak counts. */
  public static LagWeights origin(double share) {
    double rest = 1 - share;
    return rest == 0
        ? LagWeights.single(0)
        : new LagWeights(new int[] {0, 1, 2, 3}, new double[] {share, 3 * rest, -3 * rest, rest});
  }

  /** The height of lag 0 above the continuation of the next three. */
  public static LagWeights peak() {
    return new LagWeights(new int[] {0, 1, 2, 3}, new double[] {1, -3, 3, -1});
  }

  /** Gives a notice if the part of an integral that is due to the peak is certain and large. */
  public static void checkPeak(Object subject, Estimate part, double integral) {
    if (part.value() > 0.1 * Math.abs(integral) && part.value() > 4 * part.error()) {
      Notices.giveOnce(
          subject,
          "unresolved peak",
          "the stress correlation falls within the first sample, so the viscosity may be too high"
              + " by up to "
              + (float) part.value()
              + "; sample the stress more often, and at every step if it holds random forces");
    }
  }
}

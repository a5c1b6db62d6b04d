package dev.jostle.plot;

import dev.jostle.math.internal.Require;
import java.util.Arrays;

/** Bins values for a picture of their distribution. */
final class Histograms {
  private Histograms() {}

  /** Rice's rule, within what a small picture resolves. */
  static int bins(int count) {
    return (int) Math.max(5, Math.min(60, 2 * Math.cbrt(count)));
  }

  /** Bin centres and the probability density of the finite values. */
  static Samples density(double[] values, int bins) {
    Require.atLeast("bins", bins, 2);
    double[] finite = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    Require.atLeast("the number of finite values", finite.length, 1);
    double least = finite[0];
    double span = finite[finite.length - 1] - least;
    double width = (span > 0 ? span : least == 0 ? 1 : Math.abs(least)) / bins;
    double low = span > 0 ? least : least - (Math.floor(bins / 2.0) + 0.5) * width;
    double[] density = new double[bins];
    for (double value : finite) {
      density[Math.min(bins - 1, (int) ((value - low) / width))] += 1 / (finite.length * width);
    }
    return new Samples(Samples.tabulate(bins, i -> low + (i + 0.5) * width), density);
  }
}

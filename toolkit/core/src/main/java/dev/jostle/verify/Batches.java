package dev.jostle.verify;

import dev.jostle.compute.Threads;
import dev.jostle.math.Estimate;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/** Vectors of means from independent batches of equal size, and functions of their overall mean. */
final class Batches {
  static final int COUNT = 20;

  /** How often chance may exceed {@link #chance}: as often as 5 standard errors of 20 batches. */
  private static final double RARELY = 8e-5;

  private final double[][] batches;
  private final double[] mean;
  private final double[][] leftOut;

  Batches(double[][] batches) {
    this.batches = batches;
    int n = batches.length;
    mean = new double[batches[0].length];
    leftOut = new double[n][mean.length];
    for (int k = 0; k < mean.length; k++) {
      for (double[] batch : batches) {
        mean[k] += batch[k] / n;
      }
      for (int b = 0; b < n; b++) {
        leftOut[b][k] = (n * mean[k] - batches[b][k]) / (n - 1);
      }
    }
  }

  /** Runs so many batches on all threads. */
  static Batches of(int count, IntFunction<double[]> batch) {
    return filled(new double[count][], 0, batch);
  }

  /** These batches, and further ones up to the count. */
  Batches extended(int count, IntFunction<double[]> batch) {
    return filled(Arrays.copyOf(batches, count), batches.length, batch);
  }

  private static Batches filled(double[][] all, int first, IntFunction<double[]> batch) {
    Threads.run(all.length - first, k -> all[first + k] = batch.apply(first + k));
    return new Batches(all);
  }

  int count() {
    return batches.length;
  }

  /** The standard errors that chance may explain where many entries are tested. */
  double chance() {
    return new TDistribution(null, batches.length - 1).inverseCumulativeProbability(1 - RARELY / 2);
  }

  double mean(int entry) {
    return mean[entry];
  }

  /** One entry of each batch. */
  double[] values(int entry) {
    return Arrays.stream(batches).mapToDouble(batch -> batch[entry]).toArray();
  }

  Estimate estimate(int entry) {
    return new Estimate(mean[entry], Estimate.ofIndependent(values(entry)).error());
  }

  /** A function of the means, with the jackknife's standard error. */
  Estimate estimate(ToDoubleFunction<double[]> function) {
    double[] values = new double[batches.length];
    for (int b = 0; b < values.length; b++) {
      values[b] = function.applyAsDouble(leftOut[b]);
    }
    double error = Estimate.ofIndependent(values).error() * (values.length - 1);
    return new Estimate(function.applyAsDouble(mean), error);
  }
}

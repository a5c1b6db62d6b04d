package dev.jostle.verify;

import dev.jostle.math.Estimate;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Vectors of means from independent batches of equal size, and functions of their overall mean. */
final class Batches {
  static final int COUNT = 20;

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

  double mean(int entry) {
    return mean[entry];
  }

  /** One entry of each batch. */
  double[] values(int entry) {
    return Arrays.stream(batches).mapToDouble(batch -> batch[entry]).toArray();
  }

  Estimate estimate(int entry) {
    return estimate(means -> means[entry]);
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

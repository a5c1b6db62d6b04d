package dev.jostle.analysis.internal.lags;

/**
 * A weighted sum of a curve's values at some lags. A slope or an integral is such a sum, and to
 * first order so is any smooth function of the curve.
 */
public final class LagWeights {
  /** In ascending order. */
  public final int[] lags;

  public final double[] weights;

  public LagWeights(int[] lags, double[] weights) {
    this.lags = lags;
    this.weights = weights;
  }

  public static LagWeights single(int lag) {
    return new LagWeights(new int[] {lag}, new double[] {1});
  }

  public double of(double[] curve) {
    double sum = 0;
    for (int k = 0; k < lags.length; k++) {
      sum += weights[k] * curve[lags[k]];
    }
    return sum;
  }
}

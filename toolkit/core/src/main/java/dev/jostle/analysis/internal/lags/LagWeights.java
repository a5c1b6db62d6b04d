package dev.jostle.analysis.internal.lags;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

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

  /** The same sum, with the value at lag 0 replaced by another sum. */
  public LagWeights withOrigin(LagWeights origin) {
    Map<Integer, Double> terms = new TreeMap<>();
    for (int k = 0; k < lags.length; k++) {
      (lags[k] == 0 ? origin : single(lags[k])).addTo(terms, weights[k]);
    }
    return from(terms);
  }

  /** This sum times a, plus the other times b. */
  public LagWeights mix(double a, LagWeights other, double b) {
    Map<Integer, Double> terms = new TreeMap<>();
    addTo(terms, a);
    other.addTo(terms, b);
    return from(terms);
  }

  /** This sum over an MSD, as a sum over the correlation of the steps from one slot to the next. */
  public LagWeights ofSteps() {
    double[] kernel = new double[lags[lags.length - 1]];
    for (int k = 0; k < lags.length; k++) {
      for (int apart = 0; apart < lags[k]; apart++) {
        kernel[apart] += weights[k] * (lags[k] - apart) * (apart == 0 ? 1 : 2);
      }
    }
    return new LagWeights(IntStream.range(0, kernel.length).toArray(), kernel);
  }

  private void addTo(Map<Integer, Double> terms, double factor) {
    for (int k = 0; k < lags.length; k++) {
      terms.merge(lags[k], factor * weights[k], Double::sum);
    }
  }

  private static LagWeights from(Map<Integer, Double> terms) {
    return new LagWeights(
        terms.keySet().stream().mapToInt(lag -> lag).toArray(),
        terms.values().stream().mapToDouble(weight -> weight).toArray());
  }

  public double of(double[] curve) {
    double sum = 0;
    for (int k = 0; k < lags.length; k++) {
      sum += weights[k] * curve[lags[k]];
    }
    return sum;
  }
}

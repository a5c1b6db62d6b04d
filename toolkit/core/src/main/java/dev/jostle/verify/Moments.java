package dev.jostle.verify;

/** The mean and the covariance of a set of vectors. */
final class Moments {
  private final int size;
  private final double[] sums;
  private int count;

  Moments(int size) {
    this.size = size;
    sums = new double[size + size * size];
  }

  void add(double[] vector) {
    count++;
    for (int i = 0; i < size; i++) {
      sums[i] += vector[i];
      for (int j = 0; j < size; j++) {
        sums[size + i * size + j] += vector[i] * vector[j];
      }
    }
  }

  /** The mean, followed by the covariance about it, row by row. */
  double[] meanAndCovariance() {
    double[] moments = new double[sums.length];
    for (int k = 0; k < sums.length; k++) {
      moments[k] =
          sums[k] / count - (k < size ? 0 : moments[(k - size) / size] * moments[k % size]);
    }
    return moments;
  }
}

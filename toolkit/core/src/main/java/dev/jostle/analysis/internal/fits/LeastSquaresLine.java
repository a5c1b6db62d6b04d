package dev.jostle.analysis.internal.fits;

/** The slope and intercept of a weighted least-squares line, each as a weighted sum of the y. */
public final class LeastSquaresLine {
  public final double[] slope;
  public final double[] intercept;

  public LeastSquaresLine(double[] x, double[] weights) {
    double total = 0;
    double center = 0;
    for (int k = 0; k < x.length; k++) {
      total += weights[k];
      center += weights[k] * (x[k] - x[0]);
    }
    center = x[0] + center / total;
    double spread = 0;
    for (int k = 0; k < x.length; k++) {
      spread += weights[k] * (x[k] - center) * (x[k] - center);
    }
    if (!(spread > 0)) {
      throw new IllegalArgumentException("every x is " + x[0] + "; give two or more that differ");
    }
    slope = new double[x.length];
    intercept = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      slope[k] = weights[k] * (x[k] - center) / spread;
      intercept[k] = weights[k] / total - center * slope[k];
    }
  }
}

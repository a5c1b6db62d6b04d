package dev.jostle.integrator.wavelet;

import dev.jostle.model.Box;
import dev.jostle.random.Draws;

/**
 * Draws the wavevector of a plane wave, with the weight ∫ q³ φ̃² dq from |k| λmax to infinity (Eqs.
 * 49 and 51). That is the marginal of pairs (q, k) with the weight q³ φ̃² and |k| λmax &lt; q,
 * which rejection samples exactly: q from a Cauchy law, and k from the cube, or the lattice, around
 * its ball. No table or cutoff is needed.
 */
final class Wavevectors {
  private static final double CAUCHY_WIDTH = 6;

  private final double largest;
  private final boolean periodic;

  /** λmax times the lattice spacing of k along each axis; in open space any scale serves. */
  private final double[] spacing = {1, 1, 1};

  private final double envelope;

  Wavevectors(Box box, double largestWavelet) {
    largest = largestWavelet;
    periodic = box.isPeriodic();
    for (int axis = 0; periodic && axis < 3; axis++) {
      spacing[axis] = 2 * Math.PI * largest / box.length(axis);
    }
    double highest = 0;
    for (double q = 0.05; q < 20; q += 0.05) {
      double cube = 1;
      for (double step : spacing) {
        cube *= 2 * q / step + (periodic ? 1 : 0);
      }
      highest = Math.max(highest, cube * overCauchy(q));
    }
    envelope = 1.01 * highest;
  }

  /** Writes k, and returns the length that stands for 1/|k| in the amplitude: 0 for k = 0. */
  double draw(Draws draws, double[] k) {
    while (true) {
      double q = CAUCHY_WIDTH * Math.tan(Math.PI / 2 * draws.nextDouble());
      double cube = 1;
      double square = 0;
      for (int axis = 0; axis < 3; axis++) {
        double width = periodic ? 2 * Math.floor(q / spacing[axis]) + 1 : 2 * q;
        double place = width * (draws.nextDouble() - 0.5);
        k[axis] = (periodic ? Math.rint(place) : place) * spacing[axis] / largest;
        cube *= width;
        square += k[axis] * k[axis];
      }
      double length = Math.sqrt(square);
      if (length * largest < q && envelope * draws.nextDouble() < cube * overCauchy(q)) {
        return length == 0 ? 0 : periodic ? 1 / length : tamed(draws, k, length, q / largest);
      }
    }
  }

  /**
   * Amplitudes 1/|k| have no fourth moment in open space. The waves of one q therefore share their
   * root mean square, and get a uniform |k| in place of the density k². The covariance and the mean
   * strain energy stay as they are.
   */
  private static double tamed(Draws draws, double[] k, double length, double limit) {
    double scale = draws.nextDouble(limit) / length;
    for (int axis = 0; axis < 3; axis++) {
      k[axis] *= scale;
    }
    return Math.sqrt(3) / limit;
  }

  private static double overCauchy(double q) {
    return TaperedWavelet.power(q) * (CAUCHY_WIDTH * CAUCHY_WIDTH + q * q);
  }
}

package dev.jostle.integrator.wavelet;

import static dev.jostle.integrator.wavelet.TaperedWavelet.SMALLEST;

import dev.jostle.math.internal.Require;

/**
 * The pair mobility that {@link WaveletMonteCarlo} gives in open space, over 1/(6πηa), against the
 * distance in bead radii (Dyer and Ball, Eqs. 39 to 41). With all moves it is Oseen's tensor beyond
 * 4.63 radii, and within 12% of Rotne-Prager-Yamakawa's closer in.
 */
public final class WaveletTensor {
  private static final double SPACING = 0.02;
  private static final double[] SPECTRUM = spectrum(10_000);

  /** λmin / λmax. */
  private final double ratio;

  private WaveletTensor(double ratio) {
    this.ratio = ratio;
  }

  /** That of wavelets and plane waves together. */
  public static WaveletTensor complete() {
    return new WaveletTensor(0);
  }

  /** That of wavelets alone, up to this many bead radii, on their own clock (Eq. 34). */
  public static WaveletTensor upTo(double largestWavelet) {
    return new WaveletTensor(
        SMALLEST
            / Require.between("largestWavelet", largestWavelet, 1.01 * SMALLEST, Double.MAX_VALUE));
  }

  /** Along the line between the beads. */
  public double parallel(double distance) {
    return between(distance, true);
  }

  /** Across that line. */
  public double perpendicular(double distance) {
    return between(distance, false);
  }

  private double between(double r, boolean parallel) {
    Require.nonNegative("distance", r);
    double missing = ratio == 0 ? 0 : ratio * fromSmallest(ratio * r, parallel);
    return (fromSmallest(r, parallel) - missing) / (1 - ratio);
  }

  /** Eq. 39, averaged over the directions of k and integrated over its length. */
  private static double fromSmallest(double r, boolean parallel) {
    if (r >= 2 * SMALLEST) {
      return (parallel ? 1.5 : 0.75) / r;
    }
    double sum = SPECTRUM[0] / 3;
    for (int k = 1; k < SPECTRUM.length; k++) {
      double x = k * SPACING * r / SMALLEST;
      double j0 = x < 1e-3 ? 1 : Math.sin(x) / x;
      double j1OverX = x < 1e-3 ? 1. / 3 : (j0 - Math.cos(x)) / (x * x);
      sum += SPECTRUM[k] * (parallel ? 2 * j1OverX : j0 - j1OverX);
    }
    return 3 * SPACING * sum / (Math.PI * TaperedWavelet.M3 * SMALLEST);
  }

  /** The integral of q³ φ̃² from each node to infinity. */
  private static double[] spectrum(int nodes) {
    double[] tails = new double[nodes];
    for (int k = nodes - 2; k >= 0; k--) {
      tails[k] = tails[k + 1] + SPACING * TaperedWavelet.power((k + 0.5) * SPACING);
    }
    return tails;
  }
}

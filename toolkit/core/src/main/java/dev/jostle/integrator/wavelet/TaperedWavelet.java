package dev.jostle.integrator.wavelet;

/** The spectrum of the swirl w(x) = (1 − |x|) p × x = p × ∇φ, for |x| ≤ 1. */
final class TaperedWavelet {
  /** The smallest wavelet over the radius of a bead, 2 M₄ / (π M₃) (Eq. 42). */
  static final double SMALLEST = 1 / (9. / 8 - Math.log(2));

  /** The moment M₃ = ∫ q³ φ̃² dq. The others are M₄ = 8π³/105 and M₆ = 8π³/5. */
  static final double M3 = 16 * Math.PI * Math.PI / 105 / SMALLEST;

  private TaperedWavelet() {}

  /** q³ φ̃(q)². Eq. 25 for φ̃ loses all its digits at small q, where a series takes over. */
  static double power(double q) {
    double q2 = q * q;
    double shape =
        q < 0.25
            ? -1. / 90 + q2 * (1. / 1680 - q2 / 75600)
            : (5 * q * Math.sin(q) - (q2 - 8) * Math.cos(q) - 8) / (q2 * q2 * q2);
    return 16 * Math.PI * Math.PI * q * q2 * shape * shape;
  }
}

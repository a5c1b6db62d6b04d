package dev.jostle.mobility.periodic;

import dev.jostle.mobility.internal.RpyTensor;

/**
 * What the sum over waves gives for two spheres in open space, in the form of {@link RpyTensor}:
 *
 * <pre>(3/π) ∫ dk H(k) sinc(ka) sinc(kb) [(2 j₀(kr) − j₂(kr)) I/3 + j₂(kr) r̂r̂].</pre>
 *
 * The integrand is even and smooth, so the trapezoidal rule converges exponentially.
 */
final class SmoothPart {
  /** Gaussians are negligible this many widths out. */
  private static final double WIDTHS = 6.2;

  private final double a;
  private final double b;
  private final double splitting;
  private final double range;
  private final double step;
  private final double[] weights;

  SmoothPart(double a, double b, double splitting, double largestRadius) {
    this.a = a;
    this.b = b;
    this.splitting = splitting;
    range = 2 * largestRadius + WIDTHS / splitting;
    step = Math.PI / range;
    weights = new double[(int) (2 * WIDTHS * splitting / step) + 1];
    for (int node = 0; node < weights.length; node++) {
      double k = node * step;
      double forms = RadiusBasis.formFactor(k, a) * RadiusBasis.formFactor(k, b);
      weights[node] = (node == 0 ? 1.5 : 3) / Math.PI * step * share(k, splitting) * forms;
    }
  }

  /** The coefficients of I and of r rᵀ. */
  double[] at(double r) {
    double[] tensor = new double[2];
    for (int node = 0; node < weights.length; node++) {
      double k = node * step;
      double second = besselOverSquare(k * r);
      tensor[0] += weights[node] * (2 * RadiusBasis.formFactor(k, r) - k * r * k * r * second) / 3;
      tensor[1] += weights[node] * k * k * second;
    }
    return tensor;
  }

  /**
   * The distance beyond which the rest of the tensor may be dropped, for an absolute error in a
   * product with random forces at this number density.
   */
  double cutoff(double error, double density) {
    double r = range;
    for (; r > a + b; r -= 0.02 / splitting) {
      double[] smooth = at(r);
      double across = RpyTensor.isotropic(r, a, b) - smooth[0];
      double along = across + (RpyTensor.axial(r, a, b) - smooth[1]) * r * r;
      double neighbors = Math.PI * density * r / (splitting * splitting);
      if (Math.max(Math.abs(across), Math.abs(along)) * Math.sqrt(1 + neighbors) > error) {
        break;
      }
    }
    return r + 0.02 / splitting;
  }

  /** j₂(x)/x². */
  private static double besselOverSquare(double x) {
    double square = x * x;
    if (square > 1) {
      return ((3 - square) * StrictMath.sin(x) - 3 * x * StrictMath.cos(x)) / (square * square * x);
    }
    double sum = 0;
    double term = 1.0 / 15;
    for (int n = 1; n <= 9; n++) {
      sum += term;
      term *= -square / (2 * n * (2 * n + 5));
    }
    return sum;
  }

  /** Hasimoto's factor (1 + k²/4ξ²) exp(−k²/4ξ²): the share of a wave in the sum over waves. */
  static double share(double wavenumber, double splitting) {
    double t = wavenumber * wavenumber / (4 * splitting * splitting);
    return (1 + t) * StrictMath.exp(-t);
  }
}

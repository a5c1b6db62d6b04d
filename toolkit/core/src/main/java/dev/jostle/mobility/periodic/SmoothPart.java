package dev.jostle.mobility.periodic;

import dev.jostle.mobility.internal.RpySpinTensor;
import dev.jostle.mobility.internal.RpyTensor;

/**
 * What the sum over waves gives for two spheres in open space, in the form of {@link RpyTensor}:
 *
 * <pre>(3/π) ∫ dk H(k) sinc(ka) sinc(kb) [(2 j₀(kr) − j₂(kr)) I/3 + j₂(kr) r̂r̂].</pre>
 *
 * For a rotation, k g(ka)/2 takes the place of sinc(ka), with g(x) = 3 j₁(x)/x. Between a rotation
 * and a translation the bracket is j₁(kr) r̂ ×. The integrands are even and smooth, so the
 * trapezoidal rule converges exponentially.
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

  /** With rotation: the weights for that of the first sphere, of the second, and of both. */
  private final double[][] spinWeights;

  SmoothPart(double a, double b, double splitting, double largestRadius, boolean turning) {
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
    spinWeights = new double[turning ? 3 : 0][weights.length];
    for (int node = 1; turning && node < weights.length; node++) {
      double k = node * step;
      double weight = 3 / Math.PI * step * share(k, splitting) * k * k;
      double first = RadiusBasis.spinFactor(k, a);
      double second = RadiusBasis.spinFactor(k, b);
      spinWeights[0][node] = weight * first * RadiusBasis.formFactor(k, b) / 6;
      spinWeights[1][node] = weight * second * RadiusBasis.formFactor(k, a) / 6;
      spinWeights[2][node] = weight * first * second / 4;
    }
  }

  /**
   * The coefficients of I and of r rᵀ. With rotation those of {@link RpySpinTensor} follow: the
   * coupling of the first sphere's rotation, that of the second's, and those of I and r rᵀ.
   */
  double[] at(double r) {
    double[] tensor = new double[2 + (spinWeights.length == 0 ? 0 : 4)];
    for (int node = 0; node < weights.length; node++) {
      double k = node * step;
      double second = besselOverSquare(k * r);
      double zeroth = RadiusBasis.formFactor(k, r);
      double across = 2 * zeroth - k * r * k * r * second;
      tensor[0] += weights[node] * across / 3;
      tensor[1] += weights[node] * k * k * second;
      if (tensor.length > 2) {
        double first = zeroth + k * r * k * r * second;
        tensor[2] += spinWeights[0][node] * first;
        tensor[3] += spinWeights[1][node] * first;
        tensor[4] += spinWeights[2][node] * across / 3;
        tensor[5] += spinWeights[2][node] * k * k * second;
      }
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
      double rest = Math.max(Math.abs(across), Math.abs(along));
      if (Math.max(rest, smooth.length > 2 ? spinRest(r, smooth) : 0) * Math.sqrt(1 + neighbors)
          > error) {
        break;
      }
    }
    return r + 0.02 / splitting;
  }

  /** What the blocks of rotation leave at a distance, in the units of a translation. */
  private double spinRest(double r, double[] smooth) {
    double arm = Math.max(a, b) / Math.sqrt(0.75);
    double coupling = (RpySpinTensor.coupling(r, a, b) - smooth[2]) * r;
    double across = RpySpinTensor.isotropic(r, a, b) - smooth[4];
    double along = across + (RpySpinTensor.axial(r, a, b) - smooth[5]) * r * r;
    return arm * (Math.abs(coupling) + arm * Math.max(Math.abs(across), Math.abs(along)));
  }

  /** j₂(x)/x². */
  static double besselOverSquare(double x) {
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

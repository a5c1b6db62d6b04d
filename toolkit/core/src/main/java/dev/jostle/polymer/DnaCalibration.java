package dev.jostle.polymer;

import dev.jostle.mobility.internal.DenseCholesky;
import dev.jostle.mobility.internal.RpyTensor;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The parameters of a discrete chain that match measured properties (Klenin, Merlitz and Langowski,
 * Biophys. J. 74, 780, 1998).
 */
final class DnaCalibration {
  /** Where, in Debye lengths outside the cylinder, the potential has long been linear. */
  private static final double FAR = 12;

  private DnaCalibration() {}

  /** The α of the energy α β² kT for which ⟨cos β⟩ = (B - l₀) / (B + l₀), Eq. 3. */
  static double bending(double kuhnOverSegment) {
    double wanted = (kuhnOverSegment - 1) / (kuhnOverSegment + 1);
    return wanted == 0 ? 0 : bisect(kuhnOverSegment, alpha -> meanCosine(alpha) > wanted);
  }

  /** The radius of {@code beads} beads in a row that diffuse as a cylinder does, Eq. 33. */
  static double beadRadius(int beads, double spacing, double cylinderRadius) {
    double length = beads * spacing;
    double p = length / (2 * cylinderRadius);
    double along = (Math.log(p) - 0.207 + 0.980 / p - 0.133 / (p * p)) / 2;
    double across = (Math.log(p) + 0.839 + 0.185 / p + 0.233 / (p * p)) / 4;
    double cylinder = (along + 2 * across) / (3 * Math.PI * length);
    return bisect(
        spacing + 2 * cylinderRadius,
        radius ->
            (rowMobility(beads, spacing, radius, 1) + 2 * rowMobility(beads, spacing, radius, 0))
                < 3 * cylinder);
  }

  /**
   * The line charge whose Debye-Hückel potential 2 ξ* K₀(κr) is that of a charged cylinder far
   * away, by the Poisson-Boltzmann equation (Fig. 3). Charges ξ are in e per Bjerrum length.
   *
   * @param radius that of the cylinder, in Debye lengths
   */
  static double effectiveCharge(double charge, double radius) {
    double k0 = besselK(0, radius + FAR);
    double k1 = besselK(1, radius + FAR);
    // Condensation only lowers the charge below that of the linear theory.
    double linear = charge / (radius * besselK(1, radius));
    return bisect(
        linear, trial -> !(enclosedCharge(2 * trial * k0, -2 * trial * k1, radius) < charge));
  }

  /**
   * Integrates d²ψ/du² = x² sinh ψ, with u = ln x, inward by Runge-Kutta, and applies Gauss's law.
   */
  private static double enclosedCharge(double farPotential, double farSlope, double radius) {
    int steps = 600;
    double u = Math.log(radius + FAR);
    double h = (Math.log(radius) - u) / steps;
    double psi = farPotential;
    double slope = (radius + FAR) * farSlope;
    for (int k = 0; k < steps; k++, u += h) {
      double start = Math.exp(2 * u) * Math.sinh(psi);
      double middle = Math.exp(2 * u + h) * Math.sinh(psi + h / 2 * slope + h * h / 8 * start);
      double end = Math.exp(2 * (u + h)) * Math.sinh(psi + h * slope + h * h / 2 * middle);
      psi += h * slope + h * h / 6 * (start + 2 * middle);
      slope += h / 6 * (start + 4 * middle + end);
    }
    return -slope / 2;
  }

  /** ∫ exp(-x cosh t) cosh(n t) dt, on which the trapezoid rule converges exponentially. */
  private static double besselK(int order, double x) {
    double sum = Math.exp(-x) / 2;
    for (int k = 1; k < 400; k++) {
      sum += Math.exp(-x * Math.cosh(0.05 * k)) * Math.cosh(order * 0.05 * k);
    }
    return 0.05 * sum;
  }

  /** η times the mobility of the rigid row: along it if {@code axial} is 1, across it if 0. */
  private static double rowMobility(int beads, double spacing, double radius, int axial) {
    DenseCholesky matrix = new DenseCholesky(beads);
    for (int i = 0; i < beads; i++) {
      for (int j = 0; j < beads; j++) {
        double r = spacing * Math.abs(i - j);
        matrix.entries()[i * beads + j] =
            RpyTensor.isotropic(r, radius, radius)
                + axial * r * r * RpyTensor.axial(r, radius, radius);
      }
    }
    double[] forces = new double[beads];
    Arrays.fill(forces, 1);
    matrix.factor();
    matrix.solve(forces);
    return 1 / (6 * Math.PI * Arrays.stream(forces).sum());
  }

  private static double meanCosine(double alpha) {
    int points = 1000;
    double end = Math.min(Math.PI, 6 / Math.sqrt(alpha));
    double weights = 0;
    double sum = 0;
    for (int k = 1; k < points; k++) {
      double beta = end * k / points;
      double weight = (k % 2 + 1) * Math.sin(beta) * Math.exp(-alpha * beta * beta);
      weights += weight;
      sum += weight * Math.cos(beta);
    }
    return sum / weights;
  }

  /** The point between 0 and {@code limit} from which on the condition holds. */
  private static double bisect(double limit, DoublePredicate tooLarge) {
    double low = 0;
    double high = limit;
    for (int k = 0; k < 40; k++) {
      double middle = (low + high) / 2;
      if (tooLarge.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (low + high) / 2;
  }
}

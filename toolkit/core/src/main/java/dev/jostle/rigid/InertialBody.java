package dev.jostle.rigid;

import dev.jostle.math.Vec3;
import org.ejml.simple.SimpleMatrix;

/** The constant terms of one body's Langevin equation, in its own frame and per unit mass. */
final class InertialBody {
  private static final int MOST_ITERATIONS = 100;
  private static final double TOLERANCE = 1e-13;

  private final double[] masses;
  private final double[] gyration = new double[3];

  /** Row by row: γ = M⁻¹ζ, s = M⁻¹u, and (I + γ dt/2)⁻¹. */
  private final double[] damping;

  private final double[] noise;
  private final double[] implicit;
  private final double[] work = new double[6];
  private final double[] next = new double[6];

  /** {@code tensor} is null for a body without friction. */
  InertialBody(
      double mass, Vec3 moments, BodyMobility tensor, double kT, double cooling, double dt) {
    masses = new double[] {mass, mass, mass, moments.x(), moments.y(), moments.z()};
    for (int c = 0; c < 3; c++) {
      gyration[c] = (moments.get((c + 1) % 3) - moments.get((c + 2) % 3)) / moments.get(c);
    }
    SimpleMatrix root =
        new SimpleMatrix(tensor == null ? new double[6][6] : tensor.frictionFactor());
    SimpleMatrix perMass = SimpleMatrix.diag(masses).invert().mult(root);
    SimpleMatrix gamma = perMass.mult(root.transpose());
    double cold = Math.sqrt(cooling);
    damping = gamma.getDDRM().data;
    noise =
        perMass
            .mult(SimpleMatrix.diag(1, 1, 1, cold, cold, cold))
            .scale(Math.sqrt(2 * kT))
            .getDDRM()
            .data;
    implicit = SimpleMatrix.identity(6).plus(dt / 2, gamma).invert().getDDRM().data;
  }

  /** Divides loads by the mass and the moments, in place. */
  void accelerate(double[] loads) {
    for (int c = 0; c < 6; c++) {
      loads[c] /= masses[c];
    }
  }

  /** out += s w. */
  void addNoise(double[] w, double[] out) {
    addProduct(1, noise, w, out);
  }

  /** out += γ u. */
  void addDrag(double[] u, double[] out) {
    addProduct(1, damping, u, out);
  }

  /** out += B(v) − γ v. */
  void addFreeAcceleration(double[] v, double[] out) {
    addGyroscopic(1, v, out);
    addProduct(-1, damping, v, out);
  }

  /**
   * Solves (I + γ dt/2) v = known + B(v) dt/2 from the guess in v, and returns the iterations, or
   * -1 if they do not converge. Only the gyroscopic term is iterated, so friction sets no limit.
   */
  int solveMidpoint(double[] known, double dt, double[] v) {
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      for (int c = 0; c < 6; c++) {
        work[c] = known[c];
        next[c] = 0;
      }
      addGyroscopic(dt / 2, v, work);
      addProduct(1, implicit, work, next);
      double change = 0;
      double energy = 0;
      for (int c = 0; c < 6; c++) {
        change += masses[c] * (next[c] - v[c]) * (next[c] - v[c]);
        energy += masses[c] * next[c] * next[c];
        v[c] = next[c];
      }
      if (change <= TOLERANCE * TOLERANCE * energy && Double.isFinite(energy)) {
        return iteration;
      }
    }
    return -1;
  }

  /** out += factor (v × Ω, I⁻¹ (IΩ × Ω)). */
  private void addGyroscopic(double factor, double[] v, double[] out) {
    out[0] += factor * (v[1] * v[5] - v[2] * v[4]);
    out[1] += factor * (v[2] * v[3] - v[0] * v[5]);
    out[2] += factor * (v[0] * v[4] - v[1] * v[3]);
    out[3] += factor * gyration[0] * v[4] * v[5];
    out[4] += factor * gyration[1] * v[5] * v[3];
    out[5] += factor * gyration[2] * v[3] * v[4];
  }

  private static void addProduct(double factor, double[] matrix, double[] v, double[] out) {
    for (int a = 0; a < 6; a++) {
      double sum = 0;
      for (int b = 0; b < 6; b++) {
        sum += matrix[6 * a + b] * v[b];
      }
      out[a] += factor * sum;
    }
  }
}

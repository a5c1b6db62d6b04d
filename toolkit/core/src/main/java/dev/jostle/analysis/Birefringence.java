package dev.jostle.analysis;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;

/**
 * The optical anisotropy of bonds, in units of that of a fully aligned chain. Its slowest decay
 * defines the relaxation time with which flow rates are scaled: fit its tail with {@link
 * Fits#exponential}, or take {@link Correlation#decayTime} of an off-diagonal entry at rest.
 */
public final class Birefringence {
  private Birefringence() {}

  /** The mean of û ûᵀ over the unit vectors of all bonds. */
  public static Mat3 tensor(Particles particles) {
    Topology topology = particles.topology();
    int bonds = Require.atLeast("the number of bonds", topology.bondCount(), 1);
    Mat3 sum = Mat3.ZERO;
    for (int b = 0; b < bonds; b++) {
      Vec3 u =
          particles
              .position(topology.bond(b, 1))
              .minus(particles.position(topology.bond(b, 0)))
              .unit();
      sum = sum.plus(Mat3.outer(u, u));
    }
    return sum.times(1.0 / bonds);
  }

  /** ⟨ûx² - (ûy² + ûz²)/2⟩: 1 for a chain stretched along x, and 0 at rest. */
  public static double alongX(Particles particles) {
    return (3 * tensor(particles).xx() - 1) / 2;
  }
}

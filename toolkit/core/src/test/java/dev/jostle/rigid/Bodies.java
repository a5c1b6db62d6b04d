package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;

import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;

/** What the tests of rigid bodies share. */
final class Bodies {
  static final double A = 0.6;
  static final double TAU = A * A / SOLVENT.diffusivity(A);
  static final BodyShape TETRAMER = BodyShape.tetramer(4 * A, A);
  static final Quaternion TILT = Quaternion.rotation(new Vec3(0.3, -0.7, 0.5));

  private Bodies() {}

  static SimulationBuilder aboveWall(Particles bodies) {
    return Simulation.of(bodies, SOLVENT).box(Box.aboveWall()).mobility(Multiblob.independent());
  }

  /** Two different bodies near the wall and each other, one of them tracked off its centre. */
  static Particles unlikePair() {
    return TETRAMER
        .trackedAt(TETRAMER.blob(3))
        .at(new Vec3(0, 0, 3.4), TILT)
        .plus(BodyShape.boomerang(2, 0.9, A).at(new Vec3(3, -0.8, 1.2), TILT));
  }

  /** Noise that is zero, but for the first entries of each draw from one stream. */
  record Impulse(long stream, double[] values) implements NoiseSource {
    @Override
    public void gaussian(long from, long step, long first, double[] out, int offset, int count) {
      for (int k = 0; k < count; k++) {
        out[offset + k] = from == stream && k < values.length ? values[k] : 0;
      }
    }

    @Override
    public void uniform(long from, long step, long first, double[] out, int offset, int count) {
      throw new UnsupportedOperationException();
    }
  }

  /**
   * The mean velocity and angular velocity of one body over a step, averaged over the noises ±√6
   * e_k of each stream in turn. That is exact for terms up to the second order in the noise.
   */
  static double[] meanVelocity(SimulationBuilder system, int streams) {
    double[] mean = new double[6];
    for (int k = 0; k < 12 * streams; k++) {
      double[] values = new double[6];
      values[k % 6] = (k % 12 < 6 ? 1 : -1) * Math.sqrt(6);
      double[] moved = velocity(system.copy().noise(new Impulse(k / 12, values)));
      for (int c = 0; c < 6; c++) {
        mean[c] += moved[c] / 12;
      }
    }
    double[] still = velocity(system.copy().noise(new Impulse(-1, mean)));
    for (int c = 0; c < 6; c++) {
      mean[c] -= (streams - 1) * still[c];
    }
    return mean;
  }

  private static double[] velocity(SimulationBuilder system) {
    Simulation sim = system.build();
    Particles before = sim.particles().copy();
    sim.step();
    Vec3 u = sim.particles().position(0).minus(before.position(0)).times(1 / sim.time());
    Quaternion turn =
        sim.particles().orientations().get(0).times(before.orientations().get(0).conjugate());
    double s = 2 / sim.time();
    return new double[] {u.x(), u.y(), u.z(), s * turn.x(), s * turn.y(), s * turn.z()};
  }
}

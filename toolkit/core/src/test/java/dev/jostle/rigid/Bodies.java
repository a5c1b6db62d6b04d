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
}

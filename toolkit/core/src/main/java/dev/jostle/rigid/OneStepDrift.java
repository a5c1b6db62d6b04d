package dev.jostle.rigid;

import dev.jostle.math.Blas;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.model.Particles;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.TreeSet;

/**
 * The mean velocity of one body over one step of any integrator, without sampling error. Each draw
 * of six normal numbers is replaced in turn by the twelve vectors ±√6 e_k, which have its mean and
 * covariance. That is exact up to the second order in the noise, so take a very short step.
 *
 * @param velocity the mean displacement over the time step
 * @param angularVelocity the mean rotation vector over the time step
 */
public record OneStepDrift(Vec3 velocity, Vec3 angularVelocity) {
  /** For a complete system of one particle with an orientation. */
  public static OneStepDrift of(SimulationBuilder system) {
    Impulse none = new Impulse(-1, 0, 0, new TreeSet<>());
    double[] still = motion(system, none);
    double[] mean = still.clone();
    for (long stream : none.asked()) {
      for (int k = 0; k < 12; k++) {
        double size = (k < 6 ? 1 : -1) * Math.sqrt(6);
        Blas.axpy(1. / 12, motion(system, new Impulse(stream, k % 6, size, new TreeSet<>())), mean);
      }
      Blas.axpy(-1, still, mean);
    }
    return new OneStepDrift(
        new Vec3(mean[0], mean[1], mean[2]), new Vec3(mean[3], mean[4], mean[5]));
  }

  private static double[] motion(SimulationBuilder system, NoiseSource noise) {
    Simulation sim = system.copy().noise(noise).allowLongStep().build();
    Particles before = sim.particles().copy();
    if (before.size() != 1) {
      throw new IllegalArgumentException("the system has " + before.size() + " bodies; give one");
    }
    sim.step();
    Vec3 u = sim.particles().position(0).minus(before.position(0)).times(1 / sim.time());
    Quaternion turn =
        sim.particles().orientations().get(0).times(before.orientations().get(0).conjugate());
    double s = 2 / sim.time();
    return new double[] {u.x(), u.y(), u.z(), s * turn.x(), s * turn.y(), s * turn.z()};
  }

  /** Noise that is zero but for one entry of one stream. It notes which streams are asked for. */
  private record Impulse(long stream, int entry, double size, TreeSet<Long> asked)
      implements NoiseSource {
    @Override
    public void gaussian(long from, long step, long first, double[] out, int offset, int count) {
      asked.add(from);
      Arrays.fill(out, offset, offset + count, 0);
      if (from == stream && entry < count) {
        out[offset + entry] = size;
      }
    }

    @Override
    public void uniform(long from, long step, long first, double[] out, int offset, int count) {
      throw new IllegalArgumentException(
          "this integrator draws uniform numbers, and OneStepDrift averages only normal ones");
    }
  }
}

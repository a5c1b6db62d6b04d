package dev.jostle.integrator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.random.Noise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The schemes against formulas, on a dense mobility M = I + x xᵀ whose divergence is 4 x. */
class OverdampedSchemesTest {
  private static final Vec3 START = new Vec3(0.3, -0.5, 0.7);
  private static final double KT = 1.3;

  private static final class RankOne implements Mobility.Invertible {
    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      out.set(f).add(x.dot(f), x);
    }

    @Override
    public void applyInverse(Vectors x, Vectors u, Vectors out) {
      out.set(u).add(-x.dot(u) / (1 + x.dot(x)), x);
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      noise.gaussian(out).add(x.dot(out) / (1 + Math.sqrt(1 + x.dot(x))), x);
    }

    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      out.set(x).scale(4);
    }
  }

  /** The six points ±√3 along the axes have the normal moments up to the third. */
  private record CubaturePoint(int point) implements NoiseSource {
    @Override
    public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
      for (int k = 0; k < count; k++) {
        out[offset + k] = k == point % 3 ? Math.sqrt(3) * (point < 3 ? 1 : -1) : 0;
      }
    }

    @Override
    public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      throw new UnsupportedOperationException();
    }
  }

  private static SimulationBuilder system(Integrator integrator, double dt) {
    return Simulation.of(Particles.at(START).withRadius(0.4), new Solvent(0.7, KT))
        .mobility(setup -> new RankOne())
        .force(setup -> (at, loads) -> loads.forces().add(-2.5, at.positions()))
        .integrator(integrator)
        .timeStep(dt);
  }

  @Test
  void oneStepHasTheDriftAndCovarianceOfADenseMobility() {
    double dt = 1e-6;
    Vec3 exact = START.times(-2.5 * (1 + START.normSquared()) + 4 * KT);
    for (Integrator scheme :
        List.of(new FixmanMidpoint(), new RandomFiniteDifference(), new StochasticHeun())) {
      Vec3 drift = Vec3.ZERO;
      double alongStart = 0;
      for (int point = 0; point < 6; point++) {
        Simulation sim = system(scheme, dt).noise(new CubaturePoint(point)).build();
        sim.step();
        Vec3 move = sim.particles().position(0).minus(START);
        drift = drift.plus(move.times(1 / (6 * dt)));
        alongStart += Math.pow(move.dot(START.unit()), 2) / (6 * dt);
      }
      assertEquals(0, drift.minus(exact).norm(), 1e-4, scheme.name());
      assertEquals(2 * KT * (1 + START.normSquared()), alongStart, 1e-3, scheme.name());
    }
  }

  @Test
  void theTwoStageSchemesAreOfSecondOrderWithoutNoise() {
    for (Integrator scheme : List.of(new FixmanMidpoint(), new StochasticHeun())) {
      assertEquals(4, relaxationError(scheme, 50) / relaxationError(scheme, 100), 0.2);
    }
    Integrator forward = new RandomFiniteDifference();
    assertEquals(2, relaxationError(forward, 50) / relaxationError(forward, 100), 0.2);
  }

  /** With s = x², s / (1 + s) decays at the rate 5. */
  private static double relaxationError(Integrator scheme, int steps) {
    Simulation sim = system(scheme, 0.4 / steps).solvent(new Solvent(0.7, 0)).build();
    sim.run(steps);
    double s = sim.particles().position(0).normSquared();
    return s / (1 + s) - Math.exp(-2) * START.normSquared() / (1 + START.normSquared());
  }

  @Test
  void leimkuhlerMatthewsRefusesAMobilityThatVaries() {
    SimulationBuilder varying = system(new LeimkuhlerMatthews(), 0.01);
    String message = assertThrows(IllegalArgumentException.class, varying::build).getMessage();
    assertTrue(message.contains("constant mobility"), message);
  }
}

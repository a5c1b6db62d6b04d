package dev.jostle.polymer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.random.Draws;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class DnaForcesTest {
  private static final double SCREENING = 10.374;

  /** A twisted ring and an open chain across it, both crumpled, with their frames carried along. */
  private static SimulationBuilder tangle() {
    Particles open = Dna.linear(5).particles().shifted(new Vec3(-25, 2, 3));
    Particles all = Dna.circular(9, -1.3).particles().plus(open);
    all.positions().add(1.1, Fixtures.gaussian(all.size(), 3));
    SegmentFrames segments = new SegmentFrames(all);
    segments.measure(all.positions());
    segments.transport(all.orientations());
    for (int i = 0; i < all.size(); i++) {
      SegmentFrames.spin(all.orientations(), i, Math.sin(7 * i));
    }
    return Simulation.of(all, Fixtures.SOLVENT);
  }

  @Nested
  class Elasticity extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      var bends = Map.of(0, new Vec3(0.3, 0.1, 1).unit(), 3, new Vec3(-1, 2, 1).unit());
      return tangle().force(new RibbonElasticity(6.1, 4.3, -1.3, bends));
    }

    @Test
    void hasTheTorqueOfItsEnergy() {
      Setup setup = system().setup();
      Vectors x = setup.particles().positions();
      Orientations frames = setup.particles().orientations();
      Vectors torques = loads(setup, x).torques();
      for (int i = 0; i < x.size(); i++) {
        SegmentFrames.spin(frames, i, 1e-5);
        double ahead = loads(setup, x).energy();
        SegmentFrames.spin(frames, i, -2e-5);
        double slope = (ahead - loads(setup, x).energy()) / 2e-5;
        SegmentFrames.spin(frames, i, 1e-5);
        assertEquals(
            0, frames.get(i).rotate(Vec3.Z).times(slope).plus(torques.get(i)).norm(), 1e-6);
      }
    }
  }

  @Nested
  class ByQuadrature extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return tangle().force(new ChargedSegments(10, SCREENING, 259.2, 1.3, false));
    }
  }

  @Nested
  class TabulatedInABox extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return tangle().box(Box.periodic(53)).force(new ChargedSegments(10, 5, 90, 1.3, true));
    }
  }

  /** No shortcut drops a pair: the energy of two segments is the integral, less 0.01 kT. */
  @Test
  void everyPairWithinReachHasItsEnergy() {
    var force = new ChargedSegments(10, SCREENING, 259.2, 1.3, false);
    var exact = new SegmentQuadrature(SCREENING);
    Setup setup =
        Simulation.of(Particles.atOrigin(4).bondedAsChains(2), Fixtures.SOLVENT)
            .force(force)
            .setup();
    Draws draws = Draws.of(2);
    for (int trial = 0; trial < 2000; trial++) {
      double[] at = randomPair(draws, 1.9);
      for (int axis = 0; axis < 3; axis++) {
        double[] x = setup.particles().positions().data();
        x[4 * axis] = -5 * at[3 + axis];
        x[4 * axis + 1] = 5 * at[3 + axis];
        x[4 * axis + 2] = 10 * at[axis] - 5 * at[6 + axis];
        x[4 * axis + 3] = 10 * at[axis] + 5 * at[6 + axis];
      }
      Loads loads = new Loads(4);
      setup.forces().get(0).add(new Configuration(setup), loads);
      assertEquals(
          1.3 * Math.max(0, 259.2 * exact.evaluate(at, null) - 0.01), loads.energy(), 1e-9);
    }
  }

  private static double[] randomPair(Draws draws, double reach) {
    Vec3[] parts = {
      draws.nextDirection().times(draws.nextDouble(reach)),
      draws.nextDirection(),
      draws.nextDirection()
    };
    double[] at = new double[9];
    Arrays.setAll(at, k -> parts[k / 3].get(k % 3));
    return at;
  }

  @Test
  void integratesParallelAndCrossedSegments() {
    var exact = new SegmentQuadrature(SCREENING);
    assertEquals(0.05246, exact.evaluate(new double[] {0, 0, 0.3, 1, 0, 0, 1, 0, 0}, null), 2e-5);
    assertEquals(0.02602, exact.evaluate(new double[] {0, 0, 0.3, 1, 0, 0, 0, 1, 0}, null), 2e-5);
  }

  /** Over the energies that matter, 0.01 to 10 kT at the default strength. */
  @Test
  void theTableIsWithinAFewPercent() {
    var exact = new SegmentQuadrature(SCREENING);
    SegmentIntegral table = new SegmentTable(SCREENING, 1.6).reader();
    Draws draws = Draws.of(1);
    double squares = 0;
    double worst = 0;
    for (int count = 0; count < 1000; ) {
      double[] at = randomPair(draws, 1.6);
      double f = exact.evaluate(at, null);
      if (259.2 * f > 0.01 && 259.2 * f < 10) {
        double error = table.evaluate(at, new double[9]) / f - 1;
        squares += error * error / 1000;
        worst = Math.max(worst, Math.abs(error));
        count++;
      }
    }
    assertTrue(Math.sqrt(squares) < 0.01 && worst < 0.03, Math.sqrt(squares) + ", " + worst);
  }

  @Test
  void theTableIsFiniteWhereItsAnglesAreUndefined() {
    SegmentIntegral table = new SegmentTable(SCREENING, 1.6).reader();
    double[] inLine = {1.3, 0, 0, 1, 0, 0, -1, 0, 0};
    double[] expected = new double[9];
    double[] gradient = new double[9];
    double f = new SegmentQuadrature(SCREENING).evaluate(inLine, expected);
    assertEquals(f, table.evaluate(inLine, gradient), 0.01 * f);
    assertEquals(expected[0], gradient[0], 0.03 * Math.abs(expected[0]));
    table.evaluate(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0}, gradient);
    assertTrue(Double.isFinite(Vectors.wrap(gradient).norm()));
  }
}

package dev.jostle.mobility;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.contract.RotationalMobilityContract.grandMatrix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.RotationalMobilityContract;
import dev.jostle.force.Gravity;
import dev.jostle.force.Potentials;
import dev.jostle.force.Walls;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class WallRpyTest {
  private static final double A = 0.6;
  private static final double UNIT = 1 / (8 * Math.PI * SOLVENT.viscosity() * A);

  /** Spheres at positions given in radii. */
  private static SimulationBuilder spheres(double[]... centers) {
    Particles spheres = Particles.at(centers).withRadius(A);
    spheres.positions().scale(A);
    return Simulation.of(spheres.withOrientations(new Orientations(centers.length)), SOLVENT)
        .box(Box.aboveWall())
        .mobility(Rpy.aboveWall().withLanczos(1e-6));
  }

  /** The 6 by 6 block from a sphere at {@code source} to one at {@code target}. */
  private static SimpleMatrix pair(Vec3 target, double[] source) {
    SimpleMatrix m =
        grandMatrix(spheres(new double[] {target.x(), target.y(), target.z()}, source).setup());
    SimpleMatrix block = new SimpleMatrix(6, 6);
    for (int k = 0; k < 36; k++) {
      block.set(k, m.get(k / 6 * 2, k % 6 * 2 + 1));
    }
    return block;
  }

  @Nested
  class OverlappingEachOtherAndTheWall extends RotationalMobilityContract {
    @Override
    protected SimulationBuilder system() {
      return spheres(new double[][] {{0, 0, 0.4}, {0.5, 0.3, 1.2}, {2.9, 1, 0.9}, {1, -1, 3}});
    }

    @Override
    protected SimulationBuilder largeSystem() {
      return system().particles(Suspensions.uniform(150, A, Box.periodic(12), 1));
    }

    @Override
    protected double noiseError() {
      return 1e-6;
    }
  }

  @Nested
  class Periodic extends RotationalMobilityContract {
    @Override
    protected SimulationBuilder system() {
      return spheres(new double[][] {{0, 0, 1.1}, {8.5, 0.3, 1.4}, {2.9, -18, 2.2}})
          .box(Box.aboveWall(9 * A, 7 * A));
    }

    @Override
    protected double noiseError() {
      return 1e-6;
    }
  }

  @Test
  void oneSphereFollowsSwanAndBrady() {
    double s = 1 / 1.7;
    SimpleMatrix m = grandMatrix(spheres(new double[] {3, 4, 1.7}).setup());
    m = m.scale(SOLVENT.friction(A));
    assertEquals(1 - 9 * s / 16 + Math.pow(s, 3) / 8 - Math.pow(s, 5) / 16, m.get(0, 0), 1e-12);
    assertEquals(1 - 9 * s / 8 + Math.pow(s, 3) / 2 - Math.pow(s, 5) / 8, m.get(2, 2), 1e-12);
    assertEquals(3 * Math.pow(s, 4) / 32, m.get(0, 4) * A, 1e-12);
    assertEquals(0.75 - 15 * Math.pow(s, 3) / 64, m.get(3, 3) * A * A, 1e-12);
    assertEquals(0.75 - 3 * Math.pow(s, 3) / 32, m.get(5, 5) * A * A, 1e-12);
  }

  /** The values are those of Faxén's operators, applied numerically to Blake's tensor. */
  @Test
  void aPairMatchesBlakesTensor() {
    SimpleMatrix m = pair(new Vec3(2, 1, 1.5), new double[] {0, 0, 2.5}).divide(UNIT);
    assertEquals(0.34009, m.get(0, 0), 1e-5);
    assertEquals(-0.13823, m.get(0, 2), 1e-5);
    assertEquals(-0.00165, m.get(2, 0), 1e-5);
    assertEquals(0.03586, m.get(2, 2), 1e-5);
  }

  @Test
  void spinIsHalfTheCurlOfTheVelocity() {
    double[] source = {0, 0, 2.5};
    Vec3 target = new Vec3(2, 1, 1.5);
    Vec3[] axes = {Vec3.X, Vec3.Y, Vec3.Z};
    SimpleMatrix[] slopes = new SimpleMatrix[3];
    for (int a = 0; a < 3; a++) {
      slopes[a] =
          pair(target.plus(axes[a].times(1e-5)), source)
              .minus(pair(target.minus(axes[a].times(1e-5)), source))
              .divide(2e-5 * A);
    }
    SimpleMatrix m = pair(target, source);
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      int c = (a + 2) % 3;
      for (int load = 0; load < 6; load++) {
        double curl = slopes[b].get(c, load) - slopes[c].get(b, load);
        assertEquals(curl / 2, m.get(3 + a, load), 1e-9);
      }
    }
  }

  @Test
  void isContinuousAtContactAndSelfAtCoincidence() {
    double[] source = {0, 0, 1.5};
    Vec3 center = new Vec3(0, 0, 1.5);
    Vec3 touching = new Vec3(3, -2, 1).unit().times(2);
    SimpleMatrix inside = pair(center.plus(touching.times(1 - 1e-9)), source);
    assertTrue(inside.isIdentical(pair(center.plus(touching.times(1 + 1e-9)), source), 1e-9));
    assertTrue(grandMatrix(spheres(source).setup()).isIdentical(pair(center, source), 1e-12));
  }

  @Test
  void aBeadSedimentsToBoltzmannsHeight() {
    double weight = SOLVENT.kT() / A;
    Simulation sim =
        spheres(new double[] {0, 0, 2})
            .force(Gravity.downward(weight))
            .force(Walls.of(Potentials.exponential(4 * SOLVENT.kT(), A, 0.3 * A)))
            .integrator(new ErmakMcCammon())
            .timeStep(0.02 * A * A / SOLVENT.diffusivity(A))
            .build();
    Estimate height = Fixtures.average(sim, 400_000, 20, s -> s.particles().position(0).z() / A);
    double[] sums = new double[4];
    for (double h = 1; h < 30; h += 1e-3) {
      double density = Math.exp(-h - 4 * Math.exp((1 - h) / 0.3));
      double mobility = 1 - 9 / (8 * h) + 0.5 / Math.pow(h, 3) - 0.125 / Math.pow(h, 5);
      sums[0] += density;
      sums[1] += density * h;
      sums[2] += density / mobility;
      sums[3] += density / mobility * h;
    }
    Fixtures.assertAgrees(sums[1] / sums[0], height, 0.01);
    Fixtures.assertDiffers(sums[3] / sums[2], height, 0.01);
  }

  @Test
  void refusesOtherBoxesAndUnequalSpheres() {
    var two = spheres(new double[][] {{0, 0, 2}, {3, 0, 2}});
    assertRefused(two.copy().box(Box.open())::setup, "Box.aboveWall()");
    assertRefused(two.copy().box(Box.slit(9, 9, 9))::setup, "one wall below");
    assertRefused(two.copy().box(Box.aboveWall(1, 9))::setup, "4 radii");
    assertRefused(
        two.copy().particles(two.setup().particles().withRadius(1, 2))::setup, "particle 1");
  }
}

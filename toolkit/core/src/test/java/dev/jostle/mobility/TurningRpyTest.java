package dev.jostle.mobility;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertClose;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.contract.RotationalMobilityContract.grandMatrix;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.RotationalMobilityContract;
import dev.jostle.io.TableFile;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.ScalarSpinProduct;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.verify.Notebook;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class TurningRpyTest {
  private static final Box TILTED = Box.periodic(6, 7, 8).withTilt(1.5, -1, 2);
  private static final List<Rpy> OPEN =
      List.of(Rpy.unbounded(), Rpy.unbounded().withLanczos(1e-3), Rpy.multipole(3));
  private static final List<Rpy> PERIODIC =
      List.of(Rpy.ewald(1e-4), Rpy.periodic(), Rpy.periodic().withLanczos(1e-3));

  /** One sphere inside another, one that overlaps that, and one apart. */
  private static Particles hard() {
    return Particles.at(new double[][] {{0, 0, 0}, {0.1, -0.15, 0.1}, {0.5, 0.4, -0.3}, {-2, 1, 9}})
        .withRadius(0.7, 0.3, 0.3, 0.7);
  }

  private static Particles mixture(int count, double spread) {
    return Particles.at(Fixtures.gaussian(count, count).scale(spread))
        .withRadius(new Random(count).doubles(count, 0.1, 0.7).toArray());
  }

  private static SimulationBuilder turning(Rpy rpy, Particles particles, Box box) {
    return Simulation.of(particles.withOrientations(new Orientations(particles.size())), SOLVENT)
        .box(box)
        .mobility(rpy);
  }

  /** The response to random loads, in units in which all motions of all spheres count alike. */
  private static Vectors response(Setup setup) {
    double[] scales = Spheres.unitScales(setup.particles().radii());
    double[] out = new double[scales.length];
    ((Mobility.Rotational) setup.mobility())
        .apply(setup.particles().positions(), setup.particles().orientations(), loads(scales), out);
    return times(scales, out);
  }

  private static double[] loads(double[] scales) {
    return times(scales, Fixtures.gaussian(scales.length / 3, 1).data()).data();
  }

  private static Vectors times(double[] scales, double[] values) {
    double[] product = new double[values.length];
    Arrays.setAll(product, k -> scales[k] * values[k]);
    return Vectors.wrap(product);
  }

  abstract static class Contract extends RotationalMobilityContract {
    @Override
    protected boolean hasDrift() {
      return false;
    }
  }

  @Nested
  class ByCholesky extends Contract {
    @Override
    protected SimulationBuilder system() {
      return turning(Rpy.unbounded(), hard(), Box.open());
    }
  }

  @Nested
  class ByLanczos extends Contract {
    @Override
    protected SimulationBuilder system() {
      return turning(Rpy.unbounded().withLanczos(1e-12), hard().plus(mixture(3, 1)), Box.open());
    }
  }

  @Nested
  class PlainEwald extends Contract {
    @Override
    protected SimulationBuilder system() {
      return turning(Rpy.ewald(1e-12), hard(), TILTED);
    }
  }

  @Nested
  class Spectral extends Contract {
    @Override
    protected SimulationBuilder system() {
      return turning(Rpy.periodic(), hard(), TILTED);
    }

    @Override
    protected double productError() {
      return 1e-3;
    }

    @Override
    protected int samples() {
      return 600;
    }
  }

  @Test
  void theMatrixIsThatOfPygrpy() {
    Table spheres = TableFile.at(Notebook.datasetFile("rpy-pygrpy/spheres.csv")).read();
    Table entries = TableFile.at(Notebook.datasetFile("rpy-pygrpy/matrix.csv")).read();
    int n = spheres.rowCount();
    double[][] points = new double[n][3];
    for (int k = 0; k < 3 * n; k++) {
      points[k / 3][k % 3] = spheres.numberColumn(k % 3).getDouble(k / 3);
    }
    Particles particles =
        Particles.at(points).withRadius(spheres.numberColumn("radius").asDoubleArray());
    SimpleMatrix ours = grandMatrix(turning(Rpy.unbounded(), particles, Box.open()).setup());
    assertEquals(36 * n * n, entries.rowCount());
    for (int k = 0; k < entries.rowCount(); k++) {
      int row = byComponent((int) entries.numberColumn("row").getDouble(k), n);
      int column = byComponent((int) entries.numberColumn("column").getDouble(k), n);
      double expected = entries.numberColumn("value").getDouble(k) / SOLVENT.viscosity();
      assertEquals(expected, ours.get(row, column), 1e-13, row + ", " + column);
    }
  }

  private static int byComponent(int index, int n) {
    return index / (3 * n) * 3 * n + index % 3 * n + index % (3 * n) / 3;
  }

  @Test
  void aTorqueCarriesASphereInsideRigidlyAndOneOutsideByTheRotlet() {
    Particles particles = hard();
    SimpleMatrix m = grandMatrix(turning(Rpy.unbounded(), particles, Box.open()).setup());
    double spin = 1 / (8 * Math.PI * SOLVENT.viscosity() * Math.pow(0.7, 3));
    Vec3 inside = Vec3.Z.cross(particles.position(1)).times(spin);
    Vec3 far = particles.position(3);
    Vec3 outside = Vec3.Z.cross(far).times(spin * Math.pow(0.7 / far.norm(), 3));
    for (int axis = 0; axis < 3; axis++) {
      assertEquals(inside.get(axis), m.get(4 * axis + 1, 20), 1e-15);
      assertEquals(axis == 2 ? spin : 0, m.get(12 + 4 * axis + 1, 20), 1e-15);
      assertEquals(outside.get(axis), m.get(4 * axis + 3, 20), 1e-15);
      assertEquals(0, m.get(4 * axis, 21), "a torque on the inner sphere moves nothing");
    }
  }

  @Test
  void theVectorKernelAgreesWithItsScalarTwinOnAnyThreads() {
    for (int count : new int[] {7, 33, 523}) {
      Particles particles = mixture(count, 2);
      double[] scales = Spheres.unitScales(particles.radii());
      double[] expected = new double[6 * count];
      new ScalarSpinProduct(particles.radii(), 1 / SOLVENT.friction(1))
          .apply(particles.positions().data(), loads(scales), expected);
      Vectors actual = onAnyThreads(turning(Rpy.unbounded(), particles, Box.open()));
      assertClose(times(scales, expected), actual, 1e-13);
    }
  }

  private static Vectors onAnyThreads(SimulationBuilder system) {
    Vectors one = Fixtures.onThreads(1, () -> response(system.setup()));
    assertTrue(one.sameAs(Fixtures.onThreads(3, () -> response(system.setup()))));
    return one;
  }

  @Test
  void theMultipoleProductMeetsItsDigits() {
    Particles cloud = mixture(1500, 5);
    Vectors exact = response(turning(Rpy.unbounded(), cloud, Box.open()).setup());
    for (int digits : new int[] {3, 6}) {
      Vectors fast =
          onAnyThreads(turning(Rpy.multipole(digits).withLeafSize(12), cloud, Box.open()));
      assertClose(exact, fast, Math.pow(10, -digits));
      assertTrue(fast.subtract(exact).norm() > 1e-12 * exact.norm(), "no far field was used");
    }
  }

  /** Zuzovsky, Adler and Brenner, Phys. Fluids 26, 1714 (1983), to first order. */
  @Test
  void aSphereInACubeTurnsSlowerByTheVolumeFraction() {
    Particles sphere = Particles.at(new Vec3(0.3, -7.1, 2.2)).withRadius(0.4);
    double fraction = 4 * Math.PI / 3 * Math.pow(0.4 / 2.4, 3);
    double alone = 1 / (8 * Math.PI * SOLVENT.viscosity() * Math.pow(0.4, 3));
    for (Rpy rpy : List.of(Rpy.ewald(1e-5), Rpy.periodic(1e-5))) {
      SimpleMatrix m = grandMatrix(turning(rpy, sphere, Box.periodic(2.4)).setup());
      for (int k = 3; k < 6; k++) {
        assertEquals(1 - fraction, m.get(k, k) / alone, 1e-5);
      }
    }
  }

  @Test
  void bothPeriodicSumsMeetTheirTolerance() {
    for (Particles particles :
        List.of(
            mixture(25, 1.5),
            Suspensions.uniform(30, 0.02, TILTED, 2),
            Suspensions.uniform(30, 0.8, TILTED, 3))) {
      Vectors exact = response(turning(Rpy.ewald(1e-12), particles, TILTED).setup());
      Rpy resplit = Rpy.ewald(1e-12).withSplitting(1.1);
      assertClose(exact, response(turning(resplit, particles, TILTED).setup()), 1e-11);
      for (double tolerance : new double[] {0.1, 1e-3, 1e-6}) {
        for (Rpy rpy : List.of(Rpy.ewald(tolerance), Rpy.periodic(tolerance))) {
          assertClose(exact, response(turning(rpy, particles, TILTED).setup()), tolerance);
        }
      }
    }
    onAnyThreads(turning(Rpy.periodic(), mixture(700, 30), Box.periodic(25)));
  }

  @Test
  void orientationsLeaveTheOperationsWithoutTorquesAsTheyAre() {
    for (int k = 0; k < 6; k++) {
      Rpy rpy = k < 3 ? OPEN.get(k) : PERIODIC.get(k - 3);
      Box box = k < 3 ? Box.open() : TILTED;
      var plain = Simulation.of(hard(), SOLVENT).box(box).mobility(rpy).setup().mobility();
      var oriented = (Mobility.RotationalFactor) turning(rpy, hard(), box).setup().mobility();
      assertFalse(plain instanceof Mobility.Rotational);
      assertTrue(oriented instanceof Mobility.Invertible);
      assertEquals(plain instanceof Mobility.SquareRoot, oriented instanceof Mobility.SquareRoot);
      Vectors x = hard().positions();
      oriented.sample(x, new Orientations(4), Noise.of(1), new double[24]);
      Vectors[] samples = {new Vectors(4), new Vectors(4)};
      plain.sample(x, Noise.of(2), samples[0]);
      oriented.sample(x, Noise.of(2), samples[1]);
      assertArrayEquals(samples[0].data(), samples[1].data());
      assertRefused(
          () -> oriented.apply(x, new Orientations(4), new double[12], new double[24]), "6N");
    }
  }

  @Test
  void noiseAndInverseFactorAreTheSameInAnyUnits() {
    for (int k = 0; k < 6; k++) {
      Rpy rpy = k < 3 ? OPEN.get(k) : PERIODIC.get(k - 3);
      Vectors[] expected = inUnitsOf(1, rpy, k >= 3);
      Vectors[] actual = inUnitsOf(3e-9, rpy, k >= 3);
      assertClose(expected[0], actual[0], 1e-6);
      assertClose(expected[1], actual[1], 1e-2);
    }
  }

  /** A sample and B⁻ᵀ w, made dimensionless. */
  private static Vectors[] inUnitsOf(double length, Rpy rpy, boolean periodic) {
    double[] radii = Arrays.stream(hard().radii()).map(a -> a * length).toArray();
    Particles particles =
        Particles.at(hard().positions().copy().scale(length))
            .withRadius(radii)
            .withOrientations(new Orientations(4));
    var operator =
        (Mobility.RotationalFactor)
            Simulation.of(particles, new Solvent(8.9e-4, 4.1e-21))
                .box(periodic ? Box.periodic(7.3 * length) : Box.open())
                .mobility(rpy)
                .setup()
                .mobility();
    double[] sample = new double[24];
    double[] load = new double[24];
    operator.sample(particles.positions(), particles.orientations(), Noise.of(3), sample);
    operator.applyInverseFactor(
        particles.positions(), particles.orientations(), Fixtures.gaussian(8, 4).data(), load);
    double[] scales = Spheres.unitScales(radii);
    return new Vectors[] {
      times(scales, sample), times(Arrays.stream(scales).map(s -> 1 / s).toArray(), load)
    };
  }
}

package dev.jostle.mobility;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.MobilityContract;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpyProduct;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.mobility.internal.ScalarRpyProduct;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class RpyTest {
  /** A cloud of unequal spheres, many overlapping and some inside others. */
  private static Particles cloud(int count) {
    double[] radii = IntStream.range(0, count).mapToDouble(i -> 0.15 + 0.2 * (i % 5)).toArray();
    return Particles.at(Fixtures.gaussian(count, count).scale(0.3 * Math.cbrt(count)))
        .withRadius(radii);
  }

  private static SimulationBuilder with(Mobility mobility, Particles particles) {
    return Simulation.of(particles, SOLVENT).mobility(mobility);
  }

  @Nested
  class ByCholesky extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return with(Rpy.unbounded(), cloud(5));
    }
  }

  @Nested
  class ByLanczos extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return with(Rpy.unbounded().withLanczos(1e-3), cloud(11));
    }

    @Override
    protected SimulationBuilder largeSystem() {
      return with(Rpy.unbounded(), cloud(500));
    }

    @Override
    protected double noiseError() {
      return 1e-3;
    }
  }

  @Nested
  class WithoutInteractions extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return with(FreeDraining.stokes(), cloud(5));
    }
  }

  @Test
  void hasTheKnownPairMobilities() {
    double[][] rows = {{1, 0.8125, 0.71875}, {2, 0.625, 0.4375}, {4, 0.359375, 0.1953125}};
    for (double[] row : rows) {
      var pair = Particles.at(Vec3.ZERO, new Vec3(0.4 * row[0], 0, 0)).withRadius(0.4);
      var m = Fixtures.matrix(with(Rpy.unbounded(), pair).setup().mobility(), pair.positions());
      double self = 1 / (6 * Math.PI * 0.7 * 0.4);
      assertEquals(self, m.get(0, 0), 1e-14);
      assertEquals(row[1] * self, m.get(0, 1), 1e-14);
      assertEquals(row[2] * self, m.get(2, 3), 1e-14);
    }
  }

  @Test
  void isContinuousWhereUnequalSpheresTouch() {
    for (double r : new double[] {0.5, 1.1}) {
      assertEquals(
          RpyTensor.isotropic(r - 1e-9, 0.3, 0.8), RpyTensor.isotropic(r + 1e-9, 0.3, 0.8), 1e-8);
      assertEquals(RpyTensor.axial(r - 1e-9, 0.3, 0.8), RpyTensor.axial(r + 1e-9, 0.3, 0.8), 1e-8);
    }
  }

  @Test
  void vectorKernelMatchesItsScalarTwinAtAnySizeAndScale() {
    for (int count : new int[] {7, 8, 9, 33, 161, 700, 2051}) {
      for (double unit : new double[] {1, 1e-9}) {
        Particles spheres = cloud(count);
        double[] x = spheres.positions().set(1, spheres.position(0)).scale(unit).data();
        double[] radii =
            IntStream.range(0, count).mapToDouble(i -> unit * spheres.radius(i)).toArray();
        double[] f = Fixtures.gaussian(count, 2).data();
        var expected = new Vectors(count);
        var actual = new Vectors(count);
        RpyProduct product = RpyProduct.best(radii, 0.3);
        // The second product finds its coefficients kept, and the third finds them outdated.
        for (int call = 0; call < 3; call++) {
          f[call] += 1;
          x[count + 3] += call == 2 ? unit : 0;
          new ScalarRpyProduct(radii, 0.3).apply(x, f, expected.data());
          product.apply(x, f, actual.data());
          Fixtures.assertClose(expected, actual, 1e-14);
        }
      }
    }
  }

  @Test
  void lanczosKeepsItsToleranceWhereManySpheresOverlap() {
    Particles heap = Suspensions.uniform(200, 0.4, Suspensions.boxFor(200, 0.4, 2), 1);
    Vectors[] samples = {new Vectors(200), new Vectors(200)};
    for (int k = 0; k < 2; k++) {
      var rpy = with(Rpy.unbounded().withLanczos(k == 0 ? 1e-9 : 1e-4), heap).setup().mobility();
      rpy.sample(heap.positions(), Noise.of(1), samples[k]);
    }
    Fixtures.assertClose(samples[0], samples[1], 1.5e-4);
  }

  @Test
  void coincidingSpheresMoveTogether() {
    var twins = Particles.at(Vec3.ZERO, Vec3.ZERO, Vec3.X).withRadius(0.4);
    var u = new Vectors(3);
    with(Rpy.unbounded(), twins).setup().mobility().sample(twins.positions(), Noise.of(1), u);
    assertTrue(u.norm() > 0);
    assertEquals(0, u.get(0).minus(u.get(1)).norm(), 1e-2 * u.norm());
  }

  @Test
  void refusesABoxThatItWouldIgnore() {
    var system = with(Rpy.unbounded(), cloud(3)).box(Box.periodic(9));
    assertTrue(
        assertThrows(IllegalArgumentException.class, system::setup)
            .getMessage()
            .contains("periodic"));
  }
}

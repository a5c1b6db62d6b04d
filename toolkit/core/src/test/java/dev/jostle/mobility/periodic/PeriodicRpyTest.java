package dev.jostle.mobility.periodic;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertClose;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.MobilityContract;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class PeriodicRpyTest {
  private static final Box TILTED = Box.periodic(6, 7, 8).withTilt(1.5, -1, 2);

  /** Spheres of all sizes that overlap, with unwrapped positions far outside the box. */
  private static Particles mixture(int count, double spread) {
    return Particles.at(Fixtures.gaussian(count, count).scale(spread))
        .withRadius(new Random(count).doubles(count, 0.2, 0.7).toArray());
  }

  private static SimulationBuilder with(Mobility mobility, Particles particles, Box box) {
    return Simulation.of(particles, SOLVENT).box(box).mobility(mobility);
  }

  private static Vectors product(Mobility mobility, Particles particles, Box box) {
    Vectors u = new Vectors(particles.size());
    with(mobility, particles, box)
        .setup()
        .mobility()
        .apply(particles.positions(), Fixtures.gaussian(particles.size(), 1), u);
    return u;
  }

  @Nested
  class Plain extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return with(Rpy.ewald(1e-12), mixture(5, 0.5), TILTED);
    }
  }

  @Nested
  class Spectral extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      return with(Rpy.periodic(), mixture(5, 0.5).withRadius(0.3, 0.6, 0.3, 0.3, 0.6), TILTED);
    }

    @Override
    protected SimulationBuilder largeSystem() {
      return with(Rpy.periodic(), mixture(1500, 30), Box.periodic(30));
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
  void aSphereInACubeFollowsHasimoto() {
    Particles sphere = Particles.at(new double[][] {{0.3, -7.1, 2.2}}).withRadius(0.4);
    for (double radii : new double[] {5, 12, 1000}) {
      double mobility =
          (1 - 2.8372974795 / radii + 4 * Math.PI / 3 / Math.pow(radii, 3)) / SOLVENT.friction(0.4);
      Vectors expected = Fixtures.gaussian(1, 1).scale(mobility);
      assertClose(expected, product(Rpy.ewald(), sphere, Box.periodic(0.4 * radii)), 1e-9);
      assertClose(expected, product(Rpy.periodic(1e-4), sphere, Box.periodic(0.4 * radii)), 1e-4);
      Vectors unbounded = product(Rpy.unbounded(), sphere, Box.open());
      assertTrue(unbounded.subtract(expected).norm() > 2e-3 * expected.norm());
    }
  }

  @Test
  void resultsDoNotDependOnTheSplitting() {
    Particles particles = mixture(30, 10);
    Vectors exact = product(Rpy.ewald(1e-12), particles, TILTED);
    for (double splitting : new double[] {0.3, 1.2}) {
      assertClose(
          exact, product(Rpy.ewald(1e-12).withSplitting(splitting), particles, TILTED), 1e-11);
    }
    for (double splitting : new double[] {1.8, 2.3, 3}) {
      assertClose(
          exact, product(Rpy.periodic(1e-5).withSplitting(splitting), particles, TILTED), 1e-5);
    }
  }

  @Test
  void theSpectralSumMeetsItsTolerance() {
    Box box = Box.periodic(9);
    for (Particles particles :
        List.of(
            Suspensions.uniform(60, 0.02, box, 2),
            Suspensions.uniform(90, 0.9, box, 3),
            Suspensions.lattice(108, 1.06, box),
            mixture(40, 10))) {
      Vectors exact = product(Rpy.ewald(1e-12), particles, box);
      for (double tolerance : new double[] {0.1, 1e-3, 3e-7, 1e-10}) {
        assertClose(exact, product(Rpy.periodic(tolerance), particles, box), tolerance);
      }
    }
  }

  /**
   * The same suspension, described by a cell twice as long, with spheres that overlap their images.
   */
  @Test
  void aDoubledCellGivesTheSameVelocities() {
    Particles cell = mixture(3, 1);
    Particles doubled = cell.plus(cell.copy().shifted(Box.periodic(1.1).edge(0)));
    Vectors f = Fixtures.gaussian(3, 1);
    Vectors both = Vectors.of(f.get(0), f.get(1), f.get(2), f.get(0), f.get(1), f.get(2));
    Vectors u = new Vectors(6);
    new EwaldSum(Box.periodic(2.2, 1.1, 1.1), doubled.radii(), SOLVENT.viscosity(), 1e-12)
        .apply(doubled.positions(), both, u);
    assertClose(
        product(Rpy.ewald(1e-12), cell, Box.periodic(1.1)),
        Vectors.of(u.get(3), u.get(4), u.get(5)),
        1e-9);
  }

  private static int iterations(Mobility mobility, int count) {
    Box box = Suspensions.boxFor(count, 0.4, 0.1);
    Particles particles = Suspensions.random(count, 0.4, box, 4);
    Mobility.Operator operator = with(mobility, particles, box).setup().mobility();
    operator.sample(particles.positions(), Noise.of(5), new Vectors(count));
    return operator.iterations();
  }

  @Test
  void splitNoiseTakesNoMoreIterationsInALargerSystem() {
    assertTrue(iterations(Rpy.periodic(), 4000) <= iterations(Rpy.periodic(), 100) + 1);
    Rpy whole = Rpy.periodic().withLanczos(1e-3);
    assertTrue(iterations(whole, 4000) > 1.5 * iterations(whole, 100));
  }

  @Test
  void coincidentAndTightlyClusteredSpheresMoveAsOne() {
    Box box = Box.periodic(8);
    for (double spread : new double[] {0, 1e-12, 1e-5}) {
      Particles clump = mixture(40, spread).withRadius(0.4);
      assertClose(product(Rpy.ewald(), clump, box), product(Rpy.periodic(), clump, box), 1e-3);
      for (Rpy rpy : List.of(Rpy.ewald(), Rpy.periodic())) {
        Vectors u = new Vectors(40);
        with(rpy, clump, box).setup().mobility().sample(clump.positions(), Noise.of(6), u);
        // Their velocities may differ by noise whose variance is the tolerance.
        double variance = 6 * 1e-3 / SOLVENT.friction(0.4);
        assertTrue(u.norm() > 0 && u.get(0).minus(u.get(39)).norm() < 3 * Math.sqrt(variance));
      }
    }
  }

  @Test
  void badInputIsRefused() {
    Particles few = mixture(4, 1);
    assertRefused(() -> Rpy.periodic(1e-14), "tolerance is 1.0E-14");
    assertRefused(
        () -> product(Rpy.ewald(), Particles.atOrigin(20_000).withRadius(0.4), TILTED),
        "20000 spheres",
        "Rpy.periodic()");
    assertRefused(() -> Rpy.ewald(Double.NaN), "tolerance is NaN");
    assertRefused(() -> Rpy.periodic().withSplitting(-1), "splitting parameter is -1");
    assertRefused(() -> Rpy.unbounded().withSplitting(1), "Rpy.periodic()");
    assertRefused(() -> product(Rpy.periodic(), few, Box.periodic(1.5)), "Rpy.ewald()");
    for (Rpy rpy : List.of(Rpy.ewald(), Rpy.periodic())) {
      assertRefused(() -> product(rpy, few, Box.open()), "periodic along all three");
      assertRefused(
          () -> product(rpy, few, Box.slit(9, 9, 9).withOrigin(new Vec3(0, 0, -4))),
          "periodic along all three");
      assertRefused(() -> with(rpy, few, TILTED).flow(LinearFlow.extension(1)).setup(), "flow");
      for (double splitting : new double[] {1e-300, 1e-3, 1e4, 1e300}) {
        assertRefused(() -> product(rpy.withSplitting(splitting), few, TILTED), "splitting");
      }
      Mobility.Operator operator = with(rpy, few, TILTED).setup().mobility();
      for (double lost : new double[] {Double.NaN, 1e200}) {
        Vectors x = few.positions().copy().set(2, 0, lost, 0);
        assertThrows(SimulationException.class, () -> operator.apply(x, x, new Vectors(4)));
      }
    }
  }

  @Test
  void theDenseMatrixIsTheOneThatIsApplied() {
    Particles particles = mixture(6, 2);
    double[] matrix = new double[18 * 18];
    new EwaldSum(TILTED, particles.radii(), SOLVENT.viscosity(), 1e-8)
        .matrix(particles.positions(), matrix);
    var spectral =
        Fixtures.matrix(
            with(Rpy.periodic(1e-5), particles.copy(), TILTED).setup().mobility(),
            particles.positions());
    for (int k = 0; k < matrix.length; k++) {
      assertEquals(matrix[k], spectral.get(k / 18, k % 18), 1e-5 * matrix[0]);
      assertEquals(spectral.get(k % 18, k / 18), spectral.get(k / 18, k % 18), 1e-13 * matrix[0]);
    }
  }
}

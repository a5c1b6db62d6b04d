package dev.jostle.mobility.fmm;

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
import dev.jostle.mobility.internal.RpyProduct;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.neighbors.Octree;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class MultipoleProductTest {
  private static final double VISCOSITY = SOLVENT.viscosity();

  /** Unequal spheres: a crowded clump, full of overlaps, in a corner of a thin gas. */
  private static Particles clustered(int count) {
    Random random = new Random(count);
    Vectors x = new Vectors(count);
    for (int i = 0; i < count; i++) {
      double spread = i % 10 == 0 ? 20 : 2.4;
      x.set(
          i, new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble()).times(spread));
    }
    return Particles.at(x).withRadius(random.doubles(count, 0.05, 0.3).toArray());
  }

  private static Vectors direct(Particles beads, Vectors f) {
    Vectors u = new Vectors(beads.size());
    RpyProduct.best(beads.radii(), 1 / SOLVENT.friction(1))
        .apply(beads.positions().data(), f.data(), u.data());
    return u;
  }

  private static Vectors product(MultipoleProduct product, Particles beads, Vectors f) {
    Vectors u = new Vectors(beads.size());
    product.apply(beads.positions(), f, u);
    return u;
  }

  private static Mobility.Operator operator(Mobility mobility, Particles beads) {
    return Simulation.of(beads, SOLVENT).mobility(mobility).setup().mobility();
  }

  @Nested
  class Contract extends MobilityContract {
    @Override
    protected SimulationBuilder system() {
      Particles beads =
          Particles.at(new double[][] {{0, 0, 0}, {0.3, 0.2, 0.1}, {3, 1, 0.5}, {3.2, 1.1, 1}})
              .withRadius(0.3, 0.2, 0.35, 0.3);
      return Simulation.of(beads, SOLVENT).mobility(Rpy.multipole(3).withLeafSize(1));
    }

    @Override
    protected SimulationBuilder largeSystem() {
      return Simulation.of(clustered(700), SOLVENT).mobility(Rpy.multipole(2).withLeafSize(20));
    }

    @Override
    protected double productError() {
      return 1e-3;
    }

    @Override
    protected int samples() {
      return 200;
    }
  }

  /** Mobilities along and across the line of two spheres, over that of one. */
  private static Vec3 pair(double distanceInRadii) {
    Particles beads =
        Particles.at(new Vec3(5, -3, 2), new Vec3(5 + 0.4 * distanceInRadii, -3, 2))
            .withRadius(0.4);
    var product = new MultipoleProduct(beads.radii(), VISCOSITY, 3);
    return product(product, beads, new Vectors(2).set(0, 1, 1, 0))
        .get(1)
        .times(SOLVENT.friction(0.4));
  }

  @Test
  void theNearFieldHasTheKnownValues() {
    double[][] known = {
      {0, 1, 1},
      {1, 0.8125, 0.71875},
      {2 - 1e-13, 0.625, 0.4375},
      {2 + 1e-13, 0.625, 0.4375},
      {4, 0.359375, 0.1953125}
    };
    for (double[] row : known) {
      assertEquals(0, pair(row[0]).minus(new Vec3(row[1], row[2], 0)).norm(), 1e-12);
    }
  }

  /** One source and one target at the centres of their boxes, where the expansions are exact. */
  @Test
  void fourLaplaceSumsGiveTheTensorAndThePrintedSignDoesNot() {
    Particles beads =
        Particles.at(new double[][] {{-0.8, 1, 2}, {3.2, 5, 6}, {-0.3, 1.5, 2.5}, {1.7, 1.5, 2.5}})
            .withRadius(0.5);
    Octree tree = new Octree(1, 1).build(beads.positions());
    Beads sorted = new Beads(tree, beads.radii());
    sorted.setPositions(beads.positions());
    int source = tree.levelStart(2);
    int target = 2;
    assertEquals(3, tree.point(tree.start(target)));
    Basis basis = Basis.of(9);
    Vectors u = new Vectors(4);
    double[] block = new double[basis.terms * LaneKernel.WIDTH];
    sorted.setLoads(new Vectors(4).set(2, 1, 1, 0).data(), 3);
    basis.expanders.get().expand(tree, sorted, source, source, true, block);
    basis.expanders.get().evaluate(tree, sorted, target, source, true, block);
    sorted.getVelocities(0.5, u.data());
    assertEquals(0, u.get(3).minus(new Vec3(0.359375, 0.1953125, 0)).norm(), 1e-12);
    // The other sign of the a² term mirrors the tensor about Oseen's, (3/8, 3/16) here.
    Vec3 printed = new Vec3(0.75, 0.375, 0).minus(u.get(3));
    assertEquals(0, printed.minus(new Vec3(0.390625, 0.1796875, 0)).norm(), 1e-12);
  }

  @Test
  void aClusteredCloudMeetsItsDigitsWhereverItLies() {
    Particles beads = clustered(2000);
    Vectors f = Fixtures.gaussian(2000, 1);
    Vectors exact = direct(beads, f);
    for (int digits : new int[] {3, 6, 9}) {
      var product = new MultipoleProduct(beads.radii(), VISCOSITY, digits, 20);
      assertClose(exact, product(product, beads, f), Math.pow(10, -digits));
      Particles moved = beads.copy().shifted(new Vec3(2e4, -2e4, 2e4));
      assertClose(exact, product(product, moved, f), Math.pow(10, -digits));
      assertTrue(
          product.directFraction(beads.positions()) < 0.5, "most pairs go through expansions");
    }
  }

  @Test
  void particlesAndExpansionsOfUnequalLevelsInteract() {
    Particles beads = clustered(4000);
    Vectors f = Fixtures.gaussian(4000, 2);
    var product = new MultipoleProduct(beads.radii(), VISCOSITY, 6, 150);
    assertClose(direct(beads, f), product(product, beads, f), 1e-6);
    Vec3 exact = direct(beads, f).get(7);
    assertEquals(
        0, product.directSum(beads.positions(), f, 7).minus(exact).norm(), 1e-12 * exact.norm());
    assertTrue(product.lists().finer.size() > 0);
    assertEquals(product.lists().finer.size(), product.lists().coarser.size());
  }

  @Test
  void planeWavesAgreeWithClassicTranslation() {
    Particles beads = clustered(2000);
    Vectors f = Fixtures.gaussian(2000, 3);
    Vectors exact = direct(beads, f);
    Basis basis = Basis.of(6);
    Vectors classic =
        product(
            new MultipoleProduct(
                beads.radii(), VISCOSITY, 20, basis, new ClassicTranslation(basis.degree)),
            beads,
            f);
    assertClose(exact, classic, 1e-6);
    assertClose(
        classic, product(new MultipoleProduct(beads.radii(), VISCOSITY, 6, 20), beads, f), 1e-6);
    Vectors none =
        product(
            new MultipoleProduct(beads.radii(), VISCOSITY, 20, basis, (lists, in, out) -> {}),
            beads,
            f);
    assertTrue(none.subtract(exact).norm() > 0.1 * exact.norm());
  }

  /** Expansions converge most slowly for points on the corners of boxes. */
  @Test
  void aTouchingLatticeMeetsEveryNumberOfDigits() {
    Vectors x = new Vectors(729);
    for (int i = 0; i < x.size(); i++) {
      int[] site = {i % 9, i / 9 % 9, i / 81};
      x.set(i, site[0], site[1], site[2]);
    }
    Particles beads = Particles.at(x).withRadius(0.5);
    Vectors f = Fixtures.gaussian(x.size(), 4);
    for (int digits = 2; digits <= 9; digits++) {
      var product = new MultipoleProduct(beads.radii(), VISCOSITY, digits, 45);
      assertClose(direct(beads, f), product(product, beads, f), Math.pow(10, -digits));
      assertEquals(2, product.depth(x));
    }
  }

  @Test
  void coincidentAndTightlyClusteredParticlesGiveTheRightAnswer() {
    for (double spread : new double[] {0, 1e-13, 1e-6}) {
      for (double radius : new double[] {0.3, 1e-9}) {
        Vectors x = Fixtures.gaussian(200, 5).scale(spread).set(0, 40, 30, 20).set(1, -9, 5, 1);
        Particles beads = Particles.at(x).withRadius(radius);
        Vectors f = Fixtures.gaussian(200, 6);
        Mobility.Operator fmm = operator(Rpy.multipole(3).withLeafSize(8), beads);
        Vectors u = new Vectors(200);
        fmm.apply(x, f, u);
        assertClose(direct(beads, f), u, 1e-3);
        Vectors exact = new Vectors(200);
        operator(Rpy.unbounded(), beads).sample(x, Noise.of(7), exact);
        fmm.sample(x, Noise.of(7), u);
        assertClose(exact, u, 3e-3);
      }
    }
  }

  @Test
  void lanczosNoiseIsWithinItsToleranceOfTheConvergedRoot() {
    Particles beads = clustered(1000);
    Vectors exact = new Vectors(1000);
    Vectors fast = new Vectors(1000);
    operator(Rpy.unbounded().withLanczos(1e-8), beads)
        .sample(beads.positions(), Noise.of(8), exact);
    operator(Rpy.multipole(3).withLeafSize(80), beads).sample(beads.positions(), Noise.of(8), fast);
    assertClose(exact, fast, 1e-3);
  }

  @Test
  void badInputIsRefused() {
    Particles beads = clustered(10);
    assertRefused(() -> Rpy.multipole(12), "digits is 12", "Rpy.unbounded()");
    assertRefused(() -> Rpy.multipole(3).withLanczos(1e-6), "1.0E-6", "more accurate");
    assertRefused(() -> Rpy.multipole(3).withCholesky(), "Rpy.unbounded()");
    assertRefused(() -> Rpy.multipole(3).withLeafSize(0), "leaf size is 0");
    assertRefused(
        () ->
            Simulation.of(beads, SOLVENT).box(Box.periodic(30)).mobility(Rpy.multipole(3)).setup(),
        "periodic");
    var product = new MultipoleProduct(beads.radii(), VISCOSITY, 3);
    assertRefused(() -> product(product, beads, new Vectors(9)), "9 forces");
    Vectors lost = beads.positions().copy().set(4, Double.NaN, 0, 0);
    assertThrows(
        SimulationException.class, () -> product.apply(lost, new Vectors(10), new Vectors(10)));
  }
}

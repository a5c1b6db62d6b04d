package dev.jostle.constraint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.contract.Fixtures;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.coupling.GridMobility;
import dev.jostle.coupling.ImmersedBoundary;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Forces;
import dev.jostle.grid.Stencil;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.Dpd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.ForwardLangevin;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.TimeSeries;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Constraints under Baoab, DPD and the friction couplings, on trimers with a light middle bead. */
class InertialConstraintsTest {
  private static final int MOLECULES = 60;
  private static final double BOND = 0.8;
  private static final double KT = 1.3;
  private static final Box BOX = Box.periodic(4.8);
  private static final Solvent WATER = new Solvent(9, KT).withDensity(11);
  private static final Fluid LATTICE = LatticeBoltzmann.withSpacing(1.2).linearized();
  private static final RigidBonds RODS = RigidBonds.ofLength(BOND);

  @TempDir Path folder;

  private static Particles trimers() {
    Vectors places = Fixtures.gaussian(MOLECULES, 1).scale(5);
    Vectors arms = Fixtures.gaussian(2 * MOLECULES, 2);
    Vec3[] beads = new Vec3[3 * MOLECULES];
    Arrays.setAll(
        beads,
        i ->
            places
                .get(i / 3)
                .plus(i % 3 == 1 ? Vec3.ZERO : arms.get(i / 3 * 2 + i % 3 / 2).unit().times(BOND)));
    double[] masses =
        IntStream.range(0, beads.length).mapToDouble(i -> i % 3 == 1 ? 0.3 : 2.7).toArray();
    return Particles.at(beads)
        .bondedAsChains(3)
        .withRadius(0.2)
        .withMass(masses)
        .withThermalVelocities(KT, 3)
        .withZeroMomentum();
  }

  private static SimulationBuilder baoab() {
    return Simulation.of(trimers(), WATER)
        .box(BOX)
        .mobility(FreeDraining.friction(2.5))
        .integrator(new Baoab())
        .timeStep(0.03);
  }

  private static SimulationBuilder dpd() {
    return Simulation.of(trimers(), new Solvent(1, KT))
        .box(BOX)
        .integrator(new Dpd(1.5, 1.1))
        .timeStep(0.02);
  }

  private static SimulationBuilder coupled(FrictionCoupling scheme, double timeStep) {
    return Simulation.of(trimers(), WATER)
        .box(BOX)
        .fluid(LATTICE)
        .integrator(scheme.withFriction(1.5))
        .timeStep(timeStep);
  }

  private static List<SimulationBuilder> all() {
    return List.of(
        baoab(),
        dpd(),
        coupled(FrictionCoupling.implicit(), 0.02),
        coupled(FrictionCoupling.verlet().withSubsteps(2), 0.02),
        coupled(FrictionCoupling.heun(), 0.02),
        coupled(FrictionCoupling.euler(), 0.02),
        coupled(FrictionCoupling.overdamped(), 0.001),
        coupled(FrictionCoupling.implicit(), 0.02).fluid(StaggeredStokes.withSpacing(1.2)),
        coupled(FrictionCoupling.verlet(), 0.02).fluid(SpectralStokes.withSpacing(1.2)));
  }

  private static double squaredCosine(Simulation sim) {
    Vectors x = sim.particles().positions();
    return IntStream.range(0, MOLECULES)
        .mapToDouble(
            m ->
                x.get(3 * m).minus(x.get(3 * m + 1)).dot(x.get(3 * m + 2).minus(x.get(3 * m + 1)))
                    / (BOND * BOND))
        .map(c -> c * c)
        .average()
        .orElseThrow();
  }

  /**
   * The density of the cosine c is √(1 − 0.81 c²) for rods with these masses, and even for springs.
   */
  private static void assertEquilibrium(SimulationBuilder system, int steps, boolean inertial) {
    double[] cosines = IntStream.range(0, 1000).mapToDouble(k -> (k + 0.5) / 1000).toArray();
    double rigid =
        Arrays.stream(cosines).map(c -> c * c * Math.sqrt(1 - 0.81 * c * c)).sum()
            / Arrays.stream(cosines).map(c -> Math.sqrt(1 - 0.81 * c * c)).sum();
    for (boolean stiff : new boolean[] {false, true}) {
      Simulation sim =
          system.copy().constraint(stiff ? RODS.asStiffSprings() : RODS).seed(4).build();
      sim.run(steps / 10);
      TimeSeries angle = sim.observe(10, "angle", InertialConstraintsTest::squaredCosine);
      TimeSeries heat = sim.observe(10, "heat", s -> s.kineticEnergy() / (3.5 * KT * MOLECULES));
      TimeSeries pressure =
          sim.observe(10, "p", s -> s.stress().pressure() * BOX.volume() / (KT * MOLECULES));
      sim.run(steps);
      Fixtures.assertAgrees(stiff ? 1.0 / 3 : rigid, Averages.mean(angle), 0);
      Fixtures.assertDiffers(stiff ? rigid : 1.0 / 3, Averages.mean(angle), 0);
      Fixtures.assertAgrees(1, Averages.mean(pressure), 0);
      if (inertial) {
        Fixtures.assertAgrees(1, Averages.mean(heat), 0);
      }
    }
  }

  @Test
  void baoabHasTheChosenEquilibrium() {
    assertEquilibrium(baoab(), 2500, true);
  }

  @Test
  void dpdHasTheChosenEquilibrium() {
    assertEquilibrium(dpd(), 3000, true);
  }

  @Test
  void theImplicitCouplingHasTheChosenEquilibrium() {
    assertEquilibrium(coupled(FrictionCoupling.implicit(1e-4), 0.03), 2500, true);
  }

  @Test
  void theOverdampedCouplingHasTheChosenEquilibrium() {
    assertEquilibrium(coupled(FrictionCoupling.overdamped(), 0.003), 5000, false);
  }

  @Test
  void everySchemeKeepsLengthsAndMomentumAndRestartsBitForBit() {
    for (SimulationBuilder system : all()) {
      Simulation sim = system.constraint(RODS.asStiffSprings()).build();
      Vec3 before = momentum(sim);
      sim.run(10);
      sim.save(folder.resolve("half"));
      sim.run(10);
      Simulation again = system.build();
      again.restore(folder.resolve("half"));
      again.stress();
      Simulation heir = again.continueWith(b -> b);
      for (int k = 0; k < 10; k++) {
        again.step();
      }
      heir.run(10);
      Vectors x = sim.particles().positions();
      assertArrayEquals(x.data(), again.particles().positions().data());
      assertArrayEquals(x.data(), heir.particles().positions().data());
      for (int[] bond : sim.particles().topology().bonds()) {
        assertEquals(BOND, x.get(bond[0]).minus(x.get(bond[1])).norm(), 1e-7);
      }
      if (!sim.setup().hasMobility()) {
        assertEquals(0, momentum(sim).minus(before).norm(), 1e-9);
      }
    }
  }

  private static Vec3 momentum(Simulation sim) {
    Vec3 sum = sim.setup().hasFluid() ? sim.fluid().momentum() : Vec3.ZERO;
    for (int i = 0; sim.isInertial() && i < 3 * MOLECULES; i++) {
      sum = sum.plus(sim.particles().velocity(i).times(sim.particles().mass(i)));
    }
    return sum;
  }

  /** A rod hangs from a held bead, and a spinning dumbbell pulls with m v² / r. */
  @Test
  void tensionsAreInTheStressFromTheStart() {
    Solvent cold = WATER.withKT(0);
    var hanging =
        Simulation.of(Chains.straight(3, BOND).withRadius(0.2), cold)
            .box(BOX)
            .fluid(LATTICE)
            .constraint(RODS)
            .force(Forces.constant(Vec3.X.times(1.7)).on(2))
            .integrator(FrictionCoupling.implicit().holding(Group.of(0)))
            .timeStep(0.02)
            .build();
    Vec3 anchor = hanging.particles().position(0);
    var spinning =
        Chains.straight(2, BOND)
            .withMass(2.7)
            .withVelocities(Vectors.of(Vec3.Y.times(0.3), Vec3.Y.times(-0.3)));
    for (int k = 0; k < 2; k++) {
      assertEquals(2 * 1.7 * BOND, hanging.stress().part("tensions").xx() * BOX.volume(), 1e-2);
      hanging.run(20);
      for (Integrator scheme : List.of(new Baoab(), new ForwardLangevin())) {
        var sim =
            Simulation.of(spinning, cold)
                .mobility(FreeDraining.friction(1e-9))
                .constraint(RODS)
                .integrator(scheme)
                .timeStep(0.01)
                .build();
        sim.run(k);
        assertEquals(2 * 2.7 * 0.09, sim.stress().part("tensions").trace(), 1e-3);
      }
    }
    assertEquals(anchor, hanging.particles().position(0));
  }

  @Test
  void aBeadStaysOnASurfaceInAFluid() {
    var sim =
        Simulation.of(Particles.at(new Vec3(1.5, 0, 0)).withRadius(0.2), WATER)
            .box(BOX)
            .fluid(LATTICE)
            .constraint(Holonomic.surface((x, y, z) -> Math.sqrt(x * x + y * y + z * z) - 1.5))
            .integrator(FrictionCoupling.implicit())
            .timeStep(0.03)
            .build();
    sim.run(300);
    assertEquals(1.5, sim.particles().position(0).norm(), 1e-7);
    assertEquals(0, sim.stress().part("tensions").trace(), 0);
    assertTrue(sim.particles().position(0).minus(new Vec3(1.5, 0, 0)).norm() > 0.1);
  }

  @Test
  void everyMethodOnAGridKeepsTheBonds() {
    StokesFluid fluid = SpectralStokes.withSpacing(0.3);
    var system =
        Simulation.of(Chains.straight(3, BOND).withRadius(ImmersedBoundary.radius(0.3, 1)), WATER)
            .box(BOX)
            .constraint(RODS)
            .timeStep(0.01);
    for (var other :
        List.of(
            system.copy().fluid(fluid).integrator(new ImmersedBoundary()),
            system.copy().mobility(GridMobility.of(fluid)).integrator(new ErmakMcCammon()),
            system
                .copy()
                .fluid(fluid)
                .integrator(FrictionCoupling.implicit().withStencil(Stencil.peskin())))) {
      Simulation sim = other.build();
      sim.run(3);
      assertEquals(
          BOND, sim.particles().position(0).minus(sim.particles().position(1)).norm(), 1e-7);
    }
  }
}

package dev.jostle.coupling;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Bonds;
import dev.jostle.grid.Region;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class FrictionCouplingTest {
  private static final Solvent SOLVENT = new Solvent(0.7, 0.002).withDensity(1.9);
  private static final LatticeBoltzmann FLUID = LatticeBoltzmann.withSpacing(0.6);
  private static final Shell SHELL = Shell.octahedral(0.7, 1);
  private static final Particles TRIMER =
      Particles.at(new Vec3(1, 1, 1.4), new Vec3(2.1, 1.2, 1.5), new Vec3(2.5, 2.2, 1.7))
          .withMass(2.3, 0.6, 0.9)
          .withOrientations(new Orientations(3))
          .bondedAsChain();

  /** A shell and two points. */
  private static SimulationBuilder trimer(FrictionCoupling coupling, double friction) {
    return Simulation.of(TRIMER, SOLVENT)
        .box(Box.periodic(3))
        .fluid(FLUID)
        .force(Bonds.harmonic(1.5, 1.1))
        .integrator(coupling.withFriction(friction).withShell(Group.of(0), SHELL))
        .timeStep(0.1);
  }

  /** The temperature of the trimer's nine velocities and three spins, in units of the solvent's. */
  private static Estimate temperature(Simulation sim) {
    double inertia = SHELL.inertia(2.3);
    double whole = 3.8 + SOLVENT.density() * 27;
    double expected = (12 - 3 * 3.8 / whole) * SOLVENT.kT();
    sim.run(300);
    return Fixtures.average(
        sim,
        16_000,
        2,
        s ->
            (2 * s.kineticEnergy()
                    + inertia * s.particles().angularVelocities().get(0).normSquared())
                / expected);
  }

  @Nested
  class Implicit extends IntegratorContract {
    @Override
    protected SimulationBuilder system() {
      return trimer(FrictionCoupling.implicit().withoutParticleNoise().withSubsteps(2), 40);
    }

    /** At ten times the explicit limit. */
    @Override
    protected Equilibrium equilibrium() {
      return new Equilibrium(
          temperature(trimer(FrictionCoupling.implicit(1e-4), 50).build()), 1, 0, 1.1);
    }
  }

  @Nested
  class Verlet extends IntegratorContract {
    @Override
    protected SimulationBuilder system() {
      return trimer(FrictionCoupling.verlet().withSubsteps(2), 3);
    }

    @Override
    protected Equilibrium equilibrium() {
      return new Equilibrium(temperature(system().build()), 1, 0.02, 1.15);
    }
  }

  @Test
  void everySchemeConservesMomentumToRounding() {
    for (FrictionCoupling coupling :
        List.of(
            FrictionCoupling.implicit(0.01).withStencil(Stencil.peskin()),
            FrictionCoupling.implicit().siteWise(),
            FrictionCoupling.verlet().withSubsteps(3),
            FrictionCoupling.verlet().siteWise(),
            FrictionCoupling.heun().withStencil(Stencil.cosine()),
            FrictionCoupling.euler().withSubsteps(2))) {
      Simulation sim = trimer(coupling, 3).build();
      sim.run(100);
      Vec3 total = sim.fluid().momentum();
      assertTrue(total.norm() > 0.01);
      for (int i = 0; i < 3; i++) {
        total = total.plus(sim.particles().velocity(i).times(sim.particles().mass(i)));
      }
      assertEquals(0, total.norm(), 1e-13, coupling.describe());
    }
  }

  /** Without a fluid, x = ζh/m = 0.3 gives 1/(1 − x/2), (1 − x/2)/(1 − x/2 + x²/4), or 1. */
  @Test
  void eachSchemeHasItsKnownTemperature() {
    List<FrictionCoupling> schemes =
        List.of(
            FrictionCoupling.euler(),
            FrictionCoupling.heun(),
            FrictionCoupling.verlet(),
            FrictionCoupling.implicit());
    double[] expected = {1 / 0.85, 0.85 / 0.8725, 1, 1};
    for (int k = 0; k < 4; k++) {
      Simulation sim =
          Simulation.of(Particles.atOrigin(200).withMass(0.6), Fixtures.SOLVENT)
              .integrator(schemes.get(k).withFriction(1.8).oneWay())
              .timeStep(0.1)
              .build();
      sim.run(50);
      Estimate ratio = Fixtures.average(sim, 3200, 2, s -> s.kineticEnergy() / (300 * 1.3));
      Fixtures.assertAgrees(expected[k], ratio, 0);
      Fixtures.assertDiffers(expected[k] * 1.02, ratio, 0);
    }
  }

  @Test
  void aFreeShellTurnsWithHalfTheShearRate() {
    Simulation sim =
        Simulation.of(
                Particles.at(new Vec3(2.4, 2.4, 3)).withOrientations(new Orientations(1)),
                SOLVENT.withKT(0))
            .box(Box.slit(4.8, 4.8, 6))
            .fluid(FLUID.withMovingWalls(2, new Vec3(-0.003, 0, 0), new Vec3(0.003, 0, 0)))
            .integrator(FrictionCoupling.implicit().withShell(SHELL).withFriction(100))
            .timeStep(0.1)
            .build();
    sim.run(400);
    Vec3 before = sim.particles().orientations().get(0).rotate(Vec3.Z);
    sim.run(100);
    double turned = before.cross(sim.particles().orientations().get(0).rotate(Vec3.Z)).y();
    assertEquals(0.0005, sim.particles().angularVelocities().y(0), 1.5e-5);
    assertEquals(0.0005 * 10, turned, 1.5e-4);
  }

  @Test
  void heldAndTowedParticlesKeepTheirMotion() {
    Vectors v = Vectors.of(new Vec3(0.1, 0, 0), new Vec3(0, 0.2, 0), Vec3.ZERO);
    var coupling = FrictionCoupling.implicit().holding(Group.of(0)).towing(Group.of(1));
    Simulation sim =
        trimer(coupling.withCounterforce(), 3).particles(TRIMER.withVelocities(v)).build();
    sim.run(20);
    assertEquals(TRIMER.position(0), sim.particles().position(0));
    assertEquals(v.get(0), sim.particles().velocity(0));
    assertEquals(1.2 + 0.4, sim.particles().position(1).y(), 1e-12);
    assertEquals(0, sim.fluid().momentum().norm(), 1e-13);
    Simulation dragged =
        trimer(coupling.withCounterforce().withoutCounterforce(), 3)
            .particles(TRIMER.withVelocities(v))
            .build();
    dragged.run(20);
    assertTrue(dragged.fluid().momentum().norm() > 1e-3);
  }

  @Test
  void octahedralShellsAreIsotropic() {
    assertEquals(18, SHELL.size());
    Shell shell = Shell.octahedral(2.5, 2);
    assertEquals(66, shell.size());
    assertEquals(22 * 6.25, shell.table().doubleColumn("y").power(2).sum(), 1e-12);
    assertEquals(500, shell.inertia(120), 1e-10);
  }

  @Test
  void refusesWhatCannotRun() {
    assertRefused(trimer(FrictionCoupling.verlet(), 8)::build, "implicit()", "withSubsteps");
    trimer(FrictionCoupling.verlet().withSubsteps(2), 8).build();
    var fine = trimer(FrictionCoupling.implicit(), 3);
    assertRefused(fine.copy().box(Box.slit(3, 3, 1.8))::build, "particle 0", "inside a wall");
    var blocked = FLUID.withObstacle(Region.sphere(TRIMER.position(2), 0.6));
    assertRefused(fine.copy().fluid(blocked)::build, "particle 2", "inside an obstacle");
    var fast = TRIMER.withVelocities(Vectors.of(Vec3.ZERO, Vec3.X.times(3), Vec3.ZERO));
    assertRefused(fine.copy().particles(fast)::build, "particle 1", "Mach");
    var plain = Particles.at(TRIMER.positions()).bondedAsChain();
    assertRefused(fine.copy().particles(plain)::build, "withOrientations");
    assertRefused(trimer(FrictionCoupling.overdamped(), 3)::build, "shell", "implicit()");
    var dry = Simulation.of(TRIMER, SOLVENT).integrator(FrictionCoupling.heun()).timeStep(0.1);
    assertRefused(dry::build, ".fluid(..)");
  }
}

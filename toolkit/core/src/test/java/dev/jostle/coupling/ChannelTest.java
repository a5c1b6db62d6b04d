package dev.jostle.coupling;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.contract.Fixtures;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Forces;
import dev.jostle.force.SpringNetwork;
import dev.jostle.force.Traps;
import dev.jostle.grid.Stencil;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.theory.SphereInSlit;
import org.junit.jupiter.api.Test;

/** Nodes in a slit, in the units of Wang, Lei and Atzberger: nm, ps and amu. */
class ChannelTest {
  private static final Solvent WATER = new Solvent(602.2, 2.479).withDensity(602.2);
  private static final double FRICTION = 56756;
  private static final StaggeredStokes FLUID = StaggeredStokes.withSpacing(1);
  private static final FrictionCoupling EULER =
      FrictionCoupling.euler().withFriction(FRICTION).withStencil(Stencil.peskin());

  private static SimulationBuilder node(Vec3 at, int side, double dt) {
    return Simulation.of(Particles.at(at).withMass(19200), WATER)
        .box(Box.slit(side, side, side))
        .fluid(FLUID.explicit())
        .integrator(EULER)
        .timeStep(dt);
  }

  @Test
  void nodeAndShellHaveTheirMobilitiesInAWideChannel() {
    StokesSolver channel = FLUID.steady(Box.slit(60, 60, 30), WATER.viscosity());
    double[][] known = {{15, 0.744, 0.699}, {3, 0.614, 0.455}};
    for (double[] row : known) {
      var node = GridBodies.ofNodes(channel, Particles.at(new Vec3(30, 30, row[0])), FRICTION);
      Vec3 u = node.pull(0, new Vec3(1, 0, 1)).velocity(0);
      assertEquals(row[1], WATER.friction(1) * (u.x() - 1 / FRICTION), 1e-3);
      assertEquals(row[2], WATER.friction(1) * (u.z() - 1 / FRICTION), 1e-3);
    }
    Particles shell = SpringBodies.ellipsoid(642, new Vec3(5, 5, 5)).shifted(new Vec3(30, 30, 15));
    assertEquals(1920, shell.topology().bondCount());
    var rigid = GridBodies.ofNodes(channel, shell, FRICTION).withTolerance(0.01);
    double measured = rigid.pull(0, Vec3.X).velocity(0).x();
    assertTrue(measured < midway(0.95 * 5.45) && measured > midway(1.05 * 5.45), "" + measured);
  }

  private static double midway(double radius) {
    SphereInSlit sphere = new SphereInSlit(radius, 30);
    return (sphere.parallelAtCenter() + sphere.periodicExcess(15, 3600)) / WATER.friction(radius);
  }

  @Test
  void steppedNodeReachesTheSteadyMobility() {
    Vec3 at = new Vec3(2.3, 3.1, 1.4);
    Vec3 force = new Vec3(1e-4, 0, 2e-4);
    Simulation sim =
        node(at, 6, 0.1).solvent(WATER.withKT(0)).force(Forces.constant(force)).build();
    sim.runFor(100);
    Vec3 steady =
        GridBodies.ofNodes(StokesFluid.of(sim).steady(), Particles.at(at), FRICTION)
            .pull(0, force)
            .velocity(0);
    assertEquals(0, sim.particles().velocity(0).minus(steady).norm(), 1e-5 * steady.norm());
  }

  @Test
  void stiffSpringShellMovesAsARigidOne() {
    Box box = Box.slit(8, 8, 6);
    Particles shell = SpringBodies.ellipsoid(12, new Vec3(1.5, 1, 1)).shifted(new Vec3(4, 4, 2));
    Vec3 force = new Vec3(1e-3, 0, 1e-3);
    Simulation sim =
        Simulation.of(shell, WATER.withKT(0))
            .box(box)
            .force(SpringNetwork.restingAs(shell, 5e4))
            .force(Forces.constant(force.times(1.0 / 12)))
            .mobility(GridMobility.of(FLUID).withFriction(FRICTION))
            .integrator(new ErmakMcCammon())
            .timeStep(0.1)
            .build();
    sim.run(300);
    Vectors before = sim.particles().positions().copy();
    sim.step();
    Vec3 velocity = before.subtract(sim.particles().positions()).sum().times(-1 / (12 * 0.1));
    Vec3 rigid =
        GridBodies.ofNodes(FLUID.steady(box, WATER.viscosity()), shell, FRICTION)
            .pull(0, force)
            .velocity(0);
    assertEquals(0, velocity.minus(rigid).norm(), 1e-4 * rigid.norm());
  }

  /** Euler's rule overheats a node by 1.5% at the short step, and by 47% at the long one. */
  @Test
  void trappedNodesHaveTheTemperatureOfTheBathAtShortSteps() {
    Particles nodes = Particles.none();
    for (int k = 0; k < 8; k++) {
      nodes = nodes.plus(Particles.at(new Vec3(1 + 3 * (k & 1), 1.5 * (k & 2), k < 4 ? 1 : 4)));
    }
    Simulation sim =
        node(Vec3.ZERO, 6, 0.01)
            .particles(nodes.withMass(19200))
            .force(Traps.tethers(6000))
            .build();
    sim.run(1000);
    var kinetic = sim.observe(10, "kinetic", s -> s.kineticEnergy() / (12 * WATER.kT()));
    var potential = sim.observe(10, "potential", s -> s.potentialEnergy() / (12 * WATER.kT()));
    sim.run(20_000);
    Fixtures.assertAgrees(1.015, Averages.mean(kinetic), 0);
    Fixtures.assertAgrees(1, Averages.mean(potential), 0.015);

    Simulation hot = node(new Vec3(4, 4, 4), 8, 0.15).force(Traps.tethers(2.479)).build();
    var heat = Fixtures.average(hot, 8000, 2, s -> s.kineticEnergy() / (1.5 * WATER.kT()));
    Fixtures.assertAgrees(1.47, heat, 0);
    Fixtures.assertDiffers(1, heat, 0);
  }

  @Test
  void refusesThePrintedParametersAndNodesBeyondAWall() {
    Vec3 center = new Vec3(3, 3, 3);
    assertRefused(node(center, 6, 100)::build, "unstable from 0.1667");
    assertRefused(
        node(center, 6, 0.035).particles(Particles.at(center).withMass(192))::build, "unstable");
    Vec3 outside = new Vec3(3, 3, 6.5);
    assertRefused(node(outside, 6, 0.1)::build, "beyond a wall", "between");
    StokesSolver slit = FLUID.steady(Box.slit(6, 6, 6), 0.7);
    assertRefused(() -> GridBodies.ofNodes(slit, Particles.at(outside), 1), "6.5", "between");
  }
}

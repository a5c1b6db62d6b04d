package dev.jostle.coupling;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.fluid.lattice.LatticeFluid;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Forces;
import dev.jostle.grid.Region;
import dev.jostle.grid.Stencil;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.Dpd;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.rigid.BodyForces;
import dev.jostle.sim.Force;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every coupling uses what it is given, or names it, in any units. */
class CoupledPartsTest {
  private static final double H = 0.6;
  private static final Solvent COLD = new Solvent(0.9, 0).withDensity(1.7);
  private static final Particles BALL = Particles.at(new Vec3(2, 2.1, 2.3)).withRadius(2 * H);
  private static final Particles TURNING = BALL.withOrientations(new Orientations(1));
  private static final Shell SHELL = Shell.fibonacci(2 * H, 60);

  @TempDir Path folder;

  private record Scaled(double factor) implements Stencil {
    @Override
    public int width() {
      return 2;
    }

    @Override
    public double weight(double distance) {
      return factor * (1 - Math.abs(distance));
    }
  }

  private static SimulationBuilder system(Particles particles, Integrator coupling) {
    return Simulation.of(particles, COLD)
        .box(Box.periodic(8 * H))
        .fluid(StaggeredStokes.withSpacing(H))
        .integrator(coupling)
        .timeStep(0.05);
  }

  private static List<Integrator> pointCouplings() {
    return List.of(
        FrictionCoupling.implicit(), new ImmersedBoundary().withStencil(Stencil.peskin()));
  }

  @Test
  void aTorqueTurnsOrIsRefused() {
    Force torque = BodyForces.torque(Vec3.Z);
    for (Integrator coupling : pointCouplings()) {
      var refusal =
          assertThrows(
              SimulationException.class,
              () -> system(TURNING, coupling).force(torque).build().step());
      assertTrue(refusal.getMessage().contains("torque"));
      assertTrue(
          Heard.during(() -> system(TURNING, coupling).build().step()).stream()
              .anyMatch(text -> text.contains("orientations stay")));
    }
    for (Integrator coupling :
        List.of(FrictionCoupling.implicit().withShell(SHELL), ResolvedCoupling.unsteady())) {
      Simulation sim = system(TURNING, coupling).force(torque).build();
      sim.run(3);
      assertTrue(sim.particles().orientations().get(0).rotate(Vec3.X).y() > 0);
    }
  }

  @Test
  void shapesAndFlowsAreRefusedWithARemedy() {
    Particles rod = BodyShape.rod(3, 0.4).at(new Vec3(2, 2, 2));
    for (Integrator coupling :
        List.of(pointCouplings().get(0), pointCouplings().get(1), ResolvedCoupling.unsteady())) {
      assertRefused(system(rod, coupling)::build, "shape");
      assertRefused(
          system(BALL, coupling).flow(Flows.oscillatoryShear(0.3, 2))::build, "withMovingWalls");
    }
    assertRefused(
        system(BALL, FrictionCoupling.implicit())
                .fluid(LatticeBoltzmann.withSpacing(H))
                .flow(Flows.oscillatoryShear(0.3, 2))
            ::build,
        "withMovingWalls");
  }

  @Test
  void aStencilMustAddUpToOne() {
    system(BALL, FrictionCoupling.implicit().withStencil(new Scaled(1))).build().step();
    assertRefused(
        system(BALL, FrictionCoupling.implicit().withStencil(new Scaled(2)))::build, "add up to 2");
    assertRefused(
        system(BALL, new ImmersedBoundary().withStencil(new Scaled(0.5)))::build, "add up to 0.5");
  }

  @Test
  void aCheckpointKnowsShellsAndShapes() {
    Path file = folder.resolve("body");
    system(TURNING, FrictionCoupling.implicit().withShell(Shell.of(Vec3.X, Vec3.Y)))
        .build()
        .save(file);
    assertRefused(
        () ->
            system(TURNING, FrictionCoupling.implicit().withShell(Shell.of(Vec3.X, Vec3.Z)))
                .build()
                .restore(file),
        "shell");
    var resolved = ResolvedCoupling.unsteady();
    system(TURNING, resolved.withShape(Region.sphere(Vec3.ZERO, 1.1))).build().save(file);
    assertRefused(
        () ->
            system(TURNING, resolved.withShape(Region.sphere(Vec3.ZERO, 1))).build().restore(file),
        "other shapes");
  }

  @Test
  void aResolvedParticleIsPushedOnceAndTakesLaterPushes() {
    Simulation sim =
        system(
                BALL.withVelocities(Vectors.of(Vec3.X.times(0.01))),
                ResolvedCoupling.unsteady().heldInPlace())
            .build();
    sim.run(3);
    double momentum = sim.fluid().momentum().x();
    for (Simulation next :
        List.of(
            sim.continueWith(b -> b.timeStep(0.02)),
            sim.continueWith(b -> b.integrator(ResolvedCoupling.unsteady())))) {
      next.step();
      assertEquals(momentum, next.fluid().momentum().x(), 1e-12);
    }
    sim.particles().velocities().add(0, 0.01, 0, 0);
    sim.step();
    assertEquals(2 * momentum, sim.fluid().momentum().x(), 1e-12);
    assertTrue(Heard.during(sim::stress).get(0).contains("stresslets"));
  }

  /** Between sliding walls, the stresslet is what the shell adds to the stress on them. */
  @Test
  void aShellAddsItsStressletToTheStress() {
    double gap = 10 * H;
    Vec3 wall = Vec3.X.times(1e-3);
    Simulation sim =
        Simulation.of(
                Particles.at(new Vec3(2.4, 2.4, gap / 2)).withOrientations(new Orientations(1)),
                COLD)
            .box(Box.slit(8 * H, 8 * H, gap))
            .fluid(LatticeBoltzmann.withSpacing(H).withMovingWalls(2, wall.times(-1), wall))
            .integrator(FrictionCoupling.implicit().withShell(SHELL).withFriction(200))
            .timeStep(0.2)
            .build();
    sim.run(400);
    double added = LatticeFluid.of(sim).wallForce(2, false).x() / (64 * H * H) - 0.9 * 2e-3 / gap;
    assertEquals(1, sim.stress().part("shells").xz() / added, 0.01);
  }

  /** Powers of two near a micrometre, a microsecond and a picogram. */
  @Test
  void unitsDoNotMatter() {
    for (int k = 0; k < 7; k++) {
      Vectors plain = moved(k, 1, 1, 1);
      Fixtures.assertClose(plain, moved(k, 0x1p-20, 0x1p-22, 0x1p-50), 1e-6);
    }
  }

  private static Vectors moved(int method, double length, double time, double mass) {
    double energy = mass * length * length / (time * time);
    Solvent solvent =
        new Solvent(0.9 * mass / (length * time), 1e-3 * energy)
            .withDensity(1.7 * mass / (length * length * length));
    Particles pair =
        Particles.at(new Vec3(1, 1, 1.5).times(length), new Vec3(3.1, 1.2, 2).times(length))
            .withRadius(0.95 * length)
            .withMass(6 * mass)
            .bondedAsChain();
    double h = H * length;
    var system =
        Simulation.of(pair, solvent)
            .box(Box.periodic(8 * h))
            .force(Forces.constant(Vec3.Y.times(0.01 * energy / length)))
            .timeStep(0.05 * time);
    switch (method) {
      case 0 ->
          system
              .fluid(LatticeBoltzmann.withSpacing(h))
              .integrator(FrictionCoupling.implicit())
              .constraint(RigidBonds.asPlaced());
      case 1 -> system.fluid(SpectralStokes.withSpacing(h)).integrator(new ImmersedBoundary());
      case 2 ->
          system
              .fluid(StaggeredStokes.withSpacing(h))
              .box(Box.slit(8 * h, 8 * h, 8 * h))
              .integrator(new ImmersedBoundary());
      case 3 ->
          system.fluid(StaggeredStokes.withSpacing(h)).integrator(ResolvedCoupling.unsteady());
      case 4 -> system.fluid(StaggeredStokes.withSpacing(h)).integrator(ResolvedCoupling.steady());
      case 5 ->
          system
              .integrator(new Dpd(4 * mass / time, 2.3 * length))
              .flow(Flows.oscillatoryShear(0.1 / time, 2 / time));
      default ->
          system
              .mobility(FreeDraining.stokes())
              .integrator(new Baoab())
              .constraint(RigidBonds.asPlaced());
    }
    Simulation sim = system.build();
    Heard.during(() -> sim.run(4));
    Particles end = sim.particles();
    return end.positions()
        .copy()
        .subtract(pair.positions())
        .add(time, end.velocities())
        .scale(1 / length);
  }
}

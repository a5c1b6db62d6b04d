package dev.jostle.coupling;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.SimulationContract;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Forces;
import dev.jostle.grid.Region;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.RealFft;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.random.Noise;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.theory.InertialSphere;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ResolvedCouplingTest extends SimulationContract {
  private static final double H = 0.6;
  private static final Solvent SOLVENT = new Solvent(0.7, 0.013).withDensity(1.9);
  private static final double VISCOUS_TIME = H * H * 1.9 / 0.7;
  private static final StaggeredStokes FLUID = StaggeredStokes.withSpacing(H).backwardEuler();

  /** On a corner of a cell, and across the faces of the box. */
  private static Particles sphere(double cells) {
    return Particles.atOrigin(1).withRadius(cells * H).withOrientations(new Orientations(1));
  }

  private static SimulationBuilder resolved(Particles particles, int sites) {
    return Simulation.of(particles, SOLVENT)
        .box(Box.periodic(sites * H))
        .fluid(FLUID)
        .integrator(ResolvedCoupling.unsteady())
        .timeStep(0.25 * VISCOUS_TIME);
  }

  private static StokesSolver cube(int sites) {
    return FLUID.steady(Box.periodic(sites * H), SOLVENT.viscosity());
  }

  private static double drag(GridBodies bodies, double cells) {
    return 1 / (SOLVENT.friction(cells * H) * bodies.pull(0, Vec3.X).velocity(0).x());
  }

  private static double rotationalDrag(GridBodies bodies, double cells) {
    double free = 8 * Math.PI * SOLVENT.viscosity() * Math.pow(cells * H, 3);
    return 1 / (free * bodies.turn(0, Vec3.Z).angularVelocity(0).z());
  }

  @Override
  protected SimulationBuilder system() {
    return resolved(sphere(3), 27).force(Forces.constant(Vec3.X));
  }

  @Override
  protected int steps() {
    return 3;
  }

  @Test
  void fluidAloneHasTheSpectrumOfItsGrid() {
    Simulation sim = resolved(Particles.none(), 8).integrator(ResolvedCoupling.steady()).build();
    double unit = 2 * SOLVENT.kT() / (SOLVENT.viscosity() * H * sim.timeStep());
    RealFft fft = new RealFft(8, 8, 8);
    double[] re = new double[fft.modes()];
    double[] im = new double[fft.modes()];
    double[][] power = new double[5][1500];
    for (int s = 0; s < 1500; s++) {
      sim.step();
      fft.forward(sim.fluid().velocity().data(0), re, im);
      for (int k = 1; k <= 4; k++) {
        power[k][s] = (re[5 * k] * re[5 * k] + im[5 * k] * im[5 * k]) / (512 * unit);
      }
    }
    for (int k = 1; k <= 4; k++) {
      double expected = 1 / Math.pow(2 * Math.sin(Math.PI * k / 8), 2);
      Fixtures.assertAgrees(expected, Estimate.ofIndependent(power[k]), 0);
    }
    Fixtures.assertDiffers(1 / (Math.PI * Math.PI), Estimate.ofIndependent(power[4]), 0);
  }

  @Test
  void spheresAndAnEllipsoidHaveTheirKnownDrags() {
    GridBodies small = GridBodies.filled(cube(16), sphere(2));
    assertEquals(1.3225, drag(small, 2), 2e-4);
    assertEquals(0.7361, rotationalDrag(small, 2), 2e-4);
    GridBodies large = GridBodies.filled(cube(40), sphere(5)).withTolerance(0.01);
    assertEquals(1.429, drag(large, 5), 1e-3);
    assertEquals(0.877, rotationalDrag(large, 5), 1e-3);
    Particles tipped =
        sphere(8).withOrientations(Orientations.of(Quaternion.rotation(Vec3.Y.times(Math.PI / 2))));
    Region oblate = Region.ellipsoid(Vec3.ZERO, new Vec3(8, 8, 4).times(H));
    GridBodies broadside = GridBodies.filled(cube(40), tipped, oblate).withTolerance(0.01);
    assertEquals(1.702, drag(broadside, 8), 2e-3);
    assertEquals(0.802, Math.cbrt(rotationalDrag(broadside, 8)), 1e-3);
  }

  @Test
  void samplesAreWhatReciprocityGivesAndHaveTheMobilityAsVariance() {
    Simulation sim = resolved(sphere(2), 8).integrator(ResolvedCoupling.steady()).seed(3).build();
    GridBodies bodies = GridBodies.filled(cube(8), sphere(2));
    var pulled = bodies.pull(0, Vec3.X);
    var turned = bodies.turn(0, Vec3.Z);
    double[][] samples = bodies.fluctuations(4000, 3, pulled, turned);
    double amplitude = Math.sqrt(2 * SOLVENT.kT() / sim.timeStep());
    for (int s = 0; s < 5; s++) {
      sim.step();
      assertEquals(samples[0][s], sim.particles().velocity(0).x() / amplitude, 1e-4);
      assertEquals(samples[1][s], sim.particles().angularVelocities().z(0) / amplitude, 1e-4);
    }
    double[] mobilities = {pulled.velocity(0).x(), turned.angularVelocity(0).z()};
    for (int r = 0; r < 2; r++) {
      double[] squares = Arrays.stream(samples[r]).map(u -> u * u).toArray();
      Fixtures.assertAgrees(mobilities[r], Estimate.ofIndependent(squares), 0);
      Fixtures.assertDiffers(1.2 * mobilities[r], Estimate.ofIndependent(squares), 0);
    }
  }

  @Test
  void bodiesInASlitMoveRigidlyAndReciprocally() {
    StokesSolver slit = FLUID.steady(Box.slit(12 * H, 8 * H, 8 * H), SOLVENT.viscosity());
    Particles pair = Particles.at(new Vec3(1, 2, 1.7), new Vec3(4, 2.3, 2.9)).withRadius(1.2);
    GridBodies bodies = GridBodies.filled(slit, pair).withTolerance(1e-9);
    double forward = bodies.pull(0, Vec3.X).angularVelocity(1).y();
    assertEquals(forward, bodies.turn(1, Vec3.Y).velocity(0).x(), 1e-6 * Math.abs(forward));
    VectorField force = new VectorField(slit.grid(), "f");
    slit.addRandomForce(Noise.of(1), 1, force);
    var shaken = bodies.under(force);
    Vec3 arm = new Vec3(0.1, -0.1, 0.15);
    Vec3 rigid = shaken.velocity(1).plus(shaken.angularVelocity(1).cross(arm));
    Vec3 actual = shaken.flow().at(pair.position(1).plus(arm));
    assertEquals(0, actual.minus(rigid).norm(), 1e-6 * rigid.norm());
  }

  @Test
  void splittingIsColderThanEquipartitionByTheSummedAmount() {
    ResolvedCoupling held = ResolvedCoupling.unsteady().heldInPlace();
    InertialSphere ball = new InertialSphere(5 * H, SOLVENT.density(), SOLVENT);
    double spin = held.spinVariance(resolved(sphere(5), 24));
    assertEquals(0.766, spin * ball.momentOfInertia() / SOLVENT.kT(), 0.005);
    double speed = held.velocityVariance(resolved(sphere(5), 40));
    assertEquals(0.546, speed * ball.mass() / SOLVENT.kT(), 0.005);

    StaggeredStokes[] schemes = {FLUID, StaggeredStokes.withSpacing(H)};
    for (int k = 0; k < 2; k++) {
      var system = resolved(sphere(2), 8).fluid(schemes[k]).integrator(held);
      Estimate sampled =
          Fixtures.average(
              system.build(),
              3000,
              1,
              s -> s.particles().angularVelocities().get(0).normSquared() / 3);
      Fixtures.assertAgrees(held.spinVariance(system), sampled, 0);
      Fixtures.assertDiffers(held.spinVariance(system.fluid(schemes[1 - k])), sampled, 0);
    }
  }

  @Test
  void aMovingSphereSharesItsMomentumWithTheFluid() {
    Particles thrown = sphere(2).withVelocities(Vectors.of(new Vec3(0.4, 0, 0)));
    Simulation sim =
        resolved(thrown, 8)
            .solvent(SOLVENT.withKT(0))
            .force(Forces.constant(new Vec3(0, 0.5, 0)))
            .build();
    sim.run(200);
    Vec3 expected = new Vec3(0.4 * 36 * SOLVENT.density() * H * H * H, 0.5 * sim.time(), 0);
    assertEquals(0, sim.fluid().momentum().minus(expected).norm(), 1e-9);
    assertTrue(sim.particles().position(0).y() > 2 * H);
  }

  @Test
  void refusesParticlesThatTheGridCannotHold() {
    assertRefused(resolved(sphere(1), 8)::build, "particle 0", "0.9000", "spacing of at most 0.4");
    assertRefused(resolved(sphere(5), 8)::build, "own image");
    assertRefused(resolved(sphere(2).plus(sphere(2)), 8)::build, "particles 0 and 1 overlap");
    assertRefused(resolved(sphere(2), 8).box(Box.slit(6, 6, 6))::build, "wall", "inside the slit");
    assertRefused(resolved(sphere(2), 8).fluid(SpectralStokes.withSpacing(H))::build, "Staggered");
    Region wafer = Region.ellipsoid(Vec3.ZERO, new Vec3(1, 1, 0.1));
    assertRefused(() -> GridBodies.filled(cube(8), sphere(2), wafer), "thinner", "spacing");
  }
}

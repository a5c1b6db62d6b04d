package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Fits;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Forces;
import dev.jostle.math.Blas;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.random.CounterNoise;
import dev.jostle.sim.Explanation;
import dev.jostle.sim.Force;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RigidLangevinTest extends IntegratorContract {
  private static final double KT = SOLVENT.kT();
  private static final double MASS = 94.11;
  private static final RigidLangevin SCHEME = RigidLangevin.withInertia(new Vec3(89, 195, 284));

  /** Off its centres, so that every block of the tensor is full. */
  private static final BodyMobility SKEW =
      BodyMobility.of(BodyShape.boomerang(3, 0.7, 0.5).trackedAt(new Vec3(0.2, 0.9, 0.4)), SOLVENT);

  private static Particles tops(int count, Vec3 velocity, Vec3 spin) {
    return Particles.atOrigin(1)
        .withMass(MASS)
        .withVelocities(Vectors.of(velocity))
        .withAngularVelocities(Vectors.of(spin))
        .repeated(count);
  }

  private static SimulationBuilder tethered(int count) {
    return Simulation.of(
            tops(count, new Vec3(0.1, 0.05, -0.06), new Vec3(0.05, 0.02, 0.1)), SOLVENT)
        .mobility(SKEW)
        .force(BodyForces.tether(new Vec3(1, 2, 0.5), 0.6, Vec3.ZERO))
        .integrator(SCHEME)
        .timeStep(0.8);
  }

  @Override
  protected SimulationBuilder system() {
    return tethered(5);
  }

  private static Estimate rotationalTemperature(SimulationBuilder system) {
    Simulation sim = system.build();
    sim.run(300);
    return Fixtures.average(sim, 6400, 2, s -> SCHEME.rotationalEnergy(s.particles()))
        .times(1 / (1.5 * KT * sim.particles().size()));
  }

  @Override
  protected Equilibrium equilibrium() {
    return new Equilibrium(rotationalTemperature(tethered(32)), 1, 0.003, 1.1);
  }

  @Test
  void theLiteralRescalingCoolsTheRotation() {
    var free =
        Simulation.of(tops(32, Vec3.ZERO, Vec3.ZERO), SOLVENT)
            .mobility(BodyMobility.sphere(4, SOLVENT).withRotationalFriction(0.1))
            .timeStep(0.8);
    Fixtures.assertAgrees(1, rotationalTemperature(free.integrator(SCHEME)), 0);
    Fixtures.assertAgrees(
        0.1, rotationalTemperature(free.integrator(SCHEME.withCooledRotation(0.1))), 0);
  }

  @Test
  void theTwoNoisesAreCorrelatedAlsoWhenJoined() {
    for (int substeps : new int[] {1, 5}) {
      double dt = 0.8;
      Explanation step =
          tethered(10_000)
              .noise(RigidLangevin.coarsened(new CounterNoise(3), substeps))
              .build()
              .explain();
      double[] w = step.stage("noise W").values();
      double[] y = step.stage("integrated noise Y").values();
      Fixtures.assertAgrees(dt, meanProduct(w, w), 0);
      Fixtures.assertAgrees(dt * dt * dt / 3, meanProduct(y, y), 0);
      Fixtures.assertAgrees(dt * dt / 2, meanProduct(w, y), 0);
      Fixtures.assertDiffers(dt * dt * dt / 4, meanProduct(y, y), 0);
    }
  }

  private static Estimate meanProduct(double[] a, double[] b) {
    return Estimate.ofIndependent(
        IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).toArray());
  }

  /** Spheres too heavy to turn, at γ dt = 0.5. */
  private static Simulation scalarFriction(int count, boolean euler) {
    RigidLangevin heavy = RigidLangevin.withInertia(new Vec3(1e12, 1e12, 1e12));
    Simulation sim =
        Simulation.of(tops(count, Vec3.ZERO, Vec3.ZERO), SOLVENT)
            .mobility(BodyMobility.sphere(0.6, SOLVENT))
            .integrator(euler ? heavy.withWrongEulerStep() : heavy)
            .timeStep(0.5 * MASS / SOLVENT.friction(0.6))
            .build();
    sim.run(25);
    return sim;
  }

  @Test
  void scalarFrictionHasTheExactMoments() {
    Simulation sim = scalarFriction(8000, false);
    double[] before = sim.particles().velocities().data().clone();
    sim.step();
    double[] after = sim.particles().velocities().data();
    Fixtures.assertAgrees(1, meanProduct(before, before).times(MASS / KT), 0);
    Fixtures.assertAgrees(0.6, meanProduct(before, after).times(MASS / KT), 0);
    double[] hot = scalarFriction(4000, true).particles().velocities().data();
    Fixtures.assertAgrees(4. / 3, meanProduct(hot, hot).times(MASS / KT), 0);
  }

  /** The scheme is linear here, so D is the sum of the squared responses to each single noise. */
  @Test
  void freeDiffusionIsTooFastByTheKnownFactor() {
    double dt = 0.5 * MASS / SOLVENT.friction(0.6);
    double variance = 0;
    for (int stream = 0; stream < 2; stream++) {
      Simulation sim =
          Simulation.of(tops(1, Vec3.ZERO, Vec3.ZERO), SOLVENT)
              .mobility(BodyMobility.sphere(0.6, SOLVENT))
              .integrator(SCHEME)
              .noise(new Bodies.Impulse(stream, new double[] {1, 0, 0, 0, 0, 0}))
              .timeStep(dt)
              .build();
      sim.run(100);
      double before = sim.particles().position(0).x();
      sim.step();
      // Under the same noise at every step, one step moves by the whole response to one.
      variance += Math.pow(sim.particles().position(0).x() - before, 2);
    }
    assertEquals(1 + 0.25 / 12, variance / (2 * dt) / SOLVENT.diffusivity(0.6), 1e-10);
  }

  @Test
  void aFrictionlessTopKeepsItsEnergyAndConvergesInMomentum() {
    double[] steps = {0.02, 0.01, 0.005};
    double[] expected = {4.84e-4, 1.21e-4, 3.02e-5};
    for (int k = 0; k < 3; k++) {
      Simulation sim =
          Simulation.of(tops(1, Vec3.X, new Vec3(1, 2, 3)), SOLVENT)
              .integrator(SCHEME)
              .timeStep(steps[k])
              .build();
      Vec3 momentum = SCHEME.angularMomentum(sim.particles(), 0);
      double energy = sim.kineticEnergy() + SCHEME.rotationalEnergy(sim.particles());
      sim.runFor(2);
      assertEquals(
          1, (sim.kineticEnergy() + SCHEME.rotationalEnergy(sim.particles())) / energy, 1e-10);
      double error =
          SCHEME.angularMomentum(sim.particles(), 0).minus(momentum).norm() / momentum.norm();
      assertEquals(expected[k], error, 0.05 * expected[k]);
    }
  }

  /** The slopes of the errors of x, q, v and Ω in one step, against 64 along the same path. */
  private static double[] orders(Solvent solvent, RigidLangevin scheme) {
    double[] steps = {0.01, 0.02, 0.04, 0.08};
    double[][] errors = new double[4][steps.length];
    for (int k = 0; k < steps.length; k++) {
      var system = tethered(100).solvent(solvent);
      Simulation fine = system.copy().timeStep(steps[k] / 64).seed(9).build();
      Simulation coarse =
          system
              .integrator(scheme)
              .timeStep(steps[k])
              .noise(RigidLangevin.coarsened(new CounterNoise(9), 64))
              .build();
      fine.run(64);
      coarse.step();
      double[][] a = state(fine.particles());
      double[][] b = state(coarse.particles());
      for (int part = 0; part < 4; part++) {
        Blas.axpy(-1, a[part], b[part]);
        errors[part][k] = Blas.norm(b[part]);
      }
    }
    return Arrays.stream(errors)
        .mapToDouble(e -> Fits.powerLaw(steps, e).exponent().value())
        .toArray();
  }

  private static double[][] state(Particles p) {
    return new double[][] {
      p.positions().data(),
      p.orientations().data(),
      p.velocities().data(),
      p.angularVelocities().data()
    };
  }

  @Test
  void localErrorsHaveTheirOrders() {
    assertArrayEquals(new double[] {3, 3, 3, 3}, orders(SOLVENT.withKT(0), SCHEME), 0.15);
    assertArrayEquals(new double[] {2.5, 2.5, 1.5, 1.5}, orders(SOLVENT, SCHEME), 0.15);
    assertArrayEquals(
        new double[] {1.5, 1.5, 1.5, 1.5}, orders(SOLVENT, SCHEME.withoutPositionNoise()), 0.15);
  }

  @Test
  void takesOneForceEvaluationAStep() {
    int[] calls = {0};
    Force count = Forces.custom("count", (at, loads) -> calls[0]++);
    tethered(2).force(count).allowLongStep().build().run(10);
    assertEquals(11, calls[0]);
  }

  @Test
  void badInputIsNamed() {
    assertRefused(() -> RigidLangevin.withInertia(new Vec3(1, 0, 1)), "about y of body 0");
    var two = RigidLangevin.withInertia(new Vec3(1, 2, 2), new Vec3(1, 2, 2));
    assertRefused(() -> tethered(3).integrator(two).build(), "for 2 bodies");
    assertRefused(
        () -> Bodies.aboveWall(Bodies.unlikePair()).integrator(SCHEME).timeStep(1).build(),
        "constant in the frame");
    Simulation wild =
        Simulation.of(tops(1, Vec3.X, new Vec3(10, 20, 30)), SOLVENT)
            .integrator(SCHEME)
            .timeStep(1)
            .build();
    String message = assertThrows(SimulationException.class, wild::step).getMessage();
    assertTrue(message.contains("body 0 did not converge"), message);
  }
}

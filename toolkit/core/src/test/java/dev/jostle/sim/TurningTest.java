package dev.jostle.sim;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.contract.Refusals;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Forces;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.ConstrainedPredictorCorrector;
import dev.jostle.integrator.ConstrainedRungeKutta;
import dev.jostle.integrator.ConstraintImpulses;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.integrator.ForwardLangevin;
import dev.jostle.integrator.IteratedMidpoint;
import dev.jostle.integrator.LeimkuhlerMatthews;
import dev.jostle.integrator.RandomFiniteDifference;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.integrator.wavelet.WaveletMonteCarlo;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.VariableMobility;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Dna;
import dev.jostle.rigid.BodyForces;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every integrator turns the particles, or is refused. */
class TurningTest {
  private static final Solvent COLD = new Solvent(0.7, 0);
  private static final double RADIUS = 0.4;
  private static final double DRAG = 8 * Math.PI * 0.7 * RADIUS * RADIUS * RADIUS;

  private static final Integrator EULER =
      step -> {
        var x = step.positions();
        var u = step.velocity(x, step.forces(x)).add(step.thermalDrift(x));
        var kick = step.brownian(x);
        x.add(step.dt(), u).add(kick);
      };

  /** Takes nothing but the linear parts, and makes its own noise. */
  private static final Integrator BY_COMPONENTS =
      step -> {
        double[] x = step.positions().data();
        double[] u = step.velocity(step.positions(), step.forces(step.positions())).data();
        double[] w = step.noise().data();
        double spread = Math.sqrt(2 * step.setup().solvent().diffusivity(RADIUS) * step.dt());
        for (int k = 0; k < x.length; k++) {
          x[k] += step.dt() * u[k] + spread * w[k];
        }
      };

  /** Adams and Bashforth's rule, which keeps a velocity. */
  private static final Integrator TWO_STEP =
      step -> {
        var x = step.positions();
        var u = step.velocity(x, step.forces(x));
        var before = step.index() == 0 ? u : step.keptVectors("velocity");
        var kick = step.brownian(x);
        x.add(1.5 * step.dt(), u).add(-0.5 * step.dt(), before).add(kick);
        step.keptVectors("velocity").set(u);
      };

  /** The energy -h cos θ of the body's z axis in a field along x. */
  private static Force field(double h) {
    return Forces.custom(
        "field",
        (at, loads) -> {
          double[] turn = new double[9];
          for (int i = 0; i < at.positions().size(); i++) {
            at.orientations().matrix(i, turn);
            loads.torques().add(i, 0, h * turn[8], -h * turn[5]);
          }
        });
  }

  static Stream<Integrator> coupled() {
    return Stream.of(
        new ErmakMcCammon(),
        new StochasticHeun(),
        new FixmanMidpoint(),
        new RandomFiniteDifference(),
        EULER,
        TWO_STEP);
  }

  static Stream<Integrator> all() {
    return Stream.concat(
        coupled(),
        Stream.of(new LeimkuhlerMatthews(), new Baoab(), new ForwardLangevin(), BY_COMPONENTS));
  }

  private static Particles spheres(Particles centers) {
    return centers.withRadius(RADIUS).withOrientations(new Orientations(centers.size()));
  }

  private static SimulationBuilder free(int count, Solvent solvent, Integrator integrator) {
    return Simulation.of(spheres(Particles.atOrigin(count)), solvent)
        .mobility(FreeDraining.stokes())
        .integrator(integrator)
        .timeStep(0.005);
  }

  private static Estimate meanAxis(Simulation sim, int component) {
    Orientations q = sim.particles().orientations();
    return Estimate.ofIndependent(
        IntStream.range(0, q.size())
            .mapToDouble(i -> q.get(i).rotate(Vec3.Z).get(component))
            .toArray());
  }

  @ParameterizedTest
  @MethodSource("all")
  void aSphereTurnsUnderATorqueAndWithTheVorticity(Integrator integrator) {
    Simulation sim =
        free(2, COLD, integrator)
            .force(BodyForces.torque(new Vec3(0, 0, 1.1)))
            .flow(LinearFlow.shear(0.8))
            .build();
    sim.run(100);
    Vec3 axis = sim.particles().orientations().get(1).rotate(Vec3.X);
    assertEquals(0.5 * (1.1 / DRAG - 0.4), Math.atan2(axis.y(), axis.x()), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("all")
  void orientationsDiffuseAndReachLangevinsFunction(Integrator integrator) {
    Simulation sim = free(3000, SOLVENT, integrator).timeStep(0.01).build();
    sim.run(40);
    Fixtures.assertAgrees(Math.exp(-2 * 1.3 / DRAG * sim.time()), meanAxis(sim, 2), 0.003);
    Simulation aligned = sim.continueWith(b -> b.force(field(2 * 1.3)));
    aligned.run(200);
    Fixtures.assertAgrees(1 / Math.tanh(2) - 0.5, meanAxis(aligned, 0), 0.006);
  }

  @ParameterizedTest
  @MethodSource("coupled")
  void aTurningSphereSwirlsItsNeighbour(Integrator integrator) {
    Simulation sim =
        free(2, COLD, integrator)
            .particles(spheres(Particles.at(Vec3.ZERO, new Vec3(4, 0, 0))))
            .mobility(Rpy.unbounded())
            .force(Forces.custom("twist", (at, loads) -> loads.torques().add(0, 0, 0, 2.5)))
            .build();
    sim.step();
    double rotlet = 2.5 / (8 * Math.PI * 0.7 * 16);
    assertEquals(rotlet, sim.particles().position(1).y() / sim.time(), 1e-6 * rotlet);
  }

  static Stream<Integrator> constrained() {
    return Stream.of(
        new ErmakMcCammon(),
        EULER,
        new ConstrainedMidpoint(),
        new ConstrainedPredictorCorrector(),
        new ConstrainedRungeKutta(),
        new IteratedMidpoint(),
        new ConstraintImpulses());
  }

  /** A pull along a rigid bond is shared by its ends, whose two flows turn a third sphere. */
  @ParameterizedTest
  @MethodSource("constrained")
  void tensionsTurnOtherSpheres(Integrator integrator) {
    Particles three =
        spheres(Particles.at(Vec3.ZERO, new Vec3(1.5, 0, 0), new Vec3(0, 2, 0)))
            .withBonds(new int[][] {{0, 1}});
    var system = free(3, COLD, integrator).particles(three).mobility(Rpy.unbounded());
    Simulation sim =
        system
            .force(Forces.constant(Vec3.X).on(0))
            .constraint(RigidBonds.ofLength(1.5))
            .timeStep(1e-3)
            .build();
    sim.step();
    double expected = -0.5 * (2 / 8.0 + 2 / Math.pow(2.5, 3)) / (8 * Math.PI * 0.7);
    double rate = sim.particles().orientations().get(2).rotate(Vec3.X).y() / sim.time();
    assertEquals(-expected, rate, 2e-3 * Math.abs(expected));
  }

  @Test
  void aLambdaThatTurnsTheParticlesItselfIsLeftToIt() {
    Integrator own =
        step -> {
          EULER.advance(step);
          step.particles().orientations().rotate(0, 0, 0, 0.01);
        };
    Simulation sim = free(1, SOLVENT, own).build();
    sim.run(30);
    assertEquals(Math.sin(0.3), sim.particles().orientations().get(0).rotate(Vec3.X).y(), 1e-12);
  }

  @Test
  void torquesThatCannotActAreRefusedByName() {
    Force twist = Forces.custom("twist", (at, loads) -> loads.torques().add(0, 0, 0, 2.5));
    var system = free(1, SOLVENT, EULER).force(twist);
    assertStepFails("withOrientations", system.copy().particles(Particles.atOrigin(1)));
    assertStepFails("no rotation", system.copy().mobility(VariableMobility.of((x, y, z) -> 2)));
    assertStepFails("coupled", system.copy().mobility(Rpy.unbounded()).integrator(BY_COMPONENTS));
    assertStepFails(
        "does not turn",
        system.copy().without(FreeDraining.stokes()).integrator(new WaveletMonteCarlo()));
    assertStepFails(
        "TwistDynamics", Dna.circular(16, -3.4).simulation().integrator(new ErmakMcCammon()));
    Refusals.assertRefused(
        () -> system.particles(BodyShape.rod(8, 0.5).at(Vec3.ZERO)).build(), "shape", "Multiblob");
  }

  @Test
  void orientationsThatNothingTurnsGetANotice() {
    var system = free(1, SOLVENT, EULER).mobility(VariableMobility.of((x, y, z) -> 2));
    List<String> heard = Heard.during(() -> system.build().run(5));
    assertTrue(heard.size() == 1 && heard.get(0).contains("stay as they are"), heard.toString());
  }

  @Test
  void aLambdaThatPassesOverAPartIsTold() {
    Integrator still =
        step ->
            step.positions().add(step.dt(), step.mobilityTimes(step.positions(), step.scratch()));
    var system = free(1, COLD, still).flow(LinearFlow.shear(0.8)).force(Forces.constant(Vec3.X));
    String heard = Heard.during(() -> system.build().run(5)).toString();
    assertTrue(heard.contains("the imposed flow") && heard.contains("the forces"), heard);
    assertEquals(List.of(), Heard.during(() -> system.integrator(EULER).build().run(5)));
    assertStepFails(
        "ignores the fluid",
        Simulation.of(Particles.atOrigin(1), COLD.withDensity(1.1))
            .box(Box.periodic(4))
            .fluid(LatticeBoltzmann.withSpacing(1))
            .integrator(step -> step.positions().add(0, 0.01, 0, 0))
            .timeStep(0.2));
  }

  private static void assertStepFails(String words, SimulationBuilder system) {
    String message = assertThrows(SimulationException.class, system.build()::step).getMessage();
    assertTrue(message.contains(words), message);
  }
}

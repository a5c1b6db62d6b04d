package dev.jostle.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.contract.Cubature;
import dev.jostle.contract.Fixtures;
import dev.jostle.force.Traps;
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
import dev.jostle.integrator.ResistanceMidpoint;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.lubrication.LubricatedWall;
import dev.jostle.mobility.lubrication.StokesianDynamics;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.rigid.RigidBrownian;
import dev.jostle.rigid.SplitTrapezoid;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A tiny step of each scheme must have the exact mean and covariance, to 1% of each of their terms.
 * Both come from a cubature, and are those that a second step adds, since some schemes reuse noise.
 */
class OneStepMomentsTest {
  private static final double SMALLER = 1e4;

  static Stream<Arguments> schemes() {
    return Stream.of(
            on(
                TestProblems.sphereOverWall(),
                new ErmakMcCammon(),
                new FixmanMidpoint(),
                new RandomFiniteDifference(),
                new ForwardLangevin()),
            on(
                TestProblems.rpyDumbbell(),
                new ErmakMcCammon(),
                new FixmanMidpoint(),
                new StochasticHeun()),
            on(TestProblems.doubleWell(), new LeimkuhlerMatthews(), new Baoab()),
            on(
                trimer(),
                new ConstrainedMidpoint(),
                new ConstrainedPredictorCorrector(),
                new ConstrainedRungeKutta(),
                new ConstraintImpulses(),
                new IteratedMidpoint()),
            on(
                TestProblems.rigidBody(),
                RigidBrownian.fixman(),
                RigidBrownian.randomFiniteDifference()),
            on(closePair(), new ResistanceMidpoint()),
            on(roller(), new SplitTrapezoid()))
        .flatMap(cases -> cases);
  }

  private static Stream<Arguments> on(TestProblem problem, Integrator... schemes) {
    return Arrays.stream(schemes).map(scheme -> Arguments.of(problem, scheme));
  }

  private static TestProblem trimer() {
    var trap = Traps.harmonic(1.7, new Vec3(0.3, 1.1, -0.4));
    return TestProblem.of("trapped trimer", TestProblems.rigidTrimer().system().force(trap));
  }

  private static TestProblem closePair() {
    Particles pair = Particles.at(Vec3.ZERO, new Vec3(0.8, 0.9, 0.5)).withRadius(0.5, 0.7);
    return trapped(
        "close pair",
        Simulation.of(pair, Fixtures.SOLVENT)
            .mobility(new StokesianDynamics().withFarFieldKeptFor(0)));
  }

  private static TestProblem roller() {
    Particles sphere =
        Particles.at(new Vec3(0, 0, 0.72)).withRadius(0.6).withOrientations(new Orientations(1));
    return trapped(
        "roller",
        Simulation.of(sphere, Fixtures.SOLVENT)
            .box(Box.aboveWall())
            .mobility(new LubricatedWall()));
  }

  private static TestProblem trapped(String name, SimulationBuilder system) {
    return TestProblem.of(
        name, system.force(Traps.harmonic(1.7, new Vec3(1, 0.4, 2))).timeStep(0.05));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aStepHasTheExactMoments(TestProblem problem, Integrator scheme) {
    SimulationBuilder system = problem.system().integrator(scheme);
    double dt = problem.timeStep() / SMALLER;
    Particles start = system.timeStep(dt).setup().particles();
    if (scheme.isInertial()) {
      start.velocities().set(Fixtures.gaussian(start.size(), 3));
    }
    FrozenSystem frozen =
        new FrozenSystem(system.particles(start).setup(), 0, start.hasOrientations());
    ExactRates exact = new ExactRates(frozen, scheme.isInertial());
    Cubature one = steps(system, start, 1);
    Cubature two = steps(system, start, 2);

    RealVector drift =
        new ArrayRealVector(two.mean()).subtract(new ArrayRealVector(one.mean())).mapDivide(dt);
    double driven = exact.driven.add(exact.advected).getNorm();
    double thermal = exact.rest.getNorm();
    double smallerTerm = thermal > 1e-6 * driven ? Math.min(driven, thermal) : driven;
    assertEquals(0, drift.getDistance(exact.drift()) / smallerTerm, 0.01, "drift");

    RealMatrix covariance =
        MatrixUtils.createRealMatrix(
            two.covariance().minus(one.covariance()).divide(dt).toArray2());
    RealMatrix whitener =
        MatrixUtils.createRealDiagonalMatrix(exact.noise.map(size -> 1 / size).toArray());
    RealMatrix excess = whitener.multiply(covariance.subtract(exact.covariance)).multiply(whitener);
    assertEquals(0, excess.getFrobeniusNorm(), 0.01, "covariance");
  }

  @ParameterizedTest
  @CsvSource({"1.05, 1, 1", "0.95, 1, 1", "1, 1.05, 1", "1, 0.95, 1", "1, 1, 1.05", "1, 1, 0.95"})
  void aFaultOfFivePercentFails(double force, double drift, double noise) {
    Integrator faulty =
        step -> {
          var x = step.positions();
          var u = step.velocity(x, step.forces(x).scale(force)).add(drift, step.thermalDrift(x));
          var kick = step.brownian(x);
          x.add(step.dt(), u).add(noise, kick);
        };
    assertThrows(
        AssertionError.class, () -> aStepHasTheExactMoments(TestProblems.sphereOverWall(), faulty));
  }

  private static Cubature steps(SimulationBuilder system, Particles start, int steps) {
    return new Cubature(
        noise -> {
          Simulation sim = system.copy().noise(noise).build();
          sim.run(steps);
          double[] change = new double[(sim.isInertial() ? 2 : 1) * Displacements.size(start)];
          Displacements.ofState(start, sim.particles(), sim.isInertial(), change);
          return change;
        });
  }
}

package dev.jostle.constraint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.Averages;
import dev.jostle.contract.Fixtures;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.ConstrainedPredictorCorrector;
import dev.jostle.integrator.ConstrainedRungeKutta;
import dev.jostle.integrator.ConstraintImpulses;
import dev.jostle.integrator.IteratedMidpoint;
import dev.jostle.integrator.WrongConstrainedEuler;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.SlenderDrag;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.verify.LimitingLaw;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each integrator delivers the statistics that the constraints ask for, with any mobility. */
class StatisticsTest {
  /** What a limiting law resolves. The nearest wrong law is 0.012 away. */
  private static final double EXACT = 3e-4;

  static Stream<Integrator> integrators() {
    Integrator lambda =
        step -> {
          var rods = ConstraintGeometry.of(step);
          var x = step.positions();
          var f = rods.at(x).addMetricForce(Constraint.Statistics.STIFF, step.forces(x));
          var move =
              step.velocity(x, f).add(step.thermalDrift(x)).scale(step.dt()).add(step.brownian(x));
          rods.at(step.copy(x).add(0.5, move)).correct(x.add(move));
        };
    return Stream.of(
        new ConstrainedMidpoint(),
        new ConstrainedRungeKutta(),
        new IteratedMidpoint(),
        new ConstraintImpulses(),
        new ConstrainedPredictorCorrector(),
        lambda);
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void withAnyMobility(Integrator scheme) {
    for (Constraint bonds : new Constraint[] {Trimers.RIGID, Trimers.STIFF}) {
      double exact = bonds.equals(Trimers.RIGID) ? Trimers.KRAMERS : 1.0 / 3;
      assertEquals(exact, Trimers.limit(Trimers.system(1, 0.25, bonds, scheme)), EXACT);
      assertEquals(
          exact, Trimers.limit(Trimers.system(Rpy.unbounded(), 0.9, bonds, scheme)), EXACT);
      var thread = Trimers.system(1, 1, bonds, scheme).mobility(new SlenderDrag(1.2, 2.4));
      assertEquals(exact, Trimers.limit(thread), EXACT);
    }
  }

  @ParameterizedTest
  @MethodSource("integrators")
  void rigidStatisticsFollowTheMasses(Integrator scheme) {
    var beads = Chains.freelyJointed(3, Trimers.LENGTH, 1).withMass(0.6, 0.3, 0.6);
    var system = Trimers.system(1, 1, Trimers.RIGID, scheme).particles(beads.withRadius(0.13));
    assertEquals(0.3093, Trimers.limit(system), EXACT);
  }

  @Test
  void unprojectedNoisePutsFrictionsInThePlaceOfMasses() {
    var wrong = ConstrainedMidpoint.wrongUnprojectedNoise();
    assertEquals(0.2947, Trimers.limit(Trimers.system(1, 0.25, Trimers.RIGID, wrong)), EXACT);
    assertEquals(0.3210, Trimers.limit(Trimers.system(1, 1, Trimers.RIGID, wrong)), EXACT);
  }

  @Test
  void theForwardStepIsWrongHoweverSmall() {
    var euler = new WrongConstrainedEuler();
    var law = LimitingLaw.ofTrimer(Trimers.system(1, 1, Trimers.STIFF, euler));
    assertEquals(-0.366, law.mean(c -> c), 0.002);
    assertEquals(0.390, law.mean(c -> c * c), 0.002);
    assertEquals(0.537, Trimers.limit(Trimers.system(1, 0.25, Trimers.RIGID, euler)), 0.005);
  }

  /** At rest only the centre of a molecule adds to the stress, as an ideal gas. */
  @Test
  void theStressAtRestIsThatOfOneParticle() {
    for (Constraint bonds : new Constraint[] {Trimers.RIGID, Trimers.STIFF}) {
      var scheme = new ConstrainedPredictorCorrector();
      Simulation sim =
          Trimers.system(64, 0.25, bonds, scheme).timeStep(2e-3 * Trimers.TIME).build();
      var stress = sim.observeStress(20);
      sim.run(4000);
      double gas = 64 * sim.solvent().kT();
      var pressure = Averages.stress(stress, "total", "pressure").times(1 / gas);
      Fixtures.assertAgrees(1, pressure, 0);
      Fixtures.assertDiffers(1.2, pressure, 0);
    }
  }
}

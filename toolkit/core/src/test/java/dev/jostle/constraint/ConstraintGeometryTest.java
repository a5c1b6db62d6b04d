package dev.jostle.constraint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.force.Bending;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.ConstrainedPredictorCorrector;
import dev.jostle.integrator.ConstraintImpulses;
import dev.jostle.integrator.IteratedMidpoint;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.SlenderDrag;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstraintGeometryTest {
  private static SimulationBuilder system(Particles particles, Constraint constraint) {
    return Simulation.of(particles, Fixtures.SOLVENT)
        .constraint(constraint)
        .mobility(FreeDraining.stokes())
        .integrator(new ConstrainedMidpoint())
        .timeStep(1e-3);
  }

  /** A chain, a ring, a branched molecule in scrambled order, and bonds with a fixed volume. */
  static Stream<SimulationBuilder> shapes() {
    Particles cloud =
        Particles.at(Fixtures.gaussian(7, 3))
            .withRadius(0.3, 0.5, 0.2, 0.4, 0.3, 0.6, 0.2)
            .withMass(2, 1, 3, 0.5, 1, 2, 4);
    Vectors x = cloud.positions();
    double product = x.x(0) * x.y(2) * x.z(5);
    int[][] branched = {{5, 6}, {1, 0}, {3, 4}, {1, 2}, {5, 3}, {1, 3}};
    return Stream.of(
        system(cloud.bondedAsChain(), RigidBonds.asPlaced()),
        system(cloud.bondedAsRing(), RigidBonds.asPlaced()),
        system(cloud.withBonds(branched), RigidBonds.asPlaced()),
        system(cloud.bondedAsChain(), RigidBonds.asPlaced())
            .constraint(Holonomic.of(r -> r[0] * r[4] * r[8] - product, new int[] {0, 2, 5})));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void theMetricForceIsMinusTheGradientOfItsEnergy(SimulationBuilder system) {
    Setup setup = system.setup();
    var geometry = ConstraintGeometry.of(setup, TensionSolver.AUTOMATIC);
    Vectors x = setup.particles().positions();
    Vectors force = geometry.at(x).addMetricForce(Constraint.Statistics.STIFF, new Vectors(7));
    Vectors expected = new Vectors(7);
    for (int k = 0; k < 21; k++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Vectors shifted = x.copy();
        shifted.data()[k] += sign * 1e-4;
        expected.data()[k] -=
            sign * geometry.at(shifted).metricEnergy(Constraint.Statistics.STIFF) / 2e-4;
      }
    }
    Fixtures.assertClose(expected, force, 1e-5);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void projectionsLeadAlongTheConstraintsAndBackOntoThem(SimulationBuilder system) {
    Setup setup = system.setup();
    var geometry = ConstraintGeometry.of(setup, TensionSolver.AUTOMATIC);
    Vectors x = setup.particles().positions();
    Vectors u = Fixtures.gaussian(7, 4);
    assertTrue(geometry.violation(x.copy().add(1e-6, u)) > 1e-7);
    assertTrue(geometry.violation(x.copy().add(1e-6, geometry.at(x).projectVelocity(u))) < 1e-10);
    Vectors off = x.copy().add(0.02, Fixtures.gaussian(7, 5));
    assertTrue(geometry.violation(geometry.restore(off.copy())) <= 1e-8);
    assertTrue(geometry.at(x).correct(off) > 1);
    assertTrue(geometry.violation(off) <= 1e-8);
  }

  @Test
  void aScrambledChainIsSolvedAsATridiagonalOne() {
    int[][] bonds = new int[100][];
    Arrays.setAll(bonds, b -> new int[] {b * 37 % 100, b * 37 % 100 + 1});
    var chain = Chains.freelyJointed(101, 1.4, 1).withBonds(bonds);
    int[] first = new ConstraintList(system(chain, Trimers.RIGID).setup()).firstColumns();
    for (int c = 1; c < 100; c++) {
      assertEquals(c - 1, first[c]);
    }
  }

  @Test
  void oneMoleculeMovesAsInASimulation() {
    var system =
        system(Chains.wormlike(9, 1.4, 5, 1), Trimers.STIFF)
            .force(Bending.cosine(4))
            .mobility(new SlenderDrag(1.2, 2.4))
            .seed(7);
    Simulation sim = system.build();
    sim.step();
    Setup setup = system.setup();
    Vectors x = setup.particles().positions().copy();
    new MidStep(setup).move(x, Fixtures.gaussian(9, 7), 0);
    Fixtures.assertClose(sim.particles().positions(), x, 1e-12);
  }

  @Test
  void refusesConstraintsThatCannotHold() {
    var bonds = RigidBonds.ofLength(1.4);
    refused(
        "bond 0 (particles 0, 1) has a relative residual", system(Chains.straight(3, 1), bonds));
    refused("is redundant", system(Chains.ring(3, 1.4), bonds).constraint(bonds));
    refused("is redundant", system(Chains.straight(3, 1).bondedAsRing(), RigidBonds.asPlaced()));
    Constraint tooFar =
        Holonomic.of(r -> Math.hypot(r[0] - r[3], r[1] - r[4]) - 2.82, new int[] {0, 2});
    var bent = Particles.at(new double[][] {{-1.39, 0, 0}, {0, 0.17, 0}, {1.39, 0, 0}});
    refused("cannot all be met", system(bent.bondedAsChain(), bonds).constraint(tooFar));
    refused("all or none", system(bent.bondedAsChain(), bonds.asStiffSprings()).constraint(tooFar));
    refused("no bonds", system(bent, bonds));
    refused("particle 3", system(bent, Holonomic.of(r -> r[0], new int[] {3})));
    refused("residual of NaN", system(bent, Holonomic.surface((x, y, z) -> Math.sqrt(x))));
  }

  @Test
  void aStartSlightlyOffTheConstraintsIsMovedOntoThem() {
    Simulation sim = system(Chains.freelyJointed(5, 1.38, 1), Trimers.RIGID).build();
    assertEquals(1.4, sim.particles().position(3).minus(sim.particles().position(2)).norm(), 1e-7);
  }

  static Stream<Integrator> solvers() {
    return Stream.of(
        new ConstrainedPredictorCorrector(),
        new IteratedMidpoint(),
        ConstraintImpulses.wrongFrozen().withoutLimiter().withoutShake());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aSolverThatFailsNamesTheBondAndAStepThatWorks(Integrator scheme) {
    var chain = Chains.freelyJointed(30, 1.4, 1).withRadius(Trimers.RADIUS);
    var system = system(chain, Trimers.RIGID).integrator(scheme).timeStep(2 * Trimers.TIME);
    Simulation sim = system.build();
    Vectors start = sim.particles().positions().copy();
    String message = assertThrows(SimulationException.class, sim::step).getMessage();
    assertTrue(message.matches(".*bond \\d+ \\(particles .*residual of .*"), message);
    assertTrue(start.sameAs(sim.particles().positions()));
    double dt = Double.parseDouble(message.replaceAll(".*time step of (\\S+e\\S\\d+).*", "$1"));
    system.timeStep(dt).build().run(100);
  }

  private static void refused(String part, SimulationBuilder system) {
    String message = assertThrows(IllegalArgumentException.class, system::build).getMessage();
    assertTrue(message.contains(part), message);
  }
}

package dev.jostle.integrator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.DeterminantPotential;
import dev.jostle.constraint.Holonomic;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.constraint.Trimers;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Forces;
import dev.jostle.integrator.internal.constrained.ImpulseSolver;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.MoleculeCentered;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class ConstraintImpulsesTest extends IntegratorContract {
  private static final double L = Trimers.LENGTH;
  private static final Integrator LITERAL = ConstraintImpulses.wrongLiteral();
  private static final Integrator FROZEN = ConstraintImpulses.wrongFrozen();

  @Override
  protected SimulationBuilder system() {
    return Trimers.system(10, 0.25, Trimers.RIGID, new ConstraintImpulses()).timeStep(0.02);
  }

  @Override
  protected Equilibrium equilibrium() {
    return Trimers.equilibrium(new ConstraintImpulses());
  }

  private Setup dimer() {
    return system().particles(Chains.straight(2, L).withRadius(0.3, 0.7)).setup();
  }

  @Test
  void newtonConvergesQuadraticallyAndKeepsTheCentreOfFriction() {
    var geometry = ConstraintGeometry.of(dimer(), TensionSolver.AUTOMATIC);
    Vectors x = Chains.straight(2, 1.1 * L).positions();
    for (double error : new double[] {4.545e-3, 1.028e-5, 5.29e-11}) {
      geometry.at(x).applyImpulses(x);
      assertEquals(error, (x.x(1) - x.x(0)) / L - 1, 0.01 * error);
      assertEquals(0.7 * 1.1 * L, 0.3 * x.x(0) + 0.7 * x.x(1), 1e-12);
    }
  }

  /** After a sideways kick of 0.999 lengths, frozen directions gain only 4% a pass. */
  @Test
  void frozenDirectionsSurviveAKickThatTheyCanBarelyUndo() {
    var sim =
        system()
            .particles(Chains.straight(2, L))
            .solvent(Fixtures.SOLVENT.withKT(0))
            .mobility(FreeDraining.friction(2))
            .force(Forces.constant(new Vec3(0, 0.999 * L, 0)).on(1))
            .integrator(ConstraintImpulses.wrongFrozen().withoutLimiter())
            .timeStep(2)
            .build();
    sim.step();
    assertEquals(L, sim.particles().position(1).minus(sim.particles().position(0)).norm(), 1e-7);
  }

  /** The printed sweep lacks the violation, and would halve the bond instead. */
  @Test
  void aShakeSweepShrinksTheViolation() {
    Vectors x = Chains.straight(2, 1.1 * L).positions();
    new ImpulseSolver(dimer()).shake(x, 1);
    assertEquals(1.004545, (x.x(1) - x.x(0)) / L, 1e-6);
    assertEquals(0.7 * 1.1 * L, 0.3 * x.x(0) + 0.7 * x.x(1), 1e-12);
  }

  @Test
  void skylineAndDenseSolvesAgree() {
    var ring = system().particles(Chains.ring(20, L).withRadius(0.3)).timeStep(0.01);
    Simulation skyline = ring.build();
    Simulation dense =
        ring.integrator(new ConstraintImpulses().withSolver(TensionSolver.DENSE)).build();
    skyline.run(5);
    dense.run(5);
    Fixtures.assertClose(dense.particles().positions(), skyline.particles().positions(), 1e-10);
  }

  @Test
  void theUncorrectedSchemesAreBiasedByThePredictedDeterminants() {
    for (double middle : new double[] {1, 0.25}) {
      double a = (1 + middle) * (1 + middle);
      var literal = Trimers.system(1, middle, Trimers.STIFF, LITERAL);
      var frozen = Trimers.system(1, middle, Trimers.STIFF, FROZEN);
      assertEquals(Trimers.meanSquare(a, -0.5), Trimers.limit(literal), 3e-4);
      assertEquals(Trimers.meanSquare(a, 0.5), Trimers.limit(frozen), 3e-4);
      assertEquals(1.0 / 3, Trimers.limit(literal.force(new DeterminantPotential(0.5))), 3e-4);
      assertEquals(1.0 / 3, Trimers.limit(frozen.force(new DeterminantPotential(-0.5))), 3e-4);
    }
  }

  @Test
  void withHydrodynamicsOnlyTheMidpointDirectionsAreRight() {
    var system = Trimers.system(Rpy.unbounded(), 0.5, Trimers.STIFF, new ConstraintImpulses());
    assertEquals(1.0 / 3, Trimers.limit(system), 3e-4);
    assertEquals(1.0 / 3, Trimers.limit(system.copy().mobility(new MoleculeCentered())), 3e-4);
    var stokes = new ConstraintImpulses().withSolver(TensionSolver.INCONSISTENT_STOKES);
    assertTrue(Math.abs(Trimers.limit(system.copy().integrator(stokes)) - 1.0 / 3) > 0.003);
    system.integrator(LITERAL).force(new DeterminantPotential(0.5));
    assertTrue(Math.abs(Trimers.limit(system) - 1.0 / 3) > 0.003);
  }

  /** Each bead moves 0.3 bond lengths along each axis, in the root mean square. */
  @Test
  void survivesLargeSteps() {
    var chain = system().particles(Chains.freelyJointed(50, L, 1).withRadius(Trimers.RADIUS));
    Simulation sim = chain.timeStep(0.045 * Trimers.TIME).build();
    var geometry = ConstraintGeometry.of(chain.setup(), TensionSolver.AUTOMATIC);
    sim.every(1, s -> assertTrue(geometry.violation(s.particles().positions()) <= 1e-8));
    sim.run(10_000);
    double fractions =
        sim.explain().stages().stream()
            .filter(stage -> stage.name().startsWith("fraction"))
            .mapToDouble(stage -> stage.values()[0])
            .sum();
    assertEquals(1, fractions, 1e-14);
    assertTrue(IterationCounts.of(sim, "parts").mean() > 2);
  }

  /** Newton's method overshoots on an arctangent from further than 1.39. */
  @Test
  void shakeAndTheLimiterEachRescueNewtonsMethod() {
    var system =
        Simulation.of(Particles.atOrigin(1).withRadius(0.8), Fixtures.SOLVENT.withKT(0))
            .constraint(Holonomic.surface((x, y, z) -> Math.atan(z)))
            .force(Forces.constant(new Vec3(0, 0, 6)))
            .mobility(FreeDraining.friction(2))
            .timeStep(1);
    var literal = ConstraintImpulses.wrongLiteral();
    Simulation alone = system.integrator(literal.withoutLimiter().withoutShake()).build();
    assertThrows(SimulationException.class, alone::step);
    for (Integrator rescued : new Integrator[] {literal.withoutLimiter(), literal.withoutShake()}) {
      Simulation sim = system.integrator(rescued).build();
      sim.step();
      assertEquals(0, sim.particles().position(0).z(), 1e-8);
    }
  }
}

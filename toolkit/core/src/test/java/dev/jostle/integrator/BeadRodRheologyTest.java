package dev.jostle.integrator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.analysis.Birefringence;
import dev.jostle.analysis.Rheology;
import dev.jostle.analysis.ShortTimeDiffusion;
import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.constraint.Trimers;
import dev.jostle.contract.Fixtures;
import dev.jostle.ensemble.Ensemble;
import dev.jostle.force.Bending;
import dev.jostle.math.Estimate;
import dev.jostle.mobility.BarnesHut;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.theory.RigidDumbbell;
import org.junit.jupiter.api.Test;

/** Kramers chains as in Moghani and Khomami, Phys. Rev. Fluids 2, 023303 (2017). */
class BeadRodRheologyTest {
  private static final double L = Trimers.LENGTH;
  private static final double RADIUS = 0.9 * L;
  private static final Solvent SOLVENT = Fixtures.SOLVENT;
  private static final double TIME = L * L / SOLVENT.diffusivity(RADIUS);
  private static final ConstrainedPredictorCorrector SCHEME = new ConstrainedPredictorCorrector();

  private static SimulationBuilder chain(int beads, Mobility mobility, long seed) {
    return Simulation.of(Chains.freelyJointed(beads, L, seed).withRadius(RADIUS), SOLVENT)
        .constraint(Trimers.RIGID)
        .mobility(mobility)
        .integrator(SCHEME)
        .timeStep(1e-3 * TIME)
        .seed(seed);
  }

  private static Simulation after(SimulationBuilder system, TensionSolver solver, int steps) {
    Simulation sim = system.integrator(SCHEME.withSolver(solver)).build();
    sim.run(steps);
    return sim;
  }

  @Test
  void picardWithConjugateGradientsMatchesTheDenseSolve() {
    var system = chain(50, Rpy.unbounded().withCholesky(), 1);
    var dense = after(system, TensionSolver.DENSE, 10).particles().positions();
    var geometry = ConstraintGeometry.of(system.setup(), TensionSolver.AUTOMATIC);
    for (var solver :
        new TensionSolver[] {TensionSolver.PRECONDITIONED, TensionSolver.UNPRECONDITIONED}) {
      var x = after(system, solver, 10).particles().positions();
      Fixtures.assertClose(dense, x, 1e-7);
      assertTrue(geometry.violation(x) <= 1e-8);
    }
  }

  @Test
  void thePreconditionerSavesProducts() {
    var system = chain(350, Rpy.unbounded(), 1);
    double with =
        IterationCounts.of(after(system, TensionSolver.PRECONDITIONED, 5), "products").mean();
    double without =
        IterationCounts.of(after(system, TensionSolver.UNPRECONDITIONED, 5), "products").mean();
    assertTrue(with < 0.7 * without, with + " against " + without);
  }

  @Test
  void aTreeFollowsTheDirectSum() {
    var direct =
        after(chain(300, Rpy.unbounded(), 1), TensionSolver.AUTOMATIC, 10).particles().positions();
    var tree =
        after(chain(300, new BarnesHut(0.5), 1), TensionSolver.AUTOMATIC, 10)
            .particles()
            .positions();
    var start = Chains.freelyJointed(300, L, 1).positions();
    Fixtures.assertClose(direct.subtract(start), tree.subtract(start), 0.05);
  }

  @Test
  void theDumbbellTheoryHasTheKnownValues() {
    var unit = new Solvent(1 / (6 * Math.PI * 0.9), 1);
    var free = RigidDumbbell.freeDraining(1, 0.9, unit);
    assertEquals(1.0 / 12, free.relaxationTime(), 1e-12);
    assertEquals(1.0 / 30, free.viscosity(0), 1e-12);
    var coupled = RigidDumbbell.withRpy(1, 0.9, unit);
    assertEquals(0.2667, coupled.relaxationTime(), 5e-5);
    assertEquals(0.320, coupled.viscosity(100), 5e-4);
    assertEquals(0.8611, coupled.diffusion(), 5e-5);
    for (double radius : new double[] {0.3, RADIUS}) {
      var sim =
          chain(2, Rpy.unbounded(), 1).particles(Chains.straight(2, L).withRadius(radius)).build();
      assertEquals(
          RigidDumbbell.withRpy(L, radius, SOLVENT).diffusion(),
          ShortTimeDiffusion.ofCentroid(sim),
          1e-12);
    }
  }

  /** Opposite shear rates under the same noise leave the linear response alone. */
  @Test
  void aDumbbellStartsUpAsTheoryHasIt() {
    var theory = RigidDumbbell.withRpy(L, RADIUS, SOLVENT);
    double lambda = theory.relaxationTime();
    var result =
        Ensemble.of(
                r -> {
                  double[][] viscosity = new double[2][];
                  for (int side = 0; side < 2; side++) {
                    var flow = LinearFlow.shear((side - 0.5) * 0.2 / lambda);
                    var sim =
                        chain(2, Rpy.unbounded(), r.seed())
                            .flow(flow)
                            .timeStep(lambda / 50)
                            .build();
                    var stress = sim.observeStress(10);
                    sim.run(100);
                    viscosity[side] =
                        Rheology.of(stress.table(), flow)
                            .table()
                            .doubleColumn("viscosity")
                            .asDoubleArray();
                  }
                  r.put("early", (viscosity[0][0] + viscosity[1][0]) / 2);
                  r.put("late", (viscosity[0][9] + viscosity[1][9]) / 2);
                })
            .replicas(3000)
            .run();
    double bias = 0.02 * theory.viscosity(2 * lambda);
    Fixtures.assertAgrees(theory.viscosity(0.2 * lambda), result.mean("early"), bias);
    Fixtures.assertAgrees(theory.viscosity(2 * lambda), result.mean("late"), bias);
    Fixtures.assertDiffers(theory.viscosity(0.2 * lambda), result.mean("late"), bias);
  }

  private static double stressNoise(Integrator scheme, double dt) {
    var system = chain(3, Rpy.unbounded(), 1).integrator(scheme).timeStep(dt * TIME);
    var sim = system.build();
    var stress = sim.observeStress(Math.round(0.02 / dt));
    sim.runFor(40 * TIME);
    return Math.sqrt(Averages.variance(stress.values("xy")).value());
  }

  @Test
  void onlyTheRawStressGetsNoisierAsTheStepShrinks() {
    assertEquals(1, stressNoise(SCHEME, 4e-4) / stressNoise(SCHEME, 4e-3), 0.25);
    var raw = SCHEME.withRawStress();
    assertEquals(Math.sqrt(10), stressNoise(raw, 4e-4) / stressNoise(raw, 4e-3), 0.5);
  }

  /**
   * Free draining, the stress in a symmetric flow is (ζ/2) (κ·S + S·κ) for S = Σ r rᵀ (Giesekus).
   */
  @Test
  void theStressOfAStiffChainInExtensionIsThatOfItsShape() {
    var flow = LinearFlow.extension(3 / TIME);
    var sim =
        chain(4, FreeDraining.stokes(), 1)
            .force(Bending.cosine(2))
            .flow(flow)
            .integrator(new ConstrainedMidpoint())
            .timeStep(2e-3 * TIME)
            .build();
    sim.run(1000);
    var stress = sim.observeStress(4);
    var shape =
        sim.observe(
            10,
            "viscosity",
            s -> {
              double sum = 0;
              for (int i = 0; i < 4; i++) {
                var r = s.particles().position(i).minus(s.particles().centerOfMass());
                sum += r.x() * r.x() + r.y() * r.y() / 2;
              }
              return SOLVENT.friction(RADIUS) * sum;
            });
    sim.every(
        100,
        s ->
            s.particles()
                .positions()
                .set(s.particles().shifted(s.particles().centerOfMass().times(-1)).positions()));
    sim.run(120_000);
    Estimate expected = Averages.mean(shape);
    Estimate measured = Rheology.of(stress.table(), flow).viscosity();
    Fixtures.assertAgrees(0, measured.minus(expected), 0.01 * expected.value());
    Fixtures.assertDiffers(0, measured.minus(expected.times(1.2)), 0.01 * expected.value());
    assertThrows(
        IllegalArgumentException.class, () -> Rheology.of(stress.table(), LinearFlow.NONE));
  }

  @Test
  void birefringenceRunsFromAlignedToCrossed() {
    assertEquals(1, Birefringence.alongX(Chains.straight(5, L)), 1e-14);
    assertEquals(0.25, Birefringence.alongX(Chains.ring(6, L)), 1e-14);
  }
}

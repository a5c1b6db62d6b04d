package dev.jostle.verify;

import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.verify.Criterion.COST;
import static dev.jostle.verify.Criterion.COVARIANCE;
import static dev.jostle.verify.Criterion.DRIFT;
import static dev.jostle.verify.Criterion.EQUILIBRIUM;
import static dev.jostle.verify.Criterion.STABLE_STEP;
import static dev.jostle.verify.Criterion.STRONG_ORDER;
import static dev.jostle.verify.Criterion.WEAK_ORDER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Notices;
import dev.jostle.compute.StoppedException;
import dev.jostle.compute.Threads;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.force.Traps;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.LeimkuhlerMatthews;
import dev.jostle.integrator.RandomFiniteDifference;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.Step;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class WorkbenchTest {
  private static final String WELL = "harmonic well";
  private static final double RELAXATION = 4 * TestProblems.harmonicWell().timeStep();

  @Test
  void theFiveLineLambdaIsJudgedOnEveryProblemWithoutANotice() {
    List<String> heard =
        Heard.during(
            () -> {
              WorkbenchReport report =
                  new Workbench()
                      .only(DRIFT, COVARIANCE)
                      .test(SchemeParts.withKick(Step::brownian));
              assertEquals(2 * TestProblems.all().size(), having(Verdict.RIGHT, report).size());
            });
    assertEquals(List.of(), heard);
  }

  @Test
  void theLambdaBringsTurningSpheresToTheirEquilibrium() {
    Workbench spheres = new Workbench(TestProblems.turningSpheres()).only(EQUILIBRIUM);
    assertEquals(
        Verdict.RIGHT,
        spheres.test(SchemeParts.withKick(Step::brownian)).findings().get(0).verdict());
  }

  @Test
  void noticesGoIntoTheReportWhileOtherThreadsAreHeard() {
    AtomicBoolean spoken = new AtomicBoolean();
    Integrator forceless =
        step -> {
          if (!spoken.getAndSet(true)) {
            CompletableFuture.runAsync(
                    () -> Notices.give("elsewhere"), job -> new Thread(job).start())
                .join();
          }
          step.positions().add(step.brownian(step.positions()));
        };
    Workbench well = new Workbench(TestProblems.harmonicWell()).effort(0.02);
    List<String> heard =
        Heard.during(
            () -> {
              String report = well.test(forceless).toString();
              assertTrue(report.contains("notice: the integrator ignores the forces"), report);
              Notices.give("afterwards");
            });
    assertEquals(List.of("elsewhere", "afterwards"), heard);
  }

  @Test
  void whatASchemeCannotDoIsSkippedWithTheReason() {
    Workbench quick = new Workbench().only(DRIFT).effort(0.01);
    Integrator forPoints =
        step -> {
          var x = step.positions();
          double[] last = step.kept("last", 3);
          System.arraycopy(x.data(), 0, last, 0, x.data().length);
          var move = SchemeParts.VELOCITY.of(step, x).add(step.thermalDrift(x)).scale(step.dt());
          x.set(0, x.get(0).plus(move.add(step.brownian(x)).get(0)));
        };
    WorkbenchReport report = quick.test(forPoints);
    assertEquals(List.of(), report.faults());
    assertTrue(report.finding("RPY dumbbell", DRIFT).note().contains("IndexOutOfBounds"));
    assertTrue(report.finding("rigid body", DRIFT).note().contains("cannot turn"));
    assertThrows(IndexOutOfBoundsException.class, () -> quick.test(s -> s.positions().get(99)));

    Workbench trimer = new Workbench(TestProblems.rigidTrimer()).only(DRIFT);
    Finding filtered = trimer.test(RightSchemes.all().get("filter of three")).findings().get(0);
    assertEquals(Verdict.NOT_APPLICABLE, filtered.verdict());
    assertTrue(filtered.note().contains("noise is new"), filtered.note());
  }

  @Test
  void aCorrectorAtTheWrongTimeLosesAnOrder() {
    Integrator early =
        step -> {
          var x = step.positions();
          var kick = step.brownian(x);
          var first = step.velocity(x, step.forces(x));
          var trial = step.copy(x).add(step.dt(), first).add(kick);
          x.add(step.dt() / 2, first.add(step.velocity(trial, step.forces(trial)))).add(kick);
        };
    Workbench driven = new Workbench(TestProblems.drivenBeads()).only(WEAK_ORDER);
    assertMeasures(1, driven.test(early).findings().get(0));
    assertMeasures(2, driven.test(new StochasticHeun()).findings().get(0));
  }

  @Test
  void inAHarmonicWellItFindsWhatTheoryKnows() {
    WorkbenchReport report =
        new Workbench(TestProblems.harmonicWell())
            .test(new ErmakMcCammon(), new StochasticHeun(), new LeimkuhlerMatthews());
    assertEquals(9, having(Verdict.RIGHT, report).size());
    assertMeasures(1, report.finding("ErmakMcCammon", WELL, WEAK_ORDER));
    assertMeasures(1, report.finding("ErmakMcCammon", WELL, STRONG_ORDER));
    assertMeasures(2, report.finding("StochasticHeun", WELL, WEAK_ORDER));
    assertMeasures(0.5, report.finding("LeimkuhlerMatthews", WELL, STRONG_ORDER));
    assertMeasures(2 * RELAXATION, report.finding("ErmakMcCammon", WELL, STABLE_STEP));

    // ⟨r²⟩ is too large by dt / 2τ, and has a standard deviation of √(2/3) of itself. The
    // workbench takes that deviation at dt = τ / 16, where it is 3% too large.
    double accurate = 2 * 0.01 * Math.sqrt(2.0 / 3) * RELAXATION;
    assertEquals(accurate, accurateStep(report, "ErmakMcCammon"), 0.08 * accurate);
    assertEquals(RELAXATION, accurateStep(report, "LeimkuhlerMatthews"), 0.01);

    assertEquals(3, report.table().rowCount());
    assertEquals(21, report.details().rowCount());
    for (Criterion criterion : Criterion.values()) {
      assertTrue(report.plot(criterion, WELL).plotly().toString().contains("StochasticHeun"));
    }
  }

  @Test
  void aSchemeOfSecondOrderOnlyWithoutNoiseHasWeakOrderOne() {
    Integrator noiseLast =
        step -> {
          var x = step.positions();
          var midpoint = step.copy(x).add(step.dt() / 2, step.velocity(x, step.forces(x)));
          x.add(step.dt(), step.velocity(midpoint, step.forces(midpoint))).add(step.brownian(x));
        };
    Workbench well = new Workbench(TestProblems.harmonicWell()).only(WEAK_ORDER);
    Finding order = well.test(noiseLast).findings().get(0);
    assertEquals(1, order.value().value(), 4 * order.value().error());
    assertTrue(order.value().errorsFrom(2) < -4, order.toString());
  }

  @Test
  void multiplicativeNoiseHalvesTheStrongOrder() {
    Workbench dumbbell = new Workbench(TestProblems.rpyDumbbell()).only(STRONG_ORDER).effort(0.2);
    assertMeasures(0.5, dumbbell.test(new ErmakMcCammon()).findings().get(0));
  }

  @Test
  void uniformNoiseAndRejectionsAreNoFault() {
    Integrator metropolis =
        step -> {
          var x = step.positions();
          double[] uniform = new double[4];
          step.random().uniform(uniform);
          double width = Math.sqrt(24 * step.setup().solvent().diffusivity(0.4) * step.dt());
          var trial =
              step.copy(x)
                  .add(
                      0,
                      width * (uniform[0] - 0.5),
                      width * (uniform[1] - 0.5),
                      width * (uniform[2] - 0.5));
          if (uniform[3] < Math.exp((step.energy(x) - step.energy(trial)) / step.kT())) {
            x.set(trial);
          }
        };
    WorkbenchReport report =
        new Workbench(TestProblems.doubleWell(), TestProblems.harmonicWell())
            .only(EQUILIBRIUM, DRIFT, COVARIANCE, STRONG_ORDER)
            .effort(0.3)
            .test(metropolis);
    assertEquals(List.of(), report.faults());
    assertEquals(Verdict.NOT_APPLICABLE, report.finding("double well", STRONG_ORDER).verdict());
  }

  @Test
  void tooFewSamplesResolveNothingAndAccuseNobody() {
    WorkbenchReport report =
        new Workbench(TestProblems.varyingDiffusivity())
            .only(EQUILIBRIUM, WEAK_ORDER)
            .effort(0.005)
            .test(new RandomFiniteDifference());
    assertEquals(report.findings(), having(Verdict.NOT_RESOLVED, report));
  }

  @Test
  void noiseFromElsewhereIsNamedAndLeavesTheDriftOpen() {
    Random own = new Random(5);
    Integrator scheme =
        SchemeParts.withKick(SchemeParts.rooted(SchemeParts.normal(w -> own.nextGaussian())));
    Workbench well = new Workbench(TestProblems.doubleWell()).only(DRIFT).effort(0.1);
    Finding drift = Fixtures.onThreads(1, () -> well.test(scheme)).findings().get(0);
    assertEquals(Verdict.NOT_RESOLVED, drift.verdict());
    assertTrue(drift.note().contains("draw all random numbers from the step"), drift.note());
  }

  @Test
  void aProblemOfOnesOwnIsJudgedByItsStatedAnswer() {
    SimulationBuilder trap =
        Simulation.of(Particles.at(new Vec3(1, 0, 0)).withRadius(0.3), Fixtures.SOLVENT)
            .force(Traps.harmonic(4, Vec3.ZERO))
            .mobility(FreeDraining.friction(1.7))
            .timeStep(0.1);
    double exact = TestProblems.boltzmannAverage(Math::abs, x -> 2 * x * x / 1.3, -6, 6);
    assertEquals(Math.sqrt(2 * 1.3 / (4 * Math.PI)), exact, 1e-9);
    TestProblem right =
        TestProblem.of("right", trap)
            .withAverage("|x|", s -> Math.abs(s.particles().position(0).x()), exact);
    TestProblem wrong =
        TestProblem.of("wrong", trap)
            .withAverage("y", s -> s.particles().position(0).y(), 0)
            .withAverage("z", s -> s.particles().position(0).z(), 0.2);
    WorkbenchReport report =
        new Workbench(right, wrong)
            .and(TestProblem.of("silent", trap))
            .only(EQUILIBRIUM)
            .effort(0.3)
            .test(new ErmakMcCammon());
    assertEquals(
        List.of(Verdict.RIGHT, Verdict.WRONG, Verdict.NOT_APPLICABLE),
        report.findings().stream().map(Finding::verdict).toList());
    assertTrue(report.faults().get(0).note().startsWith("⟨z⟩"));
  }

  @Test
  void theReportDependsOnTheSeedButNotOnTheThreads() {
    Workbench quick =
        new Workbench(TestProblems.doubleWell())
            .only(EQUILIBRIUM, COVARIANCE, WEAK_ORDER)
            .effort(0.02);
    int before = Threads.use(1);
    try {
      List<Finding> alone = quick.test(new StochasticHeun()).findings();
      Threads.use(3);
      assertEquals(alone, quick.test(new StochasticHeun()).findings());
      assertNotEquals(alone, quick.seed(1).test(new StochasticHeun()).findings());
    } finally {
      Threads.use(before);
    }
  }

  @Test
  void anInterruptStopsIt() {
    Thread caller = Thread.currentThread();
    Integrator interrupting =
        step -> {
          if (step.index() == 10_000) {
            caller.interrupt();
          }
        };
    Workbench endless = new Workbench(TestProblems.harmonicWell()).only(EQUILIBRIUM).effort(1e6);
    assertThrows(StoppedException.class, () -> endless.test(interrupting));
    Thread.interrupted();
  }

  @Test
  void badInputIsNamed() {
    Workbench well = new Workbench(TestProblems.harmonicWell()).only(DRIFT).effort(0.01);
    assertRefused(() -> well.effort(0), "effort");
    assertRefused(() -> well.accuracy(-1), "accuracy");
    assertRefused(() -> well.test(), "integrators");
    assertRefused(() -> well.and(TestProblems.harmonicWell()), WELL);
    assertRefused(
        () -> TestProblem.of("mine", Simulation.of(Particles.atOrigin(1), Fixtures.SOLVENT)),
        "time step");
    WorkbenchReport report = well.test(new ErmakMcCammon());
    assertRefused(() -> report.finding("well", DRIFT), WELL);
    assertRefused(() -> report.plot(COST), "cost", "drift");
  }

  private static List<Finding> having(Verdict verdict, WorkbenchReport report) {
    return report.findings().stream().filter(finding -> finding.verdict() == verdict).toList();
  }

  private static void assertMeasures(double exact, Finding finding) {
    Estimate value = finding.value();
    assertEquals(Verdict.MEASURED, finding.verdict(), finding.toString());
    assertEquals(exact, value.value(), 4 * value.error(), finding.toString());
    double nextOrder = finding.criterion() == WEAK_ORDER ? 1 : 0.5;
    assertTrue(4 * value.error() < nextOrder, "it cannot tell orders apart: " + finding);
  }

  private static double accurateStep(WorkbenchReport report, String integrator) {
    Matcher step =
        Pattern.compile("dt = ([\\d.]+)").matcher(report.finding(integrator, WELL, COST).note());
    assertTrue(step.find());
    return Double.parseDouble(step.group(1));
  }
}

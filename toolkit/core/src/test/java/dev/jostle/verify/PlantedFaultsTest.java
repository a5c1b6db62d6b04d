package dev.jostle.verify;

import static dev.jostle.verify.Criterion.COVARIANCE;
import static dev.jostle.verify.Criterion.DRIFT;
import static dev.jostle.verify.Criterion.EQUILIBRIUM;
import static dev.jostle.verify.SchemeParts.withDrift;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.sim.Integrator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each fault is caught and named, and no right scheme is accused. */
class PlantedFaultsTest {
  private static final List<TestProblem> PROBLEMS = TestProblems.all();
  private static final Integrator DRIFTLESS = withDrift((step, x) -> step.scratch());

  @TestFactory
  Stream<DynamicTest> eachFaultIsNamed() {
    return FaultySchemes.all().stream()
        .map(fault -> dynamicTest(fault.toString(), () -> assertNamed(fault)));
  }

  private static void assertNamed(FaultySchemes.Fault fault) {
    TestProblem problem =
        PROBLEMS.stream().filter(p -> p.name().equals(fault.problem())).findFirst().orElseThrow();
    WorkbenchReport report =
        new Workbench(problem).only(DRIFT, COVARIANCE).effort(0.2).test(fault.scheme());
    assertTrue(
        report.faults().stream().anyMatch(finding -> finding.note().contains(fault.words())),
        () -> fault + " is not in " + report.findings());
  }

  @TestFactory
  Stream<DynamicTest> noRightSchemeIsAccused() {
    return RightSchemes.all().entrySet().stream()
        .map(scheme -> dynamicTest(scheme.getKey(), () -> assertCleared(scheme.getValue())));
  }

  private static void assertCleared(Integrator scheme) {
    WorkbenchReport report = new Workbench().only(DRIFT, COVARIANCE).effort(0.1).test(scheme);
    assertEquals(List.of(), report.faults());
    assertTrue(report.findings().stream().anyMatch(finding -> finding.verdict() == Verdict.RIGHT));
  }

  @Test
  void aFaultIsBlamedOnNoProblemWhereItDoesNoHarm() {
    WorkbenchReport report = new Workbench().only(DRIFT, COVARIANCE).effort(0.1).test(DRIFTLESS);
    assertEquals(
        List.of(
            "varying diffusivity",
            "sphere over a wall",
            "dashpot pair",
            "rigid body",
            "body over a wall"),
        report.faults().stream().map(Finding::problem).toList());
    report.faults().forEach(fault -> assertTrue(fault.note().startsWith("no thermal drift")));
  }

  @Test
  void unprojectedNoiseShowsInTheEquilibrium() {
    Workbench trimer = new Workbench(TestProblems.rigidTrimer()).only(EQUILIBRIUM);
    assertEquals(1, trimer.test(ConstrainedMidpoint.wrongUnprojectedNoise()).faults().size());
  }

  /** Without the drift P ∝ 1 / D, and ⟨cos 2πx⟩ = 2√2 − 3, with the variance 0.4853. */
  @Test
  void aMissingDriftShowsInTheEquilibriumAndHasNoCost() {
    WorkbenchReport report =
        new Workbench(TestProblems.varyingDiffusivity())
            .only(EQUILIBRIUM, Criterion.COST)
            .test(DRIFTLESS);
    Finding bias = report.faults().get(0);
    assertEquals(
        (Math.sqrt(8) - 3) / Math.sqrt(0.4853), bias.value().value(), 4 * bias.value().error());
    assertEquals(Verdict.NOT_APPLICABLE, report.findings().get(1).verdict());
  }

  @Test
  void schemesThatBlowUpOrStandStillGetAReportToo() {
    Workbench well = new Workbench(TestProblems.harmonicWell()).effort(0.05);
    String broken = well.test(step -> step.positions().scale(Double.NaN)).toString();
    assertTrue(broken.contains("a single step") && broken.contains("runs blow up"), broken);
    String still = well.test(step -> {}).toString();
    assertTrue(still.contains("no noise") && still.contains("3 wrong"), still);
  }
}

package dev.jostle.verify;

import static dev.jostle.verify.Criterion.COVARIANCE;
import static dev.jostle.verify.Criterion.DRIFT;
import static dev.jostle.verify.Criterion.EQUILIBRIUM;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each fault is caught, named, and blamed on no problem where it does no harm. */
class PlantedFaultsTest {
  private static final Workbench ONE_STEP = new Workbench().only(DRIFT, COVARIANCE).effort(0.5);
  private static final List<String> VARYING = List.of("varying diffusivity", "sphere over a wall");
  private static final List<String> FREE =
      List.of(
          "harmonic well",
          "double well",
          "varying diffusivity",
          "sphere over a wall",
          "RPY dumbbell");

  private static final List<String> ALL =
      Stream.concat(FREE.stream(), Stream.of("rigid trimer")).toList();

  private static Integrator euler(double force, double drift, double noise) {
    return step -> {
      Vectors x = step.positions();
      Vectors u = step.velocity(x, step.forces(x)).scale(force).add(drift, step.thermalDrift(x));
      Vectors kick = step.brownian(x);
      x.add(step.dt(), u).add(noise, kick);
    };
  }

  private static void assertSymptom(String words, List<String> problems, WorkbenchReport report) {
    List<Finding> faults = report.faults();
    assertEquals(
        problems, faults.stream().map(Finding::problem).distinct().toList(), report.toString());
    for (String problem : problems) {
      assertTrue(
          faults.stream().anyMatch(f -> f.problem().equals(problem) && f.note().contains(words)),
          report.toString());
    }
    assertTrue(report.toString().contains(words));
  }

  @Test
  void wrongThermalDrift() {
    assertSymptom("no thermal drift", VARYING, ONE_STEP.test(euler(1, 0, 1)));
    assertSymptom("half the thermal drift", VARYING, ONE_STEP.test(euler(1, 0.5, 1)));
    assertSymptom("1.30 times kT ∇·M", VARYING, ONE_STEP.test(euler(1, 1.3, 1)));
    Integrator both =
        step -> {
          Vectors drift = step.thermalDrift(step.positions());
          new FixmanMidpoint().advance(step);
          step.positions().add(step.dt(), drift);
        };
    assertSymptom("doubled thermal drift", VARYING, ONE_STEP.test(both));
  }

  @Test
  void wrongForce() {
    Workbench well = new Workbench(TestProblems.doubleWell()).only(DRIFT).effort(0.1);
    assertSymptom("0.77 times as fast", List.of("double well"), well.test(euler(1 / 1.3, 1, 1)));
  }

  @Test
  void wrongNoise() {
    assertSymptom("noise too small by √2", ALL, ONE_STEP.test(euler(1, 1, Math.sqrt(0.5))));
    assertSymptom("noise too large by √2", ALL, ONE_STEP.test(euler(1, 1, Math.sqrt(2))));
    assertSymptom("too large by a factor of 1.1", ALL, ONE_STEP.test(euler(1, 1, 1.14)));
    Integrator uncoupled =
        step -> {
          Vectors x = step.positions();
          Vectors u = step.velocity(x, step.forces(x));
          double own = step.setup().solvent().diffusivity(step.particles().radius(0));
          x.add(step.dt(), u).add(Math.sqrt(2 * own * step.dt()), step.noise());
        };
    Workbench dumbbell = new Workbench(TestProblems.rpyDumbbell()).only(COVARIANCE).effort(0.5);
    assertSymptom("uncorrelated noise", List.of("RPY dumbbell"), dumbbell.test(uncoupled));
  }

  @Test
  void unprojectedNoise() {
    Workbench trimer = new Workbench(TestProblems.rigidTrimer());
    WorkbenchReport report =
        trimer.only(EQUILIBRIUM, DRIFT).test(ConstrainedMidpoint.wrongUnprojectedNoise());
    assertEquals(2, report.faults().size(), report.toString());
    assertTrue(report.finding("rigid trimer", DRIFT).note().startsWith("unprojected noise"));

    Integrator rawKick =
        step -> {
          Vectors x = step.positions();
          Vectors u =
              ConstraintGeometry.of(step).at(x).projectVelocity(step.velocity(x, step.forces(x)));
          x.add(step.dt(), u).add(step.brownian(x));
        };
    assertSymptom(
        "unprojected noise",
        List.of("rigid trimer"),
        trimer.only(COVARIANCE).effort(0.2).test(rawKick));
  }

  /** Without the drift P ∝ 1 / D, and ⟨cos 2πx⟩ = 2√2 − 3, with the variance 0.4853. */
  @Test
  void aMissingDriftShowsInTheEquilibriumAndHasNoCost() {
    WorkbenchReport report =
        new Workbench(TestProblems.varyingDiffusivity())
            .only(EQUILIBRIUM, Criterion.COST)
            .test(euler(1, 0, 1));
    Finding bias = report.faults().get(0);
    assertEquals(
        (Math.sqrt(8) - 3) / Math.sqrt(0.4853), bias.value().value(), 4 * bias.value().error());
    assertEquals(Verdict.NOT_APPLICABLE, report.findings().get(1).verdict());
  }

  @Test
  void noiseThatIsReusedUnderAVaryingMobilityShowsInTheSecondStep() {
    Integrator remembering =
        step -> {
          Vectors x = step.positions();
          Vectors drift = step.thermalDrift(x);
          Vectors fresh = step.noise();
          Vectors kick = step.scratch();
          Vectors previous = step.keptVectors("previous");
          step.setup()
              .mobility(Mobility.SquareRoot.class, "a root")
              .applyRoot(x, previous.add(fresh), kick);
          previous.set(fresh);
          x.add(step.dt(), drift).add(Math.sqrt(step.kT() * step.dt() / 2), kick);
        };
    WorkbenchReport report =
        new Workbench(TestProblems.varyingDiffusivity()).only(DRIFT, COVARIANCE).test(remembering);
    assertSymptom("the thermal drift is 1.2", List.of("varying diffusivity"), report);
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

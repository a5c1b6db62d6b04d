package dev.jostle.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.integrator.LeimkuhlerMatthews;
import dev.jostle.integrator.RandomFiniteDifference;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.sim.Integrator;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * The false-alarm rate in docs/integrators.md. It takes minutes, so its name keeps it out of the
 * usual tests: {@code mvn test -pl toolkit/core -Dtest=FalseAlarmSurvey}.
 */
class FalseAlarmSurvey {
  private static final int SEEDS = 20;

  @Test
  void rightSchemesAreNotAccused() {
    Workbench workbench =
        new Workbench().only(Criterion.EQUILIBRIUM, Criterion.DRIFT, Criterion.COVARIANCE);
    List<Finding> faults = new ArrayList<>();
    long seed = 0;
    for (Integrator scheme :
        List.of(
            new ErmakMcCammon(),
            new FixmanMidpoint(),
            new RandomFiniteDifference(),
            new StochasticHeun(),
            new LeimkuhlerMatthews(),
            new Baoab(),
            new ConstrainedMidpoint())) {
      List<Finding> findings = new ArrayList<>();
      for (int k = 0; k < SEEDS; k++) {
        WorkbenchReport report = workbench.seed(++seed).test(scheme);
        findings.addAll(report.findings());
        faults.addAll(report.faults());
      }
      System.out.println(
          scheme.name()
              + " "
              + findings.stream()
                  .collect(
                      Collectors.groupingBy(
                          Finding::verdict, TreeMap::new, Collectors.counting())));
      findings.stream()
          .filter(f -> f.verdict() == Verdict.NOT_RESOLVED)
          .forEach(System.out::println);
    }
    assertEquals(List.of(), faults);
  }
}

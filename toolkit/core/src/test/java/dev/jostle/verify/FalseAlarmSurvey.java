package dev.jostle.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.sim.Integrator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * The false-alarm rate in docs/integrators.md. It takes minutes, so its name keeps it out of the
 * usual tests: {@code mvn test -pl toolkit/core -Dtest=FalseAlarmSurvey -Dseeds=1}.
 */
class FalseAlarmSurvey {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  @Test
  void rightSchemesAreNotAccused() {
    Workbench workbench =
        new Workbench().only(Criterion.EQUILIBRIUM, Criterion.DRIFT, Criterion.COVARIANCE);
    List<Finding> findings = new ArrayList<>();
    long seed = 0;
    for (int k = 0; k < SEEDS; k++) {
      for (Map.Entry<String, Integrator> scheme : RightSchemes.all().entrySet()) {
        List<Finding> own = workbench.seed(++seed).test(Map.ofEntries(scheme)).findings();
        findings.addAll(own);
        own.stream()
            .filter(f -> f.verdict() == Verdict.NOT_RESOLVED || f.verdict() == Verdict.WRONG)
            .forEach(System.out::println);
        System.out.println(seed + " reports: " + tally(findings));
      }
    }
    assertEquals(List.of(), findings.stream().filter(f -> f.verdict() == Verdict.WRONG).toList());
  }

  private static Map<Verdict, Long> tally(List<Finding> findings) {
    return findings.stream()
        .collect(Collectors.groupingBy(Finding::verdict, TreeMap::new, Collectors.counting()));
  }
}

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
 * usual tests: {@code mvn test -pl toolkit/core -Dtest=FalseAlarmSurvey -Dseeds=3}.
 */
class FalseAlarmSurvey {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  @Test
  void rightSchemesAreNotAccused() {
    Workbench quick = new Workbench().only(Criterion.DRIFT, Criterion.COVARIANCE);
    List<TestProblem> solved =
        TestProblems.all().stream().filter(problem -> !problem.averages().isEmpty()).toList();
    List<Finding> findings = new ArrayList<>();
    long seed = 0;
    for (int k = 0; k < SEEDS; k++) {
      for (Map.Entry<String, Integrator> scheme : RightSchemes.all().entrySet()) {
        Map<String, Integrator> named = Map.of(scheme.getKey(), scheme.getValue());
        List<Finding> own = new ArrayList<>(quick.seed(++seed).test(named).findings());
        // Equilibrium is dear, so the problems take turns.
        Workbench slow = new Workbench(solved.get((int) (seed % solved.size())));
        own.addAll(slow.only(Criterion.EQUILIBRIUM).seed(seed).test(named).findings());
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

package dev.jostle.rigid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.verify.Criterion;
import dev.jostle.verify.Finding;
import dev.jostle.verify.TestProblems;
import dev.jostle.verify.Workbench;
import java.util.List;
import org.junit.jupiter.api.Test;

class RigidWorkbenchTest {
  private static final Workbench BENCH =
      new Workbench(TestProblems.rigidBody())
          .only(Criterion.DRIFT, Criterion.COVARIANCE, Criterion.EQUILIBRIUM)
          .effort(0.2);

  @Test
  void passesTheRightSchemesAndBlamesTheMissingDrift() {
    assertEquals(
        List.of(),
        BENCH.test(RigidBrownian.fixman(), RigidBrownian.randomFiniteDifference()).faults());
    assertEquals(
        List.of(Criterion.EQUILIBRIUM, Criterion.DRIFT),
        BENCH.test(RigidBrownian.wrongDriftlessEuler()).faults().stream()
            .map(Finding::criterion)
            .sorted()
            .toList());
  }
}

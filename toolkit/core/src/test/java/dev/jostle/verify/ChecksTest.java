package dev.jostle.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.math.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChecksTest {
  @Test
  void allowsFourStandardErrorsAndTheStatedBias() {
    Checks checks =
        new Checks()
            .theory("inside", 2, new Estimate(3, 0.25))
            .theory("outside", 2, new Estimate(3.01, 0.25))
            .paper("biased", 2, new Estimate(0.5, 0.25), 0.5)
            .reference("exact", 2, 2.5, 0.4)
            .add("paper", "two errors", new Estimate(0, 3), new Estimate(19, 4))
            .add("paper", "two errors, far", new Estimate(0, 3), new Estimate(21, 4));
    assertEquals(List.of("outside", "exact", "two errors, far"), checks.failures());
  }

  @Test
  void whatIsNotFiniteFails() {
    Checks checks =
        new Checks()
            .theory("value", 2, Double.NaN, 1)
            .theory("expected", Double.NaN, 2, 1)
            .control("error", 2, new Estimate(2, Double.NaN))
            .control("endless error", 2, new Estimate(2, Double.POSITIVE_INFINITY))
            .atLeast("theory", "endless", 2, Double.POSITIVE_INFINITY);
    assertEquals(5, checks.failures().size());
  }

  @Test
  void aWideErrorBarBuysNoPass() {
    Checks checks =
        new Checks()
            .theory("blown up", 2, new Estimate(9e5, 1e6))
            .atMost("theory", "blown up", 2, new Estimate(9e5, 1e6))
            .theory("capped", 0, new Estimate(0.1, 0.3))
            .withErrorAtMost(0.2)
            .theory("nearly zero", 1e-9, new Estimate(0.1, 0.1))
            .withErrorAtMost(0.2);
    assertEquals(List.of("blown up", "blown up (at most)", "capped"), checks.failures());
  }

  @Test
  void oneSidedRowsFailOnOneSide() {
    Checks checks =
        new Checks()
            .atMost("theory", "a", 2, -50)
            .atMost("theory", "b", 2, 2.1)
            .atMost("theory", "c", 2, new Estimate(2.1, 0.05))
            .atLeast("control", "d", 2, 50)
            .atLeast("control", "e", 2, new Estimate(1.7, 0.05));
    assertEquals(List.of("b (at most)", "e (at least)"), checks.failures());
  }

  @Test
  void aDisputedRowIsShownButFailsNothing() {
    Checks checks = new Checks().disputed("=D, \"long\"", 2, new Estimate(3e-15, 0.125));
    assertEquals(List.of(), checks.failures());
    assertEquals(
        "quantity,source,expected,measured,error,tolerance,passed\n"
            + "\"'=D, \"\"long\"\"\",disputed,2.0,3.0E-15,0.125,0.5,false\n",
        checks.csv());
    assertEquals(false, checks.table().booleanColumn("passed").get(0));
  }

  @Test
  void refusesUnknownSourcesAndNegativeTolerances() {
    assertThrows(IllegalArgumentException.class, () -> new Checks().atMost("guess", "a", 1, 0));
    assertThrows(IllegalArgumentException.class, () -> new Checks().theory("a", 1, 1, -1));
  }
}

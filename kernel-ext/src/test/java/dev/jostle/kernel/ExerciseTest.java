package dev.jostle.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.ensemble.Ensemble;
import dev.jostle.math.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExerciseTest {
  private static double blank() {
    return Exercise.todo();
  }

  private static double notToBeComputed() {
    throw new AssertionError("the expected value was computed without an answer");
  }

  private static Exercise.Mark mark(double value, double error) {
    return Exercise.of("drag", () -> new Estimate(value, error))
        .hint("Think of Stokes.")
        .hint(2, "You took the diameter.")
        .against(() -> -3.0, 0.01);
  }

  @Test
  void aMissingAnswerCostsNothingAndFailsNothing() {
    for (Exercise exercise :
        List.of(
            Exercise.of("drag", ExerciseTest::blank),
            Exercise.of("drag", () -> Ensemble.of("x", r -> blank()).run().mean("x")))) {
      Exercise.Mark mark = exercise.against(ExerciseTest::notToBeComputed, 0);
      assertEquals("– drag: not answered yet.", mark.toString());
      assertEquals(0, mark.checks().table().rowCount());
    }
  }

  @Test
  void anAnswerIsRightWithinItsErrorsAndTheTolerance() {
    assertEquals("✓ drag: -3.02 is right.", mark(-3.02, 0).toString());
    assertEquals(List.of(), mark(-3.42, 0.1).checks().failures());
    assertEquals(List.of("drag"), mark(-3.44, 0.1).checks().failures());
  }

  @Test
  void aWrongAnswerGetsTheHintThatFitsIt() {
    assertEquals("✗ drag: -3.04 is wrong. Think of Stokes.", mark(-3.04, 0).toString());
    assertEquals("✗ drag: -6 is wrong. You took the diameter.", mark(-6, 0).toString());
  }

  @Test
  void noErrorBarIsWideEnoughToPass() {
    for (double error : new double[] {0.31, Double.POSITIVE_INFINITY, Double.NaN}) {
      assertEquals(1, mark(-3, error).checks().failures().size());
    }
    assertEquals(1, mark(Double.NaN, 0).checks().failures().size());
  }

  @Test
  void aFaultInTheAnswerIsNotTakenForAMissingOne() {
    Exercise faulty = Exercise.of("drag", () -> Double.parseDouble("six"));
    assertThrows(NumberFormatException.class, () -> faulty.against(() -> 6.0, 0));
  }
}

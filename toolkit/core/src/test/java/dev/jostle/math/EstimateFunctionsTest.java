package dev.jostle.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

class EstimateFunctionsTest {
  private static final Estimate A = new Estimate(2.3, 0.004);
  private static final Estimate B = new Estimate(-0.7, 0.003);

  private static Estimate drawn(Estimate x, SplittableRandom random) {
    return x.plus(x.error() * random.nextGaussian());
  }

  @Test
  void errorsAreTheScatterOfTheFunction() {
    List<BinaryOperator<Estimate>> functions =
        List.of(
            Estimate::plus,
            Estimate::minus,
            Estimate::times,
            Estimate::over,
            (a, b) -> b.inverse(),
            (a, b) -> b.pow(3),
            (a, b) -> a.pow(-1.5),
            (a, b) -> a.sqrt(),
            (a, b) -> a.log(),
            (a, b) -> b.exp(),
            (a, b) -> b.abs(),
            (a, b) -> a.minus(4).over(-3),
            (a, b) -> a.map(Math::cos),
            (a, b) -> Estimate.weightedMean(List.of(a, b)));
    SplittableRandom random = new SplittableRandom(1);
    int n = 5000;
    for (BinaryOperator<Estimate> function : functions) {
      double[] values = new double[n];
      for (int k = 0; k < n; k++) {
        values[k] = function.apply(drawn(A, random), drawn(B, random)).value();
      }
      double scatter = Estimate.ofIndependent(values).error() * Math.sqrt(n);
      assertEquals(1, function.apply(A, B).error() / scatter, 4 / Math.sqrt(2.0 * n));
    }
  }

  @Test
  void valuesAreThoseOfTheFunction() {
    assertEquals(2.3 * -0.7, A.times(B).value());
    assertEquals(2.3, A.sqrt().log().times(2).exp().inverse().pow(-1).value(), 1e-14);
    assertEquals((9 * 2.3 - 16 * 0.7) / 25, Estimate.weightedMean(List.of(A, B)).value(), 1e-14);
    assertEquals(0.003 / 0.7, B.relativeError());
    assertThrows(
        IllegalArgumentException.class, () -> Estimate.weightedMean(List.of(new Estimate(1, 0))));
  }
}

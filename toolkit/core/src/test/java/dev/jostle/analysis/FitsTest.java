package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.repeat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitsTest {
  private static final double[] X = IntStream.range(1, 21).mapToDouble(k -> k * 1e-9).toArray();
  private static final double[] ERRORS = Arrays.stream(X).map(x -> 1e-23 + 1e-15 * x).toArray();

  private static List<double[]> noisy(DoubleUnaryOperator law) {
    return repeat(
        200,
        1,
        random ->
            IntStream.range(0, X.length)
                .mapToDouble(k -> law.applyAsDouble(X[k]) + ERRORS[k] * random.nextGaussian())
                .toArray());
  }

  @Test
  void lineAtSiMagnitudes() {
    List<Fits.Line> fits =
        noisy(x -> 3e-13 * x - 2e-21).stream().map(y -> Fits.line(X, y, ERRORS)).toList();
    assertHonest(fits.stream().map(Fits.Line::slope).toList(), 3e-13);
    assertHonest(fits.stream().map(Fits.Line::intercept).toList(), -2e-21);
    assertEquals(1, fits.stream().mapToDouble(Fits.Line::misfit).average().orElseThrow(), 0.1);
  }

  @Test
  void errorsFromResiduals() {
    Fits.Line line = Fits.line(new double[] {0, 1, 2, 9}, new double[] {0, 2, 1, Double.NaN});
    assertEquals(0.5, line.slope().value(), 1e-15);
    assertEquals(Math.sqrt(0.75), line.slope().error(), 1e-15);
    Fits.Curve same =
        Fits.curve(new double[] {0, 1, 2}, new double[] {0, 2, 1}, (x, p) -> p[0] * x + p[1], 2, 0);
    assertEquals(line.intercept().error(), same.parameter(1).error(), 1e-8);
  }

  @Test
  void powerLaw() {
    assertHonest(
        noisy(x -> 1e-15 * Math.pow(x, 0.6)).stream()
            .map(y -> Fits.powerLaw(X, y, ERRORS).exponent())
            .toList(),
        0.6);
  }

  @Test
  void exponentialWhoseTailCrossesZero() {
    List<Fits.Decay> fits =
        noisy(x -> -2e-21 * Math.exp(-x / 3e-9)).stream()
            .map(y -> Fits.exponential(X, y, ERRORS))
            .toList();
    assertHonest(fits.stream().map(Fits.Decay::time).toList(), 3e-9);
    assertHonest(fits.stream().map(Fits.Decay::amplitude).toList(), -2e-21);
  }

  @Test
  void refusesWhatHasNoAnswer() {
    double[] same = {2, 2, 2};
    assertThrows(IllegalArgumentException.class, () -> Fits.line(same, same));
    assertThrows(IllegalArgumentException.class, () -> Fits.line(X, same));
    assertThrows(IllegalArgumentException.class, () -> Fits.powerLaw(new double[] {0, 1, 2}, same));
    assertThrows(IllegalArgumentException.class, () -> Fits.curve(X, X, (x, p) -> x * p[0], 1, 1));
  }
}

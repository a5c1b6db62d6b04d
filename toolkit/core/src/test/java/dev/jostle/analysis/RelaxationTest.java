package dev.jostle.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Estimate;
import dev.jostle.random.Draws;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RelaxationTest {
  /** Ornstein-Uhlenbeck paths with τ = 1.7, released from 8 standard deviations. */
  private static Relaxation released(long seed) {
    Draws draws = Draws.of(seed);
    double decay = Math.exp(-0.1 / 1.7);
    double[][] curves = new double[100][41];
    for (double[] curve : curves) {
      curve[0] = 8;
      for (int k = 1; k < curve.length; k++) {
        curve[k] = decay * curve[k - 1] + Math.sqrt(1 - decay * decay) * draws.nextGaussian();
      }
    }
    return Relaxation.of(curves, 0.1);
  }

  @Test
  void findsTheTimeWithAnErrorThatMatchesItsScatter() {
    Estimate[] times =
        IntStream.range(0, 200).mapToObj(s -> released(s).time(0.5, 4)).toArray(Estimate[]::new);
    Estimate mean =
        Estimate.ofIndependent(Arrays.stream(times).mapToDouble(Estimate::value).toArray());
    Fixtures.assertAgrees(1.7, mean, 0);
    Fixtures.assertDiffers(1.75, mean, 0);
    double claimed = Arrays.stream(times).mapToDouble(Estimate::error).average().orElseThrow();
    assertEquals(1, mean.error() * Math.sqrt(200) / claimed, 4 / Math.sqrt(400));
  }

  @Test
  void refusesAWindowBeyondTheDataAndACurveThatGrows() {
    assertThrows(IllegalArgumentException.class, () -> released(1).time(1, 5));
    var growing = Relaxation.of(new double[][] {{1, 2}, {1, 3}}, 0.1);
    assertThrows(IllegalArgumentException.class, () -> growing.time(0, 0.1));
  }
}

package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.ornsteinUhlenbeck;
import static dev.jostle.analysis.Processes.repeat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class AveragesTest {
  @Test
  void errorsCoverTheMeanOfACorrelatedSeriesAndNaiveOnesDoNot() {
    List<double[]> runs = repeat(400, 1, random -> ornsteinUhlenbeck(random, 3000, 2.3, 20));
    assertHonest(runs.stream().map(Averages::mean).toList(), 0);
    assertHonest(runs.stream().map(Averages::variance).toList(), 2.3);
    assertTrue(
        Processes.scatterOverError(runs.stream().map(Estimate::ofIndependent).toList(), 0) > 5);
  }

  @Test
  void aWeakSlowModeIsSeenUnderWhiteNoise() {
    assertHonest(
        repeat(
            200,
            2,
            random ->
                Averages.mean(
                    Arrays.stream(ornsteinUhlenbeck(random, 10_000, 0.03, 150))
                        .map(slow -> slow + random.nextGaussian())
                        .toArray())),
        0);
  }

  @Test
  void aRatioSharesTheErrorsOfItsParts() {
    assertHonest(
        repeat(
            200,
            3,
            random -> {
              double[] b =
                  Arrays.stream(ornsteinUhlenbeck(random, 2000, 1, 10)).map(x -> x + 5).toArray();
              double[] a = Arrays.stream(b).map(x -> 3 * x + 0.1 * random.nextGaussian()).toArray();
              return Averages.ratio(a, b);
            }),
        3);
  }

  @Test
  void magnitudeAndOffsetCostNoAccuracy() {
    double[] x = ornsteinUhlenbeck(new SplittableRandom(4), 5000, 2.3, 8);
    Estimate plain = Averages.mean(x);
    Estimate tiny = Averages.mean(Arrays.stream(x).map(v -> 1e-21 * (v + 1e6)).toArray());
    assertEquals(1, tiny.error() / plain.error() / 1e-21, 1e-8);
    assertEquals(new Estimate(0.1, 0), Averages.mean(new double[] {0.1, 0.1, 0.1}));
  }

  @Test
  void tablesSkipMissingCellsAndNameTheirColumns() {
    Table table =
        Table.create(
            IntColumn.create("Step", 0, 10, 20, 30), DoubleColumn.create("E", 9, 1, Double.NaN, 3));
    assertEquals(2, Averages.mean(table, "e", 10).value());
    assertEquals(List.of("E"), Averages.means(table).stringColumn("quantity").asList());
    var refusal = assertThrows(IllegalArgumentException.class, () -> Averages.mean(table, "F"));
    assertTrue(refusal.getMessage().contains("[Step, E]"));
    assertThrows(IllegalArgumentException.class, () -> Averages.mean(new double[0]));
  }
}

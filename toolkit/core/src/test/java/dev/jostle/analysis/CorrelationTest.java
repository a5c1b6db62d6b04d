package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.DIFFUSION;
import static dev.jostle.analysis.Processes.INTERVAL;
import static dev.jostle.analysis.Processes.assertAgrees;
import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.ornsteinUhlenbeck;
import static dev.jostle.analysis.Processes.repeat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Estimate;
import dev.jostle.model.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class CorrelationTest {
  @Test
  void aCrossCorrelationWithGapsEqualsItsDefinition() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {2, 30, 129, 161, 200}) {
      double[] a = random.doubles(n).toArray();
      double[] b = random.doubles(n).toArray();
      if (n > 150) {
        a[7] = Double.NaN;
        b[7] = Double.NaN;
      }
      Correlation correlation = Correlation.cross(a, b, 0.3);
      for (int lag = 0; lag < n; lag++) {
        int k = lag;
        double expected =
            IntStream.range(0, n - k)
                .mapToDouble(t -> a[t] * b[t + k])
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
        assertEquals(expected, correlation.at(0.3 * lag).value(), 1e-12);
      }
    }
  }

  @Test
  void errorsOfValuesIntegralsAndDecayTimesAreHonest() {
    List<Correlation> runs =
        repeat(200, 2, random -> Correlation.auto(ornsteinUhlenbeck(random, 3000, 2.3, 8), 0.5));
    for (double time : new double[] {0, 2.5, 20, 700}) {
      assertHonest(runs.stream().map(c -> c.at(time)).toList(), 2.3 * Math.exp(-time / 4));
    }
    assertHonest(runs.stream().map(c -> c.normalized().at(1.5)).toList(), Math.exp(-1.5 / 4));
    assertHonest(runs.stream().map(c -> c.decayTime(0, 4)).toList(), 4);
    for (double upTo : new double[] {16, 40}) {
      double exact = 0.25 / Math.tanh(1.0 / 16) * -Math.expm1(-upTo / 4);
      assertHonest(runs.stream().map(c -> c.integral(upTo)).toList(), 2.3 * exact);
      assertHonest(runs.stream().map(c -> c.normalized().integral(upTo)).toList(), exact);
    }
  }

  @Test
  void centeringRemovesTheMean() {
    double[] x = ornsteinUhlenbeck(new SplittableRandom(3), 5000, 2.3, 4);
    Correlation shifted = Correlation.auto(Arrays.stream(x).map(v -> v + 7).toArray(), 1);
    assertAgrees(2.3 * Math.exp(-1), shifted.centered().at(4));
    assertAgrees(49 + 2.3 * Math.exp(-1), shifted.at(4));
  }

  @Test
  void velocitiesAreStoredOnesOrSaidToBeDifferences() {
    Trajectory path = Processes.walkers(new SplittableRandom(4), 8, 500);
    Vacf differences = Vacf.of(path);
    assertTrue(differences.table().name().contains("finite differences"));
    assertAgrees(6 * DIFFUSION / INTERVAL, differences.at(0));
    assertAgrees(DIFFUSION, differences.diffusion(1));
    assertAgrees(DIFFUSION, differences.along("z").diffusion(1));
    Trajectory stored = new Trajectory();
    path.frames().forEach(frame -> stored.add(frame.withVelocities(path.frame(1).positions())));
    Vacf constant = Vacf.of(stored);
    assertEquals(List.of(), constant.warnings());
    assertEquals(Math.pow(path.frame(1).positions().norm(), 2) / 8, constant.at(3).value(), 1e-12);
    assertEquals(List.of("lag", "time", "vacf", "error", "pairs"), constant.table().columnNames());
  }

  @Test
  void viscosityOfAMaxwellFluid() {
    SplittableRandom random = new SplittableRandom(5);
    double volume = 8e-18;
    double kT = 4.1e-21;
    double modulus = 30;
    double dt = 1e-7;
    int n = 20_000;
    Table table =
        Table.create(DoubleColumn.create("Time", IntStream.range(0, n).mapToDouble(t -> t * dt)));
    for (String name : List.of("Pxy", "Pxz", "Pyz")) {
      table.addColumns(
          DoubleColumn.create(name, ornsteinUhlenbeck(random, n, modulus * kT / volume, 10)));
    }
    Estimate viscosity = GreenKubo.of(table, volume, kT).viscosity(80 * dt);
    assertAgrees(modulus * 10 * dt, viscosity);
    assertTrue(viscosity.error() < 0.1 * viscosity.value());
  }
}

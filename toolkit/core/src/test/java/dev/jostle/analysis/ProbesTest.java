package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.assertAgrees;
import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.repeat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.math.Estimate;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Trajectory;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.TimeSeries;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ProbesTest {
  private static final double KT = 1.3;

  /** Four free particles with D = 0.5. */
  private static Simulation walkers() {
    return Simulation.of(Particles.atOrigin(4), new Solvent(0.7, KT))
        .box(Box.periodic(2))
        .integrator(step -> step.positions().add(Math.sqrt(step.dt()), step.noise()))
        .timeStep(0.01)
        .seed(3)
        .build();
  }

  private static Estimate row(Table table, int row) {
    return new Estimate(
        table.doubleColumn(2).getDouble(row), table.doubleColumn("error").getDouble(row));
  }

  @Test
  void multipleTauErrorsAreHonest() {
    List<MultipleTau> runs =
        repeat(
            100,
            1,
            random -> {
              MultipleTau correlator = MultipleTau.correlation(sim -> new double[1]);
              double[] x = Processes.ornsteinUhlenbeck(random, 8000, 2.3, 20);
              for (int t = 0; t < x.length; t++) {
                correlator.add(5 + 0.1 * t, new double[] {x[t]});
              }
              return correlator;
            });
    List<Table> tables = runs.stream().map(MultipleTau::table).toList();
    for (int row : new int[] {0, 15, 16, 26}) {
      double time = tables.get(0).doubleColumn("time").get(row);
      assertHonest(
          tables.stream().map(table -> row(table, row)).toList(), 2.3 * Math.exp(-time / 2));
    }
    assertHonest(runs.stream().map(run -> run.integral(9.1)).toList(), 4.6 * -Math.expm1(-4.55));
  }

  @Test
  void shortLagsAreExactAndACheckpointKeepsTheBits(@TempDir Path folder) {
    Simulation sim = walkers();
    MultipleTau msd = sim.attach(2, MultipleTau.msd());
    Trajectory path = sim.record(2);
    sim.run(1501);
    sim.save(folder.resolve("run"));
    sim.run(2499);
    Table table = msd.table();
    assertEquals(Msd.of(path).at(0.3).value(), row(table, 15).value(), 1e-12);
    assertAgrees(3 * table.doubleColumn("time").get(30), row(table, 30));

    Simulation resumed = walkers();
    MultipleTau continued = resumed.attach(2, MultipleTau.msd());
    resumed.restore(folder.resolve("run"));
    resumed.run(2499);
    for (String column : table.columnNames()) {
      assertArrayEquals(Columns.of(table, column), Columns.of(continued.table(), column));
    }
  }

  @Test
  void theMeanStressOfAnIdealGas() {
    Simulation sim = walkers();
    TimeSeries stress = sim.observeStress(1);
    sim.run(20);
    assertEquals(11, stress.from(0.095).size());
    assertEquals(4 * KT / 8, Averages.stress(stress, "total", "pressure").value(), 1e-14);
    assertEquals(-4 * KT / 8, Averages.stress(stress, "kinetic", "yy").value(), 1e-14);
    assertEquals(0, Averages.stress(stress.from(0.1), "total", "N1").value(), 1e-14);
    assertEquals(
        List.of("kinetic", "total"),
        Averages.stress(stress).stringColumn("part").asList().stream().distinct().toList());
  }
}

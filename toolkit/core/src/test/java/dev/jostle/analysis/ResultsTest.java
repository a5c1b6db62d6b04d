package dev.jostle.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Plot;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.TimeSeries;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ResultsTest {
  @Test
  void everyKindOfResultDrawsItself() {
    SplittableRandom random = new SplittableRandom(1);
    Trajectory path = new Trajectory();
    for (Frame frame : Processes.walkers(random, 8, 200).frames()) {
      path.add(
          new Frame(frame.step(), frame.time(), Box.periodic(3), frame.positions())
              .withOrientations(new Orientations(8)));
    }
    double[] x = Processes.ornsteinUhlenbeck(random, 2000, 2.3, 4);
    List<Plot> plots =
        List.of(
            Msd.of(path).fit().plot(),
            RotationalMsd.of(path).plot(),
            StructureFactor.ofChains(path.from(45)).plot(),
            StructureFactor.ofSuspension(path.from(45)).plot(),
            Relaxation.of(new double[][] {{3, 2, 1}, {3.1, 1.8, 0.9}}, 0.3).plot(),
            PowerSpectrum.of(x, 0.3).plot(),
            PowerSpectrum.of(x, 0.3).lorentzian().plot(),
            Microrheology.of(Msd.of(path), 0.4, 1.3).plot());
    plots.forEach(plot -> assertFalse(((List<?>) plot.plotly().get("data")).isEmpty()));
  }

  @Test
  void aDistributionTakesEveryKindOfSeries() {
    Simulation sim =
        Simulation.of(Particles.atOrigin(1), new Solvent(0.7, 1.3))
            .integrator(step -> step.positions().set(step.noise()))
            .timeStep(0.01)
            .build();
    TimeSeries series = sim.observe(1, "x", s -> s.particles().position(0).x());
    sim.run(500);
    double[][] rows =
        Arrays.stream(series.values()).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    Estimate expected = Distribution.of(series.values(), 7).density(3);
    assertEquals(expected, Distribution.of(series, 7).density(3));
    assertEquals(expected, Distribution.of(series, "x", 7).density(3));
    assertEquals(expected, Distribution.of(series.table(), "x", 7).density(3));
    assertEquals(expected, Distribution.of(series.table().numberColumn("x"), 7).density(3));
    assertEquals(expected, Distribution.of(rows, 7).density(3));
    Processes.assertAgrees(0.341345, Distribution.of(series, 1, 0, 1).probability(0));
  }
}

package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Heard;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.Dpd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.model.Trajectory;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.TimeSeries;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One quantity by a running correlator and from what was stored. */
class RunningAndStoredTest {
  private static final Solvent WATER = new Solvent(0.7, 1.3);

  private static SimulationBuilder beads() {
    return Simulation.of(Particles.atOrigin(20).withRadius(0.4), WATER)
        .mobility(FreeDraining.stokes())
        .integrator(new ErmakMcCammon())
        .timeStep(0.01);
  }

  @Test
  void velocitiesWithoutInertiaAreDifferencesOnBothRoutes(@TempDir Path folder) {
    Simulation sim = beads().build();
    MultipleTau running = MultipleTau.vacf();
    Trajectory path = sim.record(2);
    List<String> heard = Heard.during(() -> sim.every(2, running));
    List<String> later = Heard.during(() -> sim.run(301));
    assertEquals(1, heard.size() + later.size());
    sim.save(folder.resolve("run"));
    sim.run(299);
    double[] values = Columns.of(running.table(), "correlation");
    assertArrayEquals(
        Arrays.copyOf(Columns.of(Vacf.of(path.from(0.015)).table(), "vacf"), 16),
        Arrays.copyOf(values, 16),
        1e-9);
    assertAgrees(3 * WATER.diffusivity(0.4), running.integral(0.06));

    Simulation resumed = beads().build();
    resumed.record(2);
    MultipleTau continued = resumed.every(2, MultipleTau.vacf());
    resumed.restore(folder.resolve("run"));
    resumed.run(299);
    assertArrayEquals(values, Columns.of(continued.table(), "correlation"));

    Trajectory zeros = new Trajectory();
    path.frames().forEach(frame -> zeros.add(frame.withVelocities(new Vectors(20))));
    assertEquals(Vacf.of(path).at(0), Vacf.of(zeros).at(0));
  }

  @Test
  void aCorrelatorRefusesAnotherInterval() {
    MultipleTau correlator = MultipleTau.msd();
    IntStream.range(0, 5).forEach(k -> correlator.add(70 + 0.1 * k, new double[3]));
    assertThrows(IllegalArgumentException.class, () -> correlator.add(70.45, new double[3]));
  }

  /** G(t) = 0.6 kT exp(−t/λ) for a rigid dumbbell, with λ = ζL²/12kT. */
  @Test
  void theNoiseOfBrownianTensionsIsNoModulus() {
    double relaxation = 1.7 * 0.8 * 0.8 / (12 * 1.3);
    Simulation sim =
        Simulation.of(Chains.freelyJointed(2, 0.8, 0), WATER)
            .constraint(RigidBonds.ofLength(0.8))
            .mobility(FreeDraining.friction(1.7))
            .integrator(new ConstrainedMidpoint())
            .timeStep(relaxation / 40)
            .seed(3)
            .build();
    TimeSeries stress = sim.observeStress(16);
    MultipleTau running = sim.every(16, MultipleTau.modulus());
    sim.run(300_000);
    double exact = 0.6 * 1.3 * relaxation * -Math.expm1(-4);
    GreenKubo stored = GreenKubo.of(stress.table(), 1, 1.3);
    assertAgrees(exact, stored.viscosity(4 * relaxation));
    assertAgrees(0.6 * 1.3, stored.at(0));
    assertEquals(stored.at(0).value(), Columns.of(running.table(), "modulus")[0], 1e-9);
    assertEquals(
        stored.viscosity(4 * relaxation).value(), running.integral(4 * relaxation).value(), 1e-9);

    GreenKubo blind = GreenKubo.of(stress.table().selectColumns("time", "xy", "xz", "yz"), 1, 1.3);
    List<String> heard =
        Heard.during(() -> assertTrue(blind.viscosity(4 * relaxation).errorsFrom(exact) > 4));
    assertTrue(heard.get(0).contains("within the first sample"));
  }

  @Test
  void randomForcesWeighOneStepHoweverSeldomTheyAreSampled() {
    Box box = Box.periodic(2.6);
    Simulation sim =
        Simulation.of(Suspensions.uniform(50, 0.5, box, 1), WATER)
            .box(box)
            .integrator(new Dpd(9, 1.1))
            .timeStep(0.005)
            .seed(4)
            .build();
    sim.run(500);
    TimeSeries often = sim.observeStress(1);
    TimeSeries seldom = sim.observeStress(5);
    MultipleTau running = sim.every(5, MultipleTau.modulus());
    sim.run(40_000);
    double everyStep = GreenKubo.of(often.table(), box.volume(), 1.3).viscosity(0.25).value();
    Estimate thinned = GreenKubo.of(seldom.table(), box.volume(), 1.3).viscosity(0.25);
    assertAgrees(everyStep, thinned);
    assertEquals(thinned.value(), running.integral(0.25).value(), 1e-9);
    Estimate plain = Correlation.auto(seldom.table(), "xy", "xz", "yz").integral(0.25);
    assertTrue(plain.times(box.volume() / 1.3).errorsFrom(everyStep) > 8);
  }
}

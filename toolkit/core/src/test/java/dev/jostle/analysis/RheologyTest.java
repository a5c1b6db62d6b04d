package dev.jostle.analysis;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.force.Bonds;
import dev.jostle.integrator.RouseModeStep;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Estimate;
import dev.jostle.math.Mat3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.plot.Plot;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.TimeSeries;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Rouse chains, whose modes are Maxwell elements of modulus kT at any strain. */
class RheologyTest {
  private static final int BEADS = 4;
  private static final double STIFFNESS = 3;
  private static final double FRICTION = 1.7;

  private static Table stress(
      int chains, ImposedFlow flow, Integrator scheme, double time, int seed) {
    double bond = Math.sqrt(3 * 1.3 / STIFFNESS);
    Particles all =
        Particles.join(
            IntStream.range(0, chains)
                .mapToObj(k -> Chains.gaussian(BEADS, bond, seed * chains + k))
                .toList());
    Simulation sim =
        Simulation.of(all, SOLVENT)
            .force(Bonds.harmonic(STIFFNESS, 0))
            .mobility(FreeDraining.friction(FRICTION))
            .flow(flow)
            .integrator(scheme)
            .timeStep(0.02)
            .seed(seed)
            .build();
    TimeSeries series = sim.observeStress(5);
    sim.runFor(time);
    return series.table();
  }

  /** kT times the sum of a function of the modes' stress relaxation times. */
  private static double overModes(DoubleUnaryOperator term) {
    return 1.3
        * IntStream.range(1, BEADS)
            .mapToDouble(
                p -> FRICTION / (8 * STIFFNESS * Math.pow(Math.sin(p * Math.PI / (2 * BEADS)), 2)))
            .map(term)
            .sum();
  }

  @Test
  void moduliAreRouses() {
    double omega = 2.5;
    double storage = overModes(tau -> Math.pow(omega * tau, 2) / (1 + Math.pow(omega * tau, 2)));
    double loss = overModes(tau -> omega * tau / (1 + Math.pow(omega * tau, 2)));
    var flow = Flows.oscillatoryShear(4, omega);
    for (Integrator scheme : List.of(new StochasticHeun(), RouseModeStep.forSprings(STIFFNESS))) {
      Rheology rheology = Rheology.of(stress(100, flow, scheme, 100, 1), flow).from(3);
      assertAgrees(storage, rheology.storageModulus().times(0.01), 0.005 * storage);
      assertAgrees(loss, rheology.lossModulus().times(0.01), 0.005 * loss);
      assertDiffers(loss, rheology.storageModulus().times(0.01), 0.005 * loss);
      assertRefused(rheology::viscosity, "storageModulus");
    }
  }

  /**
   * The linear response of a dumbbell with the full RPY mobility, from the diffusion equation. Its
   * distribution changes by f(Q) QxQy / Q², and f is expanded in powers of Q.
   */
  private static double[] rpyDumbbellModuli(double radius, double omega) {
    int n = 5;
    SimpleMatrix system = new SimpleMatrix(2 * n, 2 * n);
    SimpleMatrix source = new SimpleMatrix(2 * n, 1);
    double variance = 1.3 / STIFFNESS;
    double h = 1e-3;
    for (double q = h / 2; q < 8; q += h) {
      double weight =
          h
              * q
              * q
              * Math.exp(-q * q / (2 * variance))
              * Math.sqrt(2 / Math.PI)
              / Math.pow(variance, 1.5);
      double s = radius / q;
      double along =
          2 * SOLVENT.diffusivity(radius) * (s < 0.5 ? 1 - 1.5 * s + s * s * s : 3 / (16 * s));
      double across =
          2
              * SOLVENT.diffusivity(radius)
              * (s < 0.5 ? 1 - 0.75 * s - 0.5 * s * s * s : 9 / (32 * s));
      for (int i = 0; i < n; i++) {
        source.set(i, source.get(i) + weight * Math.pow(q, i + 4));
        for (int j = 0; j < n; j++) {
          double decay = weight * Math.pow(q, i + j + 2) * ((i + 2) * (j + 2) * along + 6 * across);
          double inertia = weight * omega * Math.pow(q, i + j + 4);
          system.set(i, j, system.get(i, j) + decay);
          system.set(n + i, n + j, system.get(i, j));
          system.set(n + i, j, system.get(n + i, j) + inertia);
          system.set(i, n + j, -system.get(n + i, j));
        }
      }
    }
    SimpleMatrix f = system.solve(source).scale(omega * STIFFNESS / (15 * variance));
    SimpleMatrix moments = source.rows(0, n);
    return new double[] {-moments.dot(f.rows(n, 2 * n)), moments.dot(f.rows(0, n))};
  }

  @Test
  void moduliWithHydrodynamicsAreThoseOfTheDiffusionEquation() {
    double radius = 0.35;
    double omega = 2;
    var flow = Flows.oscillatoryShear(0.6 * omega, omega);
    Simulation sim =
        Simulation.of(Chains.straight(2, 1).withRadius(radius), SOLVENT)
            .force(Bonds.harmonic(STIFFNESS, 0))
            .mobility(Rpy.unbounded())
            .flow(flow)
            .integrator(new StochasticHeun())
            .timeStep(0.02)
            .build();
    TimeSeries series = sim.observeStress(15);
    sim.runFor(40_000);
    Rheology rheology = Rheology.of(series.table(), flow);
    double[] exact = rpyDumbbellModuli(radius, omega);
    // A strain of 0.6 is not quite linear.
    assertAgrees(exact[0], rheology.storageModulus(), 0.02 * exact[0]);
    assertAgrees(exact[1], rheology.lossModulus(), 0.02 * exact[1]);
    double x = omega * SOLVENT.friction(radius) / (4 * STIFFNESS);
    assertDiffers(1.3 * x * x / (1 + x * x), rheology.storageModulus(), 0.02 * exact[0]);
  }

  @Test
  void theErrorsOfTheModuliMatchTheirScatter() {
    var flow = Flows.oscillatoryShear(2, 2.5);
    int runs = 60;
    Estimate[] moduli = new Estimate[runs];
    Arrays.setAll(
        moduli,
        seed ->
            Rheology.of(stress(2, flow, new StochasticHeun(), 100, seed), flow)
                .from(3)
                .lossModulus());
    double scatter =
        Math.sqrt(runs)
            * Estimate.ofIndependent(Arrays.stream(moduli).mapToDouble(Estimate::value).toArray())
                .error();
    double stated = Arrays.stream(moduli).mapToDouble(Estimate::error).average().orElseThrow();
    assertEquals(1, stated / scatter, 3.5 / Math.sqrt(2 * runs));
  }

  @Test
  void theViscosityGrowsAndDecaysWithTheModes() {
    var flow = Flows.during(new LinearFlow(new Mat3(0, 0, 3, 0, 0, 0, 0, 0, 0)), 0, 1.01);
    List<Table> runs =
        IntStream.range(0, 40)
            .mapToObj(s -> stress(100, flow, new StochasticHeun(), 1.5, s))
            .toList();
    Table table = Rheology.of(runs, flow).table();
    for (int row : new int[] {2, 8, 13}) {
      double t = table.doubleColumn("time").get(row);
      double exact =
          overModes(tau -> tau * (Math.exp(-Math.max(0, t - 1.01) / tau) - Math.exp(-t / tau)));
      Estimate measured =
          new Estimate(
              table.doubleColumn("viscosity").get(row),
              table.doubleColumn("viscosity error").get(row));
      assertAgrees(exact, measured.times(0.01), 0.005 * exact);
    }
    assertEquals(
        Plot.of(table, "time", "viscosity", "viscosity error").lines().plotly().toString(),
        Rheology.of(runs, flow).plot().plotly().toString());
    assertTrue(Rheology.of(runs.get(0), flow).plot().plotly().toString().contains("viscosity"));
    assertRefused(() -> Rheology.of(runs, flow).from(1.1).viscosity(), "off");
    assertRefused(() -> Rheology.of(runs, flow).lossModulus(), "oscillatoryShear");
    List<Table> twice = List.of(runs.get(0), runs.get(0));
    assertTrue(Heard.during(() -> Rheology.of(twice, flow)).toString().contains("copies"));
  }
}

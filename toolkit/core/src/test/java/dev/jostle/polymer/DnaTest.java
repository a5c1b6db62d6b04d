package dev.jostle.polymer;

import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.analysis.ChainGeometry;
import dev.jostle.analysis.Linking;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DnaTest extends IntegratorContract {
  private static final Dna NEUTRAL = Dna.linear(10).withChargeFraction(0);

  @Override
  protected SimulationBuilder system() {
    return Dna.circular(8, -1.4).withBend(2, 0.6, 1).withSalt(0.01).simulation();
  }

  /** ⟨cos β⟩ with cached hydrodynamics; the control has a Kuhn length of 130 nm. */
  @Override
  protected Equilibrium equilibrium() {
    Simulation sim = Dna.linear(6).withChargeFraction(0).simulation().timeStep(2).build();
    var cosine = observe(sim, 100_000, p -> mean(ChainGeometry.jointCosines(p)))[0];
    return new Equilibrium(cosine, 9 / 11.0, 0.002, 0.857);
  }

  @Test
  void calibratesAsThePaperPrescribes() {
    double[] expected = {2.403, 2.305, 0.0931, 0.02236, 0.7111, 1 / 1.037, 6.04, 259.2};
    double[] values = Dna.linear(10).table().doubleColumn("value").asDoubleArray();
    for (int k = 0; k < expected.length; k++) {
      assertEquals(expected[k], values[k], 0.002 * expected[k]);
    }
    assertEquals(2.43, Dna.linear(10).withSalt(0.01).effectiveCharge(), 0.005);
    assertEquals(1, Dna.linear(10).simulation().build().timeStep());
    // A weak charge is not renormalised, but for the cylinder's width: K₁(1) = 0.601907.
    assertEquals(1e-3 / 0.601907, DnaCalibration.effectiveCharge(1e-3, 1), 1e-8);
  }

  /** Table 1 gives the bond variance to 3%. The twist is a linear system, with an exact answer. */
  @Test
  void reproducesTheStepErrorsOfTableOne() {
    double friction = NEUTRAL.spinFriction();
    assertMoments(TwistDynamics.secondOrder(friction), 1, 0.00613, 0.1981);
    assertMoments(TwistDynamics.secondOrder(friction), 3, 0.00431, 0.1603);
    assertMoments(TwistDynamics.firstOrder(friction), 2, 0.00947, 0.2695);
    assertDiffers(0.00613, moments(TwistDynamics.wrongFullCorrector(friction), 1)[0], 0.00018);
  }

  private static void assertMoments(TwistDynamics scheme, double dt, double bond, double twist) {
    Estimate[] measured = moments(scheme, dt);
    assertAgrees(bond, measured[0], 0.03 * bond);
    assertAgrees(twist, measured[1], 0);
  }

  private static Estimate[] moments(TwistDynamics scheme, double dt) {
    var system = NEUTRAL.simulation().mobility(FreeDraining.stokes()).integrator(scheme);
    // The mean length is l₀ (1 + 3δ²) / (1 + δ²).
    return observe(
        system.timeStep(dt).build(),
        40_000,
        p -> meanSquare(DoubleStream.of(ChainGeometry.bondLengths(p)).map(s -> s / 10 - 1.0127)),
        p -> meanSquare(DoubleStream.of(Linking.twistAngles(p.orientations()))));
  }

  @Test
  void supercoilsAtAConstantLinkingNumberUnlessUncharged() {
    Dna ring = Dna.circular(16, -3.4);
    Simulation sim = ring.simulation().build();
    var linking = sim.observe(100, "Lk", now -> linking(now.particles(), -3.4));
    sim.run(8000);
    Arrays.stream(linking.values()).forEach(value -> assertEquals(-3.4, value, 1e-9));
    assertTrue(Linking.writhe(sim.particles().positions()) < -1.2);
    assertEquals(1, Knots.determinant(sim.particles().positions()));

    Simulation uncharged = ring.withChargeFraction(0).simulation().build();
    uncharged.run(8000);
    double passages = (linking(uncharged.particles(), -3.4) + 3.4) / 2;
    assertTrue(passages > 0.5);
    assertEquals(Math.rint(passages), passages, 1e-9);
  }

  @Test
  void aPermanentBendIsAtRestAndPullsTheChainBack() {
    Dna bent = Dna.linear(4).withChargeFraction(0).withBend(2, 1.1, 0.7);
    assertEquals(Math.cos(1.1), ChainGeometry.jointCosines(bent.particles())[1], 1e-12);
    assertEquals(0, bent.simulation().build().potentialEnergy(), 1e-12);
    var cold = bent.simulation().solvent(bent.solvent().withKT(0)).timeStep(2);
    Simulation sim = cold.particles(Dna.linear(4).particles()).build();
    sim.run(5000);
    assertEquals(Math.cos(1.1), ChainGeometry.jointCosines(sim.particles())[1], 1e-3);
  }

  @Test
  void refusesWhatTheModelCannotHold() {
    assertRefused(() -> Dna.circular(6, -4), "linking difference", "-4");
    assertRefused(() -> NEUTRAL.withBend(10, 1, 0), "bead of a bend");
    assertRefused(() -> NEUTRAL.withBend(3, 90, 0), "radians");
    assertRefused(() -> NEUTRAL.withSalt(100), "mol/l");
    assertRefused(() -> NEUTRAL.withKuhnLength(5).simulation(), "Kuhn length");
    assertRefused(() -> NEUTRAL.simulation().particles(Chains.straight(5, 10)).build(), "orient");
    Particles star = NEUTRAL.particles().withBonds(new int[][] {{0, 1}, {0, 2}});
    assertRefused(() -> NEUTRAL.simulation().particles(star).build(), "bond 1", "branches");
  }

  @Test
  void aStepThatIsTooLongKeepsTheLastState() {
    Simulation sim = NEUTRAL.simulation().timeStep(20).build();
    var path = sim.record(1);
    String message = assertThrows(SimulationException.class, () -> sim.run(100)).getMessage();
    assertTrue(message.contains("time step"), message);
    Vectors last = path.frame(path.size() - 1).positions();
    assertTrue(last.sameAs(sim.particles().positions()));
  }

  private static double linking(Particles ring, double closure) {
    return Linking.twist(ring.orientations(), closure) + Linking.writhe(ring.positions());
  }

  @SafeVarargs
  private static Estimate[] observe(
      Simulation sim, int steps, ToDoubleFunction<Particles>... quantities) {
    sim.run(2000);
    double[][] series = new double[quantities.length][steps / 5];
    for (int sample = 0; sample < steps / 5; sample++) {
      sim.run(5);
      for (int k = 0; k < quantities.length; k++) {
        series[k][sample] = quantities[k].applyAsDouble(sim.particles());
      }
    }
    return Arrays.stream(series).map(Averages::mean).toArray(Estimate[]::new);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double meanSquare(DoubleStream values) {
    return mean(values.map(value -> value * value).toArray());
  }
}

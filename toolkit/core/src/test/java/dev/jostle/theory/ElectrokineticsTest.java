package dev.jostle.theory;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.model.Solvent;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElectrokineticsTest {
  @Test
  void theSlitOfSmiatekEtAl() {
    ChargedSlit slit = new ChargedSlit(1, 1, 30.0 / 144, 8);
    assertEquals(0.764, slit.gouyChapmanLength(), 5e-4);
    assertEquals(1.31, slit.coupling(), 5e-3);
    assertEquals(0.33081, slit.screening(), 1e-5);
    assertEquals(0.017418, slit.density(0), 1e-6);
    assertEquals(0.16779, slit.flow(1, 1.334, 4, 0).applyAsDouble(0), 1e-5);
    assertEquals(0.16779 + 0.15617, slit.flow(1, 1.334, 4, 1).applyAsDouble(0), 2e-5);
    assertEquals(4.19, new ChargedSlit(1, 2, 12.0 / 144, 8).coupling(), 5e-3);
    assertRefused(() -> slit.flow(1, 1.334, 4.5, 0), "boundary is 4.5");
  }

  @Test
  void theSlitIsNeutralAndItsFlowSolvesStokes() {
    ChargedSlit slit = new ChargedSlit(0.7, 2, 0.11, 5);
    assertEquals(0.11, integral(slit::density, 2.5), 1e-6);
    assertEquals(0.11, integral(slit::strongCouplingDensity, 2.5), 1e-6);
    assertEquals(0.11, 8 * slit.meanDensity(-4, 4), 1e-12);
    DoubleUnaryOperator v = slit.flow(0.3, 1.7, 2.2, 0.6);
    double h = 1e-4;
    double curvature =
        (v.applyAsDouble(1 + h) - 2 * v.applyAsDouble(1) + v.applyAsDouble(1 - h)) / (h * h);
    assertEquals(-2 * 0.3 * slit.density(1), 1.7 * curvature, 1e-7);
    double slope = (v.applyAsDouble(2.2 + h) - v.applyAsDouble(2.2 - h)) / (2 * h);
    assertEquals(-0.6 * slope, v.applyAsDouble(2.2), 1e-8);
  }

  @Test
  void aSlipLayerAgreesWithFiniteDifferences() {
    for (double drag : new double[] {0.4, 9, 200}) {
      SlipLayer layer = SlipLayer.of(drag, 0.8, 1.7, 3);
      double[] free = march(drag / 1.7, 1, 0);
      double[] driven = march(drag / 1.7, 0, 1);
      assertEquals(free[0] / free[1], layer.couetteZero(), 1e-4);
      assertEquals(
          Math.sqrt(2 * (driven[0] - free[0] * driven[1] / free[1])), layer.poiseuilleZero(), 1e-4);
    }
    SlipLayer weak = SlipLayer.of(1e-3, 0.8, 1.7, 3);
    assertEquals(1, weak.slipLength() / (2 * 1.7 / (1e-3 * 0.8)), 1e-3);
  }

  /** The velocity and its slope in the middle, marching from a wall without stress. */
  private static double[] march(double rate, double start, double force) {
    double h = 1e-4;
    double v = start;
    double slope = 0;
    for (int k = 0; k < 30_000; k++) {
      v += h / 2 * slope;
      slope += h * (rate * Math.max(0, 1 - (k + 0.5) * h / 0.8) * v - force);
      v += h / 2 * slope;
    }
    return new double[] {v, slope};
  }

  @Test
  void theLengthsAndTailsOfChatterjiAndHorbach() {
    double bjerrum = Electrolyte.bjerrumLength(80, 297) * 1e10;
    assertEquals(7.03, bjerrum, 5e-3);
    double[] ions = DoubleStream.iterate(1, z -> -z).limit(821).toArray();
    assertEquals(7.51, Electrolyte.debyeLength(bjerrum, ions, Math.pow(160, 3)), 5e-3);
    Solvent solvent = new Solvent(2.0 / 42, 0).withDensity(2);
    assertEquals(488.8, LongTimeTails.translation(solvent, 240, 100) * 1e3, 0.05);
    assertEquals(32_079, LongTimeTails.rotation(solvent, 1000, 100) * 1e5, 1);
    assertEquals(0.02846, LongTimeTails.plateau(solvent, 240, 4096), 5e-6);
  }

  private static double integral(DoubleUnaryOperator f, double half) {
    return IntStream.range(0, 4000)
            .mapToDouble(k -> f.applyAsDouble(half * ((k + 0.5) / 2000 - 1)))
            .sum()
        * half
        / 2000;
  }
}

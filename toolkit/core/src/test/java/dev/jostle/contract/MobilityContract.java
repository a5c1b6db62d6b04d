package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** What every mobility must do. */
public abstract class MobilityContract {
  /**
   * A small system with the mobility. It should be hard: overlaps, unequal radii and particles at
   * the wall, as far as the mobility allows them. It needs no integrator or time step.
   */
  protected abstract SimulationBuilder system();

  /** A system large enough for the mobility to use its threads. */
  protected SimulationBuilder largeSystem() {
    return system();
  }

  /** The relative error that the mobility declares for its product. */
  protected double productError() {
    return 1e-12;
  }

  /** The relative error that the mobility declares for its noise. */
  protected double noiseError() {
    return Math.max(1e-9, productError());
  }

  /** How many random samples the statistical tests take. */
  protected int samples() {
    return 1000;
  }

  @Test
  void isSymmetricAndPositiveDefinite() {
    Setup setup = system().setup();
    SimpleMatrix m = Fixtures.matrix(setup.mobility(), setup.particles().positions());
    assertEquals(0, m.minus(m.transpose()).normF(), 2 * productError() * m.normF());
    m.plus(m.transpose()).eig().getEigenvalues().forEach(e -> assertTrue(e.real > 0, e.toString()));
  }

  /**
   * With u drawn from M, uᵀ M⁻¹ u has mean 3N, and (g·u)² has mean gᵀ M g for each eigenvector g.
   */
  @Test
  void noiseHasTheCovarianceOfTheMobility() {
    Setup setup = system().setup();
    Vectors x = setup.particles().positions();
    SimpleMatrix m = Fixtures.matrix(setup.mobility(), x);
    var modes = m.plus(m.transpose()).scale(0.5).eig();
    int order = m.getNumRows();
    double[][] squares = new double[order][samples()];
    double[] totals = new double[samples()];
    Noise noise = Noise.of(11);
    Vectors u = new Vectors(x.size());
    for (int s = 0; s < samples(); s++) {
      setup.mobility().sample(x, noise.start(noise.source(), s), u);
      for (int k = 0; k < order; k++) {
        double along = Vectors.wrap(modes.getEigenVector(k).getDDRM().data).dot(u);
        squares[k][s] = along * along / modes.getEigenvalue(k).real;
        totals[s] += squares[k][s] / order;
      }
    }
    Estimate total = Estimate.ofIndependent(totals);
    Fixtures.assertAgrees(1, total, 4 * noiseError());
    Fixtures.assertDiffers(1, total.times(2), 4 * noiseError());
    for (double[] mode : squares) {
      // Five errors, since there are many modes.
      assertEquals(
          1,
          Arrays.stream(mode).average().orElseThrow(),
          5 * Math.sqrt(2.0 / samples()) + 4 * noiseError());
    }
  }

  @Test
  void driftIsTheDivergence() {
    Setup setup = system().setup();
    Mobility.Operator operator = setup.mobility();
    Vectors x = setup.particles().positions();
    double radius = setup.particles().radius(0);
    double relativeStep = Math.cbrt(productError()) / 10;
    Vectors expected = new Vectors(x.size());
    Vectors column = new Vectors(x.size());
    double scale = 0;
    for (int k = 0; k < 3 * x.size(); k++) {
      Vectors unit = new Vectors(x.size());
      unit.data()[k] = 1;
      for (int sign = -1; sign <= 1; sign += 2) {
        operator.apply(x.copy().add(sign * relativeStep * radius, unit), unit, column);
        expected.add(sign / (2 * relativeStep * radius), column);
      }
      scale = Math.max(scale, column.data()[k] / radius);
    }
    double[][] drawn = new double[3 * x.size()][samples()];
    Noise noise = Noise.of(12);
    for (int s = 0; s < samples(); s++) {
      operator.divergence(x, noise.start(noise.source(), s), column);
      for (int k = 0; k < drawn.length; k++) {
        drawn[k][s] = column.data()[k];
      }
    }
    for (int k = 0; k < drawn.length; k++) {
      Estimate mean = Estimate.ofIndependent(drawn[k]);
      double differencing = scale * productError() / relativeStep;
      assertEquals(
          expected.data()[k], mean.value(), 5 * mean.error() + differencing, "component " + k);
    }
  }

  @Test
  void capabilitiesAgreeWithTheProduct() {
    Setup setup = system().setup();
    Vectors x = setup.particles().positions();
    Vectors f = Fixtures.gaussian(x.size(), 13);
    Vectors u = new Vectors(x.size());
    Vectors back = new Vectors(x.size());
    setup.mobility().apply(x, f, u);
    assertTrue(f.dot(u) > 0);
    if (setup.mobility() instanceof Mobility.Invertible invertible) {
      invertible.applyInverse(x, u, back);
      Fixtures.assertClose(f, back, Math.max(1e-6, 100 * productError()));
    }
    if (setup.mobility() instanceof Mobility.SquareRoot root) {
      root.applyRoot(x, f, u);
      root.sample(x, Noise.of(13), back);
      Fixtures.assertClose(u, back, 1e-12);
    }
  }

  @Test
  void givesTheSameBitsOnAnyThreadsAndAfterShipping() throws Exception {
    Setup shipped = Fixtures.shipped(largeSystem(), SimulationBuilder.class).setup();
    assertArrayEquals(
        Fixtures.onThreads(1, () -> productAndSample(largeSystem().setup())),
        Fixtures.onThreads(3, () -> productAndSample(shipped)));
  }

  private static double[][] productAndSample(Setup setup) {
    Vectors x = setup.particles().positions();
    Vectors product = new Vectors(x.size());
    Vectors sample = new Vectors(x.size());
    setup.mobility().apply(x, Fixtures.gaussian(x.size(), 14), product);
    setup.mobility().sample(x, Noise.of(15), sample);
    return new double[][] {product.data(), sample.data()};
  }
}

package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Vectors;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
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

  /** Not used: noise and drift are summed exactly, or sampled as often as their error needs. */
  protected int samples() {
    return 0;
  }

  @Test
  void isSymmetricAndPositiveDefinite() {
    Setup setup = system().setup();
    SimpleMatrix m = Fixtures.matrix(setup.mobility(), setup.particles().positions());
    assertEquals(
        0,
        m.minus(m.transpose()).normF(),
        Math.min(2 * productError(), Moments.WIDEST) * m.normF());
    m.plus(m.transpose()).eig().getEigenvalues().forEach(e -> assertTrue(e.real > 0, e.toString()));
  }

  @Test
  void noiseHasTheCovarianceOfTheMobility() {
    Setup setup = system().setup();
    Vectors x = setup.particles().positions();
    Moments.assertCovariance(
        Fixtures.matrix(setup.mobility(), x),
        source -> {
          Vectors u = new Vectors(x.size());
          setup.mobility().sample(x, new Noise(source), u);
          return u.data();
        },
        noiseError());
  }

  @Test
  void driftIsTheDivergence() {
    Setup setup = system().setup();
    Mobility.Operator operator = setup.mobility();
    Vectors x = setup.particles().positions();
    double radius = setup.particles().radius(0);
    double step = relativeStep() * radius;
    Vectors expected = new Vectors(x.size());
    Vectors column = new Vectors(x.size());
    double scale = 0;
    for (int k = 0; k < 3 * x.size(); k++) {
      Vectors unit = new Vectors(x.size());
      unit.data()[k] = 1;
      for (int sign = -1; sign <= 1; sign += 2) {
        operator.apply(x.copy().add(sign * step, unit), unit, column);
        expected.add(sign / (2 * step), column);
      }
      scale = Math.max(scale, column.data()[k] / radius);
    }
    Moments.assertDrift(expected.data(), meanDrift(setup), negligibleDrift() * scale);
  }

  /** The exact mean of the operator's divergence. */
  protected double[] meanDrift(Setup setup) {
    return new Cubature(source -> drift(setup, new Noise(source)).data()).mean();
  }

  protected static Vectors drift(Setup setup, Noise noise) {
    Vectors drift = new Vectors(setup.size());
    setup.mobility().divergence(setup.particles().positions(), noise, drift);
    return drift;
  }

  /** The step of finite differences, in radii or radians. */
  final double relativeStep() {
    return Math.cbrt(productError()) / 10;
  }

  /** The divergence, in mobilities per radius, that the product's own error may feign. */
  final double negligibleDrift() {
    return Math.min(productError() / relativeStep(), 0.02);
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
      // However rough the product is, its inverse must undo it.
      invertible.applyInverse(x, u, back);
      Fixtures.assertClose(f, back, Math.max(1e-6, Math.min(100 * productError(), 0.01)));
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

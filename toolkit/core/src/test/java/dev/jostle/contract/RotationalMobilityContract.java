package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.random.Noise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** What a mobility with torques and angular velocities must also do. */
public abstract class RotationalMobilityContract extends MobilityContract {
  /** Whether the divergence differs from zero in {@link #system}. */
  protected boolean hasDrift() {
    return true;
  }

  /** The 6N by 6N matrix, where the particles are. */
  public static SimpleMatrix grandMatrix(Setup setup) {
    int order = 6 * setup.size();
    var matrix = new SimpleMatrix(order, order);
    for (int k = 0; k < order; k++) {
      matrix.setColumn(k, 0, column(setup, k, 0));
    }
    return matrix;
  }

  /** Column k, after a move by {@code step} along coordinate k. */
  private static double[] column(Setup setup, int k, double step) {
    int n = setup.size();
    double[] unit = new double[6 * n];
    unit[k] = 1;
    Vectors x = setup.particles().positions().copy();
    Orientations q = setup.particles().orientations().copy();
    Blas.axpy(step, unit, x.data());
    q.rotate(step, Vectors.wrap(Arrays.copyOfRange(unit, 3 * n, 6 * n)));
    double[] column = new double[6 * n];
    ((Mobility.Rotational) setup.mobility()).apply(x, q, unit, column);
    return column;
  }

  @Test
  void withRotationNoiseHasTheCovarianceOfASymmetricPositiveMatrix() {
    Setup setup = system().setup();
    SimpleMatrix m = grandMatrix(setup);
    assertEquals(
        0,
        m.minus(m.transpose()).normF(),
        Math.min(2 * productError(), Moments.WIDEST) * m.normF());
    Moments.assertCovariance(m, drawn(setup, Mobility.Rotational::sample), noiseError());
  }

  @Test
  void withRotationTheDriftIsTheDivergence() {
    Setup setup = system().setup();
    int half = 3 * setup.size();
    double radius = setup.particles().radius(0);
    double[] expected = new double[2 * half];
    for (int k = 0; k < expected.length; k++) {
      double step = relativeStep() * (k < half ? radius : 1);
      Blas.axpy(0.5 / step, column(setup, k, step), expected);
      Blas.axpy(-0.5 / step, column(setup, k, -step), expected);
    }
    double[] drift = new Cubature(drawn(setup, Mobility.Rotational::divergence)).mean();
    SimpleMatrix m = grandMatrix(setup);
    for (int from = 0; from <= half; from += half) {
      double largest = m.extractMatrix(from, from + half, from, from + half).elementMaxAbs();
      Moments.assertDrift(
          Arrays.copyOfRange(expected, from, from + half),
          Arrays.copyOfRange(drift, from, from + half),
          negligibleDrift() * largest / (from == 0 ? radius : 1));
    }
  }

  private interface Drawing {
    void into(Mobility.Rotational operator, Vectors x, Orientations q, Noise noise, double[] out);
  }

  private static Function<NoiseSource, double[]> drawn(Setup setup, Drawing drawing) {
    return source -> {
      double[] out = new double[6 * setup.size()];
      drawing.into(
          (Mobility.Rotational) setup.mobility(),
          setup.particles().positions(),
          setup.particles().orientations(),
          new Noise(source),
          out);
      return out;
    };
  }

  @Test
  void aFactorAgreesWithTheProduct() {
    Setup setup = system().setup();
    if (setup.mobility() instanceof Mobility.RotationalFactor factor) {
      Vectors x = setup.particles().positions();
      Orientations q = setup.particles().orientations();
      double[] w = Fixtures.gaussian(2 * x.size(), 23).data();
      double[][] results = new double[3][w.length];
      factor.applyFactor(x, q, w, results[0]);
      factor.applyInverseFactor(x, q, w, results[1]);
      factor.apply(x, q, results[1], results[2]);
      assertArrayEquals(results[0], results[2], 1e-10 * Blas.norm(results[0]));
      double error = Math.max(1e-10, productError());
      assertEquals(Blas.dot(w, w), Blas.dot(results[0], results[1]), error * w.length);
    }
  }
}

package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Blas;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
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
    assertEquals(0, m.minus(m.transpose()).normF(), 2 * productError() * m.normF());
    var cholesky = DecompositionFactory_DDRM.chol(true);
    assertTrue(cholesky.decompose(m.getDDRM().copy()));
    SimpleMatrix whitener = SimpleMatrix.wrap(cholesky.getT(null)).invert();
    int order = m.getNumRows();
    SimpleMatrix drawn = new SimpleMatrix(order, samples());
    Noise noise = Noise.of(21);
    double[] u = new double[order];
    for (int s = 0; s < samples(); s++) {
      ((Mobility.Rotational) setup.mobility())
          .sample(
              setup.particles().positions(),
              setup.particles().orientations(),
              noise.start(noise.source(), s),
              u);
      drawn.setColumn(s, 0, u);
    }
    SimpleMatrix white = whitener.mult(drawn);
    SimpleMatrix excess =
        white.mult(white.transpose()).divide(samples()).minus(SimpleMatrix.identity(order));
    assertEquals(0, excess.elementMaxAbs(), 5 * Math.sqrt(2.0 / samples()) + 4 * noiseError());
    assertEquals(
        0, excess.trace() / order, 4 * Math.sqrt(2.0 / samples() / order) + 4 * noiseError());
  }

  @Test
  void withRotationTheDriftIsTheDivergence() {
    Setup setup = system().setup();
    int order = 6 * setup.size();
    double step = Math.cbrt(productError()) / 10;
    double[] expected = new double[order];
    for (int k = 0; k < order; k++) {
      Blas.axpy(0.5 / step, column(setup, k, step), expected);
      Blas.axpy(-0.5 / step, column(setup, k, -step), expected);
    }
    double[][] drawn = new double[order][samples()];
    double[] drift = new double[order];
    Noise noise = Noise.of(22);
    for (int s = 0; s < samples(); s++) {
      ((Mobility.Rotational) setup.mobility())
          .divergence(
              setup.particles().positions(),
              setup.particles().orientations(),
              noise.start(noise.source(), s),
              drift);
      for (int k = 0; k < order; k++) {
        drawn[k][s] = drift[k];
      }
    }
    double differencing = grandMatrix(setup).elementMaxAbs() * productError() / step;
    double clearest = 0;
    for (int k = 0; k < order; k++) {
      Estimate mean = Estimate.ofIndependent(drawn[k]);
      double tolerance = 5 * mean.error() + differencing;
      assertEquals(expected[k], mean.value(), tolerance, "component " + k);
      clearest = Math.max(clearest, Math.abs(expected[k]) / tolerance);
    }
    assertEquals(hasDrift(), clearest > 1, "whether a drift of zero would have failed");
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

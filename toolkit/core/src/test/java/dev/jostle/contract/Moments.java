package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Blas;
import dev.jostle.math.Estimate;
import dev.jostle.random.NoiseSource;
import java.util.Arrays;
import java.util.function.Function;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/** Comparisons of a noise's covariance and a drift's mean, which a fault of 5% cannot pass. */
final class Moments {
  /** No declared error buys a wider relative tolerance than this. */
  static final double WIDEST = 0.02;

  /** Draws that are longer than this, such as those on a grid, are sampled. */
  private static final int LONGEST_DRAW = 2000;

  private static final int FEWEST_SAMPLES = 200;
  private static final int MOST_SAMPLES = 20_000;

  private Moments() {}

  /** Every entry is compared after whitening, so that slow modes count as much as fast ones. */
  static void assertCovariance(
      SimpleMatrix expected, Function<NoiseSource, double[]> sample, double declaredError) {
    // The declared error is relative to the whole sample, and whitening magnifies it in slow modes.
    double tolerance = Math.min(10 * declaredError, WIDEST);
    var cholesky = DecompositionFactory_DDRM.chol(true);
    assertTrue(cholesky.decompose(expected.plus(expected.transpose()).scale(0.5).getDDRM()));
    SimpleMatrix whitener = SimpleMatrix.wrap(cholesky.getT(null)).invert();
    Cubature white =
        new Cubature(
            source -> whitener.mult(new SimpleMatrix(sample.apply(source))).getDDRM().data,
            LONGEST_DRAW);
    assertEquals(0, Blas.norm(white.mean()), tolerance, "the mean of the noise");
    SimpleMatrix missing = SimpleMatrix.identity(expected.getNumRows()).minus(white.covariance());
    if (white.isComplete()) {
      assertEquals(0, missing.elementMaxAbs(), tolerance, "the covariance of the noise");
    } else {
      assertSampledCovariance(missing, white, tolerance);
    }
  }

  /**
   * Samples until the total variance is known to 1.2%, so that a fault of 5% in the amplitude is
   * eight standard errors.
   */
  private static void assertSampledCovariance(
      SimpleMatrix expected, Cubature white, double tolerance) {
    double total = expected.trace();
    double spread = Math.sqrt(2) * expected.normF() / total;
    int count = (int) Math.max(FEWEST_SAMPLES, Math.ceil(Math.pow(spread / 0.012, 2)));
    assertTrue(total > 0 && count <= MOST_SAMPLES, "too few modes to sample; add particles");
    SimpleMatrix drawn = new SimpleMatrix(expected.getNumRows(), count);
    double[] totals = new double[count];
    for (int s = 0; s < count; s++) {
      double[] u = white.sampleOfTheRest(s);
      drawn.setColumn(s, 0, u);
      totals[s] = Blas.dot(u, u) / total;
    }
    Fixtures.assertResolves(1, Estimate.ofIndependent(totals), tolerance, 0.075);
    double entryError = expected.elementMaxAbs() * Math.sqrt(2.0 / count);
    SimpleMatrix excess = drawn.mult(drawn.transpose()).divide(count).minus(expected);
    // Five errors, since there are many entries.
    assertEquals(0, excess.elementMaxAbs(), 5 * entryError + tolerance, "an entry's covariance");
  }

  /**
   * Each component must be right to 1%, plus 0.2% of the largest.
   *
   * @param negligible the error of the expected drift. Where both are below it, both count as zero
   */
  static void assertDrift(double[] expected, double[] actual, double negligible) {
    double largest = largest(expected);
    if (largest <= negligible && largest(actual) <= negligible) {
      return;
    }
    for (int k = 0; k < expected.length; k++) {
      double tolerance = 0.01 * Math.abs(expected[k]) + 0.002 * largest;
      assertEquals(expected[k], actual[k], tolerance, "component " + k + " of the drift");
    }
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}

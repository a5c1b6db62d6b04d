package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.GROUP;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.BesselJ;

/**
 * A sum of plane waves that gives 1/|x − y| when x lies 1 to 4 box sides above y and at most 4√2
 * sides away across (Greengard and Rokhlin, Acta Numerica 6, 229, 1997):
 *
 * <pre>1/|x − y| ≈ Re Σ ω G(y − x),  G(d) = exp[λ (dz + i dx cos α + i dy sin α)].</pre>
 *
 * The decay rates λ are Gauss-Legendre nodes. Each has as many equally spaced angles α as its
 * weight calls for, of which only those below π are kept, since the others give the conjugates.
 */
final class WaveRule {
  private static final double ACROSS = 4 * Math.sqrt(2);

  private final double[] rates;
  private final int[] nodeOf;
  private final double[] angles;
  private final double[] weights;

  /** A rule whose absolute error is about {@code error}. */
  WaveRule(double error) {
    double reach = StrictMath.log(2 / error);
    GaussIntegrator rule =
        new GaussIntegratorFactory().legendre((int) Math.ceil(1.9 * reach - 0.5), 0, reach);
    rates = new double[rule.getNumberOfPoints()];
    Arrays.setAll(rates, rule::getPoint);
    int[] counts = new int[rates.length];
    Arrays.setAll(
        counts, k -> angleCount(rates[k], error / (2 * rates.length * rule.getWeight(k))));
    int size = (Arrays.stream(counts).sum() + GROUP - 1) / GROUP * GROUP;
    nodeOf = new int[size];
    angles = new double[size];
    weights = new double[size];
    for (int k = 0, wave = 0; k < rates.length; k++) {
      for (int j = 0; j < counts[k]; j++, wave++) {
        nodeOf[wave] = k;
        angles[wave] = Math.PI * j / counts[k];
        weights[wave] = rule.getWeight(k) / counts[k];
      }
    }
  }

  /** The rows of a block of waves: two for each, in groups of real and of imaginary parts. */
  int rows() {
    return 2 * angles.length;
  }

  /** The weight of a row in Re(ω G W), which is negative for imaginary parts. */
  double weight(int row) {
    return isImaginary(row) ? -weights[wave(row)] : weights[wave(row)];
  }

  /** G(d) for all waves, in the order of the rows. */
  double[] phases(double dx, double dy, double dz) {
    double[] phases = new double[rows()];
    for (int row = 0; row < phases.length; row++) {
      double rate = rates[nodeOf[wave(row)]];
      double angle = angles[wave(row)];
      double phase = rate * (dx * StrictMath.cos(angle) + dy * StrictMath.sin(angle));
      phases[row] =
          StrictMath.exp(rate * dz)
              * (isImaginary(row) ? StrictMath.sin(phase) : StrictMath.cos(phase));
    }
    return phases;
  }

  /**
   * The first factor of G(y) = Σ λⁿ (−i)^m exp(−imα) R(n, m)(y): the sum over degrees, with a row
   * for each order m and rate λ.
   */
  LaneMatrix overDegrees(int degree) {
    Harmonics harmonics = new Harmonics(degree);
    double[][] entries = new double[(2 * degree + 1) * rates.length][harmonics.size()];
    for (int k = 0; k < harmonics.size(); k++) {
      int m = Harmonics.orderOf(k);
      for (int node = 0; node < rates.length; node++) {
        entries[(m + degree) * rates.length + node][k] =
            (m == 0 ? 1 : 2)
                * StrictMath.pow(rates[node], Harmonics.degreeOf(k))
                / harmonics.scale(k);
      }
    }
    return LaneMatrix.of(entries);
  }

  /** The second factor: the sum over orders, the even ones of which give the real part. */
  LaneMatrix overOrders(int degree) {
    double[][] entries = new double[rows()][(2 * degree + 1) * rates.length];
    for (int row = 0; row < rows(); row++) {
      for (int m = -degree; m <= degree; m++) {
        int order = Math.abs(m);
        if (isImaginary(row) == (order % 2 == 1)) {
          double angle = order * angles[wave(row)];
          entries[row][(m + degree) * rates.length + nodeOf[wave(row)]] =
              ((order + 1) % 4 < 2 ? 1 : -1)
                  * (m < 0 ? StrictMath.sin(angle) : StrictMath.cos(angle));
        }
      }
    }
    return LaneMatrix.of(entries);
  }

  private static int wave(int row) {
    return row / (2 * GROUP) * GROUP + row % GROUP;
  }

  private static boolean isImaginary(int row) {
    return row / GROUP % 2 == 1;
  }

  /** Half of the least even M whose aliased term, exp(−λ) J_M(λρ), stays below the bound. */
  private static int angleCount(double rate, double bound) {
    for (int count = 1; ; count++) {
      int order = 2 * count;
      // J_M rises to its highest maximum near M + 0.81 M^(1/3).
      double argument = Math.min(rate * ACROSS, order + 0.81 * StrictMath.cbrt(order));
      if (StrictMath.exp(-rate) * BesselJ.value(order, argument) <= bound) {
        return count;
      }
    }
  }
}

package dev.jostle.analysis.internal.chains;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * What becomes of 1/r in a periodic box: ψ(r) = (4π/V) Σ exp(ik·r)/k² over k ≠ 0. The trace of the
 * periodic Oseen tensor is ψ/(2πη). By Ewald's split, to 1e-5 over the box's side.
 */
public final class PeriodicInverseDistance {
  /** The splitting parameter α times the shortest side. */
  private static final double SPLIT = 6.5;

  private static final double LAST_EXPONENT = 12;
  private static final int KNOTS = 8192;

  /** erfc, which is slow, up to half the shortest side. */
  private static final double[] SCREEN = new double[KNOTS + 2];

  static {
    Arrays.setAll(SCREEN, k -> Erf.erfc(SPLIT / 2 * k / KNOTS));
  }

  private final Box box;
  private final double shortest;
  private final double alpha;
  private final int[] waves = new int[3];

  public PeriodicInverseDistance(Box box) {
    if (!box.isPeriodic() || box.isTilted()) {
      throw new IllegalArgumentException(
          "the box is '" + box + "'; the sum over images needs a periodic one without tilt");
    }
    this.box = box;
    shortest = Math.min(box.length(0), Math.min(box.length(1), box.length(2)));
    alpha = SPLIT / shortest;
    Arrays.setAll(waves, a -> (int) (alpha * box.length(a) * Math.sqrt(LAST_EXPONENT) / Math.PI));
  }

  /** Σ ψ(r_i − r_j) over all i and j, where for i = j the bare 1/r is left out. */
  public double sum(Vectors r, int[] beads) {
    int n = beads.length;
    double background = Math.PI * n * n / (alpha * alpha * box.volume());
    return near(r, beads) + far(r, beads) - 2 * alpha * n / Math.sqrt(Math.PI) - background;
  }

  private double near(Vectors r, int[] beads) {
    double sum = 0;
    for (int i = 0; i < beads.length; i++) {
      for (int j = 0; j < i; j++) {
        double distance = box.nearestImage(r.get(beads[i]).minus(r.get(beads[j]))).norm();
        double knot = 2 * KNOTS * distance / shortest;
        int k = (int) knot;
        if (k <= KNOTS) {
          sum += 2 * (SCREEN[k] + (knot - k) * (SCREEN[k + 1] - SCREEN[k])) / distance;
        }
      }
    }
    return sum;
  }

  private double far(Vectors r, int[] beads) {
    int n = beads.length;
    double[][][] cos = new double[3][][];
    double[][][] sin = new double[3][][];
    for (int a = 0; a < 3; a++) {
      cos[a] = new double[waves[a] + 1][n];
      sin[a] = new double[waves[a] + 1][n];
      for (int i = 0; i < n; i++) {
        double phase = 2 * Math.PI * r.get(beads[i], a) / box.length(a);
        double c = Math.cos(phase);
        double s = Math.sin(phase);
        cos[a][0][i] = 1;
        for (int m = 1; m <= waves[a]; m++) {
          cos[a][m][i] = cos[a][m - 1][i] * c - sin[a][m - 1][i] * s;
          sin[a][m][i] = sin[a][m - 1][i] * c + cos[a][m - 1][i] * s;
        }
      }
    }
    double sum = 0;
    for (int x = 0; x <= waves[0]; x++) {
      for (int y = 0; y <= waves[1]; y++) {
        for (int z = x + y == 0 ? 1 : 0; z <= waves[2]; z++) {
          double k2 = square(x, 0) + square(y, 1) + square(z, 2);
          double exponent = k2 / (4 * alpha * alpha);
          if (exponent < LAST_EXPONENT) {
            int mirrors = (x > 0 ? 2 : 1) * (y > 0 ? 2 : 1) * (z > 0 ? 2 : 1);
            double power = power(cos[0][x], sin[0][x], cos[1][y], sin[1][y], cos[2][z], sin[2][z]);
            sum += mirrors * power * Math.exp(-exponent) / k2;
          }
        }
      }
    }
    return 4 * Math.PI * sum / box.volume();
  }

  /** The mean of |Σ exp(ik·r)|² over the signs of the components of k. */
  private static double power(
      double[] cx, double[] sx, double[] cy, double[] sy, double[] cz, double[] sz) {
    double[] sums = new double[8];
    for (int i = 0; i < cx.length; i++) {
      double cc = cx[i] * cy[i];
      double cs = cx[i] * sy[i];
      double sc = sx[i] * cy[i];
      double ss = sx[i] * sy[i];
      sums[0] += cc * cz[i];
      sums[1] += cc * sz[i];
      sums[2] += cs * cz[i];
      sums[3] += cs * sz[i];
      sums[4] += sc * cz[i];
      sums[5] += sc * sz[i];
      sums[6] += ss * cz[i];
      sums[7] += ss * sz[i];
    }
    double power = 0;
    for (double sum : sums) {
      power += sum * sum;
    }
    return power;
  }

  private double square(int wave, int axis) {
    double k = 2 * Math.PI * wave / box.length(axis);
    return k * k;
  }
}

package dev.jostle.mobility.lubrication;

import dev.jostle.mobility.internal.TableResource;
import dev.jostle.mobility.wall.internal.WallTensor;
import java.util.Arrays;

/**
 * What the exact resistance of a sphere at a wall, or of two equal spheres, exceeds that of
 * Rotne-Prager-Yamakawa by, as {@link AxialTensor}s. Gaps are in radii, and 8πη = 1.
 *
 * <p>A pair has two tensors: for σ = 1 and σ = −1, the load on the first sphere when the second
 * moves σ times as fast and spins −σ times as fast. The axis points from the first to the second.
 */
final class ResistanceTable {
  static final ResistanceTable WALL = new ResistanceTable("wall.csv", 1);
  static final ResistanceTable PAIR = new ResistanceTable("pair.csv", 2);

  private static final int PER_DECADE = 10;

  /** The denominators of Lagrange's polynomials through six nodes. */
  private static final double[] DENOMINATORS = {-120, 24, -12, 12, -24, 120};

  private final int modes;
  private final double firstNode;
  private final double[][] excess;

  private ResistanceTable(String file, int modes) {
    this.modes = modes;
    double[][] rows = read(file);
    firstNode = rows[0][0];
    excess = new double[rows.length][modes * AxialTensor.LENGTH];
    for (int k = 0; k < rows.length; k++) {
      farField(Math.pow(10, rows[k][0]), excess[k], 0);
      for (int e = 0; e < excess[k].length; e++) {
        int entry = e % AxialTensor.LENGTH;
        double sign = (e == entry ? 1 : -1) * (entry < AxialTensor.XRR ? 1 : -1);
        double couple = modes == 1 ? 0 : sign * rows[k][1 + AxialTensor.LENGTH + entry];
        excess[k][e] = 0.75 * (rows[k][1 + entry] + couple) - excess[k][e];
      }
    }
  }

  /** The resistance by Rotne-Prager-Yamakawa, from {@code at} on. */
  void farField(double gap, double[] out, int at) {
    if (modes == 1) {
      double h = 1 + gap;
      WallTensor.translation(0, 0.5 / h, h, h, out, at, 1);
      double ytt = out[at];
      double xtt = out[at + 4];
      WallTensor.coupling(0, 0.5 / h, h, h, out, at, 1);
      double ytr = out[at];
      WallTensor.rotation(0, 0.5 / h, h, h, out, at, 1);
      AxialTensor.setInverse(out, at, xtt, ytt, ytr, out[at + 4], out[at]);
      return;
    }
    double s = 1 / (2 + gap);
    double s3 = s * s * s;
    for (int sigma = 1; sigma >= -1; sigma -= 2, at += AxialTensor.LENGTH) {
      AxialTensor.setInverse(
          out,
          at,
          4. / 3 + sigma * (2 * s - 4. / 3 * s3),
          4. / 3 + sigma * (s + 2. / 3 * s3),
          sigma * s * s,
          1 - sigma * s3,
          1 + sigma * s3 / 2);
    }
  }

  /**
   * {@code factor} times the excess, from {@code at} on: of fifth order in the logarithm of the
   * gap, never negative, and zero beyond the table.
   */
  void excess(double gap, double factor, double[] out, int at) {
    int length = modes * AxialTensor.LENGTH;
    Arrays.fill(out, at, at + length, 0);
    double place = (Math.log10(gap) - firstNode) * PER_DECADE;
    if (!(place < excess.length - 3)) {
      return;
    }
    int first = (int) place - 2;
    for (int k = 0; k < DENOMINATORS.length; k++) {
      double weight = factor / DENOMINATORS[k];
      for (int other = 0; other < DENOMINATORS.length; other++) {
        weight *= other == k ? 1 : place - first - other;
      }
      for (int e = 0; e < length; e++) {
        out[at + e] += weight * excess[first + k][e];
      }
    }
    for (int mode = 0; mode < length; mode += AxialTensor.LENGTH) {
      AxialTensor.clip(out, at + mode);
    }
  }

  /** The rows of a table: log₁₀ of the gap, then exact resistances in units of 6πη. */
  static double[][] read(String file) {
    return TableResource.read(ResistanceTable.class, file);
  }
}

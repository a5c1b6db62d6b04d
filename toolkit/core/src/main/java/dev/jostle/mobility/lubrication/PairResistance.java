package dev.jostle.mobility.lubrication;

import static dev.jostle.mobility.lubrication.ReflectionSeries.ORDER;

import dev.jostle.math.internal.Require;
import dev.jostle.mobility.internal.RpyTensor;

/**
 * The resistance of two spheres that move without turning (Jeffrey and Onishi, J. Fluid Mech. 139,
 * 261, 1984): the terms that diverge at contact in closed form, and 60 reflections for the rest.
 * Values are over 6πη times the mean radius, and gaps are in mean radii.
 */
public final class PairResistance {
  /** Smaller gaps, and overlaps, count as this. */
  private static final double LEAST_GAP = 1e-5;

  /** Lubrication fades to zero between these gaps, as a jump would add to the thermal drift. */
  static final double CUTOFF = 2;

  private static final double FADE = 1.8;

  /** The greatest ratio of radii for which 60 reflections are enough. */
  static final double MOST_UNEQUAL = 10;

  /** The first sphere with itself, with the second, and the second with itself; along, across. */
  static final int ENTRIES = 6;

  private final double first;
  private final double second;
  private final double[] pole = new double[ENTRIES];
  private final double[] logarithm = new double[ENTRIES];

  /** For each power of u², the coefficient of each entry. The couples have one more factor u. */
  private final double[] series = new double[ENTRIES * (ORDER / 2 + 1)];

  /** A symmetric 2 by 2 matrix, from the velocities of the spheres to the forces they exert. */
  public record Drag(double first, double couple, double second) {}

  /** For a second sphere whose radius is {@code ratio} times that of the first. */
  public PairResistance(double ratio) {
    Require.between("the ratio of the radii", ratio, 0.999 / MOST_UNEQUAL, 1.001 * MOST_UNEQUAL);
    first = 2 / (1 + ratio);
    second = 2 - first;
    for (int entry = 0; entry < ENTRIES; entry++) {
      expand(entry, entry % 3 == 2 ? 1 / ratio : ratio);
    }
  }

  /** For motion along the line of centres. */
  public Drag along(double gap) {
    return exact(gap, 0);
  }

  /** For motion across it. */
  public Drag across(double gap) {
    return exact(gap, 3);
  }

  /** Writes what the resistance exceeds that of Rotne-Prager-Yamakawa by: never negative. */
  void excess(double gap, double[] out) {
    double r = 2 + Math.max(gap, LEAST_GAP);
    evaluate(2 / r, out);
    double left = Math.min(1, (CUTOFF - gap) / (CUTOFF - FADE));
    double weight = left * left * (3 - 2 * left);
    double across = RpyTensor.isotropic(r, first, second);
    subtract(across + r * r * RpyTensor.axial(r, first, second), weight, out, 0);
    subtract(across, weight, out, 3);
  }

  private void subtract(double mobility, double weight, double[] out, int at) {
    double product = first * second;
    double scale = 1 / (1 - product * mobility * mobility);
    out[at] = weight * Math.max(0, out[at] - first * scale);
    out[at + 1] = weight * (out[at + 1] + product * mobility * scale);
    out[at + 2] = weight * Math.max(0, out[at + 2] - second * scale);
    if (out[at + 1] * out[at + 1] > out[at] * out[at + 2]) {
      out[at + 1] = Math.copySign(Math.sqrt(out[at] * out[at + 2]), out[at + 1]);
    }
  }

  private Drag exact(double gap, int at) {
    double[] entries = new double[ENTRIES];
    evaluate(2 / (2 + Require.between("gap", gap, 1e-12, 1e300)), entries);
    return new Drag(entries[at], entries[at + 1], entries[at + 2]);
  }

  /** At u = (a₁ + a₂) / r. */
  private void evaluate(double u, double[] out) {
    double square = u * u;
    double near = Math.log(1 - u);
    double far = Math.log(1 + u);
    double singular = 1 / ((1 - u) * (1 + u));
    for (int at = 0; at < ENTRIES; at += 3) {
      double own = 0;
      double couple = 0;
      double other = 0;
      for (int k = series.length - ENTRIES + at; k >= 0; k -= ENTRIES) {
        own = own * square + series[k];
        couple = couple * square + series[k + 1];
        other = other * square + series[k + 2];
      }
      out[at] = own + pole[at] * square * singular - logarithm[at] * (far + near);
      out[at + 1] = u * (couple + pole[at + 1] * singular) + logarithm[at + 1] * (far - near);
      out[at + 2] = other + pole[at + 2] * square * singular - logarithm[at + 2] * (far + near);
    }
  }

  private void expand(int entry, double ratio) {
    boolean along = entry < 3;
    boolean couple = entry % 3 == 1;
    double scale = (couple ? -2 : 2) / (1 + ratio);
    double cube = Math.pow(1 + ratio, 3);
    double g1 = along ? 2 * ratio * ratio / cube : 0;
    double g2 =
        along
            ? ratio * (1 + 7 * ratio + ratio * ratio) / (5 * cube)
            : 4 * ratio * (2 + ratio + 2 * ratio * ratio) / (15 * cube);
    pole[entry] = scale * g1;
    logarithm[entry] = scale * g2;
    series[entry] = scale;
    for (int k = couple ? 1 : 2; k <= ORDER; k += 2) {
      double[] polynomial = (along ? ReflectionSeries.ALONG : ReflectionSeries.ACROSS)[k];
      double f = 0;
      for (int q = k; q >= 0; q--) {
        f = f * ratio + polynomial[q];
      }
      series[ENTRIES * (k / 2) + entry] = scale * (f / Math.pow(1 + ratio, k) - g1 - 2 * g2 / k);
    }
  }
}

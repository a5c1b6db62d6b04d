package dev.jostle.mobility.lubrication;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import java.util.Arrays;

/**
 * The films of the last assembly one by one, for what their summed matrix cannot give: the forces
 * in a rate of strain, and the virial.
 *
 * <p>A film resists the motion of its two spheres against the flow at the film. Relative to the
 * flow at their own centres, that is at σ E r for the first and at −(1 − σ) E r for the second,
 * where σ is the first's share of the two radii.
 */
final class FilmLoads {
  /** Per film: the separation, σ, and the entries of {@link PairResistance} in simulation units. */
  private static final int SHARE = 3;

  private static final int ENTRIES = 4;
  private static final int STRIDE = ENTRIES + PairResistance.ENTRIES;

  private final FilmStrain strain = new FilmStrain();

  /** Velocities of the two spheres, and then the forces that they exert on the film. */
  private final double[] first = new double[3];

  private final double[] second = new double[3];
  private double[] films = new double[0];
  private int[] ends = new int[0];
  private int count;

  void clear() {
    count = 0;
  }

  void add(int i, int j, double[] axis, double r, double share, double scale, double[] entries) {
    if (2 * count == ends.length) {
      ends = Arrays.copyOf(ends, 4 * count + 16);
      films = Arrays.copyOf(films, STRIDE * ends.length / 2);
    }
    ends[2 * count] = i;
    ends[2 * count + 1] = j;
    int at = STRIDE * count++;
    for (int c = 0; c < 3; c++) {
      films[at + c] = r * axis[c];
    }
    films[at + SHARE] = share;
    for (int e = 0; e < entries.length; e++) {
      films[at + ENTRIES + e] = scale * entries[e];
    }
  }

  /** Adds the forces on spheres that move with the flow at their centres. */
  void addFlowLoad(Configuration at, Vectors forces) {
    for (int p = 0; p < count; p++) {
      resist(p, null, at);
      forces.add(ends[2 * p], -first[0], -first[1], -first[2]);
      forces.add(ends[2 * p + 1], -second[0], -second[1], -second[2]);
    }
  }

  /**
   * Adds the symmetric virial, row by row from {@code offset} on, for velocities u relative to the
   * flow. If {@code at} is null, the rate of strain is left out.
   */
  void addVirial(Vectors u, Configuration at, double[] virial, int offset) {
    for (int p = 0; p < count; p++) {
      resist(p, u, at);
      double share = films[STRIDE * p + SHARE];
      for (int b = 0; b < 3; b++) {
        double push = share * first[b] - (1 - share) * second[b];
        for (int a = 0; a < 3; a++) {
          double half = films[STRIDE * p + a] * push / 2;
          virial[offset + 3 * a + b] += half;
          virial[offset + 3 * b + a] += half;
        }
      }
    }
  }

  private void resist(int p, Vectors u, Configuration where) {
    int at = STRIDE * p;
    boolean straining = where != null && !where.flow().isAtRest();
    if (straining) {
      strain.between(where, ends[2 * p], films[at], films[at + 1], films[at + 2]);
    }
    double squared = 0;
    double firstAlong = 0;
    double secondAlong = 0;
    for (int c = 0; c < 3; c++) {
      double stretch = straining ? strain.stretch[c] : 0;
      first[c] = (u == null ? 0 : u.get(ends[2 * p], c)) - films[at + SHARE] * stretch;
      second[c] = (u == null ? 0 : u.get(ends[2 * p + 1], c)) + (1 - films[at + SHARE]) * stretch;
      squared += films[at + c] * films[at + c];
      firstAlong += films[at + c] * first[c];
      secondAlong += films[at + c] * second[c];
    }
    int e = at + ENTRIES;
    for (int c = 0; c < 3; c++) {
      double x1 = firstAlong * films[at + c] / squared;
      double x2 = secondAlong * films[at + c] / squared;
      double y1 = first[c] - x1;
      double y2 = second[c] - x2;
      first[c] = films[e] * x1 + films[e + 1] * x2 + films[e + 3] * y1 + films[e + 4] * y2;
      second[c] = films[e + 1] * x1 + films[e + 2] * x2 + films[e + 4] * y1 + films[e + 5] * y2;
    }
  }
}

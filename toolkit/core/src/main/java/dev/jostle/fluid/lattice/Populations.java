package dev.jostle.fluid.lattice;

import static dev.jostle.fluid.lattice.internal.D3Q19.Q;

import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.fluid.lattice.internal.Layout;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import java.util.Arrays;

/**
 * The populations after streaming, in lattice units, and a second array for the next ones. The two
 * trade places in each step, so going back one step copies nothing.
 */
final class Populations implements Stateful {
  private final Layout layout;
  private final boolean linear;
  private final int[] starts = new int[Q];
  private final int[] targets = new int[Q];
  private double[] current;
  private double[] next;

  /** The array that held the state at the last mark. */
  private double[] marked;

  Populations(Layout layout, boolean linear) {
    this.layout = layout;
    this.linear = linear;
    Arrays.setAll(starts, layout::start);
    Arrays.setAll(targets, layout::target);
    current = new double[layout.length()];
    next = new double[layout.length()];
  }

  double[] current() {
    return current;
  }

  /** The array to fill with the next state, before {@link #swap}. */
  @SuppressWarnings("ReferenceEquality")
  double[] next() {
    if (next == marked) {
      // A second change since the mark: the marked state must survive it.
      next = new double[layout.length()];
    }
    return next;
  }

  /** Makes the next state the current one, with its spare sites at rest. */
  void swap() {
    for (int i = 0; i < Q; i++) {
      Arrays.fill(next, starts[i] + layout.sites(), starts[i] + layout.paddedSites(), 0);
    }
    double[] old = current;
    current = next;
    next = old;
  }

  void mark() {
    marked = current;
  }

  @SuppressWarnings("ReferenceEquality")
  void rollBack() {
    if (current != marked) {
      next = current;
      current = marked;
    }
  }

  /** Mode k at a site, less its value at rest. */
  double mode(int k, int site) {
    return mode(current, starts, k, site);
  }

  /** Mode k at a site of the next state, collided but not yet moved along the links. */
  double collidedMode(int k, int site) {
    return mode(next, targets, k, site);
  }

  /** Writes the density that carries the momentum, which is 1 in a linear fluid, and then j. */
  void moments(int site, double[] out) {
    moments(current, starts, site, out);
  }

  /** Adds momentum to a site of the next state, collided but not yet moved along the links. */
  void pushCollided(int site, double fx, double fy, double fz, double[] moments) {
    if (!linear) {
      moments(next, targets, site, moments);
    }
    shift(next, targets, site, moments, fx, fy, fz);
  }

  /** Sets a site of the next state to the equilibrium with density 1 and momentum j. */
  void setNext(int site, double jx, double jy, double jz) {
    for (int i = 0; i < Q; i++) {
      next[starts[i] + site] = 0;
    }
    shift(next, starts, site, new double[] {1, 0, 0, 0}, jx, jy, jz);
  }

  /** Sets a site of the next state from all its modes, less their values at rest. */
  void setNext(int site, double[] modes) {
    for (int i = 0; i < Q; i++) {
      double sum = 0;
      for (int k = 0; k < Q; k++) {
        sum += D3Q19.mode(k, i) * modes[k] / D3Q19.norm(k);
      }
      next[starts[i] + site] = D3Q19.weight(i) * sum;
    }
  }

  @Override
  public void save(State state) {
    for (int i = 0; i < Q; i++) {
      state.putDoubles("n" + i, Arrays.copyOfRange(current, starts[i], starts[i] + layout.sites()));
    }
  }

  @Override
  public void restore(State state) {
    double[] row = new double[layout.sites()];
    for (int i = 0; i < Q; i++) {
      state.read("n" + i, row);
      System.arraycopy(row, 0, current, starts[i], row.length);
    }
  }

  private static double mode(double[] f, int[] rows, int k, int site) {
    double sum = 0;
    for (int i = 0; i < Q; i++) {
      sum += D3Q19.mode(k, i) * f[rows[i] + site];
    }
    return sum;
  }

  private void moments(double[] f, int[] rows, int site, double[] out) {
    double mass = f[rows[0] + site];
    for (int a = 0; a < 3; a++) {
      double up = f[rows[1 + 2 * a] + site];
      double down = f[rows[2 + 2 * a] + site];
      mass += up + down;
      out[1 + a] = up - down;
    }
    for (int a = 0; a < 3; a++) {
      double pp = f[rows[7 + 4 * a] + site];
      double mm = f[rows[8 + 4 * a] + site];
      double pm = f[rows[9 + 4 * a] + site];
      double mp = f[rows[10 + 4 * a] + site];
      mass += (pp + mm) + (pm + mp);
      out[1 + a] += (pp - mm) + (pm - mp);
      out[a == 2 ? 1 : 2 + a] += (pp - mm) - (pm - mp);
    }
    out[0] = linear ? 1 : 1 + mass;
  }

  /** Adds the equilibrium of j + f less that of j: a_i [3 c·f + 9 (c·u)(c·f) − 3 u·f]. */
  private void shift(
      double[] f, int[] rows, int site, double[] m, double fx, double fy, double fz) {
    double inertia = linear ? 0 : 1 / m[0];
    double ux = inertia * (m[1] + fx / 2);
    double uy = inertia * (m[2] + fy / 2);
    double uz = inertia * (m[3] + fz / 2);
    double power = ux * fx + uy * fy + uz * fz;
    f[rows[0] + site] -= power;
    shiftPair(f, rows, 1, site, 1.0 / 6, fx, ux, power);
    shiftPair(f, rows, 3, site, 1.0 / 6, fy, uy, power);
    shiftPair(f, rows, 5, site, 1.0 / 6, fz, uz, power);
    shiftPair(f, rows, 7, site, 1.0 / 12, fx + fy, ux + uy, power);
    shiftPair(f, rows, 9, site, 1.0 / 12, fx - fy, ux - uy, power);
    shiftPair(f, rows, 11, site, 1.0 / 12, fy + fz, uy + uz, power);
    shiftPair(f, rows, 13, site, 1.0 / 12, fy - fz, uy - uz, power);
    shiftPair(f, rows, 15, site, 1.0 / 12, fz + fx, uz + ux, power);
    shiftPair(f, rows, 17, site, 1.0 / 12, fz - fx, uz - ux, power);
  }

  private static void shiftPair(
      double[] f, int[] rows, int i, int site, double weight, double cf, double cu, double power) {
    double even = 3 * cu * cf - power;
    f[rows[i] + site] += weight * (even + cf);
    f[rows[i + 1] + site] += weight * (even - cf);
  }
}

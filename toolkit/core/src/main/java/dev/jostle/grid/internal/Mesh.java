package dev.jostle.grid.internal;

import dev.jostle.math.RealFft;
import dev.jostle.math.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The grid of spectral Ewald and the window that carries forces or charges to it: the exponential
 * of a semicircle, exp[β(√(1 − z²) − 1)] for |z| ≤ 1 (Barnett, Magland and af Klinteberg, SIAM J.
 * Sci. Comput. 41, C479, 2019). It needs about half the width of a Gaussian, and is divided out
 * again.
 */
public final class Mesh {
  /** The width of the window, in grid points. */
  public final int support;

  public final UnitCell cell;
  private final int[] sizes = new int[3];
  private final double beta;

  /**
   * A grid that resolves waves up to {@code wavenumber}, and fits {@code arrays} times in memory.
   */
  public Mesh(UnitCell cell, double wavenumber, double tolerance, int arrays) {
    this(cell, cell, wavenumber, tolerance, arrays);
  }

  /** The same for a cell that deforms, and whose edges stay no longer than those of another. */
  public Mesh(UnitCell cell, UnitCell longest, double wavenumber, double tolerance, int arrays) {
    this.cell = cell;
    support = (int) Math.ceil(0.9 - 1.015 * StrictMath.log10(tolerance));
    beta = 2.25 * support;
    double points = 1;
    for (int axis = 0; axis < 3; axis++) {
      double least = Math.max(support, Math.ceil(2.1 * longest.waves(axis, wavenumber)) + 1);
      sizes[axis] = RealFft.fastSize((int) Math.min(least, 1 << 30));
      points *= sizes[axis];
    }
    if (8 * arrays * points > 0.6 * Runtime.getRuntime().maxMemory() || points > 1 << 30) {
      throw new IllegalArgumentException(
          "the grid of "
              + Arrays.toString(sizes)
              + " points does not fit in memory; lower the splitting"
              + " parameter, raise the tolerance of "
              + tolerance
              + ", or give Java more memory");
    }
  }

  public int size(int axis) {
    return sizes[axis];
  }

  /** The first grid point along an axis under the window of particle i. */
  public int firstPoint(int axis, Vectors x, int i) {
    return Math.floorMod((int) Math.ceil(edge(axis, x, i)), sizes[axis]);
  }

  /** Writes the {@link #support} values of the window of particle i along an axis. */
  public void window(int axis, Vectors x, int i, double[] out, int at) {
    double edge = edge(axis, x, i);
    double offset = Math.ceil(edge) - edge;
    for (int k = 0; k < support; k++) {
      out[at + k] = window(2 * (offset + k) / support - 1);
    }
  }

  private double window(double z) {
    return StrictMath.exp(beta * (Math.sqrt(Math.max(0, 1 - z * z)) - 1));
  }

  /** The Fourier transform of the window at each index of an axis. */
  public double[] transform(int axis) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(3 * support + 10);
    double[] transform = new double[sizes[axis]];
    for (int index = 0; index < transform.length; index++) {
      double rate = Math.PI * support * RealFft.frequency(index, sizes[axis]) / sizes[axis];
      transform[index] = support / 2.0 * rule.integrate(z -> window(z) * StrictMath.cos(rate * z));
    }
    return transform;
  }

  private double edge(int axis, Vectors x, int i) {
    return cell.fraction(axis, x.x(i), x.y(i), x.z(i)) * sizes[axis] - support / 2.0;
  }
}

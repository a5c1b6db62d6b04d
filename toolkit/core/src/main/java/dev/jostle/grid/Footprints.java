package dev.jostle.grid;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import java.util.Arrays;

/**
 * The sites and weights of a stencil around each of a set of points. Interpolation S and spreading
 * Sᵀ use the same weights, so they conserve momentum and do the same work on both sides.
 *
 * <p>Weight that would fall beyond a wall, on it or in a solid is shared among the remaining sites,
 * so that the weights of a point always add up to 1.
 */
public final class Footprints {
  private final Grid grid;
  private final Stencil stencil;
  private final int points;
  private final int width;
  private final int reach;
  private final boolean obstructed;

  // One row for a collocated grid, and one per component for a staggered grid.
  private final int[][] sites;
  private final double[][] weights;
  private int[][] slots;

  // For each axis.
  private final double[] origins = new double[3];
  private final int[] counts = new int[3];
  private final int[] strides = new int[3];
  private final double[] perCount = new double[3];
  private final boolean[] walls = new boolean[3];
  private final double perSpacing;

  private final int[] lineSites;
  private final double[] lineWeights;

  /** Room for {@code points} points, to be placed by {@link #locate}. */
  public Footprints(Grid grid, Stencil stencil, int points) {
    this.grid = Require.present("grid", grid);
    this.stencil = Require.present("stencil", stencil);
    this.points = Require.atLeast("the number of points", points, 0);
    width = (int) Require.between("the stencil's width", stencil.width(), 1, 256);
    reach = width * width * width;
    obstructed = grid.fluidSites() < grid.sites();
    int rows = grid.isStaggered() ? 3 : 1;
    if (16.0 * rows * reach * points > Math.min(1e10, 0.5 * Runtime.getRuntime().maxMemory())) {
      throw new IllegalArgumentException(
          points
              + " points with the stencil '"
              + stencil
              + "' do not fit in memory; use fewer points or a narrower stencil");
    }
    sites = new int[rows][points * reach];
    weights = new double[rows][points * reach];
    perSpacing = 1 / grid.spacing();
    for (int axis = 0; axis < 3; axis++) {
      origins[axis] = grid.box().origin().get(axis);
      counts[axis] = grid.count(axis);
      strides[axis] = grid.stride(axis);
      perCount[axis] = 1.0 / counts[axis];
      walls[axis] = !grid.box().isPeriodic(axis);
    }
    lineSites = new int[3 * width];
    lineWeights = new double[3 * width];
  }

  /** The number of sites under each point. */
  public int reach() {
    return reach;
  }

  /** Site number {@code k} under a point, for the component along {@code axis}. */
  public int site(int point, int k, int axis) {
    return sites[row(axis)][point * reach + k];
  }

  /** The weight of {@link #site}. */
  public double weight(int point, int k, int axis) {
    return weights[row(axis)][point * reach + k];
  }

  /** Moves the points to unwrapped positions. */
  public Footprints locate(Vectors positions) {
    if (positions.size() != points) {
      throw new IllegalArgumentException(positions.size() + " positions for " + points + " points");
    }
    double[] x = positions.data();
    for (int row = 0; row < sites.length; row++) {
      for (int point = 0; point < points; point++) {
        boolean cut = obstructed;
        for (int axis = 0; axis < 3; axis++) {
          cut |= line(axis, x[axis * points + point], grid.isStaggered() && axis == row);
        }
        multiplyLines(sites[row], weights[row], point * reach);
        if (cut && !renormalize(sites[row], weights[row], point * reach)) {
          throw new SimulationException(
              "the point at "
                  + positions.get(point)
                  + " has no fluid around it; keep particles out of walls and obstacles with a"
                  + " repulsive force");
        }
      }
    }
    return this;
  }

  /** Sets {@code out} to the field at the points, Σ w u, and returns it. */
  public Vectors interpolate(VectorField field, Vectors out) {
    for (int axis = 0; axis < 3; axis++) {
      gather(sites[row(axis)], field.data(axis), 0, axis, out.data());
    }
    return out;
  }

  /**
   * Adds {@code factor} w f to the field, for a vector f at each point. The factor 1 / cell volume
   * turns forces into a force density.
   */
  public void spread(double factor, Vectors values, VectorField field) {
    for (int axis = 0; axis < 3; axis++) {
      scatter(sites[row(axis)], factor, values.data(), axis, field.data(axis), 0);
    }
  }

  /** Adds the sites under the points to a patch, for the methods that work on its slots. */
  public void cover(Patch patch) {
    if (slots == null) {
      slots = new int[sites.length][points * reach];
    }
    for (int row = 0; row < sites.length; row++) {
      for (int e = 0; e < points * reach; e++) {
        slots[row][e] = 3 * patch.slot(sites[row][e]);
      }
    }
  }

  /** Interpolation from an array over the slots of the patch last covered. */
  public Vectors interpolate(double[] perSlot, Vectors out) {
    double[] result = out.data();
    if (grid.isStaggered()) {
      for (int axis = 0; axis < 3; axis++) {
        gather(slots[axis], perSlot, axis, axis, result);
      }
      return out;
    }
    int[] at = slots[0];
    double[] w = weights[0];
    for (int point = 0; point < points; point++) {
      double x = 0;
      double y = 0;
      double z = 0;
      for (int e = point * reach; e < (point + 1) * reach; e++) {
        x += w[e] * perSlot[at[e]];
        y += w[e] * perSlot[at[e] + 1];
        z += w[e] * perSlot[at[e] + 2];
      }
      result[point] = x;
      result[points + point] = y;
      result[2 * points + point] = z;
    }
    return out;
  }

  /** Spreading into an array over the slots of the patch last covered. */
  public void spread(double factor, Vectors values, double[] perSlot) {
    double[] given = values.data();
    if (grid.isStaggered()) {
      for (int axis = 0; axis < 3; axis++) {
        scatter(slots[axis], factor, given, axis, perSlot, axis);
      }
      return;
    }
    int[] at = slots[0];
    double[] w = weights[0];
    for (int point = 0; point < points; point++) {
      double x = factor * given[point];
      double y = factor * given[points + point];
      double z = factor * given[2 * points + point];
      for (int e = point * reach; e < (point + 1) * reach; e++) {
        int slot = at[e];
        double weight = w[e];
        perSlot[slot] += weight * x;
        perSlot[slot + 1] += weight * y;
        perSlot[slot + 2] += weight * z;
      }
    }
  }

  private int row(int axis) {
    return grid.isStaggered() ? axis : 0;
  }

  private void gather(int[] at, double[] from, int offset, int axis, double[] out) {
    double[] w = weights[row(axis)];
    for (int point = 0; point < points; point++) {
      double sum = 0;
      for (int e = point * reach; e < (point + 1) * reach; e++) {
        sum += w[e] * from[at[e] + offset];
      }
      out[axis * points + point] = sum;
    }
  }

  private void scatter(
      int[] at, double factor, double[] values, int axis, double[] to, int offset) {
    double[] w = weights[row(axis)];
    for (int point = 0; point < points; point++) {
      double value = factor * values[axis * points + point];
      for (int e = point * reach; e < (point + 1) * reach; e++) {
        to[at[e] + offset] += w[e] * value;
      }
    }
  }

  /** Fills the sites and weights along one axis, and says whether a wall cuts them. */
  private boolean line(int axis, double coordinate, boolean onFaces) {
    double cells = (coordinate - origins[axis]) * perSpacing;
    if (!(Math.abs(cells) < 1e9)) {
      throw new SimulationException(
          "a point has flown to " + coordinate + "; the time step is likely too large for a force");
    }
    double x = onFaces ? cells : cells - 0.5;
    double lowest = Math.floor(x - 0.5 * width) + 1;
    int first = (int) lowest;
    int n = counts[axis];
    int stride = strides[axis];
    boolean walled = walls[axis];
    boolean cut = false;
    int layer = first - n * (int) Math.floor((lowest + 0.5) * perCount[axis]);
    for (int k = 0; k < width; k++) {
      boolean outside = walled && (first + k < (onFaces ? 1 : 0) || first + k >= n);
      lineSites[axis * width + k] = layer * stride;
      lineWeights[axis * width + k] = outside ? 0 : stencil.weight(lowest + k - x);
      cut |= outside;
      layer = layer + 1 == n ? 0 : layer + 1;
    }
    return cut;
  }

  private void multiplyLines(int[] at, double[] w, int start) {
    if (width == 2) {
      // A loop of fixed length is several times faster than three short ones.
      for (int e = 0; e < 8; e++) {
        at[start + e] = lineSites[4 + (e >> 2)] + lineSites[2 + (e >> 1 & 1)] + lineSites[e & 1];
        w[start + e] =
            lineWeights[4 + (e >> 2)] * lineWeights[2 + (e >> 1 & 1)] * lineWeights[e & 1];
      }
      return;
    }
    int e = start;
    for (int k = 2 * width; k < 3 * width; k++) {
      for (int j = width; j < 2 * width; j++) {
        int site = lineSites[k] + lineSites[j];
        double weight = lineWeights[k] * lineWeights[j];
        for (int i = 0; i < width; i++) {
          at[e] = site + lineSites[i];
          w[e++] = weight * lineWeights[i];
        }
      }
    }
  }

  private boolean renormalize(int[] at, double[] w, int start) {
    double sum = 0;
    for (int e = start; e < start + reach; e++) {
      w[e] = grid.isSolid(at[e]) ? 0 : w[e];
      sum += w[e];
    }
    if (sum <= 0) {
      Arrays.fill(w, start, start + reach, 0);
      return false;
    }
    for (int e = start; e < start + reach; e++) {
      w[e] /= sum;
    }
    return true;
  }
}

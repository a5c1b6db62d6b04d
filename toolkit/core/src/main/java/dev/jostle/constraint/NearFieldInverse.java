package dev.jostle.constraint;

import dev.jostle.math.SkylineMatrix;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.model.Box;
import dev.jostle.neighbors.CellGrid;
import java.util.Arrays;

/**
 * A sparse approximate inverse Fᵀ F of H = N M Nᵀ for bonds with hydrodynamic interactions.
 *
 * <p>Row a of the triangular F is the last row of the inverse Cholesky factor of the block of H
 * that bond a forms with the nearest bonds before it, so the result is always positive definite.
 * What makes H ill conditioned is beads that overlap, in space rather than along the chain, and
 * there every hydrodynamic mobility is close to unbounded RPY, from which the blocks are taken.
 */
final class NearFieldInverse implements IterativeTensions.Preconditioner {
  private static final int WIDTH = 9;

  /** How far neighbours are looked for, in bond lengths. */
  private static final double RANGE = 1.5;

  private final BondJacobian bonds;
  private final double[] radii;
  private final Vectors centres;
  private final CellGrid grid;
  private final Box open = Box.open();
  private final int[] found;
  private final double[] distances = new double[WIDTH];
  private final double[] row = new double[WIDTH];
  private final SkylineMatrix block = new SkylineMatrix(new int[WIDTH]);

  /** Per bond: itself and then its neighbours, with itself again in the places that are left. */
  private final int[] columns;

  private final double[] weights;

  NearFieldInverse(BondJacobian bonds, double[] radii) {
    this.bonds = bonds;
    this.radii = radii;
    centres = new Vectors(bonds.count);
    grid = new CellGrid(bonds.count, RANGE * bonds.list.shortestLength);
    found = new int[bonds.count];
    columns = new int[WIDTH * bonds.count];
    weights = new double[columns.length];
  }

  @Override
  public void update(Vectors x) {
    for (int a = 0; a < bonds.count; a++) {
      int i = bonds.tail[a];
      int j = bonds.head[a];
      centres.set(a, (x.x(i) + x.x(j)) / 2, (x.y(i) + x.y(j)) / 2, (x.z(i) + x.z(j)) / 2);
    }
    grid.sort(centres, open);
    for (int a = 0; a < bonds.count; a++) {
      chooseNeighbours(a);
      solveRow(a, x.data());
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    Arrays.fill(out, 0);
    for (int first = 0; first < columns.length; first += WIDTH) {
      double sum = 0;
      for (int k = first; k < first + WIDTH; k++) {
        sum += weights[k] * in[columns[k]];
      }
      for (int k = first; k < first + WIDTH; k++) {
        out[columns[k]] += weights[k] * sum;
      }
    }
  }

  private void chooseNeighbours(int a) {
    Arrays.fill(columns, WIDTH * a, WIDTH * (a + 1), a);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int recent = Math.max(0, a - WIDTH + 1);
    for (int b = recent; b < a; b++) {
      offer(a, b);
    }
    int near = grid.near(centres.x(a), centres.y(a), centres.z(a), found);
    for (int k = 0; k < near; k++) {
      if (found[k] < recent) {
        offer(a, found[k]);
      }
    }
  }

  /** Keeps the neighbours of a sorted by distance. */
  private void offer(int a, int b) {
    double dx = centres.x(a) - centres.x(b);
    double dy = centres.y(a) - centres.y(b);
    double dz = centres.z(a) - centres.z(b);
    double distance = dx * dx + dy * dy + dz * dz;
    for (int k = WIDTH - 1; k > 0 && distance < distances[k]; k--) {
      if (k + 1 < WIDTH) {
        distances[k + 1] = distances[k];
        columns[WIDTH * a + k + 1] = columns[WIDTH * a + k];
      }
      distances[k] = distance;
      columns[WIDTH * a + k] = b;
    }
  }

  private void solveRow(int a, double[] x) {
    int first = WIDTH * a;
    for (int p = 0; p < WIDTH; p++) {
      boolean unused = p > 0 && columns[first + p] == a;
      for (int q = 0; q <= p; q++) {
        block.values()[block.slot(p, q)] =
            unused ? (p == q ? 1 : 0) : entry(columns[first + p], columns[first + q], x);
      }
    }
    Arrays.fill(row, 0);
    row[0] = 1;
    if (block.factor() < 0) {
      block.solve(row);
    } else {
      row[0] = radii[bonds.tail[a]];
    }
    for (int p = 0; p < WIDTH; p++) {
      weights[first + p] = row[p] / Math.sqrt(row[0]);
    }
  }

  private double entry(int a, int b, double[] x) {
    return coupling(a, bonds.head[a], b, bonds.head[b], x)
        + coupling(a, bonds.tail[a], b, bonds.tail[b], x)
        - coupling(a, bonds.head[a], b, bonds.tail[b], x)
        - coupling(a, bonds.tail[a], b, bonds.head[b], x);
  }

  /** n_a·M_ij n_b, times 6πη. */
  private double coupling(int a, int i, int b, int j, double[] x) {
    double[] n = bonds.directions;
    double dx = x[j] - x[i];
    double dy = x[bonds.size + j] - x[bonds.size + i];
    double dz = x[2 * bonds.size + j] - x[2 * bonds.size + i];
    double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
    double both = n[3 * a] * n[3 * b] + n[3 * a + 1] * n[3 * b + 1] + n[3 * a + 2] * n[3 * b + 2];
    return RpyTensor.isotropic(r, radii[i], radii[j]) * both
        + RpyTensor.axial(r, radii[i], radii[j])
            * (n[3 * a] * dx + n[3 * a + 1] * dy + n[3 * a + 2] * dz)
            * (n[3 * b] * dx + n[3 * b + 1] * dy + n[3 * b + 2] * dz);
  }
}

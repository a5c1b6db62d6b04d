package dev.jostle.mobility.periodic;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.model.Box;
import dev.jostle.neighbors.CellGrid;
import dev.jostle.neighbors.internal.NearestImage;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/**
 * The sparse part of spectral Ewald: 6πη times the RPY tensor less its smooth part, to a cutoff.
 */
final class ShortRange {
  private static final int ROWS = 256;

  /** A partner and two coefficients. */
  private static final int BYTES_PER_PAIR = 20;

  private static final ThreadLocal<int[]> FOUND = ThreadLocal.withInitial(() -> new int[0]);

  private final Box box;
  private final int size;
  private final double splitting;
  private final CellGrid grid;
  private final NearestImage image;
  private final SortedSpheres spheres;
  private final double perSpacing;

  /** For two points of the radius basis: both coefficients, from r = −spacing on. */
  private final double[][][] tables;

  private final int[][] partners;
  private final double[][] coefficients;
  private final int[] ends;

  /** Position and force side by side, so that a partner costs one cache line. */
  private final double[] packed;

  private final AtomicLong pairs = new AtomicLong();
  private final IntConsumer build = this::build;
  private final IntConsumer multiply = this::multiply;
  private double[] result;

  ShortRange(
      Box box,
      SortedSpheres spheres,
      double[] points,
      double splitting,
      double cutoff,
      double tolerance) {
    this.box = box;
    this.spheres = spheres;
    this.splitting = splitting;
    size = spheres.size();
    grid = new CellGrid(size, cutoff);
    image = NearestImage.of(box, null);
    perSpacing = 3 * splitting / Math.sqrt(Math.sqrt(tolerance));
    tables = new double[points.length][points.length][];
    for (int p = 0; p < points.length; p++) {
      for (int q = 0; q <= p; q++) {
        SmoothPart smooth =
            new SmoothPart(points[p], points[q], splitting, points[points.length - 1]);
        tables[p][q] = new double[2 * ((int) (cutoff * perSpacing) + 5)];
        tables[q][p] = tables[p][q];
        for (int k = 0; k < tables[p][q].length / 2; k++) {
          System.arraycopy(smooth.at((k - 1) / perSpacing), 0, tables[p][q], 2 * k, 2);
        }
      }
    }
    partners = new int[(size + ROWS - 1) / ROWS][0];
    coefficients = new double[partners.length][0];
    ends = new int[size];
    packed = new double[6 * size];
  }

  /** Follows the spheres after they were sorted. */
  void update() {
    pack(spheres.positions.data(), 0);
    grid.sort(spheres.positions, box);
    Threads.run(partners.length, build);
  }

  /** Overwrites u with the product. Both vectors are in the sorted order. */
  void apply(double[] f, double[] u) {
    pack(f, 3);
    result = u;
    Threads.run(partners.length, multiply);
  }

  private void pack(double[] vectors, int offset) {
    for (int i = 0; i < size; i++) {
      for (int axis = 0; axis < 3; axis++) {
        packed[6 * i + offset + axis] = vectors[axis * size + i];
      }
    }
  }

  private void build(int block) {
    Progress.checkStop("the spectral Ewald sum");
    if (FOUND.get().length <= size) {
      FOUND.set(new int[size + 1]);
    }
    int[] found = FOUND.get();
    Vectors x = spheres.positions;
    int filled = 0;
    for (int i = block * ROWS; i < Math.min(size, (block + 1) * ROWS); i++) {
      int count = grid.near(x.x(i), x.y(i), x.z(i), found);
      if (filled + count > partners[block].length) {
        grow(block, filled + count);
      }
      for (int k = 0; k < count; k++, filled++) {
        partners[block][filled] = found[k];
        evaluate(i, found[k], coefficients[block], 2 * filled);
      }
      ends[i] = filled;
    }
  }

  private void grow(int block, int needed) {
    int length = needed + needed / 2;
    if (pairs.addAndGet(length - partners[block].length) * BYTES_PER_PAIR
        > 0.6 * Runtime.getRuntime().maxMemory()) {
      throw new SimulationException(
          "the spheres are so crowded that the close pairs do not fit in memory; raise the splitting"
              + " parameter of "
              + splitting
              + ", or separate the spheres");
    }
    partners[block] = Arrays.copyOf(partners[block], length);
    coefficients[block] = Arrays.copyOf(coefficients[block], 2 * length);
  }

  private void evaluate(int i, int j, double[] out, int at) {
    double r =
        Math.sqrt(
            image.distanceSquared(
                packed[6 * j] - packed[6 * i],
                packed[6 * j + 1] - packed[6 * i + 1],
                packed[6 * j + 2] - packed[6 * i + 2]));
    double isotropic = RpyTensor.isotropic(r, spheres.radii[i], spheres.radii[j]);
    double axial = RpyTensor.axial(r, spheres.radii[i], spheres.radii[j]);
    int cell = (int) (r * perSpacing);
    double t = r * perSpacing - cell;
    // Lagrange's cubic through the four nearest entries.
    double w0 = t * (t - 1) * (t - 2) * (-1.0 / 6);
    double w1 = (t + 1) * (t - 1) * (t - 2) * 0.5;
    double w2 = (t + 1) * t * (t - 2) * -0.5;
    double w3 = (t + 1) * t * (t - 1) * (1.0 / 6);
    int k = 2 * cell;
    for (int p = 0; p < tables.length; p++) {
      for (int q = 0; q < tables.length; q++) {
        double weight = spheres.weights[p][i] * spheres.weights[q][j];
        double[] table = tables[p][q];
        isotropic -=
            weight * (w0 * table[k] + w1 * table[k + 2] + w2 * table[k + 4] + w3 * table[k + 6]);
        axial -=
            weight
                * (w0 * table[k + 1] + w1 * table[k + 3] + w2 * table[k + 5] + w3 * table[k + 7]);
      }
    }
    out[at] = isotropic;
    out[at + 1] = axial;
  }

  private void multiply(int block) {
    Progress.checkStop("the spectral Ewald sum");
    int[] others = partners[block];
    double[] values = coefficients[block];
    for (int i = block * ROWS, k = 0; i < Math.min(size, (block + 1) * ROWS); i++) {
      double ux = 0;
      double uy = 0;
      double uz = 0;
      for (; k < ends[i]; k++) {
        int j = 6 * others[k];
        double rawX = packed[j] - packed[6 * i];
        double rawY = packed[j + 1] - packed[6 * i + 1];
        double rawZ = packed[j + 2] - packed[6 * i + 2];
        double dx = image.x(rawX, rawY, rawZ);
        double dy = image.y(rawY, rawZ);
        double dz = image.z(rawZ);
        double along =
            values[2 * k + 1] * (dx * packed[j + 3] + dy * packed[j + 4] + dz * packed[j + 5]);
        ux += values[2 * k] * packed[j + 3] + along * dx;
        uy += values[2 * k] * packed[j + 4] + along * dy;
        uz += values[2 * k] * packed[j + 5] + along * dz;
      }
      result[i] = ux;
      result[size + i] = uy;
      result[2 * size + i] = uz;
    }
  }
}

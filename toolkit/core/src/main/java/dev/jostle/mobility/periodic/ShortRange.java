package dev.jostle.mobility.periodic;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpySpinTensor;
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

  private static final ThreadLocal<int[]> FOUND = ThreadLocal.withInitial(() -> new int[0]);

  private final int size;
  private final double splitting;
  private final CellGrid grid;
  private final SortedSpheres spheres;
  private final double perSpacing;

  private final boolean turning;

  /** The coefficients of a pair, as {@link SmoothPart#at} orders them: 2, or 6 with rotation. */
  private final int width;

  /** For two points of the radius basis: the coefficients, from r = −spacing on. */
  private final double[][][] tables;

  private final int[][] partners;
  private final double[][] coefficients;
  private final int[] ends;

  /** Position and force side by side, so that a partner costs one cache line. */
  private final double[] packed;

  /** The three components of each torque side by side. */
  private final double[] torques;

  private final AtomicLong pairs = new AtomicLong();
  private final IntConsumer build = this::build;
  private final IntConsumer multiply = this::multiply;
  private NearestImage image;
  private double[] result;

  ShortRange(
      SortedSpheres spheres,
      double[] points,
      double splitting,
      double cutoff,
      double tolerance,
      boolean turning) {
    this.turning = turning;
    width = turning ? 6 : 2;
    this.spheres = spheres;
    this.splitting = splitting;
    size = spheres.size();
    grid = new CellGrid(size, cutoff);
    perSpacing = 3 * splitting / Math.sqrt(Math.sqrt(tolerance));
    tables = new double[points.length][points.length][];
    for (int p = 0; p < points.length; p++) {
      for (int q = 0; q <= p; q++) {
        SmoothPart smooth =
            new SmoothPart(points[p], points[q], splitting, points[points.length - 1], turning);
        double[] table = new double[width * ((int) (cutoff * perSpacing) + 5)];
        for (int k = 0; k < table.length / width; k++) {
          System.arraycopy(smooth.at((k - 1) / perSpacing), 0, table, width * k, width);
        }
        tables[q][p] = turning ? exchanged(table) : table;
        tables[p][q] = table;
      }
    }
    partners = new int[(size + ROWS - 1) / ROWS][0];
    coefficients = new double[partners.length][0];
    ends = new int[size];
    packed = new double[6 * size];
    torques = new double[turning ? 3 * size : 0];
  }

  /** The table of the same two spheres in the other order. */
  private static double[] exchanged(double[] table) {
    double[] other = table.clone();
    for (int k = 0; k < table.length; k += 6) {
      other[k + 2] = table[k + 3];
      other[k + 3] = table[k + 2];
    }
    return other;
  }

  /** Follows the spheres after they were sorted. */
  void update(Box box) {
    image = NearestImage.of(box, image);
    pack(spheres.positions.data(), 0);
    grid.sort(spheres.positions, box);
    Threads.run(partners.length, build);
  }

  /** Overwrites u with the product. Both vectors are in the sorted order. */
  void apply(double[] f, double[] u) {
    pack(f, 3);
    for (int k = 0; k < torques.length; k++) {
      torques[k] = f[(3 + k % 3) * size + k / 3];
    }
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
        evaluate(i, found[k], coefficients[block], width * filled);
      }
      ends[i] = filled;
    }
  }

  private void grow(int block, int needed) {
    int length = needed + needed / 2;
    if (pairs.addAndGet(length - partners[block].length) * (4 + 8L * width)
        > 0.6 * Runtime.getRuntime().maxMemory()) {
      throw new SimulationException(
          "the spheres are so crowded that the close pairs do not fit in memory; raise the splitting"
              + " parameter of "
              + splitting
              + ", or separate the spheres");
    }
    partners[block] = Arrays.copyOf(partners[block], length);
    coefficients[block] = Arrays.copyOf(coefficients[block], width * length);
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
    if (turning) {
      out[at + 2] = RpySpinTensor.coupling(r, spheres.radii[i], spheres.radii[j]);
      out[at + 3] = RpySpinTensor.coupling(r, spheres.radii[j], spheres.radii[i]);
      out[at + 4] = RpySpinTensor.isotropic(r, spheres.radii[i], spheres.radii[j]);
      out[at + 5] = RpySpinTensor.axial(r, spheres.radii[i], spheres.radii[j]);
    }
    int cell = (int) (r * perSpacing);
    double t = r * perSpacing - cell;
    // Lagrange's cubic through the four nearest entries.
    double w0 = t * (t - 1) * (t - 2) * (-1.0 / 6);
    double w1 = (t + 1) * (t - 1) * (t - 2) * 0.5;
    double w2 = (t + 1) * t * (t - 2) * -0.5;
    double w3 = (t + 1) * t * (t - 1) * (1.0 / 6);
    int k = width * cell;
    for (int p = 0; p < tables.length; p++) {
      for (int q = 0; q < tables.length; q++) {
        double weight = spheres.weights[p][i] * spheres.weights[q][j];
        double[] table = tables[p][q];
        isotropic -= weight * cubic(table, k, w0, w1, w2, w3);
        axial -= weight * cubic(table, k + 1, w0, w1, w2, w3);
        for (int c = 2; c < width; c++) {
          out[at + c] -= weight * cubic(table, k + c, w0, w1, w2, w3);
        }
      }
    }
    out[at] = isotropic;
    out[at + 1] = axial;
  }

  private double cubic(double[] table, int k, double w0, double w1, double w2, double w3) {
    return w0 * table[k]
        + w1 * table[k + width]
        + w2 * table[k + 2 * width]
        + w3 * table[k + 3 * width];
  }

  private void multiply(int block) {
    Progress.checkStop("the spectral Ewald sum");
    if (turning) {
      multiplyWithRotation(block);
    } else {
      multiplyForces(block);
    }
  }

  private void multiplyWithRotation(int block) {
    int[] others = partners[block];
    double[] values = coefficients[block];
    NearestImage image = this.image;
    for (int i = block * ROWS, k = 0; i < Math.min(size, (block + 1) * ROWS); i++) {
      double ux = 0;
      double uy = 0;
      double uz = 0;
      double wx = 0;
      double wy = 0;
      double wz = 0;
      for (; k < ends[i]; k++) {
        int j = others[k];
        double rawX = packed[6 * j] - packed[6 * i];
        double rawY = packed[6 * j + 1] - packed[6 * i + 1];
        double rawZ = packed[6 * j + 2] - packed[6 * i + 2];
        double dx = image.x(rawX, rawY, rawZ);
        double dy = image.y(rawY, rawZ);
        double dz = image.z(rawZ);
        double fx = packed[6 * j + 3];
        double fy = packed[6 * j + 4];
        double fz = packed[6 * j + 5];
        double tx = torques[3 * j];
        double ty = torques[3 * j + 1];
        double tz = torques[3 * j + 2];
        int at = 6 * k;
        double along = values[at + 1] * (dx * fx + dy * fy + dz * fz);
        double about = values[at + 5] * (dx * tx + dy * ty + dz * tz);
        ux += values[at] * fx + along * dx + values[at + 3] * (dy * tz - dz * ty);
        uy += values[at] * fy + along * dy + values[at + 3] * (dz * tx - dx * tz);
        uz += values[at] * fz + along * dz + values[at + 3] * (dx * ty - dy * tx);
        wx += values[at + 4] * tx + about * dx + values[at + 2] * (dy * fz - dz * fy);
        wy += values[at + 4] * ty + about * dy + values[at + 2] * (dz * fx - dx * fz);
        wz += values[at + 4] * tz + about * dz + values[at + 2] * (dx * fy - dy * fx);
      }
      result[i] = ux;
      result[size + i] = uy;
      result[2 * size + i] = uz;
      result[3 * size + i] = wx;
      result[4 * size + i] = wy;
      result[5 * size + i] = wz;
    }
  }

  private void multiplyForces(int block) {
    NearestImage image = this.image;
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

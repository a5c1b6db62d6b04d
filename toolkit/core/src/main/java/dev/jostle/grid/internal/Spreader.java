package dev.jostle.grid.internal;

import dev.jostle.compute.Threads;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Spreads forces or charges to the grid, and interpolates vectors by the transposed operation. Each
 * plane of the grid is written by one task, in the order of the points.
 */
public final class Spreader {
  private static final int POINTS_PER_TASK = 128;

  /** The three components on the grid. */
  public final double[][] field;

  private final Mesh mesh;
  private final MeshOrder points;
  private final int support;
  private final int nx;
  private final int ny;
  private final int nz;
  private final int tasks;
  private final int[] firstPoints;
  private final double[] windows;
  private final IntConsumer place = this::place;
  private final IntConsumer spread = this::spreadPlanes;
  private final IntConsumer interpolate = this::interpolatePoints;
  private double[] weights;
  private double[] vectors;

  public Spreader(Mesh mesh, MeshOrder points) {
    this.mesh = mesh;
    this.points = points;
    support = mesh.support;
    nx = mesh.size(0);
    ny = mesh.size(1);
    nz = mesh.size(2);
    tasks = Math.min(nz, 1 + points.size() / POINTS_PER_TASK);
    field = new double[3][nx * ny * nz];
    firstPoints = new int[3 * points.size()];
    windows = new double[Math.multiplyExact(firstPoints.length, support)];
  }

  /** Follows the points after they were sorted. */
  public void update() {
    Threads.run(tasks, place);
  }

  /** Overwrites the field with the forces, each times its weight. */
  public void spread(double[] weights, double[] forces) {
    this.weights = weights;
    vectors = forces;
    Threads.run(tasks, spread);
  }

  /** Overwrites the first component of the field with the charges. */
  public void spread(double[] charges) {
    spread(charges, null);
  }

  /** Adds the field at each point, times its weight, to the velocities. */
  public void interpolate(double[] weights, double[] velocities) {
    this.weights = weights;
    vectors = velocities;
    Threads.run(tasks, interpolate);
  }

  private int firstOfTask(int task) {
    return Threads.split(points.size(), tasks, task);
  }

  private void place(int task) {
    for (int k = 3 * firstOfTask(task); k < 3 * firstOfTask(task + 1); k++) {
      firstPoints[k] = mesh.firstPoint(k % 3, points.positions, k / 3);
      mesh.window(k % 3, points.positions, k / 3, windows, k * support);
    }
  }

  private void spreadPlanes(int task) {
    for (int z = Threads.split(nz, tasks, task); z < Threads.split(nz, tasks, task + 1); z++) {
      for (int c = 0; c < (vectors == null ? 1 : 3); c++) {
        Arrays.fill(field[c], z * nx * ny, (z + 1) * nx * ny, 0);
      }
      for (int k = 0; k < support; k++) {
        int plane = wrap(z - k + nz, nz);
        for (int i = points.planeStart(plane); i < points.planeStart(plane + 1); i++) {
          double weight = weights[i] * windows[(3 * i + 2) * support + k];
          if (vectors == null) {
            spreadCharge(i, z, weight);
          } else if (weight != 0) {
            spreadPoint(i, z, weight);
          }
        }
      }
    }
  }

  private void spreadCharge(int i, int z, double weight) {
    double[] density = field[0];
    for (int j = 0; j < support; j++) {
      int row = (z * ny + wrap(firstPoints[3 * i + 1] + j, ny)) * nx;
      double across = weight * windows[(3 * i + 1) * support + j];
      for (int k = 0; k < support; k++) {
        density[row + wrap(firstPoints[3 * i] + k, nx)] += across * windows[3 * i * support + k];
      }
    }
  }

  private void spreadPoint(int i, int z, double weight) {
    double[] gx = field[0];
    double[] gy = field[1];
    double[] gz = field[2];
    double fx = weight * vectors[i];
    double fy = weight * vectors[points.size() + i];
    double fz = weight * vectors[2 * points.size() + i];
    for (int j = 0; j < support; j++) {
      int row = (z * ny + wrap(firstPoints[3 * i + 1] + j, ny)) * nx;
      double across = windows[(3 * i + 1) * support + j];
      for (int k = 0; k < support; k++) {
        int at = row + wrap(firstPoints[3 * i] + k, nx);
        double w = across * windows[3 * i * support + k];
        gx[at] += w * fx;
        gy[at] += w * fy;
        gz[at] += w * fz;
      }
    }
  }

  private void interpolatePoints(int task) {
    for (int i = firstOfTask(task); i < firstOfTask(task + 1); i++) {
      for (int k = 0; k < support && weights[i] != 0; k++) {
        int z = wrap(firstPoints[3 * i + 2] + k, nz);
        interpolatePoint(i, z, weights[i] * windows[(3 * i + 2) * support + k]);
      }
    }
  }

  private void interpolatePoint(int i, int z, double weight) {
    double[] gx = field[0];
    double[] gy = field[1];
    double[] gz = field[2];
    double ux = 0;
    double uy = 0;
    double uz = 0;
    for (int j = 0; j < support; j++) {
      int row = (z * ny + wrap(firstPoints[3 * i + 1] + j, ny)) * nx;
      double across = windows[(3 * i + 1) * support + j];
      for (int k = 0; k < support; k++) {
        int at = row + wrap(firstPoints[3 * i] + k, nx);
        double w = across * windows[3 * i * support + k];
        ux += w * gx[at];
        uy += w * gy[at];
        uz += w * gz[at];
      }
    }
    vectors[i] += weight * ux;
    vectors[points.size() + i] += weight * uy;
    vectors[2 * points.size() + i] += weight * uz;
  }

  private static int wrap(int index, int size) {
    return index < size ? index : index - size;
  }
}

package dev.jostle.mobility.periodic;

import dev.jostle.compute.Threads;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Spreads forces to the grid, and interpolates velocities by the transposed operation. Each plane
 * of the grid is written by one task, in the order of the spheres.
 */
final class Spreader {
  private static final int SPHERES_PER_TASK = 128;

  /** The three components on the grid. */
  final double[][] field;

  private final Mesh mesh;
  private final SortedSpheres spheres;
  private final int support;
  private final int nx;
  private final int ny;
  private final int nz;
  private final int tasks;
  private final int[] firstPoints;
  private final double[] windows;
  private final IntConsumer place = this::place;
  private final IntConsumer spread = this::spreadPlanes;
  private final IntConsumer interpolate = this::interpolateSpheres;
  private double[] weights;
  private double[] vectors;

  Spreader(Mesh mesh, SortedSpheres spheres) {
    this.mesh = mesh;
    this.spheres = spheres;
    support = mesh.support;
    nx = mesh.size(0);
    ny = mesh.size(1);
    nz = mesh.size(2);
    tasks = Math.min(nz, 1 + spheres.size() / SPHERES_PER_TASK);
    field = new double[3][nx * ny * nz];
    firstPoints = new int[3 * spheres.size()];
    windows = new double[Math.multiplyExact(firstPoints.length, support)];
  }

  /** Follows the spheres after they were sorted. */
  void update() {
    Threads.run(tasks, place);
  }

  /** Overwrites the field with the forces, each times its weight. */
  void spread(double[] weights, double[] forces) {
    this.weights = weights;
    vectors = forces;
    Threads.run(tasks, spread);
  }

  /** Adds the field at each sphere, times its weight, to the velocities. */
  void interpolate(double[] weights, double[] velocities) {
    this.weights = weights;
    vectors = velocities;
    Threads.run(tasks, interpolate);
  }

  private int firstSphere(int task) {
    return Threads.split(spheres.size(), tasks, task);
  }

  private void place(int task) {
    for (int k = 3 * firstSphere(task); k < 3 * firstSphere(task + 1); k++) {
      firstPoints[k] = mesh.firstPoint(k % 3, spheres.positions, k / 3);
      mesh.window(k % 3, spheres.positions, k / 3, windows, k * support);
    }
  }

  private void spreadPlanes(int task) {
    for (int z = Threads.split(nz, tasks, task); z < Threads.split(nz, tasks, task + 1); z++) {
      for (double[] component : field) {
        Arrays.fill(component, z * nx * ny, (z + 1) * nx * ny, 0);
      }
      for (int k = 0; k < support; k++) {
        int plane = wrap(z - k + nz, nz);
        for (int i = spheres.planeStart(plane); i < spheres.planeStart(plane + 1); i++) {
          if (weights[i] != 0) {
            spreadSphere(i, z, weights[i] * windows[(3 * i + 2) * support + k]);
          }
        }
      }
    }
  }

  private void spreadSphere(int i, int z, double weight) {
    double[] gx = field[0];
    double[] gy = field[1];
    double[] gz = field[2];
    double fx = weight * vectors[i];
    double fy = weight * vectors[spheres.size() + i];
    double fz = weight * vectors[2 * spheres.size() + i];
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

  private void interpolateSpheres(int task) {
    for (int i = firstSphere(task); i < firstSphere(task + 1); i++) {
      for (int k = 0; k < support && weights[i] != 0; k++) {
        int z = wrap(firstPoints[3 * i + 2] + k, nz);
        interpolateSphere(i, z, weights[i] * windows[(3 * i + 2) * support + k]);
      }
    }
  }

  private void interpolateSphere(int i, int z, double weight) {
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
    vectors[spheres.size() + i] += weight * uy;
    vectors[2 * spheres.size() + i] += weight * uz;
  }

  private static int wrap(int index, int size) {
    return index < size ? index : index - size;
  }
}

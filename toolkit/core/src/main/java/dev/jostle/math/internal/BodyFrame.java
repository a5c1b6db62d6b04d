package dev.jostle.math.internal;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;

/**
 * The kinematics of a rigid body. An instance carries vectors between one body's frame and the
 * laboratory's. The static methods are K = (I, −[r]×), which gives the velocity of the point at the
 * arm r, and its transpose, which gives the load of a force there.
 */
public final class BodyFrame {
  private final double[] r = new double[9];
  private int body;
  private int size;

  /** Becomes the frame of body i. */
  public BodyFrame of(Orientations q, int i) {
    q.matrix(i, r);
    body = i;
    size = q.size();
    return this;
  }

  /** From 6N laboratory components to six local ones. */
  public void toBody(double[] all, double[] local) {
    toBody(all, 0, local, 0);
    toBody(all, 3 * size, local, 3);
  }

  /** From 3N laboratory components at {@code start} to three local ones at {@code at}. */
  public void toBody(double[] all, int start, double[] local, int at) {
    double x = all[start + body];
    double y = all[start + size + body];
    double z = all[start + 2 * size + body];
    for (int c = 0; c < 3; c++) {
      local[at + c] = r[c] * x + r[3 + c] * y + r[6 + c] * z;
    }
  }

  public void toLaboratory(double[] local, double[] all) {
    toLaboratory(local, 0, all, 0);
    toLaboratory(local, 3, all, 3 * size);
  }

  public void toLaboratory(double[] local, int at, double[] all, int start) {
    for (int c = 0; c < 3; c++) {
      all[start + c * size + body] = turned(c, local[at], local[at + 1], local[at + 2]);
    }
  }

  /** Component c, in the laboratory frame, of a vector of the body. */
  public double turned(int c, double x, double y, double z) {
    return r[3 * c] * x + r[3 * c + 1] * y + r[3 * c + 2] * z;
  }

  /** Writes a vector of the body, in the laboratory frame, from {@code at} on. */
  public void turn(double x, double y, double z, double[] out, int at) {
    for (int c = 0; c < 3; c++) {
      out[at + c] = turned(c, x, y, z);
    }
  }

  /** Entry (a, b) of the rotation from the body to the laboratory. */
  public double rotation(int a, int b) {
    return r[3 * a + b];
  }

  /** Sets vector k of {@code out} to v + ω × r of body i. */
  public static void carry(
      Vectors v, Vectors omega, int i, double x, double y, double z, Vectors out, int k) {
    out.set(
        k,
        v.x(i) + omega.y(i) * z - omega.z(i) * y,
        v.y(i) + omega.z(i) * x - omega.x(i) * z,
        v.z(i) + omega.x(i) * y - omega.y(i) * x);
  }

  /** Adds a force f at the arm r, and its torque r × f, to the loads on body i. */
  public static void push(
      Vectors forces,
      Vectors torques,
      int i,
      double x,
      double y,
      double z,
      double fx,
      double fy,
      double fz) {
    forces.add(i, fx, fy, fz);
    torques.add(i, y * fz - z * fy, z * fx - x * fz, x * fy - y * fx);
  }

  /**
   * Writes the entries of {@code weight} Kᵀ that are not zero into six rows. The arm and the three
   * columns both start at index {@code at}.
   */
  public static void lever(double[] arms, int at, double weight, double[][] matrix, int row) {
    for (int c = 0; c < 3; c++) {
      int next = c == 2 ? 0 : c + 1;
      int last = 3 - c - next;
      matrix[row + c][at + c] = weight;
      matrix[row + 3 + c][at + last] = weight * arms[at + next];
      matrix[row + 3 + c][at + next] = -weight * arms[at + last];
    }
  }
}

package dev.jostle.rigid;

import dev.jostle.math.Orientations;

/** Carries one body's part of the vectors of all bodies into its own frame, and back. */
final class BodyFrame {
  private final double[] r = new double[9];
  private int body;
  private int size;

  /** Becomes the frame of body i. */
  BodyFrame of(Orientations q, int i) {
    q.matrix(i, r);
    body = i;
    size = q.size();
    return this;
  }

  /** From 6N laboratory components to six local ones. */
  void toBody(double[] all, double[] local) {
    toBody(all, 0, local, 0);
    toBody(all, 3 * size, local, 3);
  }

  /** From 3N laboratory components at {@code start} to three local ones at {@code at}. */
  void toBody(double[] all, int start, double[] local, int at) {
    double x = all[start + body];
    double y = all[start + size + body];
    double z = all[start + 2 * size + body];
    for (int c = 0; c < 3; c++) {
      local[at + c] = r[c] * x + r[3 + c] * y + r[6 + c] * z;
    }
  }

  void toLaboratory(double[] local, double[] all) {
    toLaboratory(local, 0, all, 0);
    toLaboratory(local, 3, all, 3 * size);
  }

  void toLaboratory(double[] local, int at, double[] all, int start) {
    for (int c = 0; c < 3; c++) {
      all[start + c * size + body] =
          r[3 * c] * local[at] + r[3 * c + 1] * local[at + 1] + r[3 * c + 2] * local[at + 2];
    }
  }

  /** One vector of the body, in the laboratory frame. */
  void turn(double[] local, double[] out) {
    for (int c = 0; c < 3; c++) {
      out[c] = r[3 * c] * local[0] + r[3 * c + 1] * local[1] + r[3 * c + 2] * local[2];
    }
  }
}

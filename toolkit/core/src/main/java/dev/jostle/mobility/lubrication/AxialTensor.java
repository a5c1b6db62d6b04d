package dev.jostle.mobility.lubrication;

/**
 * Symmetric 6 by 6 tensors with an axis n, each held as five numbers in an array:
 *
 * <pre>
 * | Xtt nnᵀ + Ytt (I − nnᵀ)    −Ytr [n×]                 |
 * | Ytr [n×]                    Xrr nnᵀ + Yrr (I − nnᵀ)  |
 * </pre>
 *
 * <p>The X act alone and the Y as one 2 by 2 matrix, so inverses and roots have closed forms.
 */
final class AxialTensor {
  static final int XTT = 0;
  static final int YTT = 1;
  static final int YTR = 2;
  static final int XRR = 3;
  static final int YRR = 4;
  static final int LENGTH = 5;

  private AxialTensor() {}

  static void set(double[] t, int at, double xtt, double ytt, double ytr, double xrr, double yrr) {
    t[at + XTT] = xtt;
    t[at + YTT] = ytt;
    t[at + YTR] = ytr;
    t[at + XRR] = xrr;
    t[at + YRR] = yrr;
  }

  /** Writes the inverse of the tensor with these five numbers. */
  static void setInverse(
      double[] t, int at, double xtt, double ytt, double ytr, double xrr, double yrr) {
    double scale = 1 / (ytt * yrr - ytr * ytr);
    set(t, at, 1 / xtt, yrr * scale, -ytr * scale, 1 / xrr, ytt * scale);
  }

  /** Replaces negative eigenvalues by zero. */
  static void clip(double[] t, int at) {
    t[at + XTT] = Math.max(0, t[at + XTT]);
    t[at + XRR] = Math.max(0, t[at + XRR]);
    double mean = (t[at + YTT] + t[at + YRR]) / 2;
    double half = t[at + YTT] - mean;
    double spread = Math.sqrt(half * half + t[at + YTR] * t[at + YTR]);
    if (mean < spread) {
      double kept = mean + spread > 0 ? (mean + spread) / (2 * spread) : 0;
      t[at + YTT] = kept * (spread + half);
      t[at + YRR] = kept * (spread - half);
      t[at + YTR] *= kept;
    }
  }

  /** Writes the square root of a positive semidefinite tensor at the start of {@code out}. */
  static void root(double[] t, int at, double[] out) {
    double shift = Math.sqrt(Math.max(0, t[at + YTT] * t[at + YRR] - t[at + YTR] * t[at + YTR]));
    double trace = t[at + YTT] + t[at + YRR] + 2 * shift;
    double scale = trace > 0 ? 1 / Math.sqrt(trace) : 0;
    set(
        out,
        0,
        Math.sqrt(t[at + XTT]),
        (t[at + YTT] + shift) * scale,
        t[at + YTR] * scale,
        Math.sqrt(t[at + XRR]),
        (t[at + YRR] + shift) * scale);
  }

  /**
   * Adds the tensor at the start of t to a block of size 6, or its upper left part to one of size
   * 3. The three columns for rotation are multiplied by {@code spin}.
   */
  static void addTo(double[] m, int at, int size, double[] t, double[] n, int axis, double spin) {
    double x = n[axis];
    double y = n[axis + 1];
    double z = n[axis + 2];
    addEven(m, at, size, t[YTT], t[XTT] - t[YTT], x, y, z);
    if (size == 6) {
      addEven(m, at + 21, 6, spin * t[YRR], spin * (t[XRR] - t[YRR]), x, y, z);
      addCross(m, at + 3, -spin * t[YTR], x, y, z);
      addCross(m, at + 18, t[YTR], x, y, z);
    }
  }

  private static void addEven(
      double[] m, int at, int row, double across, double extra, double x, double y, double z) {
    double xy = extra * x * y;
    double xz = extra * x * z;
    double yz = extra * y * z;
    m[at] += across + extra * x * x;
    m[at + 1] += xy;
    m[at + 2] += xz;
    m[at + row] += xy;
    m[at + row + 1] += across + extra * y * y;
    m[at + row + 2] += yz;
    m[at + 2 * row] += xz;
    m[at + 2 * row + 1] += yz;
    m[at + 2 * row + 2] += across + extra * z * z;
  }

  private static void addCross(double[] m, int at, double factor, double x, double y, double z) {
    m[at + 1] -= factor * z;
    m[at + 2] += factor * y;
    m[at + 6] += factor * z;
    m[at + 8] -= factor * x;
    m[at + 12] -= factor * y;
    m[at + 13] += factor * x;
  }
}

package dev.jostle.mobility.internal;

import java.util.Arrays;

/**
 * The part of a dense RPY matrix that belongs to spheres i and j, as a sum over images or waves.
 */
public final class RpyBlock {
  /** The axes of the six entries of a symmetric block. */
  private static final int[] ROW = {0, 1, 2, 0, 0, 1};

  private static final int[] COLUMN = {0, 1, 2, 1, 2, 2};

  /** Between translations: xx, yy, zz, xy, xz and yz. */
  public final double[] shift = new double[6];

  /** Between rotations, in the same order. */
  public final double[] turn = new double[6];

  /** The vector v of ωᵢ = v × Fⱼ, then that of uᵢ = v × Tⱼ. */
  private final double[] coupling = new double[6];

  public void clear() {
    Arrays.fill(shift, 0);
    Arrays.fill(turn, 0);
    Arrays.fill(coupling, 0);
  }

  /** Adds isotropic I + axial r rᵀ between the translations. */
  public void addShift(double isotropic, double axial, double x, double y, double z) {
    add(shift, isotropic, axial, x, y, z);
  }

  /** Adds isotropic I + axial r rᵀ between the rotations. */
  public void addTurn(double isotropic, double axial, double x, double y, double z) {
    add(turn, isotropic, axial, x, y, z);
  }

  /** Adds ωᵢ = turning r × Fⱼ and uᵢ = moving r × Tⱼ. */
  public void addCoupling(double turning, double moving, double x, double y, double z) {
    coupling[0] += turning * x;
    coupling[1] += turning * y;
    coupling[2] += turning * z;
    coupling[3] += moving * x;
    coupling[4] += moving * y;
    coupling[5] += moving * z;
  }

  /** Writes the block and its mirror image into the 3N by 3N matrix. */
  public void store(double scale, int n, int i, int j, double[] out) {
    storeSymmetric(scale, shift, n, 3 * n, i, j, out);
  }

  /** Writes the block and its mirror image into the 6N by 6N matrix. */
  public void storeWithRotation(double scale, int n, int i, int j, double[] out) {
    storeSymmetric(scale, shift, n, 6 * n, i, j, out);
    storeSymmetric(scale, turn, n, 6 * n, 3 * n + i, 3 * n + j, out);
    storeCross(scale, 0, n, 3 * n + i, j, out);
    storeCross(scale, 3, n, i, 3 * n + j, out);
  }

  private static void add(
      double[] block, double isotropic, double axial, double x, double y, double z) {
    block[0] += isotropic + axial * x * x;
    block[1] += isotropic + axial * y * y;
    block[2] += isotropic + axial * z * z;
    block[3] += axial * x * y;
    block[4] += axial * x * z;
    block[5] += axial * y * z;
  }

  private static void storeSymmetric(
      double scale, double[] block, int n, int order, int row, int column, double[] out) {
    for (int e = 0; e < 6; e++) {
      mirror(scale * block[e], order, row + ROW[e] * n, column + COLUMN[e] * n, out);
      mirror(scale * block[e], order, row + COLUMN[e] * n, column + ROW[e] * n, out);
    }
  }

  private void storeCross(double scale, int at, int n, int row, int column, double[] out) {
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3 * n;
      int last = (axis + 2) % 3 * n;
      mirror(0, 6 * n, row + axis * n, column + axis * n, out);
      mirror(scale * coupling[at + axis], 6 * n, row + last, column + next, out);
      mirror(-scale * coupling[at + axis], 6 * n, row + next, column + last, out);
    }
  }

  private static void mirror(double entry, int order, int row, int column, double[] out) {
    out[row * order + column] = entry;
    out[column * order + row] = entry;
  }
}

package dev.jostle.model.internal;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;

/**
 * The axes of a box that may be turned about z. Whatever sums over periodic images works along
 * these, where the first edge lies along x, and turns its results back.
 */
public final class BoxAxes {
  private Box box;
  private Box upright;
  private double cos = 1;
  private double sin;
  private Vectors positions;
  private double[] loads = {};

  /** Takes the axes of this box from now on, and returns the box as it is seen along them. */
  @SuppressWarnings("ReferenceEquality") // Called every step; an equal box only costs time.
  public Box follow(Box now) {
    if (now != box) {
      box = now;
      upright = now.turn() == 0 ? now : now.withTurn(0);
      cos = now.turn() == 0 ? 1 : StrictMath.cos(now.turn());
      sin = now.turn() == 0 ? 0 : StrictMath.sin(now.turn());
    }
    return upright;
  }

  /** Writes vectors of the laboratory along the box's axes. The two may be the same. */
  public Vectors toBox(Vectors inLaboratory, Vectors out) {
    turn(out.set(inLaboratory).data(), out.size(), -sin);
    return out;
  }

  /** A tensor that is given along the box's axes, as the laboratory sees it. */
  public Mat3 toLaboratory(Mat3 inBox) {
    Mat3 rotation = new Mat3(cos, -sin, 0, sin, cos, 0, 0, 0, 1);
    return rotation.times(inBox).times(rotation.transpose());
  }

  /** Positions along the box's axes: those given, or a copy that the next call overwrites. */
  public Vectors positionsInBox(Vectors x) {
    if (box.turn() == 0) {
      return x;
    }
    positions = positions == null ? new Vectors(x.size()) : positions;
    return toBox(x, positions);
  }

  /** The same for the forces on so many particles, which their torques may follow. */
  public double[] loadsInBox(double[] values, int size) {
    if (box.turn() == 0) {
      return values;
    }
    loads = loads.length == values.length ? loads : new double[values.length];
    System.arraycopy(values, 0, loads, 0, loads.length);
    turn(loads, size, -sin);
    return loads;
  }

  /**
   * Turns back, in place, a vector for each of so many particles, and any second ones after them.
   */
  public void toLaboratory(double[] values, int size) {
    if (box.turn() != 0) {
      turn(values, size, sin);
    }
  }

  /** Turns back, in place, a square matrix that takes such loads to velocities. */
  public void matrixToLaboratory(double[] matrix, int size) {
    if (box.turn() != 0) {
      turn(matrix, size, sin);
      turn(matrix, size * (int) Math.round(Math.sqrt(matrix.length)), sin);
    }
  }

  /** Turns values that come in runs of {@code size}: x, y, z, and again x, y, z. */
  private void turn(double[] values, int size, double sine) {
    for (int start = 0; start < values.length; start += 3 * size) {
      for (int k = start; k < start + size; k++) {
        double x = cos * values[k] - sine * values[size + k];
        values[size + k] = sine * values[k] + cos * values[size + k];
        values[k] = x;
      }
    }
  }
}

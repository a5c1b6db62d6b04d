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
    return turn(inLaboratory, -sin, out);
  }

  /** The inverse of {@link #toBox}. */
  public Vectors toLaboratory(Vectors inBox, Vectors out) {
    return turn(inBox, sin, out);
  }

  /** A tensor that is given along the box's axes, as the laboratory sees it. */
  public Mat3 toLaboratory(Mat3 inBox) {
    Mat3 rotation = new Mat3(cos, -sin, 0, sin, cos, 0, 0, 0, 1);
    return rotation.times(inBox).times(rotation.transpose());
  }

  private Vectors turn(Vectors v, double sine, Vectors out) {
    for (int i = 0; i < v.size(); i++) {
      out.set(i, cos * v.x(i) - sine * v.y(i), sine * v.x(i) + cos * v.y(i), v.z(i));
    }
    return out;
  }
}

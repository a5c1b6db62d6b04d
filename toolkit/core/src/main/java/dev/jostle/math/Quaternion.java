package dev.jostle.math;

import dev.jostle.math.internal.Require;
import java.io.Serializable;

/**
 * An orientation as a quaternion, scalar part first, with Hamilton's product. It turns vectors of
 * the body frame into the laboratory frame.
 */
public record Quaternion(double w, double x, double y, double z) implements Serializable {
  public static final Quaternion IDENTITY = new Quaternion(1, 0, 0, 0);

  /** The right-handed rotation about {@code angle} by its length in radians. */
  public static Quaternion rotation(Vec3 angle) {
    double norm = angle.norm();
    double s = norm == 0 ? 0.5 : Math.sin(norm / 2) / norm;
    return new Quaternion(Math.cos(norm / 2), s * angle.x(), s * angle.y(), s * angle.z());
  }

  /** The rotation {@code b} followed by this one. */
  public Quaternion times(Quaternion b) {
    return new Quaternion(
        w * b.w - x * b.x - y * b.y - z * b.z,
        w * b.x + x * b.w + y * b.z - z * b.y,
        w * b.y - x * b.z + y * b.w + z * b.x,
        w * b.z + x * b.y - y * b.x + z * b.w);
  }

  /** The opposite rotation. */
  public Quaternion conjugate() {
    return new Quaternion(w, -x, -y, -z);
  }

  public double norm() {
    return Math.sqrt(w * w + x * x + y * y + z * z);
  }

  /** The same rotation with norm 1. */
  public Quaternion unit() {
    double s = 1 / Require.positive("the quaternion's norm", norm());
    return new Quaternion(s * w, s * x, s * y, s * z);
  }

  /** Turns a body-frame vector into the laboratory frame. The norm must be 1. */
  public Vec3 rotate(Vec3 v) {
    Vec3 axis = new Vec3(x, y, z);
    Vec3 t = axis.cross(v).times(2);
    return v.plus(t.times(w)).plus(axis.cross(t));
  }

  /** The matrix of {@link #rotate}. */
  public Mat3 matrix() {
    return Mat3.ofRows(rotate(Vec3.X), rotate(Vec3.Y), rotate(Vec3.Z)).transpose();
  }
}

package dev.jostle.math;

import java.io.Serializable;

/** An immutable point or vector in three dimensions. */
public record Vec3(double x, double y, double z) implements Serializable {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);
  public static final Vec3 X = new Vec3(1, 0, 0);
  public static final Vec3 Y = new Vec3(0, 1, 0);
  public static final Vec3 Z = new Vec3(0, 0, 1);

  /** The component along axis 0, 1 or 2. */
  public double get(int axis) {
    return switch (axis) {
      case 0 -> x;
      case 1 -> y;
      case 2 -> z;
      default -> throw new IllegalArgumentException("axis is " + axis + "; use 0, 1 or 2");
    };
  }

  public Vec3 plus(Vec3 b) {
    return new Vec3(x + b.x, y + b.y, z + b.z);
  }

  public Vec3 minus(Vec3 b) {
    return new Vec3(x - b.x, y - b.y, z - b.z);
  }

  public Vec3 times(double s) {
    return new Vec3(s * x, s * y, s * z);
  }

  public double dot(Vec3 b) {
    return x * b.x + y * b.y + z * b.z;
  }

  public Vec3 cross(Vec3 b) {
    return new Vec3(y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x);
  }

  public double normSquared() {
    return dot(this);
  }

  public double norm() {
    return Math.sqrt(normSquared());
  }

  /** The vector of length 1 in this direction. */
  public Vec3 unit() {
    double norm = norm();
    if (norm == 0) {
      throw new IllegalArgumentException("the zero vector has no direction");
    }
    return times(1 / norm);
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }

  @Override
  public String toString() {
    return "(" + x + ", " + y + ", " + z + ")";
  }
}

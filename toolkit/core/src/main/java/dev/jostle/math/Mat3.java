package dev.jostle.math;

import java.io.Serializable;

/** An immutable 3 by 3 matrix, such as a stress, a velocity gradient or a rotation. */
public record Mat3(
    double xx,
    double xy,
    double xz,
    double yx,
    double yy,
    double yz,
    double zx,
    double zy,
    double zz)
    implements Serializable {
  public static final Mat3 ZERO = diagonal(0, 0, 0);
  public static final Mat3 IDENTITY = diagonal(1, 1, 1);

  public static Mat3 diagonal(double xx, double yy, double zz) {
    return new Mat3(xx, 0, 0, 0, yy, 0, 0, 0, zz);
  }

  /** The matrix with these nine entries, row by row. */
  public static Mat3 of(double[] m) {
    if (m.length != 9) {
      throw new IllegalArgumentException("the matrix has " + m.length + " entries; give 9");
    }
    return new Mat3(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]);
  }

  public static Mat3 ofRows(Vec3 a, Vec3 b, Vec3 c) {
    return new Mat3(a.x(), a.y(), a.z(), b.x(), b.y(), b.z(), c.x(), c.y(), c.z());
  }

  /** The dyad a bᵀ. */
  public static Mat3 outer(Vec3 a, Vec3 b) {
    return ofRows(b.times(a.x()), b.times(a.y()), b.times(a.z()));
  }

  public Vec3 row(int row) {
    return switch (row) {
      case 0 -> new Vec3(xx, xy, xz);
      case 1 -> new Vec3(yx, yy, yz);
      case 2 -> new Vec3(zx, zy, zz);
      default -> throw new IllegalArgumentException("row is " + row + "; use 0, 1 or 2");
    };
  }

  public double get(int row, int column) {
    return row(row).get(column);
  }

  /** The nine entries, row by row. */
  public double[] toArray() {
    return new double[] {xx, xy, xz, yx, yy, yz, zx, zy, zz};
  }

  public Mat3 plus(Mat3 b) {
    return ofRows(row(0).plus(b.row(0)), row(1).plus(b.row(1)), row(2).plus(b.row(2)));
  }

  public Mat3 times(double s) {
    return ofRows(row(0).times(s), row(1).times(s), row(2).times(s));
  }

  public Vec3 times(Vec3 v) {
    return new Vec3(row(0).dot(v), row(1).dot(v), row(2).dot(v));
  }

  public Mat3 times(Mat3 b) {
    Mat3 t = b.transpose();
    return ofRows(t.times(row(0)), t.times(row(1)), t.times(row(2)));
  }

  public Mat3 transpose() {
    return new Mat3(xx, yx, zx, xy, yy, zy, xz, yz, zz);
  }

  public double trace() {
    return xx + yy + zz;
  }
}

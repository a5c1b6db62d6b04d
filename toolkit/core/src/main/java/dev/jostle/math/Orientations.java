package dev.jostle.math;

import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.Arrays;

/** One mutable unit {@link Quaternion} per particle, stored by component like {@link Vectors}. */
public final class Orientations implements Serializable {
  private static final long serialVersionUID = 1;

  private final int size;
  private final double[] data;

  /** {@code size} unrotated frames. */
  public Orientations(int size) {
    this.size = Require.atLeast("size", size, 0);
    this.data = new double[4 * size];
    Arrays.fill(data, 0, size, 1);
  }

  /** The given rotations, normalised. */
  public static Orientations of(Quaternion... rotations) {
    Orientations orientations = new Orientations(rotations.length);
    for (int i = 0; i < rotations.length; i++) {
      Require.positive("the norm of the quaternion of body " + i, rotations[i].norm());
      orientations.set(i, rotations[i].unit());
    }
    return orientations;
  }

  public int size() {
    return size;
  }

  /** The storage itself: all w, then all x, all y and all z. */
  public double[] data() {
    return data;
  }

  public Quaternion get(int i) {
    return new Quaternion(data[i], data[size + i], data[2 * size + i], data[3 * size + i]);
  }

  public Orientations set(int i, Quaternion q) {
    data[3 * size + i] = q.z();
    data[2 * size + i] = q.y();
    data[size + i] = q.x();
    data[i] = q.w();
    return this;
  }

  /** Overwrites these orientations with {@code other}. */
  public Orientations set(Orientations other) {
    if (other.size != size) {
      throw new IllegalArgumentException(
          "cannot copy " + other.size + " orientations into " + size);
    }
    System.arraycopy(other.data, 0, data, 0, data.length);
    return this;
  }

  /** Turns each particle by the laboratory-frame rotation vector {@code factor * angles}. */
  public Orientations rotate(double factor, Vectors angles) {
    if (angles.size() != size) {
      throw new IllegalArgumentException(angles.size() + " angles for " + size + " orientations");
    }
    for (int i = 0; i < size; i++) {
      rotate(i, factor * angles.x(i), factor * angles.y(i), factor * angles.z(i));
    }
    return this;
  }

  /** Turns particle i by the laboratory-frame rotation vector (ax, ay, az). */
  public Orientations rotate(int i, double ax, double ay, double az) {
    double angle = Math.sqrt(ax * ax + ay * ay + az * az);
    double s = angle == 0 ? 0.5 : Math.sin(angle / 2) / angle;
    double c = Math.cos(angle / 2);
    double z = data[3 * size + i];
    double y = data[2 * size + i];
    double x = data[size + i];
    double w = data[i];
    return setUnit(
        i,
        c * w - s * (ax * x + ay * y + az * z),
        c * x + s * (ax * w + ay * z - az * y),
        c * y + s * (ay * w + az * x - ax * z),
        c * z + s * (az * w + ax * y - ay * x));
  }

  /** Sets the orientation of particle i to the quaternion (w, x, y, z), normalised. */
  public Orientations setUnit(int i, double w, double x, double y, double z) {
    double scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
    data[3 * size + i] = scale * z;
    data[2 * size + i] = scale * y;
    data[size + i] = scale * x;
    data[i] = scale * w;
    return this;
  }

  /** Writes the rotation matrix of particle i, from body to laboratory, row by row. */
  public void matrix(int i, double[] out) {
    double z = data[3 * size + i];
    double y = data[2 * size + i];
    double x = data[size + i];
    double w = data[i];
    out[0] = 1 - 2 * (y * y + z * z);
    out[1] = 2 * (x * y - w * z);
    out[2] = 2 * (x * z + w * y);
    out[3] = 2 * (x * y + w * z);
    out[4] = 1 - 2 * (x * x + z * z);
    out[5] = 2 * (y * z - w * x);
    out[6] = 2 * (x * z - w * y);
    out[7] = 2 * (y * z + w * x);
    out[8] = 1 - 2 * (x * x + y * y);
  }

  /** Whether {@code other} holds the same bits. */
  public boolean sameAs(Orientations other) {
    return Arrays.equals(data, other.data);
  }

  public Orientations copy() {
    return new Orientations(size).set(this);
  }
}

package dev.jostle.math;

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
    for (int i = 0; i < size; i++) {
      set(i, Quaternion.rotation(angles.get(i).times(factor)).times(get(i)).unit());
    }
    return this;
  }

  public Orientations copy() {
    return new Orientations(size).set(this);
  }
}

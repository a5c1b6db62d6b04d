package dev.jostle.math;

import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One mutable three-vector per particle: positions, forces, velocities or noise.
 *
 * <p>The components lie in one array, all x first, then all y, then all z, so that the same storage
 * serves vector kernels and linear solvers. Arithmetic works in place and returns {@code this}.
 */
public final class Vectors implements Serializable {
  private static final long serialVersionUID = 1;

  private final int size;
  private final double[] data;
  private Vectors angular;

  // Read and set by Lineage.
  private long age;
  private transient Object source;

  /** {@code size} zero vectors. */
  public Vectors(int size) {
    this(new double[Math.multiplyExact(3, Require.atLeast("size", size, 0))]);
  }

  private Vectors(double[] data) {
    this.size = data.length / 3;
    this.data = data;
  }

  /** A view of an array that is laid out as {@link #data()} is. */
  public static Vectors wrap(double[] data) {
    if (data.length % 3 != 0) {
      throw new IllegalArgumentException(
          "the array has " + data.length + " entries; give three for each particle");
    }
    return new Vectors(data);
  }

  /** A copy of rows {x, y, z}. */
  public static Vectors of(double[][] rows) {
    Vectors vectors = new Vectors(rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != 3) {
        throw new IllegalArgumentException(
            "row " + i + " has " + rows[i].length + " coordinates; give x, y and z");
      }
      vectors.set(i, rows[i][0], rows[i][1], rows[i][2]);
    }
    return vectors;
  }

  public static Vectors of(Vec3... points) {
    Vectors vectors = new Vectors(points.length);
    for (int i = 0; i < points.length; i++) {
      vectors.set(i, points[i]);
    }
    return vectors;
  }

  /**
   * A view of these vectors with an angular part. {@code set}, {@code add}, {@code subtract},
   * {@code scale}, {@code clear} and {@code copy} of whole vectors then act on both parts, and all
   * else on the linear part alone. A missing angular part counts as zero.
   */
  public Vectors withAngular(Vectors angular) {
    Vectors view = new Vectors(data);
    view.angular = angular;
    return view;
  }

  /**
   * The angular part, or null if there is none. In a step that turns particles, positions carry the
   * rotation vectors since the start of the step, forces the torques, and velocities the angular
   * velocities.
   */
  public Vectors angular() {
    return angular;
  }

  /** The number of particles. */
  public int size() {
    return size;
  }

  /** The storage itself: component {@code axis} of particle i is at {@code axis * size() + i}. */
  public double[] data() {
    return data;
  }

  public double x(int i) {
    return data[checked(i)];
  }

  public double y(int i) {
    return data[size + checked(i)];
  }

  public double z(int i) {
    return data[2 * size + checked(i)];
  }

  public double get(int i, int axis) {
    return data[axis * size + checked(i)];
  }

  public Vec3 get(int i) {
    return new Vec3(x(i), y(i), z(i));
  }

  public Vectors set(int i, double x, double y, double z) {
    data[checked(i)] = x;
    data[size + i] = y;
    data[2 * size + i] = z;
    return this;
  }

  public Vectors set(int i, Vec3 value) {
    return set(i, value.x(), value.y(), value.z());
  }

  /** Overwrites these vectors with {@code other}. */
  public Vectors set(Vectors other) {
    System.arraycopy(matching(other), 0, data, 0, data.length);
    if (angular != null) {
      angular = other.angular == null ? angular.clear() : angular.set(other.angular);
    }
    return this;
  }

  /** Adds (x, y, z) to the vector of particle i. */
  public Vectors add(int i, double x, double y, double z) {
    data[checked(i)] += x;
    data[size + i] += y;
    data[2 * size + i] += z;
    return this;
  }

  public Vectors add(Vectors other) {
    return add(1, other);
  }

  /** Adds {@code factor * other}. */
  public Vectors add(double factor, Vectors other) {
    double[] b = matching(other);
    for (int k = 0; k < data.length; k++) {
      data[k] += factor * b[k];
    }
    if (angular != null && other.angular != null) {
      angular.add(factor, other.angular);
    }
    return this;
  }

  public Vectors subtract(Vectors other) {
    return add(-1, other);
  }

  public Vectors scale(double factor) {
    for (int k = 0; k < data.length; k++) {
      data[k] *= factor;
    }
    if (angular != null) {
      angular.scale(factor);
    }
    return this;
  }

  /** Sets every component to zero. */
  public Vectors clear() {
    Arrays.fill(data, 0);
    if (angular != null) {
      angular.clear();
    }
    return this;
  }

  public Vectors copy() {
    Vectors copy = new Vectors(data.clone());
    copy.angular = angular == null ? null : angular.copy();
    copy.age = age;
    copy.source = source;
    return copy;
  }

  /** The scalar product over all 3N components. */
  public double dot(Vectors other) {
    return Blas.dot(data, matching(other));
  }

  /** The Euclidean norm over all 3N components. */
  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The sum over the particles. */
  public Vec3 sum() {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0; i < size; i++) {
      x += data[i];
      y += data[size + i];
      z += data[2 * size + i];
    }
    return new Vec3(x, y, z);
  }

  /** Whether {@code other} holds the same bits. */
  public boolean sameAs(Vectors other) {
    return Arrays.equals(data, other.data);
  }

  private int checked(int i) {
    if (i < 0 || i >= size) {
      throw new IndexOutOfBoundsException(
          "there is no particle " + i + "; the " + size + " particles are numbered from 0");
    }
    return i;
  }

  private double[] matching(Vectors other) {
    if (other.size != size) {
      throw new IllegalArgumentException(
          "cannot combine vectors of " + size + " and of " + other.size + " particles");
    }
    return other.data;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < Math.min(size, 6); i++) {
      text.append(i == 0 ? "" : ", ").append(get(i));
    }
    return text.append(size > 6 ? ", ... " + size + " in all]" : "]").toString();
  }
}

package dev.jostle.math.internal;

import dev.jostle.math.Vec3;

/** Checks of parameters. Each returns its value, or throws with the name, value and remedy. */
public final class Require {
  private Require() {}

  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw invalid(name, value, "a finite number");
    }
    return value;
  }

  public static Vec3 finite(String name, Vec3 value) {
    if (!present(name, value).isFinite()) {
      throw invalid(name, value, "three finite numbers");
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw invalid(name, value, "a finite number above 0");
    }
    return value;
  }

  public static double nonNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw invalid(name, value, "a finite number of 0 or more");
    }
    return value;
  }

  /** Requires low &le; value &le; high. */
  public static double between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw invalid(name, value, "a number from " + low + " to " + high);
    }
    return value;
  }

  public static int atLeast(String name, int value, int least) {
    return (int) atLeast(name, (long) value, least);
  }

  public static long atLeast(String name, long value, long least) {
    if (value < least) {
      throw invalid(name, value, least + " or more");
    }
    return value;
  }

  /** Requires the velocities of the two walls across an axis to lie in their planes. */
  public static void sliding(int axis, Vec3 lower, Vec3 upper) {
    between("axis", axis, 0, 2);
    if (finite("lower", lower).get(axis) != 0 || finite("upper", upper).get(axis) != 0) {
      throw new IllegalArgumentException(
          "the walls move with "
              + lower
              + " and "
              + upper
              + "; they can only slide, so make the components along "
              + "xyz".charAt(axis)
              + " zero");
    }
  }

  public static <T> T present(String name, T value) {
    if (value == null) {
      throw invalid(name, "null", "a value");
    }
    return value;
  }

  private static IllegalArgumentException invalid(String name, Object value, String wanted) {
    return new IllegalArgumentException(name + " is " + value + "; give " + wanted);
  }
}

package dev.jostle.model;

import java.io.Serializable;

/** A number that depends on where a particle is. A lambda will do. */
@FunctionalInterface
public interface PositionFunction extends Serializable {
  double at(double x, double y, double z);

  /**
   * The step with which such a function is differentiated at a coordinate: 1e-5 of the particle's
   * radius, or more where rounding would swallow that.
   */
  static double differenceStep(double coordinate, double radius) {
    return 1e-5 * radius + 1e-10 * Math.abs(coordinate);
  }
}

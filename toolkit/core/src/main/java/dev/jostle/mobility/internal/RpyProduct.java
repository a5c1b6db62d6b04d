package dev.jostle.mobility.internal;

import dev.jostle.compute.internal.Simd;

/** The direct product with the unbounded RPY matrix, in O(N²) time. */
public interface RpyProduct {
  /** The fastest product for these spheres, whose results are multiplied by {@code scale}. */
  static RpyProduct best(double[] radii, double scale) {
    return radii.length > 6 && Simd.available()
        ? new VectorRpyProduct(radii, scale, 3)
        : new ScalarRpyProduct(radii, scale);
  }

  /** The same with 6N entries: torques follow the forces, and angular velocities the others. */
  static RpyProduct withRotation(double[] radii, double scale) {
    return radii.length > 6 && Simd.available()
        ? new VectorRpyProduct(radii, scale, 6)
        : new ScalarSpinProduct(radii, scale);
  }

  /** u = M(x) f, with all three laid out by component. */
  void apply(double[] x, double[] f, double[] u);
}

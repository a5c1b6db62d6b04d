package dev.jostle.mobility.internal;

import dev.jostle.compute.internal.Simd;

/**
 * Multiplies by the upper triangle of 6πη times the RPY matrix, and by its mirror image, a strip of
 * rows at a time. The direct product is made of these, and so is the near field of a tree code.
 */
public interface RpyStrips {
  /** The most rows in a strip. */
  int STRIP = 32;

  /** The x of a bead that only pads a vector, and has no force. */
  double FAR = 1e100;

  /**
   * The fastest kernel on these arrays.
   *
   * @param beads x, y, z, the radius, and the three components of the force
   * @param velocity the three components that are added to
   */
  static RpyStrips best(double[][] beads, double[][] velocity) {
    return Simd.available()
        ? new VectorRpyStrips(beads, velocity)
        : new ScalarRpyStrips(beads, velocity);
  }

  /**
   * The fastest kernel for the blocks that rotation adds. The beads go on with the torque, and the
   * velocity with its angular part.
   */
  static RpyStrips ofRotation(double[][] beads, double[][] velocity) {
    return Simd.available()
        ? new VectorSpinStrips(beads, velocity)
        : new ScalarSpinStrips(beads, velocity);
  }

  /** The least count of at least {@code beads} that fills whole vectors. */
  static int padded(int beads) {
    int lanes = Simd.available() ? VectorRpyStrips.LANES : 1;
    return (beads + lanes - 1) / lanes * lanes;
  }

  /**
   * For each i from {@code first}, a multiple of {@link #STRIP}, up to {@code last}, and each j
   * from i up to {@code padded}, lets the two beads act on each other. Any beads between {@code
   * last} and the end of its vector must be padding.
   */
  void add(int first, int last, int padded);
}

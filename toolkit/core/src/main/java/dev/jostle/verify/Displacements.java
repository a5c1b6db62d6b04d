package dev.jostle.verify;

import dev.jostle.math.Quaternion;
import dev.jostle.model.Particles;

/** How far one state of the particles lies from another. */
final class Displacements {
  private Displacements() {}

  /** The number of coordinates: three for each position, and three for each orientation. */
  static int size(Particles particles) {
    return (particles.hasOrientations() ? 6 : 3) * particles.size();
  }

  /**
   * Writes the translations as {@code Vectors} lays them out, followed, if {@code out} has room, by
   * the rotations in the laboratory frame, each as its axis times 2 sin(angle / 2).
   */
  static void between(Particles from, Particles to, double[] out) {
    int n = from.size();
    difference(from.positions().data(), to.positions().data(), out);
    for (int i = 0; i < n && out.length > 3 * n; i++) {
      Quaternion turn = to.orientations().get(i).times(from.orientations().get(i).conjugate());
      double twice = Math.copySign(2, turn.w());
      out[3 * n + i] = twice * turn.x();
      out[4 * n + i] = twice * turn.y();
      out[5 * n + i] = twice * turn.z();
    }
  }

  /** The same without inertia. With it, the change of the velocities and then of the positions. */
  static void ofState(Particles from, Particles to, boolean inertial, double[] out) {
    if (inertial) {
      difference(from.positions().data(), to.positions().data(), out);
      System.arraycopy(out, 0, out, out.length / 2, out.length / 2);
      difference(from.velocities().data(), to.velocities().data(), out);
    } else {
      between(from, to, out);
    }
  }

  static void difference(double[] from, double[] to, double[] out) {
    for (int k = 0; k < from.length; k++) {
      out[k] = to[k] - from[k];
    }
  }
}

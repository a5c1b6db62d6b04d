package dev.jostle.polymer;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.util.Arrays;

/**
 * The segments of chains and rings. Segment i runs from bead i to the next, and the orientation of
 * bead i is its material frame, with z along the segment.
 */
final class SegmentFrames {
  /** The bead at which each bead's segment ends, or -1 at the end of a chain. */
  final int[] next;

  /** The segment that ends at each bead, or -1 at the start of a chain. */
  final int[] previous;

  /** The unit vector e of each segment, as last measured. */
  final Vectors tangents;

  final double[] lengths;

  SegmentFrames(Particles particles) {
    Topology topology = particles.topology();
    next = new int[particles.size()];
    Arrays.fill(next, -1);
    previous = next.clone();
    tangents = new Vectors(next.length);
    lengths = new double[next.length];
    if (topology.bondCount() == 0) {
      throw new IllegalArgumentException(
          "there are no segments; bond the particles with bondedAsChain() or bondedAsRing()");
    }
    for (int b = 0; b < topology.bondCount(); b++) {
      int from = topology.bond(b, 0);
      int to = topology.bond(b, 1);
      if (next[from] >= 0 || previous[to] >= 0) {
        throw new IllegalArgumentException(
            "bond "
                + b
                + " branches or runs backward; each must start where the last ended, as with"
                + " bondedAsChain() or bondedAsRing()");
      }
      next[from] = to;
      previous[to] = from;
    }
  }

  /** Finds the tangents and lengths at x. */
  void measure(Vectors x) {
    for (int i = 0; i < next.length; i++) {
      if (next[i] >= 0) {
        double sx = x.x(next[i]) - x.x(i);
        double sy = x.y(next[i]) - x.y(i);
        double sz = x.z(next[i]) - x.z(i);
        lengths[i] = Math.sqrt(sx * sx + sy * sy + sz * sz);
        double inverse = 1 / lengths[i];
        tangents.set(i, inverse * sx, inverse * sy, inverse * sz);
      }
    }
  }

  /** Carries each frame onto its measured tangent by the least rotation. */
  void transport(Orientations frames) {
    int n = next.length;
    double[] q = frames.data();
    for (int i = 0; i < n; i++) {
      if (next[i] >= 0) {
        double w = q[i];
        double x = q[n + i];
        double y = q[2 * n + i];
        double z = q[3 * n + i];
        double ex = tangents.x(i);
        double ey = tangents.y(i);
        double ez = tangents.z(i);
        // q - e q k is parallel to that rotation times q, for the pure quaternions e and k.
        frames.setUnit(
            i,
            w + ex * y - ey * x + ez * w,
            x + ex * z - ey * w - ez * x,
            y + ex * w + ey * z - ez * y,
            z + ex * x + ey * y + ez * z);
      }
    }
  }

  /** Turns the frame of segment i about its own axis. */
  static void spin(Orientations frames, int i, double angle) {
    int n = frames.size();
    double[] q = frames.data();
    double c = Math.cos(angle / 2);
    double s = Math.sin(angle / 2);
    double w = q[i];
    double x = q[n + i];
    q[i] = c * w - s * q[3 * n + i];
    q[n + i] = c * x + s * q[2 * n + i];
    q[2 * n + i] = c * q[2 * n + i] - s * x;
    q[3 * n + i] = c * q[3 * n + i] + s * w;
  }

  /** The component of a vector along segment i. */
  double along(int i, Vectors vectors) {
    return tangents.x(i) * vectors.x(i)
        + tangents.y(i) * vectors.y(i)
        + tangents.z(i) * vectors.z(i);
  }
}

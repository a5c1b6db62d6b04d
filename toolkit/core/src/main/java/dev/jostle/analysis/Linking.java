package dev.jostle.analysis;

import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.SegmentPair;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import java.util.Arrays;

/**
 * Linking number, writhe and twist of polygons, in turns and positive if right-handed. For a closed
 * ribbon Lk = Tw + Wr, which changes, by 2, only when the ribbon passes through itself.
 */
public final class Linking {
  private Linking() {}

  /** Gauss's linking number of two closed polygons: a whole number, up to rounding. */
  public static double number(Vectors ring, Vectors other) {
    int n = Require.atLeast("the number of beads", ring.size(), 3);
    int m = Require.atLeast("the number of beads", other.size(), 3);
    SegmentPair pair = new SegmentPair();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < m; j++) {
        sum += pair.set(ring, i, (i + 1) % n, other, j, (j + 1) % m).solidAngle();
      }
    }
    return sum / (4 * Math.PI);
  }

  /** The writhe of the closed polygon through these points: Gauss's integral with itself, exact. */
  public static double writhe(Vectors ring) {
    int n = Require.atLeast("the number of beads", ring.size(), 3);
    SegmentPair pair = new SegmentPair();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      for (int j = i + 2; j < (i == 0 ? n - 1 : n); j++) {
        sum += pair.set(ring, i, i + 1, ring, j, (j + 1) % n).solidAngle();
      }
    }
    return sum / (2 * Math.PI);
  }

  /**
   * The twist angle in radians at each joint of an open chain, where orientation i is the frame of
   * the segment from bead i to the next, with its z axis along it. The signs of the quaternions
   * count: they make the range (-2π, 2π).
   */
  public static double[] twistAngles(Orientations frames) {
    double[] angles = new double[Require.atLeast("the number of beads", frames.size(), 2) - 2];
    Arrays.setAll(angles, i -> angle(frames.get(i), frames.get(i + 1)));
    return angles;
  }

  /**
   * The twist of a ring of such frames.
   *
   * @param closure the turns by which the frames are offset where the ring was closed: the ΔLk that
   *     it was made with. Only the remainder after division by 2 has any effect.
   */
  public static double twist(Orientations frames, double closure) {
    int n = Require.atLeast("the number of beads", frames.size(), 3);
    Vec3 offset = Vec3.Z.times(2 * Math.PI * (Require.finite("closure", closure) + 1));
    double sum = angle(frames.get(n - 1), frames.get(0).times(Quaternion.rotation(offset)));
    for (int i = 1; i < n; i++) {
      sum += angle(frames.get(i - 1), frames.get(i));
    }
    return sum / (2 * Math.PI);
  }

  /**
   * The diameter of a superhelix: the distance from a bead of a ring to the nearest segment other
   * than the {@code skipped} on each side of it, averaged over the beads.
   */
  public static double superhelixDiameter(Vectors ring, int skipped) {
    int n = Require.atLeast("the number of beads", ring.size(), 3);
    Require.between("skipped", skipped, 1, (n - 1) / 2.0);
    SegmentPair pair = new SegmentPair();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (int j = i + skipped; j < i + n - skipped; j++) {
        least = Math.min(least, pair.set(ring, i, i, ring, j % n, (j + 1) % n).distance());
      }
      sum += least;
    }
    return sum / n;
  }

  private static double angle(Quaternion from, Quaternion to) {
    Quaternion relative = from.conjugate().times(to);
    return 2 * Math.atan2(relative.z(), relative.w());
  }
}

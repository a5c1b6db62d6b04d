package dev.jostle.polymer;

import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ejml.simple.SimpleMatrix;

/** Knotted rings, and an invariant that tells when a ring has passed through itself. */
public final class Knots {
  private static final int FEWEST_BEADS = 20;
  private static final int POINTS_PER_BEAD = 64;

  /** A view from which no ring that is built by a formula has crossings in line. */
  private static final Quaternion VIEW = Quaternion.rotation(new Vec3(0.3137, -0.2719, 0.1618));

  private Knots() {}

  /** A trefoil around the origin, with its beads {@code spacing} apart along the curve. */
  public static Particles trefoil(int beads, double spacing) {
    return along(t -> wound(2 * t, 3 * t, 3 * t), beads, spacing);
  }

  /** The same for a figure-eight knot. */
  public static Particles figureEight(int beads, double spacing) {
    return along(t -> wound(3 * t, 2 * t, 4 * t), beads, spacing);
  }

  /**
   * The determinant |Δ(−1)| of the closed polygon through these points: 1 for the unknot, 3 for the
   * trefoil, 5 for the figure eight. If it changes, the knot has; different knots can share it.
   */
  public static long determinant(Vectors ring) {
    int n = Require.atLeast("the number of beads", ring.size(), 3);
    Vec3[] p = new Vec3[n + 1];
    Arrays.setAll(p, i -> VIEW.rotate(ring.get(i % n)));
    List<Crossing> crossings = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = i + 2; j < (i == 0 ? n - 1 : n); j++) {
        Vec3 a = p[i + 1].minus(p[i]);
        Vec3 b = p[j + 1].minus(p[j]);
        Vec3 gap = p[j].minus(p[i]);
        double s = gap.cross(b).z() / a.cross(b).z();
        double t = gap.cross(a).z() / a.cross(b).z();
        if (s >= 0 && s < 1 && t >= 0 && t < 1) {
          boolean under = s * a.z() < gap.z() + t * b.z();
          crossings.add(under ? new Crossing(i + s, j + t) : new Crossing(j + t, i + s));
        }
      }
    }
    int size = crossings.size();
    if (size < 3) {
      return 1;
    }
    // Arc k ends where the ring goes under for the kth time.
    crossings.sort(Comparator.comparingDouble(Crossing::under));
    double[][] matrix = new double[size][size];
    for (int k = 0; k < size; k++) {
      double over = crossings.get(k).over();
      matrix[k][(int) crossings.stream().filter(c -> c.under() < over).count() % size] += 2;
      matrix[k][k] -= 1;
      matrix[k][(k + 1) % size] -= 1;
    }
    return Math.round(
        Math.abs(new SimpleMatrix(matrix).extractMatrix(1, size, 1, size).determinant()));
  }

  private static Vec3 wound(double around, double outward, double upward) {
    double radius = 2 + StrictMath.cos(outward);
    return new Vec3(
        radius * StrictMath.cos(around), radius * StrictMath.sin(around), StrictMath.sin(upward));
  }

  private static Particles along(DoubleFunction<Vec3> curve, int beads, double spacing) {
    Require.positive("spacing", spacing);
    Require.between("beads", beads, FEWEST_BEADS, 1e6);
    double dt = 2 * Math.PI / (POINTS_PER_BEAD * beads);
    double[] arc = new double[POINTS_PER_BEAD * beads + 1];
    for (int k = 1; k < arc.length; k++) {
      arc[k] = arc[k - 1] + curve.apply(k * dt).minus(curve.apply((k - 1) * dt)).norm();
    }
    double each = arc[arc.length - 1] / beads;
    Vec3[] points = new Vec3[beads];
    for (int i = 0, k = 0; i < beads; i++) {
      while (arc[k + 1] < i * each) {
        k++;
      }
      double t = dt * (k + (i * each - arc[k]) / (arc[k + 1] - arc[k]));
      points[i] = curve.apply(t).times(spacing / each);
    }
    return Particles.at(points).bondedAsRing();
  }

  /** Where the two strands cross, in beads along the ring. */
  private record Crossing(double under, double over) {}
}

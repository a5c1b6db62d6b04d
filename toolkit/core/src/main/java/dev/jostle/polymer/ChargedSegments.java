package dev.jostle.polymer;

import static dev.jostle.polymer.SegmentIntegral.FIRST;
import static dev.jostle.polymer.SegmentIntegral.R;
import static dev.jostle.polymer.SegmentIntegral.SECOND;

import dev.jostle.force.internal.BondImages;
import dev.jostle.math.SegmentPair;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/**
 * The Debye-Hückel repulsion α f between all segments that share no bead (Klenin, Merlitz and
 * Langowski, Biophys. J. 74, 780, 1998, Eqs. 5 to 11).
 *
 * <p>The charge of a segment lies on its rest length, pushed to the end that is nearer to the other
 * segment, so that stretching opens no gap to slip through. Each pair's energy is lowered by 0.01
 * kT and ends where it reaches zero.
 */
final class ChargedSegments implements Force {
  private static final long serialVersionUID = 1;

  private static final double NEGLIGIBLE = 0.01;

  /** How much further apart than their charges two stretched segments' centres may be, in l₀. */
  private static final double SLACK = 0.3;

  private final double length;
  private final double screening;
  private final double strength;
  private final double kT;
  private final boolean tabulated;

  /** The greatest ρ at which any pair has energy: two segments in line. */
  private final double reach;

  /** The greatest distance of closest approach, in l₀, with any: two segments side by side. */
  private final double clearance;

  private transient SegmentTable table;

  /**
   * @param length the rest length l₀
   * @param screening κ l₀
   * @param strength α, in units of kT
   */
  ChargedSegments(double length, double screening, double strength, double kT, boolean tabulated) {
    this.length = length;
    this.screening = screening;
    this.strength = strength;
    this.kT = kT;
    this.tabulated = tabulated;
    reach = range(1, new double[] {0, 0, 0, 1, 0, 0, 1, 0, 0});
    clearance = 1.05 * range(0.1, new double[] {0, 0, 0, 0, 1, 0, 0, 1, 0});
  }

  /** How far apart along x, from {@code least} on, two segments lose their energy. */
  private double range(double least, double[] pair) {
    SegmentQuadrature exact = new SegmentQuadrature(screening);
    pair[R] = least;
    while (strength * exact.evaluate(pair, null) > NEGLIGIBLE) {
      pair[R] *= 1.01;
    }
    return pair[R];
  }

  @Override
  public String name() {
    return "electrostatics";
  }

  @Override
  public String describe() {
    return "electrostatics: length "
        + length
        + ", screening "
        + screening
        + ", strength "
        + strength * kT
        + (tabulated ? ", tabulated" : ", by quadrature");
  }

  @Override
  public Evaluator bind(Setup setup) {
    setup.requireImagesFollowFlow("the repulsion of DNA");
    BondImages.of(setup).joinRods(Double.NaN).requireNone("DNA", "use a ring that fits in the box");
    return new Sum(setup, tabulated ? table().reader() : new SegmentQuadrature(screening));
  }

  private synchronized SegmentTable table() {
    if (table == null) {
      table = new SegmentTable(screening, reach);
    }
    return table;
  }

  private final class Sum implements Evaluator {
    private final SegmentFrames segments;
    private final SegmentIntegral integral;
    private final Vectors centers;
    private final NeighborList list;
    private final double cutoff = (reach + SLACK) * length;
    private final SegmentPair rods = new SegmentPair();
    private final double[] gap = new double[3];
    private final double[] pair = new double[9];
    private final double[] gradient = new double[9];

    Sum(Setup setup, SegmentIntegral integral) {
      this.integral = integral;
      segments = new SegmentFrames(setup.particles());
      centers = new Vectors(setup.size());
      int[] next = segments.next;
      list =
          new NeighborList(
              setup.size(),
              setup.box(),
              cutoff,
              length,
              (i, j) -> next[i] >= 0 && next[j] >= 0 && next[i] != j && next[j] != i);
    }

    @Override
    public void add(Configuration at, Loads loads) {
      Vectors x = at.positions();
      Box box = at.box();
      boolean periodic = box.has(Box.Boundary.PERIODIC);
      segments.measure(x);
      for (int i = 0; i < x.size(); i++) {
        int end = segments.next[i] < 0 ? i : segments.next[i];
        centers.set(i, (x.x(i) + x.x(end)) / 2, (x.y(i) + x.y(end)) / 2, (x.z(i) + x.z(end)) / 2);
      }
      list.update(centers, box);
      for (int i = 0; i < x.size(); i++) {
        int[] partners = list.partners(i);
        for (int k = list.end(i) - 1; k >= list.start(i) && partners[k] > i; k--) {
          int j = partners[k];
          gap[0] = centers.x(j) - centers.x(i);
          gap[1] = centers.y(j) - centers.y(i);
          gap[2] = centers.z(j) - centers.z(i);
          if (periodic) {
            box.nearestImage(gap);
          }
          if (gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2] < cutoff * cutoff
              && isClose(i, j, x)) {
            repel(i, j, loads);
          }
        }
      }
    }

    /** A test that spares most pairs the table. The charge of a short segment sticks out of it. */
    private boolean isClose(int i, int j, Vectors x) {
      double limit =
          clearance * length
              + Math.max(0, length - segments.lengths[i])
              + Math.max(0, length - segments.lengths[j]);
      return rods.set(x, i, segments.next[i], x, j, segments.next[j])
              .shift(
                  gap[0] + centers.x(i) - centers.x(j),
                  gap[1] + centers.y(i) - centers.y(j),
                  gap[2] + centers.z(i) - centers.z(j))
              .distanceSquared()
          < limit * limit;
    }

    private void repel(int i, int j, Loads loads) {
      // +1 if the charge is pushed to the segment's far end, and -1 if to its start.
      double sideI = alongGap(i) > 0 ? 1 : -1;
      double sideJ = alongGap(j) < 0 ? 1 : -1;
      double shiftI = sideI * (segments.lengths[i] - length) / 2;
      double shiftJ = sideJ * (segments.lengths[j] - length) / 2;
      double squared = 0;
      for (int k = 0; k < 3; k++) {
        pair[FIRST + k] = segments.tangents.get(i, k);
        pair[SECOND + k] = segments.tangents.get(j, k);
        pair[R + k] = (gap[k] + shiftJ * pair[SECOND + k] - shiftI * pair[FIRST + k]) / length;
        squared += pair[R + k] * pair[R + k];
      }
      if (squared >= reach * reach) {
        return;
      }
      double energy = strength * integral.evaluate(pair, gradient) - NEGLIGIBLE;
      if (energy > 0) {
        loads.addEnergy(kT * energy);
        push(i, FIRST, sideI, -1, loads);
        push(j, SECOND, sideJ, 1, loads);
      }
    }

    private double alongGap(int i) {
      Vectors e = segments.tangents;
      return gap[0] * e.x(i) + gap[1] * e.y(i) + gap[2] * e.z(i);
    }

    /** The charge's centre is a bead less side l₀ e / 2, and enters R with {@code sign}. */
    private void push(int i, int segment, double side, double sign, Loads loads) {
      double scale = -kT * strength;
      double fx = scale * sign * gradient[R] / length;
      double fy = scale * sign * gradient[R + 1] / length;
      double fz = scale * sign * gradient[R + 2] / length;
      double s = segments.lengths[i];
      double gx = (scale * gradient[segment] - side * length / 2 * fx) / s;
      double gy = (scale * gradient[segment + 1] - side * length / 2 * fy) / s;
      double gz = (scale * gradient[segment + 2] - side * length / 2 * fz) / s;
      double ex = pair[segment];
      double ey = pair[segment + 1];
      double ez = pair[segment + 2];
      double along = gx * ex + gy * ey + gz * ez;
      gx -= along * ex;
      gy -= along * ey;
      gz -= along * ez;
      int end = segments.next[i];
      loads.forces().add(side > 0 ? end : i, fx, fy, fz).add(end, gx, gy, gz).add(i, -gx, -gy, -gz);
      if (loads.wantsTotals()) {
        loads.addVirial(s * ex, s * ey, s * ez, gx, gy, gz);
        loads.addVirial(
            (sign * gap[0] + side * s * ex) / 2,
            (sign * gap[1] + side * s * ey) / 2,
            (sign * gap[2] + side * s * ez) / 2,
            fx,
            fy,
            fz);
      }
    }
  }
}

package dev.jostle.polymer;

import dev.jostle.force.internal.BondImages;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Topology;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.internal.Motion;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The energy k_b β² / 2 + k_t τ² / 2 of each joint between segments with material frames (Klenin,
 * Merlitz and Langowski, Biophys. J. 74, 780, 1998, Eqs. 2, 4 and 14 to 22).
 *
 * <p>The twist τ is read from the quaternion that turns one frame into the next, which fixes it
 * within ±2π with no memory of earlier steps.
 *
 * @param bending k_b, an energy
 * @param twisting k_t, an energy
 * @param closure the turns by which the frames of a ring are offset where it closes
 * @param bends for each permanently bent joint, by its bead within the molecule, the unit vector b
 *     in the later segment's frame along which the earlier one lies at rest
 */
record RibbonElasticity(double bending, double twisting, double closure, Map<Integer, Vec3> bends)
    implements Force {
  /** Beyond this a step could carry τ past 2π unseen. */
  static final double LARGEST_TWIST = 1.75 * Math.PI;

  RibbonElasticity {
    Require.nonNegative("the bending stiffness", bending);
    Require.nonNegative("the twisting stiffness", twisting);
    bends = new TreeMap<>(bends);
  }

  @Override
  public String name() {
    return "bending and twist";
  }

  @Override
  public String describe() {
    return name() + ": " + bending + ", " + twisting + ", closure " + closure + ", bends " + bends;
  }

  @Override
  public Evaluator bind(Setup setup) {
    BondImages.of(setup).joinRods(Double.NaN).requireNone("DNA", "use a ring that fits in the box");
    return new Joints(this, setup);
  }

  private static final class Joints implements Evaluator {
    private final RibbonElasticity model;
    private final Setup setup;
    private final SegmentFrames segments;
    private final Orientations frames;
    private final Vectors torques;
    private final Vec3[] bends;
    private final double[] matrix = new double[9];
    private final double closureCos;
    private final double closureSin;

    Joints(RibbonElasticity model, Setup setup) {
      this.model = model;
      this.setup = setup;
      segments = new SegmentFrames(setup.particles());
      frames = setup.particles().orientations().copy();
      torques = new Vectors(setup.size());
      bends = new Vec3[setup.size()];
      Topology topology = setup.particles().topology();
      for (int m = 0; m < topology.moleculeCount(); m++) {
        int[] beads = topology.molecule(m);
        for (int k = 0; k < beads.length; k++) {
          bends[beads[k]] = model.bends.get(k);
        }
      }
      // A frame that goes once around a flat ring comes back with the opposite sign.
      closureCos = -Math.cos(Math.PI * model.closure);
      closureSin = -Math.sin(Math.PI * model.closure);
    }

    @Override
    public void add(Configuration at, Loads loads) {
      segments.measure(at.positions());
      segments.transport(frames.set(at.orientations()));
      torques.clear();
      double energy = 0;
      for (int i = 0; i < bends.length; i++) {
        if (segments.next[i] >= 0 && segments.previous[i] >= 0) {
          energy += bend(segments.previous[i], i) + twist(segments.previous[i], i);
        }
      }
      loads.addEnergy(energy);
      for (int i = 0; i < bends.length; i++) {
        if (segments.next[i] >= 0) {
          resolve(i, loads);
        }
      }
    }

    /** The frames belong to the segments, and only an integrator that knows this keeps them so. */
    @Override
    public void check(Configuration at) {
      if (!Motion.of(setup).isClaimed()) {
        throw new SimulationException(
            "the integrator does not carry the frames of a twistable chain along with its segments,"
                + " and so would lose its twist; choose TwistDynamics.secondOrder(..)");
      }
    }

    private double bend(int earlier, int i) {
      Vectors e = segments.tangents;
      double bx = e.x(i);
      double by = e.y(i);
      double bz = e.z(i);
      Vec3 b = bends[i];
      if (b != null) {
        frames.matrix(i, matrix);
        bx = matrix[0] * b.x() + matrix[1] * b.y() + matrix[2] * b.z();
        by = matrix[3] * b.x() + matrix[4] * b.y() + matrix[5] * b.z();
        bz = matrix[6] * b.x() + matrix[7] * b.y() + matrix[8] * b.z();
      }
      double px = e.y(earlier) * bz - e.z(earlier) * by;
      double py = e.z(earlier) * bx - e.x(earlier) * bz;
      double pz = e.x(earlier) * by - e.y(earlier) * bx;
      double sin = Math.sqrt(px * px + py * py + pz * pz);
      double beta = angle(sin, e.x(earlier) * bx + e.y(earlier) * by + e.z(earlier) * bz);
      exchange(earlier, i, sin > 0 ? model.bending * beta / sin : 0, px, py, pz);
      return model.bending * beta * beta / 2;
    }

    private double twist(int earlier, int i) {
      int n = bends.length;
      double[] q = frames.data();
      double w =
          q[earlier] * q[i]
              + q[n + earlier] * q[n + i]
              + q[2 * n + earlier] * q[2 * n + i]
              + q[3 * n + earlier] * q[3 * n + i];
      double z =
          q[earlier] * q[3 * n + i]
              - q[3 * n + earlier] * q[i]
              - q[n + earlier] * q[2 * n + i]
              + q[2 * n + earlier] * q[n + i];
      double tau =
          earlier < i
              ? 2 * angle(z, w)
              : 2 * angle(closureCos * z + closureSin * w, closureCos * w - closureSin * z);
      if (Math.abs(tau) > LARGEST_TWIST) {
        throw new SimulationException(
            String.format(
                Locale.ROOT,
                "the joint at bead %d is twisted by %.2f turns, too near a whole turn to follow;"
                    + " use a smaller time step, shorter segments or a smaller linking difference",
                i,
                tau / (2 * Math.PI)));
      }
      // w² + z² is (1 + cos β) / 2, so that nothing is singular at a straight joint.
      Vectors e = segments.tangents;
      exchange(
          earlier,
          i,
          model.twisting * tau / (2 * (w * w + z * z)),
          e.x(earlier) + e.x(i),
          e.y(earlier) + e.y(i),
          e.z(earlier) + e.z(i));
      return model.twisting * tau * tau / 2;
    }

    /** Gives a torque to the earlier segment of a joint, and its opposite to the later. */
    private void exchange(int earlier, int i, double scale, double x, double y, double z) {
      torques.add(earlier, scale * x, scale * y, scale * z);
      torques.add(i, -scale * x, -scale * y, -scale * z);
    }

    /** Splits a segment's torque into a spin about it and a couple of forces on its ends. */
    private void resolve(int i, Loads loads) {
      double ex = segments.tangents.x(i);
      double ey = segments.tangents.y(i);
      double ez = segments.tangents.z(i);
      double length = segments.lengths[i];
      double inverse = 1 / length;
      double fx = inverse * (torques.y(i) * ez - torques.z(i) * ey);
      double fy = inverse * (torques.z(i) * ex - torques.x(i) * ez);
      double fz = inverse * (torques.x(i) * ey - torques.y(i) * ex);
      double spin = segments.along(i, torques);
      loads.forces().add(segments.next[i], fx, fy, fz).add(i, -fx, -fy, -fz);
      loads.torques().add(i, spin * ex, spin * ey, spin * ez);
      if (loads.wantsTotals()) {
        loads.addVirial(length * ex, length * ey, length * ez, fx, fy, fz);
      }
    }
  }

  /** atan2, by the cheaper arc tangent where that will do. */
  static double angle(double sin, double cos) {
    return cos > 0 ? Math.atan(sin / cos) : Math.atan2(sin, cos);
  }
}

package dev.jostle.rigid;

import dev.jostle.force.RadialPotential;
import dev.jostle.force.internal.TrapImages;
import dev.jostle.force.internal.UsersPotentials;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Forces that act on points of a body, and so also turn it. Torques are about the tracking point,
 * on which all other forces of the toolkit act.
 */
public final class BodyForces {
  /** Writes the force on point k, which lies at r, and returns its energy if that is wanted. */
  @FunctionalInterface
  private interface Law {
    double apply(int k, double[] r, boolean wantsEnergy, double[] force);

    /** Called before the points of body i. It may move their centre r to a periodic image. */
    default void place(int i, Configuration at, double[] r) {}

    default TrapImages images() {
      return TrapImages.none();
    }
  }

  @FunctionalInterface
  private interface LawFor extends Serializable {
    Law bind(Setup setup);
  }

  private BodyForces() {}

  /** Weight along −z: one value for every blob, or one for each blob of the shape. */
  public static Force weights(double... perBlob) {
    double[] weights = perBlob.clone();
    Arrays.stream(weights).forEach(weight -> Require.finite("a blob's weight", weight));
    return new OnPoints(
        "blob weights",
        Arrays.toString(weights),
        "",
        null,
        setup -> {
          for (int i = 0; weights.length != 1 && i < setup.size(); i++) {
            if (setup.particles().shape(i).size() != weights.length) {
              throw new IllegalArgumentException(
                  "there are "
                      + weights.length
                      + " weights, but body "
                      + i
                      + " is a "
                      + setup.particles().shape(i)
                      + "; give one for all blobs or one for each");
            }
          }
          return (k, r, wantsEnergy, force) -> {
            force[2] = -weights[weights.length == 1 ? 0 : k];
            return -force[2] * r[2];
          };
        });
  }

  /** On each blob, a potential of the height of its centre above the bottom wall. */
  public static Force wall(RadialPotential potential) {
    return new OnPoints(
        "blob wall",
        Require.present("potential", potential).describe(),
        potential.details(),
        null,
        setup -> {
          if (setup.box().boundary(2) != Box.Boundary.WALLS) {
            throw new IllegalArgumentException(
                "BodyForces.wall(..) needs a wall below; add .box(Box.aboveWall())");
          }
          double level = setup.box().origin().z();
          UsersPotentials.checked(
              potential, setup, setup.size() == 0 ? 0 : setup.particles().radius(0));
          return (k, r, wantsEnergy, force) -> {
            boolean near = r[2] - level < potential.cutoff();
            force[2] = near ? -potential.slope(r[2] - level) : 0;
            return near && wantsEnergy ? potential.energy(r[2] - level) : 0;
          };
        });
  }

  /** A constant force, in the laboratory frame, on a point in the frame of each body. */
  public static Force pull(Vec3 point, Vec3 force) {
    Require.finite("force", force);
    return new OnPoints(
        "pull",
        force + " at " + point,
        "",
        Require.finite("point", point),
        setup ->
            (k, r, wantsEnergy, out) -> {
              out[0] = force.x();
              out[1] = force.y();
              out[2] = force.z();
              return -(out[0] * r[0] + out[1] * r[1] + out[2] * r[2]);
            });
  }

  /**
   * U = k |r − anchor|² / 2 on a point in the frame of each body. In a periodic box the anchor has
   * images as a {@link dev.jostle.force.Traps trap} does.
   */
  public static Force tether(Vec3 point, double stiffness, Vec3 anchor) {
    Require.nonNegative("stiffness", stiffness);
    Require.finite("anchor", anchor);
    return new OnPoints(
        "tether",
        "stiffness " + stiffness + " from " + point + " to " + anchor,
        "",
        Require.finite("point", point),
        setup ->
            new Tether(
                stiffness,
                anchor,
                TrapImages.holding(
                    setup, IntStream.range(0, setup.size()).toArray(), anchor, Vec3::normSquared)));
  }

  /** The same torque on each particle, in the laboratory frame. It has no energy. */
  public static Force torque(Vec3 torque) {
    return new ConstantTorque(Require.finite("torque", torque));
  }

  /** A potential, with a finite cutoff, between the blobs of different bodies. */
  public static Force pairs(RadialPotential potential) {
    Require.positive("the potential's cutoff", Require.present("potential", potential).cutoff());
    return new BlobPairs(potential);
  }

  /** Adds a force, and its torque, that acts at the arm that starts at {@code arms[at]}. */
  static void push(Loads loads, int i, double[] arms, int at, double fx, double fy, double fz) {
    BodyFrame.push(
        loads.forces(), loads.torques(), i, arms[at], arms[at + 1], arms[at + 2], fx, fy, fz);
  }

  private record Tether(double stiffness, Vec3 anchor, TrapImages images) implements Law {
    @Override
    public double apply(int k, double[] r, boolean wantsEnergy, double[] force) {
      double energy = 0;
      for (int c = 0; c < 3; c++) {
        force[c] = stiffness * (anchor.get(c) - r[c]);
        energy += force[c] * (anchor.get(c) - r[c]) / 2;
      }
      return energy;
    }

    @Override
    public void place(int i, Configuration at, double[] r) {
      if (images.repeats()) {
        double[] d = images.reduce(i, at, r[0] - anchor.x(), r[1] - anchor.y(), r[2] - anchor.z());
        for (int c = 0; c < 3; c++) {
          r[c] = anchor.get(c) + d[c];
        }
      }
    }
  }

  private record ConstantTorque(Vec3 torque) implements Force {
    @Override
    public Evaluator bind(Setup setup) {
      setup.particles().orientations();
      return (at, loads) -> {
        for (int i = 0; i < setup.size(); i++) {
          loads.torques().add(i, torque.x(), torque.y(), torque.z());
        }
      };
    }

    @Override
    public String describe() {
      return "torque " + torque;
    }
  }

  /** A law on one point of each body, or on every blob if {@code point} is null. */
  private record OnPoints(String name, String parameters, String details, Vec3 point, LawFor law)
      implements Force {
    @Override
    public Evaluator bind(Setup setup) {
      setup.particles().orientations();
      Law bound = law.bind(setup);
      PointSum sum = new PointSum(setup.particles(), point, bound);
      return bound.images().dependsOnStart() ? new WithImages(sum, bound.images()) : sum;
    }

    @Override
    public String describe() {
      return name + ": " + parameters;
    }
  }

  private static final class PointSum implements Force.Evaluator {
    private final Law law;
    private final BlobLayout layout;
    private final BodyFrame frame = new BodyFrame();
    private final double[] point;
    private final double[] arms;
    private final double[] center = new double[3];
    private final double[] place = new double[3];
    private final double[] force = new double[3];

    PointSum(Particles bodies, Vec3 point, Law law) {
      this.law = law;
      this.point = point == null ? null : Vectors.of(point).data();
      layout = point == null ? new BlobLayout(bodies) : null;
      arms = new double[point == null ? 3 * layout.mostBlobs() : 3];
    }

    @Override
    public void add(Configuration at, Loads loads) {
      Vectors x = at.positions();
      for (int i = 0; i < x.size(); i++) {
        int points = 1;
        if (point == null) {
          points = layout.arms(i, at.orientations(), arms, 0);
        } else {
          frame.of(at.orientations(), i).turn(point[0], point[1], point[2], arms, 0);
        }
        for (int c = 0; c < 3; c++) {
          center[c] = x.get(i, c);
        }
        law.place(i, at, center);
        for (int k = 0; k < points; k++) {
          place[0] = center[0] + arms[3 * k];
          place[1] = center[1] + arms[3 * k + 1];
          place[2] = center[2] + arms[3 * k + 2];
          loads.addEnergy(law.apply(k, place, loads.wantsTotals(), force));
          push(loads, i, arms, 3 * k, force[0], force[1], force[2]);
        }
      }
    }
  }

  /** A tether in a periodic box, which remembers whether it repeats. */
  private record WithImages(PointSum sum, TrapImages images) implements Force.Evaluator, Stateful {
    @Override
    public void add(Configuration at, Loads loads) {
      sum.add(at, loads);
    }

    @Override
    public void save(State state) {
      images.save(state);
    }

    @Override
    public void restore(State state) {
      images.restore(state);
    }
  }
}

package dev.jostle.mobility.wall.internal;

import dev.jostle.math.Mat3;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.ImposedFlow;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;

/** Refuses an imposed flow that does not rest at the no-slip wall of a mobility. */
public final class NoSlip {
  private static final double TOLERANCE = 1e-6;

  private final String name;
  private final double level;
  private final double[] radii;

  /** Tries the flow at the start. Messages call the mobility by its name. */
  public NoSlip(Setup setup, String name) {
    this.name = name;
    level = setup.box().origin().z();
    radii = setup.particles().radii();
    String problem =
        setup.ambient() instanceof ImposedFlow.Linear linear
            ? problemOf(linear.pattern().gradient())
            : problemOf(new Configuration(setup));
    if (problem != null) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** A lambda cannot be looked into, so it is tried under the particles whenever it is used. */
  public void check(Configuration at) {
    String problem = at.flow() instanceof ImposedFlow.Linear ? null : problemOf(at);
    if (problem != null) {
      throw new SimulationException(problem);
    }
  }

  private String problemOf(Mat3 k) {
    Vec3 alongX = k.times(Vec3.X);
    Vec3 alongY = k.times(Vec3.Y);
    Vec3 upwards = k.times(Vec3.Z);
    double least = 1e-12 * upwards.norm();
    if (Math.max(Math.abs(k.zx()), Math.abs(k.zy())) > least) {
      return message(true);
    }
    boolean slides = alongX.norm() + alongY.norm() > least || (level != 0 && upwards.norm() > 0);
    return slides ? message(false) : null;
  }

  private String problemOf(Configuration at) {
    Vectors x = at.positions();
    double above = 0;
    double along = 0;
    double through = 0;
    for (int i = 0; i < x.size(); i++) {
      // Off any plane of symmetry on which the particle may sit.
      Vec3 foot = new Vec3(x.x(i) + 0.37 * radii[i], x.y(i) + 0.61 * radii[i], level);
      Vec3 u = at.flow().velocity(foot, at.time());
      along = Math.max(along, Math.abs(u.x()) + Math.abs(u.y()));
      through = Math.max(through, Math.abs(u.z()));
      Vec3 beside = new Vec3(foot.x(), foot.y(), Math.max(x.z(i), level + radii[i]));
      above = Math.max(above, at.flow().velocity(beside, at.time()).norm());
    }
    return Math.max(along, through) > TOLERANCE * above ? message(through > along) : null;
  }

  private String message(boolean through) {
    return "the imposed flow "
        + (through ? "passes through" : "slides along")
        + " the no-slip wall of "
        + name
        + " at z = "
        + level
        + "; give one that vanishes there, such as (r, t) -> Vec3.X.times(rate * "
        + (level == 0 ? "r.z()" : "(r.z() - " + level + ")")
        + "). LinearFlow.shear varies along y, not z";
  }
}

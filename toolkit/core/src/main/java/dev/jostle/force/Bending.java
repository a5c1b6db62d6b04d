package dev.jostle.force;

import dev.jostle.force.internal.ForceForm;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Topology;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/** Stiffness at every joint between two bonds. */
public final class Bending implements Force {
  private static final long serialVersionUID = 1;

  private final double stiffness;

  private Bending(double stiffness) {
    this.stiffness = stiffness;
  }

  /**
   * U = κ (1 - cos θ), with θ = 0 where the chain is straight. A stiff chain with bond length b has
   * the persistence length κ b / kT.
   */
  public static Bending cosine(double stiffness) {
    return new Bending(Require.nonNegative("stiffness", stiffness));
  }

  /** κ, an energy. */
  public double stiffness() {
    return stiffness;
  }

  @Override
  public String name() {
    return "bending";
  }

  @Override
  public String describe() {
    return "bending: cosine, stiffness " + stiffness;
  }

  @Override
  public Evaluator bind(Setup setup) {
    Topology topology = setup.particles().topology();
    if (topology.angleCount() == 0) {
      throw new IllegalArgumentException(
          "a bending force was added, but no two bonds share a particle;"
              + " bond three or more beads with particles.bondedAsChain()");
    }
    return new JointSum(setup, this::bend, new ForceForm.Joints(stiffness));
  }

  private void bend(
      int i,
      int apex,
      int k,
      double ax,
      double ay,
      double az,
      double bx,
      double by,
      double bz,
      Loads loads) {
    double a2 = ax * ax + ay * ay + az * az;
    double b2 = bx * bx + by * by + bz * bz;
    double dot = ax * bx + ay * by + az * bz;
    double scale = stiffness / Math.sqrt(a2 * b2);
    double alongA = dot / a2;
    double alongB = dot / b2;
    double fx = scale * (alongA * ax - bx);
    double fy = scale * (alongA * ay - by);
    double fz = scale * (alongA * az - bz);
    double gx = scale * (alongB * bx - ax);
    double gy = scale * (alongB * by - ay);
    double gz = scale * (alongB * bz - az);
    loads.forces().add(i, fx, fy, fz).add(k, gx, gy, gz).add(apex, -fx - gx, -fy - gy, -fz - gz);
    if (loads.wantsTotals()) {
      loads.addEnergy(stiffness + scale * dot);
      loads.addVirial(ax, ay, az, fx, fy, fz);
      loads.addVirial(bx, by, bz, gx, gy, gz);
    }
  }
}

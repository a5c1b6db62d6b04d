package dev.jostle.constraint;

import dev.jostle.force.internal.BondImages;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/**
 * Holds every bond of the particles' topology at a fixed length l: g = (|u|² - l²) / 2l for the
 * bond vector u. Chains, rings and branched molecules all work. Molecules that start wrapped into a
 * periodic box are made whole.
 */
public final class RigidBonds implements Constraint {
  private static final long serialVersionUID = 1;

  private final double length;
  private final Statistics statistics;

  private RigidBonds(double length, Statistics statistics) {
    this.length = length;
    this.statistics = statistics;
  }

  /** Rigid rods of one length. */
  public static RigidBonds ofLength(double length) {
    return new RigidBonds(Require.positive("the bond length", length), Statistics.RIGID);
  }

  /** Rigid rods, each of the length that it has at the start. */
  public static RigidBonds asPlaced() {
    return new RigidBonds(Double.NaN, Statistics.RIGID);
  }

  /** The same bonds with the statistics of infinitely stiff springs, a random walk. */
  public RigidBonds asStiffSprings() {
    return new RigidBonds(length, Statistics.STIFF);
  }

  @Override
  public Evaluator bind(Setup setup) {
    Particles particles = setup.particles();
    int[][] bonds = particles.topology().bonds();
    if (bonds.length == 0) {
      throw new IllegalArgumentException(
          "RigidBonds found no bonds; add them with particles.bondedAsChain() or withBonds(..)");
    }
    BondImages.of(setup)
        .joinRods(length)
        .requireNone("rigid bonds", "use stiff Bonds.harmonic(..)");
    double[] lengths = new double[bonds.length];
    for (int b = 0; b < bonds.length; b++) {
      double placed = particles.position(bonds[b][1]).minus(particles.position(bonds[b][0])).norm();
      lengths[b] =
          Double.isNaN(length) ? Require.positive("the length of bond " + b, placed) : length;
    }
    if (Double.isNaN(length)) {
      setup.takeFromStart("bond lengths", lengths);
    }
    return new Evaluator() {
      @Override
      public int count() {
        return bonds.length;
      }

      @Override
      public int[] particles(int c) {
        return bonds[c].clone();
      }

      @Override
      public double evaluate(int c, Vectors x, double[] gradient, int offset) {
        Vec3 n = x.get(bonds[c][1]).minus(x.get(bonds[c][0])).times(1 / lengths[c]);
        for (int axis = 0; axis < 3; axis++) {
          gradient[offset + axis] = -n.get(axis);
          gradient[offset + 3 + axis] = n.get(axis);
        }
        return lengths[c] * (n.normSquared() - 1) / 2;
      }

      @Override
      public double bondLength(int c) {
        return lengths[c];
      }

      @Override
      public Statistics statistics() {
        return statistics;
      }
    };
  }

  @Override
  public void enforce(Step step, Vectors start) {
    Enforcement.after(step, start);
  }

  @Override
  public void addStress(Step step) {
    ConstraintStress.add(step);
  }

  @Override
  public String describe() {
    return "RigidBonds(" + (Double.isNaN(length) ? "as placed" : length) + ", " + statistics + ")";
  }
}

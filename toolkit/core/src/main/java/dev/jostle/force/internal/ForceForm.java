package dev.jostle.force.internal;

import dev.jostle.force.RadialPotential;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.sim.Force;
import java.util.Optional;

/**
 * A bound force as numbers, for whatever computes it in another way than its evaluator does: a back
 * end, or Monte Carlo moves. Each of those is a {@link Translator}, so none can overlook a form.
 */
public sealed interface ForceForm {
  /** Makes something of each form, or null to leave that force to its evaluator. */
  interface Translator<T> {
    T springs(Springs form);

    T joints(Joints form);

    T pairs(NearPairs form);

    T uniform(Uniform form);

    T well(Well form);

    T central(Central form);

    T walls(FromWalls form);
  }

  /** An evaluator that may have a form. */
  interface Source {
    /** The form, or null if there is none. */
    ForceForm form();
  }

  /** The form of a bound force, if it has one. */
  static Optional<ForceForm> of(Force.Evaluator bound) {
    return Optional.ofNullable(bound instanceof Source source ? source.form() : null);
  }

  <T> T translate(Translator<T> translator);

  /** The potential of a distance that this form applies, or null. */
  default RadialPotential potential() {
    return null;
  }

  /** The distance within which particles that share no bond interact. */
  default double range() {
    return 0;
  }

  /** A potential along every bond, between the unwrapped positions. */
  record Springs(RadialPotential potential) implements ForceForm {
    @Override
    public <T> T translate(Translator<T> translator) {
      return translator.springs(this);
    }
  }

  /** U = κ (1 − cos θ) at every joint, between the unwrapped positions. */
  record Joints(double stiffness) implements ForceForm {
    @Override
    public <T> T translate(Translator<T> translator) {
      return translator.joints(this);
    }
  }

  /**
   * A potential between the nearest images of the pairs that pass the filter, which tests for two
   * types, if any are given, and for bonds.
   */
  record NearPairs(
      RadialPotential potential, int[] types, boolean excludesBonded, NeighborList.Filter filter)
      implements ForceForm {
    @Override
    public <T> T translate(Translator<T> translator) {
      return translator.pairs(this);
    }

    @Override
    public double range() {
      return potential.cutoff();
    }
  }

  /** F = strength × field, with a strength per particle. */
  record Uniform(int[] members, Vec3 field, double[] strengths) implements ForceForm {
    @Override
    public <T> T translate(Translator<T> translator) {
      return translator.uniform(this);
    }
  }

  /** F = −k (r − centre − velocity t), with a k per axis and a centre per particle. */
  record Well(int[] members, Vec3 stiffness, Vectors centers, Vec3 velocity, TrapImages images)
      implements ForceForm {
    @Override
    public <T> T translate(Translator<T> translator) {
      return translator.well(this);
    }
  }

  /** A potential of the distance from a point. */
  record Central(int[] members, RadialPotential potential, Vec3 center, TrapImages images)
      implements ForceForm {
    @Override
    public <T> T translate(Translator<T> translator) {
      return translator.central(this);
    }
  }

  /** A potential of the distance from each wall. */
  record FromWalls(int[] members, RadialPotential potential) implements ForceForm {
    @Override
    public <T> T translate(Translator<T> translator) {
      return translator.walls(this);
    }
  }
}

package dev.jostle.force.internal;

import dev.jostle.force.RadialPotential;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;

/** A built-in external force as numbers, for a back end. */
public sealed interface FieldForm {
  /** F = strength × field, with a strength per particle. */
  record Uniform(Vec3 field, double[] strengths) implements FieldForm {}

  /** F = −k (r − centre − velocity t), with a k per axis and a centre per particle. */
  record Well(Vec3 stiffness, Vectors centers, Vec3 velocity) implements FieldForm {}

  /** A potential of the distance from a point. */
  record Central(RadialPotential potential, Vec3 center) implements FieldForm {}

  /** A potential of the distance from each wall. */
  record FromWalls(RadialPotential potential) implements FieldForm {}

  /** The evaluator of an external force. */
  interface Source {
    /** The form, or null for a user's lambda. */
    FieldForm form();

    int[] members();
  }
}

package dev.jostle.coupling.internal;

import dev.jostle.grid.Stencil;

/**
 * A friction coupling of point particles as numbers, for a back end. Arrays have an entry per
 * particle.
 *
 * @param moving 0 for a particle that is held, or else 1
 * @param overdamped 1 for a particle that forgets its velocity, or else 0
 */
public record PointCoupling(
    Rule rule,
    double tolerance,
    Stencil stencil,
    int substeps,
    boolean noisy,
    boolean counterforce,
    boolean oneWay,
    boolean frozen,
    double[] frictions,
    double[] inverseMasses,
    double[] moving,
    double[] overdamped) {
  /** The names of the kept arrays with the mean loads of the last step. */
  public static final String FORCE = "force of the fluid";

  public static final String TORQUE = "torque of the fluid";

  /** How a substep is taken. */
  public enum Rule {
    IMPLICIT,
    HEUN,
    VERLET,
    EULER
  }
}

package dev.jostle.coupling.internal;

import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.grid.Stencil;

/** A friction coupling of point particles as numbers. */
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
    double[] overdamped)
    implements FrictionCoupling.Points {
  /** The names of the kept arrays with the mean loads of the last step. */
  public static final String FORCE = "force of the fluid";

  public static final String TORQUE = "torque of the fluid";
}

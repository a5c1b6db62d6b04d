package dev.jostle.integrator;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.integrator.internal.constrained.FreeMove;
import dev.jostle.integrator.internal.constrained.ImpulseSolver;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/**
 * An unconstrained step, then impulses J that move the beads by M Nᵀ J until the constraints hold
 * (Ahn, Huber and McCammon, Front. Mol. Biosci. 9, 898838, 2022, Appendix A). It survives steps at
 * which other schemes fail: Newton's method falls back on SHAKE, and a limiter cuts the
 * displacement into parts that each violate a bond by at most a tenth.
 *
 * <p>Where the first impulse takes its direction decides the equilibrium, however small the step.
 * By default M and N are taken halfway along the unconstrained step, which delivers the
 * constraints' statistics with any mobility. {@link IterationCounts} has "iterations" (Newton),
 * "shake sweeps" and "parts".
 */
public final class ConstraintImpulses implements Integrator {
  private static final long serialVersionUID = 1;

  private enum Directions {
    MIDPOINT,
    LITERAL,
    FROZEN
  }

  private final Directions directions;
  private final TensionSolver solver;
  private final double limit;
  private final boolean fallback;

  public ConstraintImpulses() {
    this(Directions.MIDPOINT, TensionSolver.AUTOMATIC, 0.1, true);
  }

  private ConstraintImpulses(
      Directions directions, TensionSolver solver, double limit, boolean fallback) {
    this.directions = directions;
    this.solver = solver;
    this.limit = limit;
    this.fallback = fallback;
  }

  /**
   * The scheme as printed, with N at each Newton iterate and M at the start. It ignores the chosen
   * statistics: for constant M and no limiter, its density is that of stiff springs over √det(N M
   * Nᵀ).
   */
  public static ConstraintImpulses wrongLiteral() {
    return new ConstraintImpulses(Directions.LITERAL, TensionSolver.AUTOMATIC, 0.1, true);
  }

  /** With N and M at the start, as in SHAKE: the density gains a factor √det(N M Nᵀ) instead. */
  public static ConstraintImpulses wrongFrozen() {
    return new ConstraintImpulses(Directions.FROZEN, TensionSolver.AUTOMATIC, 0.1, true);
  }

  public ConstraintImpulses withSolver(TensionSolver solver) {
    return new ConstraintImpulses(directions, Require.present("solver", solver), limit, fallback);
  }

  /** The relative violation at which the limiter cuts a displacement; 0.1 by default (Eq. S11). */
  public ConstraintImpulses withLimiter(double violation) {
    Require.between("the limiter's violation", violation, 1e-4, 10);
    return new ConstraintImpulses(directions, solver, violation, fallback);
  }

  public ConstraintImpulses withoutLimiter() {
    return new ConstraintImpulses(directions, solver, Double.POSITIVE_INFINITY, fallback);
  }

  /** Keeps to Newton's method even where it makes the violation worse. */
  public ConstraintImpulses withoutShake() {
    return new ConstraintImpulses(directions, solver, limit, false);
  }

  @Override
  public void check(Setup setup) {
    FreeMove.check(setup, solver);
  }

  @Override
  public void advance(Step step) {
    ConstraintGeometry geometry = ConstraintGeometry.of(step.setup(), solver);
    Vectors x = step.positions();
    Vectors metric = step.scratch();
    if (directions == Directions.MIDPOINT) {
      geometry.at(x).addMetricForce(Constraint.Statistics.STIFF, metric);
    }
    Vectors move = step.stage("unconstrained move", FreeMove.of(step, metric));
    Vectors mobilityAt = step.copy(x);
    if (directions == Directions.MIDPOINT) {
      applyFirstImpulse(step, geometry.at(mobilityAt.add(0.5, move)), move);
    }
    ImpulseSolver impulses =
        step.setup().workspace(ImpulseSolver.class, ImpulseSolver.class, ImpulseSolver::new);
    impulses.begin(geometry, mobilityAt, directions == Directions.FROZEN, fallback);
    impulses.travel(step, move, limit);
  }

  @Override
  public String name() {
    return switch (directions) {
      case MIDPOINT -> "ConstraintImpulses";
      case LITERAL -> "ConstraintImpulses, literal";
      case FROZEN -> "ConstraintImpulses, frozen";
    };
  }

  @Override
  public String describe() {
    return name()
        + "(limiter "
        + limit
        + (fallback ? "" : ", no SHAKE")
        + (solver == TensionSolver.INCONSISTENT_STOKES ? ", " + solver : "")
        + ")";
  }

  /** Only this impulse is of order √dt, so only its direction matters as the step vanishes. */
  private static void applyFirstImpulse(Step step, ConstraintGeometry geometry, Vectors move) {
    Vectors end = step.copy(step.positions()).add(move);
    double before = geometry.rmsViolation(end);
    if (geometry.isRegular()
        && geometry.rmsViolation(geometry.applyImpulses(end)) < Math.max(before, 0.1)) {
      step.stage("move after the first impulse", move.set(end).subtract(step.positions()));
    }
  }
}

package dev.jostle.integrator;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.integrator.internal.chain.FixedPoint;
import dev.jostle.integrator.internal.constrained.FrozenForce;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * The implicit midpoint rule for rigid bonds, Δ = u(x + Δ/2) dt, solved by repeating the second
 * stage of {@link ConstrainedMidpoint} until it settles (Barkema and van Leeuwen, Phys. Rev. E 95,
 * 012502, 2017, Sec. VI). The step is nearly reversible, so that stiff chains keep their
 * equilibrium at much larger steps.
 *
 * <p>With bending stiffness κ, bond length l and friction ζ the iteration converges for dt below ζ
 * l² / 8κ, and is most efficient at about 0.4 of that. {@link IterationCounts} has the evaluations
 * of u per step as "iterations", and the steps that hit the limit of 100 as "unconverged". An
 * explained step has the stage "log weight", the exponent of Eq. 53, which is 0 under detailed
 * balance.
 */
public final class IteratedMidpoint implements Integrator {
  private static final long serialVersionUID = 1;

  private final FixedPoint rule;
  private final boolean projected;

  public IteratedMidpoint() {
    this(FixedPoint.DEFAULT, true);
  }

  private IteratedMidpoint(FixedPoint rule, boolean projected) {
    this.projected = projected;
    this.rule = rule;
  }

  /** Stops when Σ |δu|² / l² over the bonds is below this; 1e-6 by default (Eq. 50). */
  public IteratedMidpoint withTolerance(double tolerance) {
    return new IteratedMidpoint(new FixedPoint(tolerance, rule.lenient()), projected);
  }

  /** Counts a step that has not settled after 100 iterations and goes on, as the paper does. */
  public IteratedMidpoint acceptingUnconverged() {
    return new IteratedMidpoint(new FixedPoint(rule.tolerance(), true), projected);
  }

  /**
   * Leaves the random force unprojected, as the paper does. For equal beads the equilibrium is the
   * same, but the larger random tensions cost iterations.
   */
  public IteratedMidpoint withUnprojectedNoise() {
    return new IteratedMidpoint(rule, false);
  }

  /** The rule is exact in a harmonic well, but its iteration diverges from this rate on. */
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(2, 2);
  }

  @Override
  public void check(Setup setup) {
    FrozenForce.check(setup, projected);
    FixedPoint.requireBonds(setup);
  }

  @Override
  public void advance(Step step) {
    FrozenForce stages = FrozenForce.of(step.setup());
    Vectors x = step.positions();
    Vectors move = stages.begin(step, projected).scale(step.dt());
    Vectors middle = step.scratch();
    Vectors change = step.scratch();
    double scale = FixedPoint.scale(step);
    int mark = step.scratchMark();
    int count = 1;
    do {
      step.releaseScratch(mark);
      Vectors next = stages.velocity(step, middle.set(x).add(0.5, move), 0.5).scale(step.dt());
      step.stage("change", change.set(next).subtract(move));
      move.set(next);
    } while (!rule.isDone(step, change, scale, ++count));
    if (step.isExplaining() && step.kT() > 0) {
      step.stage("log weight", logWeight(step, stages.geometry(), move));
    }
    x.add(move);
    stages.end(step);
  }

  @Override
  public String describe() {
    return name() + "(tolerance " + rule.tolerance() + (projected ? ")" : ", unprojected noise)");
  }

  /** [F(x) - F(x + Δ) - f(x + Δ/2)·Δ] / 2kT, for the free energy F and its force f. */
  private static double logWeight(Step step, ConstraintGeometry geometry, Vectors move) {
    Vectors y = step.copy(step.positions());
    double before = step.energy(y) + geometry.at(y).metricEnergy(Constraint.Statistics.RIGID);
    Vectors force =
        geometry.at(y.add(0.5, move)).addMetricForce(Constraint.Statistics.RIGID, step.forces(y));
    y.add(0.5, move);
    double after = step.energy(y) + geometry.at(y).metricEnergy(Constraint.Statistics.RIGID);
    return (before - after - force.dot(move)) / (2 * step.kT());
  }
}

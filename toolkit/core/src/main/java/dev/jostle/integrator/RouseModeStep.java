package dev.jostle.integrator;

import dev.jostle.integrator.internal.chain.FixedPoint;
import dev.jostle.integrator.internal.chain.ModePropagator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.Motion;

/**
 * Large steps for free-draining chains with extensible bonds (Barkema and van Leeuwen, Phys. Rev. E
 * 95, 012502, 2017, Sec. VII). The energy is split into H₀ = ½ Σ kₚ Rₚ², quadratic in the Rouse
 * modes Rₚ and stepped exactly, and the rest, whose force H is iterated to the mean of its values
 * at both ends of the step:
 *
 * <pre>
 * Rₚ' = e Rₚ + (1 - e) (Hₚ + Hₚ') / 2kₚ + √(kT (1 - e²) / kₚ) w,   e = exp(-kₚ dt / ζ)
 * </pre>
 *
 * <p>H₀ only sets the split: the forces are those of the simulation, of any kind, and the drag of
 * an imposed flow. An iteration costs N² for a chain of N beads. {@link IterationCounts} has the
 * evaluations of the forces per step as "iterations". An explained step has the stage "log weight",
 * the exponent of Eq. 70.
 */
public final class RouseModeStep implements Integrator {
  private static final long serialVersionUID = 1;

  private final double springs;
  private final double bending;
  private final FixedPoint rule;

  private RouseModeStep(double springs, double bending, FixedPoint rule) {
    this.springs = springs;
    this.bending = bending;
    this.rule = rule;
  }

  /** For {@code BondAlignment(J)}: kₚ = 4J [1 - cos(pπ/N)]², with N beads (Eq. 56). */
  public static RouseModeStep forBending(double coupling) {
    return new RouseModeStep(0, Require.nonNegative("coupling", coupling), FixedPoint.DEFAULT);
  }

  /** For Hookean springs of stiffness k, which it steps exactly: kₚ = 2k [1 - cos(pπ/N)]. */
  public static RouseModeStep forSprings(double stiffness) {
    return new RouseModeStep(Require.nonNegative("stiffness", stiffness), 0, FixedPoint.DEFAULT);
  }

  /** Stops when Σ |δu|² over the bonds is below this times their mean square; 1e-6 by default. */
  public RouseModeStep withTolerance(double tolerance) {
    return new RouseModeStep(springs, bending, new FixedPoint(tolerance, false));
  }

  /** The stiff modes are stepped exactly, and the rest implicitly. */
  @Override
  public void limitStep(StepLimits limits) {}

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.FLOW);
    FixedPoint.requireBonds(setup);
    modes(setup);
  }

  @Override
  public void advance(Step step) {
    ModePropagator modes = modes(step.setup());
    Vectors x = step.positions();
    Vectors force = forces(step, x, step.time());
    Vectors first = modes.addSpread(step.noise(), modes.addResponse(1, force, step.scratch()));
    Vectors move = step.copy(step.stage("first guess", first));
    Vectors end = step.scratch();
    Vectors change = step.scratch();
    double scale = FixedPoint.scale(step);
    int mark = step.scratchMark();
    int count = 1;
    do {
      step.releaseScratch(mark);
      Vectors growth = forces(step, end.set(x).add(move), step.time() + step.dt()).subtract(force);
      modes.addResponse(0.5, modes.addStiffness(move, growth), change.set(first).subtract(move));
      move.add(step.stage("change", change));
    } while (!rule.isDone(step, change, scale, ++count));
    if (step.isExplaining() && step.kT() > 0) {
      double work = step.forces(end.set(x).add(move)).add(force).dot(move) / 2;
      step.stage("log weight", (step.energy(x) - step.energy(end) - work) / (2 * step.kT()));
    }
    x.add(move);
  }

  @Override
  public String describe() {
    return name() + "(" + springs + ", " + bending + ", tolerance " + rule.tolerance() + ")";
  }

  /** With the drag that the imposed flow would exert on beads at rest. */
  private static Vectors forces(Step step, Vectors x, double time) {
    Vectors f = step.forces(x, time);
    return step.setup().ambient().isAtRest()
        ? f
        : f.add(step.resistanceTimes(x, Motion.of(step.setup()).addAmbient(x, step.scratch())));
  }

  private ModePropagator modes(Setup setup) {
    return setup.workspace(
        this, ModePropagator.class, system -> new ModePropagator(system, springs, bending));
  }
}

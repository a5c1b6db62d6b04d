package dev.jostle.constraint;

import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Motion;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * The projections with which an integrator, built in or your own, keeps to the constraints of one
 * simulation. With N = ∂g/∂x there are two matrices: the metric G = N m⁻¹ Nᵀ, for masses m, and H =
 * N M Nᵀ, for the mobility M. Both are taken at the point last given to {@link #at}.
 *
 * <pre>{@code
 * Integrator predictorCorrector = step -> {
 *   var rods = ConstraintGeometry.of(step);
 *   var x = step.positions();
 *   var f = rods.at(x).addMetricForce(Constraint.Statistics.STIFF, step.forces(x));
 *   var move = step.velocity(x, f).add(step.thermalDrift(x)).scale(step.dt()).add(step.brownian(x));
 *   rods.at(step.copy(x).add(0.5, move)).correct(x.add(move));
 * };
 * }</pre>
 *
 * <p>Without hydrodynamic interactions every operation is O(N) for chains and rings.
 */
public final class ConstraintGeometry {
  /** The relative error to which {@link #correct} and {@link #restore} meet each constraint. */
  public static final double TOLERANCE = 1e-8;

  private static final int MAX_PASSES = 100;

  /** A Picard pass gains about this factor, so a tighter inner solve would be wasted. */
  private static final double INNER_TOLERANCE = 0.03;

  private static final List<Function<Setup, ConstraintGeometry>> FACTORIES =
      Arrays.stream(TensionSolver.values()).map(ConstraintGeometry::factory).toList();

  final Setup setup;
  final Jacobian jacobian;
  final double[] multipliers;

  private final double massUnit;
  private final Gram metric;
  private final Tensions tensions;
  private final Motion motion;
  private final Vectors response;
  private final Vectors point;
  private final Vectors mobilityPoint;
  private final Vectors force;
  private final Vectors velocity;
  private final double[] residuals;
  private Vectors mobilityAt;

  /** A geometry apart from those that the system keeps, with masses along each axis. */
  public ConstraintGeometry(Setup setup, TensionSolver solver, Vectors masses) {
    this(setup, Require.present("solver", solver), masses, null);
  }

  /**
   * A geometry in which M is the integrator's own, such as a fluid's response over one step. It
   * must be symmetric and positive definite, and may change only before a call of {@link #at}.
   */
  public ConstraintGeometry(Setup setup, LinearOperator mobility) {
    this(
        setup,
        TensionSolver.AUTOMATIC,
        ParticleSums.perAxis(setup.particles().masses()),
        Require.present("mobility", mobility));
  }

  private ConstraintGeometry(
      Setup setup, TensionSolver solver, Vectors masses, LinearOperator mobility) {
    this.setup = setup;
    int size = setup.size();
    jacobian = Jacobian.of(new ConstraintList(setup));
    massUnit = masses.x(0);
    Vectors inverse = masses.copy();
    Arrays.setAll(inverse.data(), k -> masses.x(0) / Require.positive("mass", masses.data()[k]));
    metric = new Gram(jacobian, new Weights(size).setDiagonal(inverse));
    tensions =
        mobility == null
            ? Tensions.of(setup, solver, jacobian, metric)
            : Tensions.coupled(
                (x, f, out) -> mobility.apply(f.data(), out.data()),
                setup.particles().radii(),
                solver,
                jacobian,
                metric);
    motion = Motion.of(setup);
    point = motion.vectors();
    mobilityPoint = motion.vectors();
    response = motion.vectors();
    force = new Vectors(size);
    velocity = new Vectors(size);
    multipliers = new double[jacobian.count];
    residuals = new double[jacobian.count];
    at(setup.particles().positions());
  }

  /** The geometry that belongs to this step's simulation. */
  public static ConstraintGeometry of(Step step) {
    return of(step.setup(), TensionSolver.AUTOMATIC);
  }

  /** The geometry that a system keeps for a solver. */
  public static ConstraintGeometry of(Setup setup, TensionSolver solver) {
    // Asking for them tells the step that the integrator deals with the constraints.
    setup.constraints();
    return setup.workspace(solver, ConstraintGeometry.class, FACTORIES.get(solver.ordinal()));
  }

  /**
   * For {@code Integrator.check}: refuses redundant constraints and a start that misses them by
   * more than a tenth, and moves a start that misses them by less onto them.
   */
  public void prepareStart() {
    Vectors start = setup.particles().positions();
    try {
      requireNear(start);
      Vectors moved = start.copy();
      if (!newton(moved)) {
        throw new SimulationException(
            "the constraints cannot all be met: "
                + worstResidual()
                + ". Look for lengths that contradict each other");
      }
      start.set(moved);
    } catch (SimulationException failure) {
      throw new IllegalArgumentException("At the start, " + failure.getMessage(), failure);
    }
  }

  /** Throws if the constraints are redundant at x, or missed by more than a tenth. */
  void requireNear(Vectors x) {
    if (!(violation(x) <= 0.11)) {
      throw new SimulationException(
          worstResidual() + ". Place the particles closer to the constraints");
    }
    at(x).metric.factored();
  }

  /** Takes N and M at positions x, which are copied. */
  public ConstraintGeometry at(Vectors x) {
    return linearize(x, point);
  }

  /** Takes N at x and M at other positions. */
  public ConstraintGeometry at(Vectors x, Vectors mobilityAt) {
    return linearize(x, mobilityPoint.set(mobilityAt));
  }

  /** Whether the constraints are independent here, so that the projections exist. */
  public boolean isRegular() {
    return tensions.failedRow() < 0;
  }

  /** Removes from a force its part across the constraints, in place: f - Nᵀ G⁻¹ N m⁻¹ f. */
  public Vectors projectForce(Vectors f) {
    metric.weights.multiply(f.data(), velocity.data());
    jacobian.multiply(velocity.data(), multipliers);
    metric.factored().solve(multipliers);
    Blas.scale(-1, multipliers, multipliers);
    jacobian.addTransposed(1, multipliers, f.data());
    return f;
  }

  /** Adds the tensions that keep a velocity along the constraints, in place: u - M Nᵀ H⁻¹ N u. */
  public Vectors projectVelocity(Vectors u) {
    return u.add(response(solveAgainst(u)));
  }

  /** out = M f. */
  Vectors mobilityTimes(Vectors f, Vectors out) {
    if (motion.isTurning()) {
      return motion.apply(mobilityAt, f, out);
    }
    tensions.mobilityTimes(f, out);
    return out;
  }

  /**
   * Adds to f the force ±kT ∇ ln √det G that takes a scheme, which by itself would have the
   * statistics {@code own}, to those of the constraints. If the two agree it adds nothing.
   */
  public Vectors addMetricForce(Constraint.Statistics own, Vectors f) {
    if (own != jacobian.list.statistics) {
      double kT = setup.solvent().kT();
      metric.addLogRootGradient(own == Constraint.Statistics.STIFF ? kT : -kT, f.data());
    }
    return f;
  }

  /** The potential of {@link #addMetricForce}, up to a constant. */
  public double metricEnergy(Constraint.Statistics own) {
    if (own == jacobian.list.statistics) {
      return 0;
    }
    double energy = setup.solvent().kT() * metric.factored().logDeterminant() / 2;
    return own == Constraint.Statistics.STIFF ? -energy : energy;
  }

  /**
   * Moves x onto the constraints along M Nᵀ, which stays fixed, by Picard iteration. Returns the
   * number of passes.
   */
  public int correct(Vectors x) {
    return correct(x, TOLERANCE);
  }

  /**
   * Moves x onto the constraints along m⁻¹ Nᵀ, which stays fixed, as SHAKE does. The multipliers
   * are then those of the displacement m⁻¹ Nᵀ λ.
   */
  public Vectors correctByMasses(Vectors x) {
    Arrays.fill(multipliers, 0);
    double before = violation(x);
    double violation = before;
    for (int passes = 0; passes == 0 || !isMet(violation, passes, x); passes++) {
      if (passes == MAX_PASSES || !(violation < 1e3 * Math.max(1, before))) {
        throw failure("SHAKE", before);
      }
      metric.factored().solve(residuals);
      Blas.axpy(-massUnit, residuals, multipliers);
      violation = moveAgainst(residuals, x);
    }
    return x;
  }

  /** One pass of {@link #correct}: x - M Nᵀ H⁻¹ g(x), in place. At N(x) it is a Newton step. */
  public Vectors applyImpulses(Vectors x) {
    jacobian.residuals(x, multipliers);
    Blas.scale(-1, multipliers, multipliers);
    tensions.solve(multipliers, TOLERANCE);
    return x.add(response(multipliers));
  }

  /**
   * Moves x to the nearest point that meets the constraints, by Newton's method with the metric G.
   * This is for errors beyond first order in the step; it leaves the geometry at or near x.
   */
  public Vectors restore(Vectors x) {
    double before = violation(x);
    if (!(before <= TOLERANCE) && !newton(x)) {
      throw failure("Newton's method", before);
    }
    return x;
  }

  /** The largest error of a constraint at x: relative to its length for a bond, else in radii. */
  public double violation(Vectors x) {
    jacobian.residuals(x, residuals);
    return jacobian.violation(residuals);
  }

  /**
   * Whether a solver may stop at this violation of x: it is within {@link #TOLERANCE}, or after
   * many passes it is as small as rounding allows so far from the origin.
   */
  public boolean isMet(double violation, int passes, Vectors x) {
    return isMet(violation, TOLERANCE, passes, x);
  }

  /** The root mean square of the errors of {@link #violation}. */
  public double rmsViolation(Vectors x) {
    jacobian.residuals(x, residuals);
    double sum = 0;
    for (int c = 0; c < residuals.length; c++) {
      double error = jacobian.relative(residuals, c);
      sum += error * error;
    }
    return Math.sqrt(sum / residuals.length);
  }

  /**
   * The multipliers λ of the last projection or correction, whose force or impulse is Nᵀ λ, in the
   * order in which the constraints were given. For a bond, -λ is the tension.
   */
  public double[] multipliers() {
    double[] ordered = new double[multipliers.length];
    for (int c = 0; c < ordered.length; c++) {
      ordered[jacobian.list.rows.get(c).position] = multipliers[c];
    }
    return ordered;
  }

  /** Adds the force or impulse Nᵀ λ of those multipliers to f. */
  public Vectors addConstraintForce(Vectors f) {
    jacobian.addTransposed(1, multipliers, f.data());
    return f;
  }

  /**
   * Adds factor Σ r Fᵀ of the force Nᵀ λ of those multipliers to the nine entries of a virial. A
   * constraint on one particle acts from outside, as a wall does, and adds nothing.
   */
  public void addVirial(double factor, double[] virial) {
    for (int c = 0; c < multipliers.length; c++) {
      residuals[c] = jacobian.list.rows.get(c).particles.length > 1 ? multipliers[c] : 0;
    }
    jacobian.addTransposed(factor, residuals, force.clear().data());
    addVirial(force, virial);
  }

  /** Adds Σ r Fᵀ of forces that act here to the nine entries of a virial. */
  public void addVirial(Vectors f, double[] virial) {
    ParticleSums.addVirial(point, f, virial);
  }

  /** The products with a mobility that couples particles, so far. */
  public long products() {
    return tensions.products();
  }

  /**
   * The error for a solver that gave up: it names the worst constraint of the last {@link
   * #violation}, and a time step for the violation that it started from.
   */
  public SimulationException failure(String solver, double startingViolation) {
    double shrink = startingViolation > 0.2 ? 0.05 / startingViolation : 0.25;
    return new SimulationException(
        String.format(
            Locale.ROOT,
            "%s did not converge: %s. Try a time step of %.1e",
            solver,
            worstResidual(),
            setup.timeStep() * Math.max(shrink, 1e-4)));
  }

  int correct(Vectors x, double tolerance) {
    Arrays.fill(multipliers, 0);
    double before = violation(x);
    double violation = before;
    int passes = 0;
    while (!isMet(violation, tolerance, passes, x)) {
      if (passes++ == MAX_PASSES || !(violation < 1e3 * Math.max(1, before))) {
        throw failure("the Picard iteration for the tensions", before);
      }
      Blas.scale(-1, residuals, residuals);
      tensions.solve(residuals, INNER_TOLERANCE);
      Blas.axpy(1, residuals, multipliers);
      violation = violation(x.add(response(residuals)));
    }
    return passes;
  }

  /** Sets the multipliers to -H⁻¹ N u. */
  double[] solveAgainst(Vectors u) {
    jacobian.multiply(u.data(), multipliers);
    Blas.scale(-1, multipliers, multipliers);
    tensions.solve(multipliers, TOLERANCE);
    return multipliers;
  }

  private boolean isMet(double violation, double tolerance, int passes, Vectors x) {
    return violation <= tolerance
        || (passes > 8 && violation <= 8 * Math.ulp(x.norm()) / jacobian.list.shortestLength);
  }

  /** Starts from the residuals of x, and factors again only when convergence is slow. */
  private boolean newton(Vectors x) {
    double violation = jacobian.violation(residuals);
    double before = violation;
    for (int pass = 0; !isMet(violation, TOLERANCE, pass, x); pass++) {
      if (!(violation < 0.03 * before)) {
        at(x);
      }
      if (pass == MAX_PASSES || !(violation < 1e6) || metric.failedRow() >= 0) {
        return false;
      }
      metric.factored().solve(residuals);
      before = violation;
      violation = moveAgainst(residuals, x);
    }
    return true;
  }

  /** Moves x by -m⁻¹ Nᵀ λ, and returns the violation that is left. */
  private double moveAgainst(double[] lambda, Vectors x) {
    jacobian.addTransposed(-1, lambda, force.clear().data());
    metric.weights.multiply(force.data(), velocity.data());
    return violation(x.add(velocity));
  }

  private ConstraintGeometry linearize(Vectors x, Vectors mobilityAt) {
    jacobian.evaluate(point.set(x));
    metric.invalidate();
    this.mobilityAt = mobilityAt;
    motion.moveTo(mobilityAt);
    tensions.moveTo(mobilityAt);
    return this;
  }

  /** M Nᵀ λ. */
  private Vectors response(double[] lambda) {
    jacobian.addTransposed(1, lambda, force.clear().data());
    return mobilityTimes(force, response);
  }

  private String worstResidual() {
    int c = jacobian.worst(residuals);
    return String.format(
        Locale.ROOT,
        "%s has a relative residual of %.3g",
        jacobian.list.rows.get(c),
        jacobian.relative(residuals, c));
  }

  private static Function<Setup, ConstraintGeometry> factory(TensionSolver solver) {
    return setup ->
        new ConstraintGeometry(setup, solver, ParticleSums.perAxis(setup.particles().masses()));
  }
}

package dev.jostle.integrator.internal.constrained;

import dev.jostle.compute.Progress;
import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.integrator.internal.StepCounts;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Motion;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The three layers that bring a displacement back onto the constraints: the limiter, Newton's
 * method and SHAKE (Ahn, Huber and McCammon, Front. Mol. Biosci. 9, 898838, 2022, Eqs. S3 to S11).
 */
public final class ImpulseSolver {
  private static final int MAX_ITERATIONS = 200;

  /** Frozen directions converge slowly, or never, after a rare large kick; Newton's then finish. */
  private static final int FROZEN_PASSES = 50;

  private static final int MAX_PARTS = 1000;
  private static final int BISECTIONS = 10;

  private record Row(Constraint.Evaluator evaluator, int index, List<Integer> particles) {}

  private final Row[] rows;
  private final double[] radii;
  private final double[] gradient;
  private final Vectors trial;
  private ConstraintGeometry geometry;
  private Vectors mobilityAt;
  private boolean frozen;
  private boolean fallback;
  private int iterations;
  private int sweeps;

  public ImpulseSolver(Setup setup) {
    rows =
        setup.constraints().stream()
            .flatMap(
                e ->
                    IntStream.range(0, e.count())
                        .mapToObj(
                            c -> new Row(e, c, IntStream.of(e.particles(c)).boxed().toList())))
            .toArray(Row[]::new);
    radii = setup.particles().radii();
    gradient = new double[3 * setup.size()];
    trial = Motion.of(setup).vectors();
  }

  /**
   * Starts a step.
   *
   * @param frozen whether N stays where each part starts, and does not follow the iterates
   */
  public void begin(
      ConstraintGeometry geometry, Vectors mobilityAt, boolean frozen, boolean fallback) {
    this.geometry = geometry;
    this.mobilityAt = mobilityAt;
    this.frozen = frozen;
    this.fallback = fallback;
    iterations = 0;
    sweeps = 0;
  }

  /** Moves the particles by {@code move}, in parts whose fractions add up to 1. */
  public void travel(Step step, Vectors move, double limit) {
    Vectors x = step.positions();
    int parts = 0;
    for (double remaining = 1; remaining > 0; parts++) {
      double violation = geometry.violation(trial.set(x).add(remaining, move));
      if (parts == MAX_PARTS || !Double.isFinite(violation)) {
        throw geometry.failure("the limiter", violation);
      }
      double fraction = violation <= limit ? remaining : bisect(x, move, remaining, limit);
      step.stage("fraction", fraction);
      if (frozen) {
        geometry.at(x, mobilityAt);
      }
      solve(step, x.add(fraction, move));
      remaining -= fraction;
    }
    StepCounts.add(step, "iterations", iterations);
    StepCounts.add(step, "shake sweeps", sweeps);
    StepCounts.add(step, "parts", parts);
  }

  /** One sweep over the constraints, each moving its particles in proportion to 1/radius. */
  public void shake(Vectors x, double relaxation) {
    for (Row row : rows) {
      double residual = row.evaluator().evaluate(row.index(), x, gradient, 0);
      int members = row.particles().size();
      double weight = 0;
      for (int k = 0; k < 3 * members; k++) {
        weight += gradient[k] * gradient[k] / radii[row.particles().get(k / 3)];
      }
      for (int p = 0; p < members && weight > 0; p++) {
        int i = row.particles().get(p);
        double shift = -relaxation * residual / (weight * radii[i]);
        x.add(i, shift * gradient[3 * p], shift * gradient[3 * p + 1], shift * gradient[3 * p + 2]);
      }
    }
  }

  private double bisect(Vectors x, Vectors move, double most, double limit) {
    double low = 0;
    double high = most;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (geometry.violation(trial.set(x).add(middle, move)) <= limit) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void solve(Step step, Vectors x) {
    double start = geometry.violation(x);
    double violation = start;
    for (int pass = 0; !geometry.isMet(violation, pass, x); pass++) {
      Progress.checkStop("the solve for the impulses");
      step.stage("violation", violation);
      if (pass == MAX_ITERATIONS
          || !(newton(x, frozen && pass < FROZEN_PASSES) || (fallback && relax(x)))) {
        geometry.violation(x);
        throw geometry.failure(fallback ? "Newton's method with SHAKE" : "Newton's method", start);
      }
      violation = geometry.violation(x);
    }
  }

  private boolean newton(Vectors x, boolean keepDirections) {
    if (!keepDirections) {
      geometry.at(x, mobilityAt);
    }
    if (!geometry.isRegular()) {
      return false;
    }
    iterations++;
    double after = geometry.rmsViolation(geometry.applyImpulses(trial.set(x)));
    return accept(x, after, fallback ? geometry.rmsViolation(x) : 1e6);
  }

  private boolean relax(Vectors x) {
    double before = geometry.rmsViolation(x);
    for (double relaxation = 1; relaxation > 1e-6; relaxation /= 2) {
      sweeps++;
      shake(trial.set(x), relaxation);
      if (accept(x, geometry.rmsViolation(trial), before)) {
        return true;
      }
    }
    return false;
  }

  private boolean accept(Vectors x, double after, double before) {
    if (after < before) {
      x.set(trial);
    }
    return after < before;
  }
}

package dev.jostle.verify;

import static dev.jostle.verify.SchemeParts.DRIFT;
import static dev.jostle.verify.SchemeParts.KICK;
import static dev.jostle.verify.SchemeParts.VELOCITY;
import static dev.jostle.verify.SchemeParts.euler;
import static dev.jostle.verify.SchemeParts.filtered;
import static dev.jostle.verify.SchemeParts.normal;
import static dev.jostle.verify.SchemeParts.rooted;
import static dev.jostle.verify.SchemeParts.uniform;
import static dev.jostle.verify.SchemeParts.withKick;
import static dev.jostle.verify.SchemeParts.withVelocity;

import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.integrator.LeimkuhlerMatthews;
import dev.jostle.integrator.RandomFiniteDifference;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Vectors;
import dev.jostle.rigid.RigidBrownian;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Schemes that converge to the right dynamics wherever they run. */
final class RightSchemes {
  private static final double WELL_RATE = 0.25 / TestProblems.harmonicWell().timeStep();

  private RightSchemes() {}

  static Map<String, Integrator> all() {
    Map<String, Integrator> all = new LinkedHashMap<>();
    List.of(
            new ErmakMcCammon(),
            new FixmanMidpoint(),
            new RandomFiniteDifference(),
            new StochasticHeun(),
            new LeimkuhlerMatthews(),
            new Baoab(),
            new ConstrainedMidpoint(),
            RigidBrownian.fixman())
        .forEach(scheme -> all.put(scheme.name(), scheme));
    all.put("five lines", euler(VELOCITY, DRIFT, KICK));
    all.put("filter of three", withKick(filtered(KICK, 0.25, 0.5, 0.25)));
    all.put("filter of five with a gap", withKick(filtered(KICK, 0.7, 0.5, 0, 0, -0.2)));
    all.put(
        "noise in every second step",
        withKick((step, x) -> step.brownian(x).scale(step.index() % 2 == 0 ? Math.sqrt(2) : 1e-9)));
    all.put("coin flips", withKick(rooted(normal(w -> w > 0 ? 1 : -1))));
    all.put("uniform noise", withKick(rooted(uniform(u -> Math.sqrt(12) * (u - 0.5)))));
    all.put("Adams-Bashforth", withVelocity(filtered(VELOCITY, 23.0 / 12, -16.0 / 12, 5.0 / 12)));
    all.put(
        "forces at the end time",
        withVelocity((step, x) -> step.velocity(x, step.forces(x, step.endTime()))));
    all.put("implicit", RightSchemes::implicit);
    all.put("backward differences", RightSchemes::backwardDifferences);
    all.put("exponential", RightSchemes::exponential);
    all.put("undeclared inertia", new SchemeParts.Langevin(1, 1, 1, 1, 1, true));
    return all;
  }

  /** Implicit in the forces, by two sweeps. The mobility stays at the start, as Itô's rule asks. */
  private static void implicit(Step step) {
    Vectors x = step.positions();
    Vectors fixed = step.brownian(x).add(step.dt(), step.thermalDrift(x)).add(x);
    Vectors next = x;
    for (int sweep = 0; sweep < 2; sweep++) {
      next = step.velocity(x, step.forces(next, step.endTime())).scale(step.dt()).add(fixed);
    }
    x.set(next);
  }

  /** Each move keeps a third of the last one, which it finds from the positions that it kept. */
  private static void backwardDifferences(Step step) {
    Vectors x = step.positions();
    Vectors previous = step.keptVectors("previous");
    Vectors lastMove = step.isFirst() ? step.scratch() : step.copy(x).subtract(previous);
    Vectors move = VELOCITY.of(step, x).add(step.thermalDrift(x)).scale(step.dt());
    move.add(step.brownian(x)).scale(2.0 / 3).add(1.0 / 3, lastMove);
    // Angular parts count from the start of each step.
    previous.set(x);
    if (x.angular() != null) {
      previous.angular().subtract(move.angular());
    }
    x.add(move);
  }

  /** Exact for the relaxation rate of the harmonic well, and consistent everywhere. */
  private static void exponential(Step step) {
    double z = step.dt() * WELL_RATE;
    Vectors x = step.positions();
    Vectors u = VELOCITY.of(step, x).add(step.thermalDrift(x));
    Vectors kick = step.brownian(x);
    x.add(-step.dt() * Math.expm1(-z) / z, u).add(Math.sqrt(-Math.expm1(-2 * z) / (2 * z)), kick);
  }
}

package dev.jostle.constraint;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Step;

/**
 * Turns any overdamped step that took no notice of the constraints into one that keeps them. It
 * adds the move that the metric force causes, and then corrects along M Nᵀ at the midpoint
 * (Öttinger, Phys. Rev. E 50, 2696, 1994). The result has weak order 1 if the step's noise is
 * white.
 */
final class Enforcement {
  private Enforcement() {}

  static void after(Step step, Vectors start) {
    ConstraintGeometry geometry = ConstraintGeometry.of(step);
    if (step.isFirst()) {
      try {
        geometry.requireNear(start);
      } catch (SimulationException far) {
        throw new SimulationException("at the start, " + far.getMessage(), far);
      }
    }
    Vectors x = step.positions();
    if (step.kT() > 0 && geometry.jacobian.list.statistics == Constraint.Statistics.RIGID) {
      Vectors metric =
          geometry.at(start).addMetricForce(Constraint.Statistics.STIFF, step.scratch());
      x.add(step.dt(), step.mobilityTimes(start, step.stage("metric force", metric)));
    }
    geometry.at(step.stage("midpoint", step.copy(x).add(start).scale(0.5))).correct(x);
    if (step.isExplaining()) {
      step.stage("multipliers", geometry.multipliers());
    }
  }
}

package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Motion;

/**
 * The virial of the tensions without inertia, split by origin (Moghani and Khomami, Phys. Rev.
 * Fluids 2, 023303, 2017, Sec. II D).
 *
 * <p>Flow and forces each cause tensions -H⁻¹ N u. The Brownian part comes from a short trial step
 * Δ of duration τ, corrected along the directions at its midpoint by Λ: it is [Σ r* (N*ᵀ Λ)ᵀ - Σ r
 * (Nᵀ Λ₀)ᵀ] / τ with Λ₀ = -H⁻¹ N Δ. The second term has no mean and takes out the noise of order
 * 1/√τ. The trial step moves nothing, so the estimate suits any scheme.
 */
final class ConstraintStress {
  /** The trial step's typical length, relative to the shortest constraint. */
  private static final double TRIAL = 2e-3;

  private final ConstraintGeometry geometry;
  private final Setup setup;

  private ConstraintStress(ConstraintGeometry geometry) {
    this.geometry = geometry;
    setup = geometry.setup;
  }

  static void add(Step step) {
    new ConstraintStress(ConstraintGeometry.of(step)).record(step);
  }

  private void record(Step step) {
    Vectors x = step.positions();
    Vectors u = step.scratch();
    geometry.at(x);
    if (!setup.ambient().isAtRest()) {
      Motion.of(setup).addAmbient(x, u);
      addTensions(u, 1, step.virial("flow tensions"));
    }
    if (!setup.forces().isEmpty()) {
      Vectors f = step.forces(x);
      addTensions(geometry.mobilityTimes(f, u), 1, step.virial("force tensions"));
    }
    if (step.kT() == 0) {
      return;
    }
    if (geometry.jacobian.list.statistics == Constraint.Statistics.RIGID) {
      Vectors f = geometry.addMetricForce(Constraint.Statistics.STIFF, step.scratch());
      geometry.addVirial(f, step.virial("metric"));
      addTensions(geometry.mobilityTimes(f, u), 1, step.virial("metric"));
    }
    addBrownian(step, x, u, step.virial("Brownian tensions"));
  }

  private void addBrownian(Step step, Vectors x, Vectors u, double[] virial) {
    setup.mobility().divergence(x, step.random(), u);
    if (u.norm() > 0) {
      addTensions(u, step.kT(), virial);
    }
    Vectors probe = step.scratch().set(0, 1, 1, 1);
    double mobility = geometry.mobilityTimes(probe, u).dot(probe) / 3;
    double length = TRIAL * geometry.jacobian.list.shortestLength;
    double duration = length * length / (2 * step.kT() * mobility);
    setup.mobility().sample(x, step.random(), u);
    u.scale(Math.sqrt(2 * step.kT() * duration));
    addTensions(u, -1 / duration, virial);
    geometry.at(step.copy(x).add(0.5, u)).correct(step.copy(x).add(u), 1e-5 * TRIAL * TRIAL);
    geometry.addVirial(1 / duration, virial);
  }

  private void addTensions(Vectors u, double factor, double[] virial) {
    geometry.solveAgainst(u);
    geometry.addVirial(factor, virial);
  }
}

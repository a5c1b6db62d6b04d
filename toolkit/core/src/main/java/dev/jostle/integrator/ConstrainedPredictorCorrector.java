package dev.jostle.integrator;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.integrator.internal.StepCounts;
import dev.jostle.integrator.internal.constrained.FreeMove;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/**
 * An unconstrained Ermak-McCammon step to x̃, then x' = x̃ + M* N*ᵀ Λ with M and N taken at x* = (x
 * + x̃) / 2 and Λ such that x' meets the constraints (Öttinger, Phys. Rev. E 50, 2696, 1994;
 * Moghani and Khomami, Phys. Rev. Fluids 2, 023303, 2017, Sec. II B).
 *
 * <p>It takes any mobility and needs only its products. Λ comes from a Picard iteration on the
 * symmetric matrix N* M* N*ᵀ. By itself the scheme has stiff-spring statistics; rigid rods add the
 * metric force +kT ∇ ln √det G. {@link IterationCounts} has the Picard passes as "iterations", and
 * the corrector's mobility products as "products".
 */
public final class ConstrainedPredictorCorrector implements Integrator {
  private static final long serialVersionUID = 1;

  private final TensionSolver solver;
  private final boolean rawStress;

  public ConstrainedPredictorCorrector() {
    this(TensionSolver.AUTOMATIC, false);
  }

  private ConstrainedPredictorCorrector(TensionSolver solver, boolean rawStress) {
    this.solver = solver;
    this.rawStress = rawStress;
  }

  public ConstrainedPredictorCorrector withSolver(TensionSolver solver) {
    return new ConstrainedPredictorCorrector(Require.present("solver", solver), rawStress);
  }

  /**
   * For comparison: takes the stress from the step's own tensions. The mean is the same, but the
   * noise grows as 1/√dt.
   */
  public ConstrainedPredictorCorrector withRawStress() {
    return new ConstrainedPredictorCorrector(solver, true);
  }

  @Override
  public void check(Setup setup) {
    FreeMove.check(setup, solver);
  }

  @Override
  public void advance(Step step) {
    ConstraintGeometry geometry = ConstraintGeometry.of(step.setup(), solver);
    Vectors x = step.positions();
    Vectors metric = geometry.at(x).addMetricForce(Constraint.Statistics.STIFF, step.scratch());
    Vectors move = FreeMove.of(step, step.stage("metric force", metric));
    if (rawStress && step.wantsStress()) {
      geometry.addVirial(metric, step.virial("metric"));
    }
    long products = geometry.products();
    geometry.at(step.stage("midpoint", step.copy(x).add(0.5, move)));
    StepCounts.add(step, "iterations", geometry.correct(step.stage("predictor", x.add(move))));
    StepCounts.add(step, "products", geometry.products() - products);
    if (step.isExplaining()) {
      step.stage("multipliers", geometry.multipliers());
    }
    if (rawStress && step.wantsStress()) {
      geometry.addVirial(1 / step.dt(), step.virial("tensions"));
    }
  }

  @Override
  public String describe() {
    return name() + (solver == TensionSolver.INCONSISTENT_STOKES ? "(" + solver + ")" : "");
  }
}

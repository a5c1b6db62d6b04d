package dev.jostle.coupling;

import dev.jostle.compute.Progress;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.internal.ConjugateGradient;
import java.util.Arrays;

/**
 * The steady flow in which bodies move rigidly. With the markers' mobility W = S G Sᵀ/h³ + slip,
 * the projector Q that removes rigid motion, and forces λ₀ that carry the loads, conjugate
 * gradients solve
 *
 * <pre>Q W Q λ = −Q (W λ₀ + S G f)</pre>
 *
 * for the forces λ that keep the bodies in shape.
 */
final class RigidityProblem {
  /** Below this share of the motion, a deformation is rounding. */
  private static final double ROUNDING = 1e-10;

  private final StokesSolver solver;
  private final Markers markers;
  private final ConjugateGradient gradients;
  private final VectorField field;
  private final double[] carrying;
  private final double[] shaping;
  private final double[] velocities;
  private final LinearOperator deformation = this::deformation;
  private final LinearOperator preconditioner = this::precondition;

  RigidityProblem(StokesSolver solver, Markers markers) {
    this.solver = solver;
    this.markers = markers;
    gradients = new ConjugateGradient(markers.size(), ROUNDING, 5000);
    field = new VectorField(solver.grid(), "u");
    carrying = new double[markers.size()];
    shaping = new double[markers.size()];
    velocities = new double[markers.size()];
  }

  /**
   * Sets the six numbers of each body's motion, leaves the {@link #flow}, and returns the
   * iterations. The force density may be null.
   */
  int solve(double[] loads, VectorField force, double tolerance, double[] motion) {
    markers.share(loads, carrying);
    move(carrying, force, velocities);
    double whole = Blas.norm(velocities);
    markers.fit(velocities, motion);
    markers.addRigid(-1, motion, velocities);
    double deforming = Blas.norm(velocities);
    if (deforming <= ROUNDING * whole) {
      return 0;
    }
    Arrays.fill(shaping, 0);
    double reachable = Math.max(tolerance, ROUNDING * whole / deforming);
    int iterations = gradients.solve(deformation, preconditioner, velocities, shaping, reachable);
    Blas.axpy(-1, shaping, carrying);
    move(carrying, force, velocities);
    markers.fit(velocities, motion);
    return iterations;
  }

  VectorField flow() {
    return field;
  }

  private void move(double[] forces, VectorField force, double[] out) {
    Progress.checkStop("the solve for rigid motion");
    field.clear();
    if (force != null) {
      field.add(1, force);
    }
    markers.write(1 / solver.grid().cellVolume(), forces, field);
    solver.solve(field, field);
    markers.read(field, out);
    Blas.axpy(markers.slip(), forces, out);
  }

  private void deformation(double[] forces, double[] out) {
    move(forces, null, out);
    markers.removeRigid(out);
  }

  private void precondition(double[] in, double[] out) {
    markers.precondition(in, out);
    markers.removeRigid(out);
  }
}

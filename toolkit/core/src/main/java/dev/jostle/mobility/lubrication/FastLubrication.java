package dev.jostle.mobility.lubrication;

import dev.jostle.math.internal.Require;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * Crowded spheres with lubrication and no far field, at a cost of O(N) (Ando, Chow and Skolnick, J.
 * Chem. Phys. 139, 121922, 2013). The resistance is
 *
 * <pre>
 * R = 6πη diag(a) + R_lub
 * </pre>
 *
 * <p>with R_lub as in {@link StokesianDynamics}. Self-diffusion comes out nearly right in a dense
 * suspension; collective motion, such as sedimentation, does not. Use {@code ResistanceMidpoint}.
 * Imposed flows and the stress are treated as in {@link StokesianDynamics}.
 */
public final class FastLubrication implements Mobility {
  private static final long serialVersionUID = 1;

  /** The factor L, with L Lᵀ ≈ R, that speeds up both the noise and the solves. */
  public enum Preconditioner {
    NONE,
    /** The square root of the diagonal. */
    DIAGONAL,
    /** Without fill, in reverse Cuthill-McKee order. */
    INCOMPLETE_CHOLESKY
  }

  private final Preconditioner preconditioner;
  private final double viscosityRatio;
  private final double noiseTolerance;
  private final double tolerance;

  /** With incomplete Cholesky, noise to 1e-3 and residuals to 1e-6, as in the paper. */
  public FastLubrication() {
    this(Preconditioner.INCOMPLETE_CHOLESKY, 1, 1e-3, 1e-6);
  }

  private FastLubrication(
      Preconditioner preconditioner,
      double viscosityRatio,
      double noiseTolerance,
      double tolerance) {
    this.preconditioner = Require.present("preconditioner", preconditioner);
    this.viscosityRatio = Require.positive("the far-field viscosity", viscosityRatio);
    this.noiseTolerance = Require.between("the noise tolerance", noiseTolerance, 1e-12, 0.1);
    this.tolerance = Require.between("tolerance", tolerance, 1e-13, 1e-3);
  }

  public FastLubrication withPreconditioner(Preconditioner preconditioner) {
    return new FastLubrication(preconditioner, viscosityRatio, noiseTolerance, tolerance);
  }

  /** With the Stokes drag multiplied by this ratio, such as Einstein's 1 + 5φ/2 (Eq. 19). */
  public FastLubrication withFarFieldViscosity(double ratio) {
    return new FastLubrication(preconditioner, ratio, noiseTolerance, tolerance);
  }

  /** With another estimated relative error of the random force. */
  public FastLubrication withNoiseTolerance(double noiseTolerance) {
    return new FastLubrication(preconditioner, viscosityRatio, noiseTolerance, tolerance);
  }

  /** With another relative residual of the solves. */
  public FastLubrication withTolerance(double tolerance) {
    return new FastLubrication(preconditioner, viscosityRatio, noiseTolerance, tolerance);
  }

  @Override
  public ResistanceSolver bind(Setup setup) {
    return new ScreenedOperator(setup, preconditioner, viscosityRatio, noiseTolerance, tolerance);
  }

  @Override
  public String describe() {
    return "FastLubrication, far-field viscosity "
        + viscosityRatio
        + ", noise to "
        + noiseTolerance
        + ", residual "
        + tolerance
        + ", preconditioning "
        + preconditioner;
  }
}

package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** The linear system H λ = b for the multipliers, with H = N M Nᵀ for a mobility M. */
interface Tensions {
  /** Up to here forming H takes no more products than conjugate gradients do. */
  int LARGEST_DENSE = 24;

  /** Below this the preconditioner costs more than the products that it saves. */
  int SMALLEST_PRECONDITIONED = 200;

  /** The solver for a system's mobility, or for Stokes's if it has none. */
  static Tensions of(Setup setup, TensionSolver solver, Jacobian jacobian, Gram metric) {
    double[] radii = setup.particles().radii();
    if (!setup.hasMobility() || solver == TensionSolver.INCONSISTENT_STOKES) {
      Arrays.setAll(radii, i -> 1 / setup.solvent().friction(radii[i]));
      return new LocalTensions(jacobian, ParticleSums.perAxis(radii), metric);
    }
    Mobility.Operator mobility = setup.mobility();
    if (solver == TensionSolver.DENSE) {
      return new DenseTensions(jacobian, mobility::apply);
    }
    if (mobility instanceof Mobility.Diagonal constant && constant.isConstant()) {
      Vectors diagonal = new Vectors(setup.size());
      constant.diagonal(setup.particles().positions(), diagonal);
      return new LocalTensions(jacobian, diagonal, metric);
    }
    if (mobility instanceof Mobility.Diagonal || mobility instanceof Mobility.Local) {
      return new LocalTensions(jacobian, mobility);
    }
    return coupled(mobility::apply, radii, solver, jacobian, metric);
  }

  /** The solver for a mobility of which only products are known. */
  static Tensions coupled(
      CoupledTensions.Product mobility,
      double[] radii,
      TensionSolver solver,
      Jacobian jacobian,
      Gram metric) {
    boolean automatic = solver == TensionSolver.AUTOMATIC;
    if (automatic && jacobian.count <= LARGEST_DENSE) {
      return new DenseTensions(jacobian, mobility);
    }
    boolean plain =
        solver == TensionSolver.UNPRECONDITIONED
            || (automatic && jacobian.count < SMALLEST_PRECONDITIONED);
    if (!plain && jacobian instanceof BondJacobian bonds) {
      return new IterativeTensions(jacobian, mobility, metric, new NearFieldInverse(bonds, radii));
    }
    // Constraints other than bonds come on any scale, which the metric takes out.
    boolean scaled =
        solver != TensionSolver.UNPRECONDITIONED && !(jacobian instanceof BondJacobian);
    return new IterativeTensions(
        jacobian,
        mobility,
        metric,
        (in, out) -> {
          System.arraycopy(in, 0, out, 0, in.length);
          if (scaled) {
            metric.factored().solve(out);
          }
        });
  }

  /** Notes that N has changed, and that M is to be taken at x, which stays as it is meanwhile. */
  void moveTo(Vectors x);

  /** The row at which H is singular, or -1. */
  int failedRow();

  /** Overwrites b with H⁻¹ b, to a relative residual of {@code tolerance} or better. */
  void solve(double[] b, double tolerance);

  /** out = M f. */
  void mobilityTimes(Vectors f, Vectors out);

  /** The products with a mobility that couples particles, so far. */
  default long products() {
    return 0;
  }
}

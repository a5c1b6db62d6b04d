package dev.jostle.theory;

import dev.jostle.grid.Grid;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import java.util.function.DoubleUnaryOperator;

/**
 * A point that follows the local average of a periodic Stokes fluid on a grid, while it stays near
 * its place (Atzberger, Kramer and Peskin, J. Comput. Phys. 224, 1255, 2007, Eqs. 103 and 109). All
 * results are exact sums over the modes other than the mean flow,
 *
 * <pre>⟨U(0)·U(t)⟩ = (kT/ρV) Σ |δ_k|² tr P_k exp(−α_k t),</pre>
 *
 * with the stencil's transform δ, the grid's projector P and its viscous rates α.
 */
public final class GridTracer {
  private final Solvent solvent;

  /** For each mode: |δ|² tr P / V, and the eigenvalue of −∇². */
  private final double[] weights;

  private final double[] curvatures;

  /** A tracer at this position. The grid may be collocated or staggered. */
  public GridTracer(Grid grid, Stencil stencil, Solvent solvent, Vec3 position) {
    if (!grid.box().isPeriodic()) {
      throw new IllegalArgumentException(
          "the box is '" + grid.box() + "', but the sums are over waves; use Box.periodic(..)");
    }
    this.solvent = Require.present("solvent", solvent);
    Vec3 cells = Require.finite("position", position).minus(grid.position(0));
    double[][] centered = new double[3][];
    double[][] own = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double x = cells.get(axis) / grid.spacing();
      centered[axis] = power(stencil, x, grid.count(axis));
      own[axis] = power(stencil, grid.isStaggered() ? x + 0.5 : x, grid.count(axis));
    }
    weights = new double[grid.sites() - 1];
    curvatures = new double[weights.length];
    for (int mode = 1; mode < grid.sites(); mode++) {
      double square = 0;
      double[] slopes = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        int k = grid.index(mode, axis);
        double half = Math.pow(Math.sin(Math.PI * k / grid.count(axis)), 2);
        curvatures[mode - 1] += 4 * half / (grid.spacing() * grid.spacing());
        slopes[axis] =
            grid.isStaggered() ? half : 2 * k == grid.count(axis) ? 0 : half * (1 - half);
        square += slopes[axis];
      }
      for (int component = 0; component < 3; component++) {
        double weight = square == 0 ? 1 : 1 - slopes[component] / square;
        for (int axis = 0; axis < 3; axis++) {
          weight *= (axis == component ? own : centered)[axis][grid.index(mode, axis)];
        }
        weights[mode - 1] += weight / grid.box().volume();
      }
    }
  }

  /** U/F in the box, averaged over the three directions. */
  public double mobility() {
    double sum = 0;
    for (int m = 0; m < weights.length; m++) {
      sum += weights[m] / curvatures[m];
    }
    return sum / (3 * solvent.viscosity());
  }

  /** The diffusion coefficient in the box. */
  public double diffusion() {
    return solvent.kT() * mobility();
  }

  /** ⟨U(0)·U(t)⟩, summed over the three components. */
  public double velocityCorrelation(double time) {
    Require.nonNegative("time", time);
    return sum(rate -> Math.exp(-rate * time));
  }

  /** The mean squared displacement in an equilibrated fluid. */
  public double meanSquareDisplacement(double time) {
    Require.nonNegative("time", time);
    return sum(rate -> 2 * (rate * time + Math.expm1(-rate * time)) / (rate * rate));
  }

  /** The diffusion coefficient that the wrong move X' = X + U Δt gives. */
  public double eulerDiffusion(double timeStep) {
    Require.positive("timeStep", timeStep);
    return sum(rate -> timeStep / (6 * Math.tanh(rate * timeStep / 2)));
  }

  private double sum(DoubleUnaryOperator ofRate) {
    double kinematic = solvent.viscosity() / solvent.density();
    double sum = 0;
    for (int m = 0; m < weights.length; m++) {
      sum += weights[m] * ofRate.applyAsDouble(kinematic * curvatures[m]);
    }
    return sum * solvent.kT() / solvent.density();
  }

  /** |δ|² along one axis, for a point x spacings from a site. */
  private static double[] power(Stencil stencil, double x, int sites) {
    int first = (int) Math.floor(x - 0.5 * stencil.width()) + 1;
    double[] power = new double[sites];
    for (int k = 0; k < sites; k++) {
      double re = 0;
      double im = 0;
      for (int j = 0; j < stencil.width(); j++) {
        double weight = stencil.weight(first + j - x);
        re += weight * Math.cos(2 * Math.PI * k * j / sites);
        im += weight * Math.sin(2 * Math.PI * k * j / sites);
      }
      power[k] = re * re + im * im;
    }
    return power;
  }
}

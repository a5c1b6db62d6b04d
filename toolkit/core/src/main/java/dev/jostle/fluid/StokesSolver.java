package dev.jostle.fluid;

import dev.jostle.grid.Grid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.random.Noise;

/**
 * The discrete steady Stokes equations of a grid, η∇²u − ∇p + f = 0 with ∇·u = 0, solved to
 * rounding. A force is always a force per volume. One instance serves one caller at a time.
 */
public interface StokesSolver {
  Grid grid();

  double viscosity();

  /**
   * Sets {@code flow}, which may be {@code force} itself, to G f. In a periodic box a uniform
   * pressure gradient balances the net force, and there is no mean flow.
   */
  void solve(VectorField force, VectorField flow);

  /** Removes the gradient from a field, which leaves its part without divergence. */
  void project(VectorField field);

  /** The pressure with zero mean whose gradient {@link #project} would remove from a force. */
  ScalarField pressure(VectorField force);

  /**
   * Adds a Gaussian force whose covariance is {@code amplitude}² (−η∇²)/h³, apart from gradients.
   * The amplitude √(2kT/Δt) makes it the thermal force over a time Δt.
   */
  void addRandomForce(Noise noise, double amplitude, VectorField force);
}

package dev.jostle.fluid;

import dev.jostle.grid.VectorField;
import dev.jostle.model.Box;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.Step;
import java.util.function.Consumer;

/**
 * An incompressible fluid without convection, ρ ∂u/∂t = η∇²u − ∇p + f + noise with ∇·u = 0. Beyond
 * stepping like any fluid, it has steady solutions and can carry particles along.
 */
public interface StokesFluid extends Fluid {
  /** The operators of this fluid's grid in a box. They need neither density nor time step. */
  StokesSolver steady(Box box, double viscosity);

  /** The live fluid of a simulation that was built with a Stokes fluid. */
  static Unsteady of(Simulation sim) {
    if (sim.fluid() instanceof Unsteady fluid) {
      return fluid;
    }
    throw new IllegalArgumentException(
        "this simulation has another fluid; build it with SpectralStokes or StaggeredStokes");
  }

  /**
   * The Stokes fluid of one simulation. Its {@link #pressure} answers to the force of the last step
   * that was taken since building or restoring, and leaves out the random force.
   */
  interface Unsteady extends Fluid.Solver {
    StokesSolver steady();

    /**
     * Advances by one step under a force density that is constant over it.
     *
     * @param force the force per volume, or null for none
     * @param displacement receives the time integral of the velocity over the step, unless null
     */
    void advance(Step step, VectorField force, VectorField displacement);

    /** Copies the velocity into a field on this grid, and returns that. */
    VectorField velocity(VectorField out);

    /** Changes the velocity in place. The next step drops any divergence that this leaves. */
    void change(Consumer<VectorField> change);

    /** Replaces the flow by a draw from equilibrium, without mean flow in a periodic box. */
    void thermalize(long seed);
  }
}

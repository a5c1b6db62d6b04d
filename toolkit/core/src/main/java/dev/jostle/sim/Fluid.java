package dev.jostle.sim;

import dev.jostle.grid.Grid;
import dev.jostle.grid.Patch;
import dev.jostle.grid.PointFunction;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.Vec3;
import dev.jostle.model.Tabular;
import dev.jostle.sim.internal.CarriedFlow;
import tech.tablesaw.api.Table;

/**
 * An explicit solvent on a grid. The integrator advances it and couples the particles to it. It
 * takes its viscosity, temperature and density from the solvent, and its extent from the box.
 */
public interface Fluid extends Role {
  /** The side of a grid cell. */
  double spacing();

  /** Checks that this fluid suits the system, and makes its solver for one simulation. */
  Solver bind(Setup setup);

  /** The fluid of one simulation, at rest at first. All values are in the simulation's units. */
  interface Solver extends Stateful, Tabular {
    Grid grid();

    /** A copy of the velocity, named "u". */
    VectorField velocity();

    /** A copy of the mass density. */
    ScalarField density();

    /** A copy of the pressure, up to a constant. */
    ScalarField pressure();

    /** Replaces the flow. An incompressible fluid takes the part without divergence. */
    void setVelocity(PointFunction velocity);

    /**
     * Takes over the flow of a fluid in the same box, whose time step, solvent, grid or method was
     * another.
     */
    default void continueFrom(Solver earlier) {
      setVelocity(CarriedFlow.of(earlier, grid())::at);
    }

    /** The total momentum, Σ ρ u h³. */
    default Vec3 momentum() {
      VectorField u = velocity();
      double[] rho = density().data();
      return new Vec3(Blas.dot(rho, u.data(0)), Blas.dot(rho, u.data(1)), Blas.dot(rho, u.data(2)))
          .times(grid().cellVolume());
    }

    /** The total kinetic energy, Σ ρ u² h³ / 2. */
    default double kineticEnergy() {
      VectorField u = velocity();
      double[] rho = density().data();
      double sum = 0;
      for (int axis = 0; axis < 3; axis++) {
        double[] along = u.data(axis);
        for (int site = 0; site < rho.length; site++) {
          sum += rho[site] * along[site] * along[site];
        }
      }
      return sum * grid().cellVolume() / 2;
    }

    /** The velocity at each site. */
    @Override
    default Table table() {
      return velocity().table();
    }

    /** Throws, with the remedy, if something that moves at this speed would break the fluid. */
    default void requireSpeed(String what, double speed) {}

    /** Fills in the present velocities of a patch, from slot {@code first} on. */
    void readVelocities(Patch patch, int first);

    /** Advances the fluid by the step's time, drawing its noise from the step. */
    void advance(Step step);

    /** The same, while the fluid takes up the impulses of a patch as a force over the step. */
    void advance(Step step, Patch impulses);

    /** Called before each step, to make {@link #rollBack} possible. */
    void mark();

    /** Returns to the state at the last {@link #mark}, after a step that failed or was stopped. */
    void rollBack();
  }
}

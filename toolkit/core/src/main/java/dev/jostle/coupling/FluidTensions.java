package dev.jostle.coupling;

import dev.jostle.compute.Notices;
import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.fluid.internal.StepResponse;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vectors;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Constraint.Statistics;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.function.BiConsumer;

/**
 * Constraints on particles that move with a fluid. The tensions are forces on the fluid like any
 * other, constant over a step, and just so large that the step ends on the constraints.
 *
 * <p>They act at the midpoint of the move without them. That is Öttinger's scheme (Phys. Rev. E 50,
 * 2696, 1994) with the fluid's response over one step for a mobility. The free move's covariance is
 * 2kT times that response, whether or not the step resolves the fluid's inertia, so the scheme has
 * the statistics of stiff springs in either case, as long as momentum diffuses faster than the
 * particles do.
 */
final class FluidTensions {
  /** From this ηΔt/(ρh²) on, the waves that move a bond's ends apart forget within a step. */
  private static final double LONG_STEP = 10;

  /** Below this Schmidt number the particles move on before the tensions forget their heat. */
  private static final double LEAST_SCHMIDT = 3;

  private final StepResponse fluid;
  private final Kernels kernels;
  private final BiConsumer<Vectors, VectorField> background;
  private final ConstraintGeometry geometry;
  private final VectorField field;
  private final Vectors force;
  private final Vectors move;

  /**
   * @param background sets a field to the uniform force that goes with the particles' forces
   */
  FluidTensions(Setup setup, Kernels kernels, BiConsumer<Vectors, VectorField> background) {
    fluid = setup.fluid(StepResponse.class, "SpectralStokes or StaggeredStokes for constraints");
    this.kernels = kernels;
    this.background = background;
    Grid grid = setup.fluid().grid();
    checkScheme(setup, grid.spacing());
    field = new VectorField(grid, "f");
    force = new Vectors(setup.size());
    move = new Vectors(setup.size());
    geometry = new ConstraintGeometry(setup, this::respond);
    geometry.prepareStart();
  }

  /** Adds the force that gives the constraints their statistics. */
  void addMetricForce(Step step, Vectors forces) {
    if (step.kT() > 0) {
      Vectors metric = geometry.at(step.positions()).addMetricForce(Statistics.STIFF, move.clear());
      forces.add(metric);
      if (step.wantsStress()) {
        geometry.addVirial(metric, step.virial("metric"));
      }
    }
  }

  /**
   * Corrects the particles and the fluid after a free step.
   *
   * @param midpoint of the free move, where the kernels are
   * @param applied the force density of the step, which gains that of the tensions
   */
  void correct(Step step, Vectors midpoint, VectorField applied) {
    geometry.at(midpoint).correct(step.positions());
    spread(step.stage("tensions", geometry.addConstraintForce(force.clear())));
    applied.add(1, field);
    fluid.amend(field);
    if (step.wantsStress()) {
      geometry.addVirial(1, step.virial("tensions"));
    }
  }

  private void respond(double[] forces, double[] moves) {
    System.arraycopy(forces, 0, force.data(), 0, force.data().length);
    spread(force);
    fluid.respond(field);
    System.arraycopy(kernels.interpolate(field, move).data(), 0, moves, 0, move.data().length);
  }

  private void spread(Vectors forces) {
    background.accept(forces, field);
    kernels.spread(1 / field.grid().cellVolume(), forces, field);
  }

  private void checkScheme(Setup setup, double spacing) {
    if (fluid.implicitness() == 0) {
      throw new IllegalArgumentException(
          "in an explicit fluid a tension moves nothing until the next step, so ImmersedBoundary cannot keep the constraints; leave out explicit()");
    }
    Solvent solvent = setup.solvent();
    double kinematic = solvent.viscosity() / solvent.density();
    if (solvent.kT() == 0 || setup.timeStep() * kinematic >= LONG_STEP * spacing * spacing) {
      return;
    }
    if (kinematic < LEAST_SCHMIDT * solvent.diffusivity(Kernels.radius(spacing, 1))) {
      Notices.giveOnce(
          setup,
          "slow momentum",
          "the Schmidt number η/(ρD) is below 3, which biases the statistics of constraints in the immersed boundary; lower the density or kT, or choose FrictionCoupling");
    }
    if (fluid.implicitness() > 0.5) {
      Notices.giveOnce(
          setup,
          "damped tensions",
          "at steps this short backwardEuler() damps the thermal part of the tensions, which biases the angles between constraints and their stress; leave it out");
    }
  }
}

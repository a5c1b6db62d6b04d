package dev.jostle.fluid.staggered;

import dev.jostle.fluid.StokesSolver;
import dev.jostle.fluid.internal.Rewind;
import dev.jostle.fluid.internal.Spectra;
import dev.jostle.fluid.internal.WholeFieldFluid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.sim.Setup;
import dev.jostle.sim.State;
import dev.jostle.sim.Step;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Steps of ρ(u' − u)/Δt = η∇²ū − ∇p + f + noise, where ū = θu' + (1 − θ)u. The displacement is ūΔt,
 * whose sum over many steps has the exact diffusivity whatever θ and Δt are.
 */
final class StaggeredFluid extends WholeFieldFluid {
  private final StaggeredSolver solver;
  private final double density;
  private final double theta;
  private final double dt;
  private final Vec3 bodyForce;
  private final Rewind<VectorField> velocity;
  private final VectorField work;
  private BiConsumer<VectorField, VectorField> implicit;
  private VectorField lastForce;
  private boolean divergent;
  private boolean divergentAtMark;

  StaggeredFluid(StaggeredSolver solver, Setup setup, double theta, Vec3 bodyForce) {
    super(solver.grid(), setup);
    this.solver = solver;
    this.theta = theta;
    dt = setup.timeStep();
    this.bodyForce = bodyForce;
    density = setup.solvent().density();
    velocity = new Rewind<>(new VectorField(grid(), "u"), new VectorField(grid(), "u"));
    work = new VectorField(grid(), "u");
  }

  @Override
  public StokesSolver steady() {
    return solver;
  }

  @Override
  public void advance(Step step, VectorField force, VectorField displacement) {
    // Backward Euler drops the divergence by itself.
    if (divergent && theta < 1) {
      change(solver::project);
    }
    divergent = false;
    lastForce = force;
    applied(work);
    explain(step, "force density", force);
    if (step.kT() > 0) {
      solver.addRandomForce(step.random(), Math.sqrt(2 * step.kT() / step.dt()), work);
      explain(step, "force density with noise", work);
    }
    VectorField old = velocity.turn();
    if (theta == 0) {
      solver.differences.addLaplacian(solver.viscosity(), old, work);
      solver.project(work);
      explain(step, "projected force density", work);
      scale(step.dt(), old, displacement);
      combine(1, old, step.dt() / density, work);
    } else {
      double inertia = density / (theta * step.dt());
      implicit = implicit == null ? solver.withInertia(inertia) : implicit;
      implicit.accept(work.add(inertia, old), work);
      scale(step.dt(), work, displacement);
      combine(1 - 1 / theta, old, 1 / theta, work);
    }
    if (!Double.isFinite(velocity.current().sumOfSquares())) {
      throw new SimulationException(
          "the fluid's velocity is no longer finite. Explicit viscosity and explicit friction share"
              + " one stability limit: shorten the time step, or make either implicit");
    }
    explain(step, "new fluid velocity", velocity.current());
  }

  @Override
  public void respond(VectorField force) {
    implicit.accept(force, force);
    scale(dt, force, force);
  }

  @Override
  public void amend(VectorField force) {
    implicit.accept(force, force);
    velocity.current().add(1 / theta, force);
  }

  @Override
  public double implicitness() {
    return theta;
  }

  @Override
  public void change(Consumer<VectorField> change) {
    change.accept(copy(velocity.current(), work));
    if (!grid().box().isPeriodic()) {
      Arrays.fill(work.data(2), 0, grid().stride(2), 0);
    }
    velocity.turn();
    copy(work, velocity.current());
    divergent = true;
  }

  @Override
  public ScalarField pressure() {
    solver.differences.addLaplacian(solver.viscosity(), velocity.current(), applied(work));
    return solver.pressure(work);
  }

  @Override
  public void mark() {
    velocity.mark();
    divergentAtMark = divergent;
  }

  @Override
  public void rollBack() {
    velocity.rollBack();
    divergent = divergentAtMark;
    lastForce = null;
  }

  @Override
  public void save(State state) {
    state.putLongs("divergent", divergent ? 1 : 0);
    for (int axis = 0; axis < 3; axis++) {
      state.putDoubles("velocity " + axis, velocity.current().data(axis));
    }
  }

  @Override
  public void restore(State state) {
    divergent = state.getLong("divergent") != 0;
    lastForce = null;
    for (int axis = 0; axis < 3; axis++) {
      state.read("velocity " + axis, velocity.current().data(axis));
    }
  }

  @Override
  public String toString() {
    return "Staggered Stokes fluid of " + grid();
  }

  @Override
  protected VectorField present() {
    return velocity.current();
  }

  private VectorField applied(VectorField out) {
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(out.data(axis), bodyForce.get(axis));
    }
    return lastForce == null ? out : out.add(1, Spectra.requireOn(grid(), lastForce));
  }

  private void scale(double factor, VectorField from, VectorField to) {
    for (int axis = 0; to != null && axis < 3; axis++) {
      Blas.scale(factor, from.data(axis), Spectra.requireOn(grid(), to).data(axis));
    }
  }

  /** Sets the velocity to a u + b v. */
  private void combine(double a, VectorField u, double b, VectorField v) {
    scale(a, u, velocity.current());
    velocity.current().add(b, v);
  }
}

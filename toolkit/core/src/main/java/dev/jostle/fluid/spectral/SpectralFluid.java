package dev.jostle.fluid.spectral;

import dev.jostle.fluid.StokesSolver;
import dev.jostle.fluid.internal.Rewind;
import dev.jostle.fluid.internal.Spectra;
import dev.jostle.fluid.internal.WholeFieldFluid;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.RealFft;
import dev.jostle.math.SimulationException;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Setup;
import dev.jostle.sim.State;
import dev.jostle.sim.Step;
import java.util.function.Consumer;

/** A fluid that lives in Fourier space, and is transformed back only when somebody looks. */
final class SpectralFluid extends WholeFieldFluid {
  private final CollocatedSolver solver;
  private final Solvent solvent;
  private final boolean whole;
  private final RealFft fft;
  private final Spectra work;
  private final Rewind<Spectra> modes;
  private ModeUpdate update;
  private VectorField velocity;
  private boolean stale = true;
  private VectorField lastForce;

  SpectralFluid(CollocatedSolver solver, Setup setup, boolean whole) {
    super(solver.grid(), setup);
    this.solver = solver;
    solvent = setup.solvent();
    this.whole = whole;
    fft = solver.waves.fft();
    work = solver.waves.work();
    modes = new Rewind<>(new Spectra(fft), new Spectra(fft));
  }

  @Override
  public StokesSolver steady() {
    return solver;
  }

  @Override
  public void advance(Step step, VectorField force, VectorField displacement) {
    if (update == null) {
      update = new ModeUpdate(grid(), solvent, step.dt(), whole);
    }
    explain(step, "force density", force);
    if (force != null) {
      work.forward(fft, Spectra.requireOn(grid(), force));
      if (!Double.isFinite(work.re[0][0] + work.re[1][0] + work.re[2][0])) {
        throw new SimulationException(
            "the force on the fluid is not finite; look for coinciding particles, or shorten the"
                + " time step");
      }
    }
    lastForce = force;
    Spectra old = modes.turn();
    stale = true;
    update.run(old, modes.current(), work, force != null, displacement != null, step.random());
    if (displacement != null) {
      work.inverse(fft, Spectra.requireOn(grid(), displacement));
    }
    explain(step, "new fluid velocity", step.isExplaining() ? present() : null);
    explain(step, "time integral of the velocity", displacement);
  }

  @Override
  public void respond(VectorField force) {
    work.forward(fft, force);
    update.respond(work, null);
    work.inverse(fft, force);
  }

  @Override
  public void amend(VectorField force) {
    work.forward(fft, force);
    update.respond(work, modes.current());
    stale = true;
  }

  @Override
  public double implicitness() {
    return 0.5;
  }

  @Override
  public void change(Consumer<VectorField> change) {
    VectorField u = present();
    stale = true;
    change.accept(u);
    modes.turn();
    copy(solver.waves.transformAndSolve(1, 0, u), modes.current());
  }

  @Override
  public ScalarField pressure() {
    return lastForce == null ? new ScalarField(grid(), "pressure") : solver.pressure(lastForce);
  }

  @Override
  public void mark() {
    modes.mark();
  }

  @Override
  public void rollBack() {
    modes.rollBack();
    stale = true;
    lastForce = null;
  }

  @Override
  public void save(State state) {
    for (int axis = 0; axis < 3; axis++) {
      state.putDoubles("real " + axis, modes.current().re[axis]);
      state.putDoubles("imaginary " + axis, modes.current().im[axis]);
    }
  }

  @Override
  public void restore(State state) {
    stale = true;
    lastForce = null;
    for (int axis = 0; axis < 3; axis++) {
      state.read("real " + axis, modes.current().re[axis]);
      state.read("imaginary " + axis, modes.current().im[axis]);
    }
  }

  @Override
  public String toString() {
    return "Spectral Stokes fluid of " + grid();
  }

  @Override
  protected VectorField present() {
    if (stale) {
      velocity = velocity == null ? new VectorField(grid(), "u") : velocity;
      copy(modes.current(), work);
      work.inverse(fft, velocity);
      stale = false;
    }
    return velocity;
  }

  private static void copy(Spectra from, Spectra to) {
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(from.re[axis], 0, to.re[axis], 0, from.re[axis].length);
      System.arraycopy(from.im[axis], 0, to.im[axis], 0, from.im[axis].length);
    }
  }
}

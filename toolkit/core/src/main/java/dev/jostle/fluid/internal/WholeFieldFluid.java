package dev.jostle.fluid.internal;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Patch;
import dev.jostle.grid.PointFunction;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.internal.Require;
import dev.jostle.random.CounterNoise;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.CarriedFlow;
import dev.jostle.sim.internal.Edits;
import java.util.Arrays;

/** What Stokes fluids share: all that follows from a field of velocities and a step under force. */
public abstract class WholeFieldFluid implements StokesFluid.Unsteady, StepResponse {
  /** Far from the streams of a step, so that a start is independent of a run with its seed. */
  private static final long THERMAL_STREAM = -16;

  private final Grid grid;
  private final double density;
  private final double kT;
  private final Edits edits;
  private VectorField fromPatch;

  protected WholeFieldFluid(Grid grid, Setup setup) {
    this.grid = grid;
    density = setup.solvent().density();
    kT = setup.solvent().kT();
    edits = Edits.of(setup);
  }

  /** The present velocity, not to be changed. */
  protected abstract VectorField present();

  @Override
  public final Grid grid() {
    return grid;
  }

  @Override
  public final VectorField velocity() {
    return present().copy();
  }

  @Override
  public final VectorField velocity(VectorField out) {
    return copy(present(), Spectra.requireOn(grid, out));
  }

  @Override
  public final ScalarField density() {
    ScalarField field = new ScalarField(grid, "density");
    Arrays.fill(field.data(), density);
    return field;
  }

  @Override
  public final void setVelocity(PointFunction velocity) {
    edits.note();
    VectorField given = new VectorField(grid, "u").set(Require.present("velocity", velocity));
    steady().project(given);
    change(u -> copy(given, u));
  }

  @Override
  public final void continueFrom(Fluid.Solver earlier) {
    VectorField given = CarriedFlow.of(earlier, grid);
    steady().project(given);
    change(u -> copy(given, u));
  }

  @Override
  public final void thermalize(long seed) {
    edits.note();
    VectorField white = new VectorField(grid, "u");
    double scale = Math.sqrt(kT / (density * grid.cellVolume()));
    for (int axis = 0; axis < 3; axis++) {
      double[] values = white.data(axis);
      new CounterNoise(seed).gaussian(THERMAL_STREAM + axis, 0, 0, values, 0, values.length);
      double mean = grid.box().isPeriodic() ? Arrays.stream(values).sum() / values.length : 0;
      Arrays.setAll(values, site -> values[site] - mean);
      Blas.scale(scale, values, values);
    }
    steady().project(white);
    change(u -> copy(white, u));
  }

  @Override
  public final void readVelocities(Patch patch, int first) {
    patch.readVelocities(present(), first);
  }

  @Override
  public final void advance(Step step) {
    advance(step, null, null);
  }

  @Override
  public final void advance(Step step, Patch impulses) {
    fromPatch = fromPatch == null ? new VectorField(grid, "f") : fromPatch.clear();
    impulses.addImpulses(1 / (step.dt() * grid.cellVolume()), fromPatch);
    advance(step, fromPatch, null);
  }

  /** Shows the root mean square of a field in an explanation. */
  protected final void explain(Step step, String name, VectorField field) {
    if (step.isExplaining() && field != null) {
      step.stage(name + " (rms)", Math.sqrt(field.sumOfSquares() / grid.sites()));
    }
  }

  protected static VectorField copy(VectorField from, VectorField to) {
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(from.data(axis), 0, to.data(axis), 0, from.grid().sites());
    }
    return to;
  }
}

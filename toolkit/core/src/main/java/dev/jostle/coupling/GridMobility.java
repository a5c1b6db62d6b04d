package dev.jostle.coupling;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.grid.Stencil;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.math.internal.Require;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * The mobility of particles on the grid of a Stokes fluid, M = S G Sᵀ/h³: spread, solve the steady
 * equations, interpolate. It is what {@link ImmersedBoundary} tends to at long times, and with a
 * friction what {@link FrictionCoupling} tends to. It needs no fluid in the simulation, and gives
 * Brownian dynamics in a periodic box or a slit: a product or a sample costs one solve, and the
 * drift two. Each method returns a changed copy.
 */
public final class GridMobility implements Mobility {
  private static final long serialVersionUID = 1;

  private final StokesFluid fluid;
  private final Stencil stencil;
  private final double slip;

  private GridMobility(StokesFluid fluid, Stencil stencil, double slip) {
    this.fluid = fluid;
    this.stencil = stencil;
    this.slip = slip;
  }

  /** With the kernels that {@link ImmersedBoundary} would choose for the particles' radii. */
  public static GridMobility of(StokesFluid fluid) {
    return new GridMobility(Require.present("fluid", fluid), null, 0);
  }

  /** With this stencil for all particles, whatever their radii. */
  public GridMobility withStencil(Stencil stencil) {
    return new GridMobility(fluid, Require.present("stencil", stencil), slip);
  }

  /**
   * With particles that slip against this friction, which adds its inverse to their own mobility.
   * Their radii are then ignored, and the stencil is Peskin's unless set.
   */
  public GridMobility withFriction(double friction) {
    Stencil kept = stencil == null ? Stencil.peskin() : stencil;
    return new GridMobility(fluid, kept, 1 / Require.positive("friction", friction));
  }

  @Override
  public Operator bind(Setup setup) {
    if (!setup.ambient().isAtRest()) {
      throw new IllegalArgumentException(
          "a grid cannot follow an imposed flow; remove .flow(..), or choose Rpy.periodic(..), or Rpy.aboveWall() along a wall");
    }
    StokesSolver solver = fluid.steady(setup.box(), setup.solvent().viscosity());
    Kernels kernels = new Kernels(solver.grid(), setup, stencil);
    return new OnGrid(solver, kernels, slip, setup.size());
  }

  @Override
  public String name() {
    return "grid mobility";
  }

  @Override
  public String describe() {
    return name()
        + " of "
        + fluid.describe()
        + (stencil == null ? "" : ", stencil " + CouplingChecks.name(stencil))
        + (slip == 0 ? "" : ", slip " + slip);
  }

  @Override
  public String details() {
    return CouplingChecks.weights(stencil);
  }

  private static final class OnGrid implements Operator {
    private final StokesSolver solver;
    private final Kernels kernels;
    private final double slip;
    private final VectorField field;
    private final Vectors draw;
    private final RandomDifference difference;

    OnGrid(StokesSolver solver, Kernels kernels, double slip, int size) {
      this.solver = solver;
      this.kernels = kernels;
      this.slip = slip;
      field = new VectorField(solver.grid(), "u");
      draw = new Vectors(size);
      difference = new RandomDifference(size, size, (at, u) -> apply(at, draw, u));
    }

    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      kernels.locate(x).spread(1 / solver.grid().cellVolume(), f, field.clear());
      solver.solve(field, field);
      kernels.interpolate(field, out).add(slip, f);
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      solver.addRandomForce(noise, 1, field.clear());
      solver.solve(field, field);
      kernels.locate(x).interpolate(field, out).add(Math.sqrt(slip), noise.gaussian(draw));
    }

    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      double distance = ImmersedBoundary.DIFFERENCE * solver.grid().spacing();
      out.set(difference.slope(x, noise.gaussian(draw), distance));
    }
  }
}

package dev.jostle.fluid.spectral;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.grid.Grid;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.sim.Setup;

/**
 * A periodic fluctuating Stokes fluid whose Fourier modes are advanced exactly, at any time step
 * (Atzberger, Kramer and Peskin, J. Comput. Phys. 224, 1255, 2007, Eqs. 9 to 20). Under a force
 * that is constant over the step each mode is an Ornstein-Uhlenbeck process with the rate α =
 * −η∇²/ρ, so its new value and its time integral can be drawn together.
 *
 * <p>The grid is collocated, with the seven-point Laplacian and centred differences for the
 * divergence. The solvent needs a density.
 */
public final class SpectralStokes implements StokesFluid {
  private static final long serialVersionUID = 1;
  private static final double BYTES_PER_SITE = 200;

  private final double spacing;
  private final boolean whole;

  private SpectralStokes(double spacing, boolean whole) {
    this.spacing = spacing;
    this.whole = whole;
  }

  /**
   * A periodic incompressible fluid, stepped exactly wave by wave, on cubic cells of this side.
   * Counts with no prime factor above 5 are fastest.
   */
  public static SpectralStokes withSpacing(double spacing) {
    return new SpectralStokes(Require.positive("spacing", spacing), true);
  }

  /**
   * Without the part of the time integral that is independent of the new velocity (c₂ in Eq. 17).
   * Particles then hardly diffuse at long steps.
   */
  public SpectralStokes withWrongTimeIntegral() {
    return new SpectralStokes(spacing, false);
  }

  @Override
  public double spacing() {
    return spacing;
  }

  @Override
  public StokesSolver steady(Box box, double viscosity) {
    return solver(box, viscosity);
  }

  @Override
  public Solver bind(Setup setup) {
    return new SpectralFluid(solver(setup.box(), setup.solvent().viscosity()), setup, whole);
  }

  @Override
  public String name() {
    return "spectral Stokes";
  }

  @Override
  public String describe() {
    return name() + ", spacing " + spacing + (whole ? "" : ", wrong time integral");
  }

  private CollocatedSolver solver(Box box, double viscosity) {
    Grid grid = Grid.of(Require.present("box", box), spacing);
    if (!box.isPeriodic()) {
      throw new IllegalArgumentException(
          "the box is '"
              + box
              + "', but SpectralStokes has no walls; use Box.periodic(..), or StaggeredStokes for a"
              + " slit");
    }
    grid.requireMemory(BYTES_PER_SITE);
    return new CollocatedSolver(grid, Require.positive("viscosity", viscosity));
  }
}

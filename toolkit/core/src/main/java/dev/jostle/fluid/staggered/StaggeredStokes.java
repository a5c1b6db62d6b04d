package dev.jostle.fluid.staggered;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.grid.Grid;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Setup;
import java.util.Locale;

/**
 * A fluctuating Stokes fluid in finite volumes, with velocities on the faces of the cells. The box
 * is periodic (Chen and Patankar's FIMAT), or a slit with no-slip walls across z (Wang, Lei and
 * Atzberger, Appl. Math. Mech. 39, 125, 2018). The noise is the divergence of a symmetric random
 * stress, which satisfies the fluctuation-dissipation relation of the discrete equations exactly.
 *
 * <p>Steps follow the Crank-Nicolson rule unless set, with velocity and pressure solved together.
 * It is stable and has the right temperature at any step. The solvent needs a density. Each method
 * returns a changed copy.
 */
public final class StaggeredStokes implements StokesFluid {
  private static final long serialVersionUID = 1;
  private static final double BYTES_PER_SITE = 320;

  private final double spacing;

  /** The weight of the new velocity in the viscous term. */
  private final double implicitness;

  private final boolean sineNoise;
  private final Vec3 bodyForce;

  private StaggeredStokes(double spacing, double implicitness, boolean sineNoise, Vec3 bodyForce) {
    this.spacing = spacing;
    this.implicitness = implicitness;
    this.sineNoise = sineNoise;
    this.bodyForce = bodyForce;
  }

  /**
   * An incompressible fluid in a periodic box or a slit, on cubic cells of this side. Counts with
   * no prime factor above 5 are fastest.
   */
  public static StaggeredStokes withSpacing(double spacing) {
    return new StaggeredStokes(Require.positive("spacing", spacing), 0.5, false, Vec3.ZERO);
  }

  /**
   * With Euler-Maruyama steps and a projection. A mode of rate λ is too hot by 1/(1 − λΔt/2), and
   * steps from about ρh²/6η on are unstable and refused.
   */
  public StaggeredStokes explicit() {
    return new StaggeredStokes(spacing, 0, sineNoise, bodyForce);
  }

  /** With backward Euler steps. A mode of rate λ is too cold by 1/(1 + λΔt/2). */
  public StaggeredStokes backwardEuler() {
    return new StaggeredStokes(spacing, 1, sineNoise, bodyForce);
  }

  /**
   * For a slit, with the random force √(−∇²) W made by Fourier and sine transforms (Wang, Lei and
   * Atzberger, Eqs. 49 to 59). The flow has the same statistics as with the random stress, which
   * costs less.
   */
  public StaggeredStokes withSineNoise() {
    return new StaggeredStokes(spacing, implicitness, true, bodyForce);
  }

  /** With a uniform force per volume during steps, which stands for a pressure gradient. */
  public StaggeredStokes withBodyForce(Vec3 force) {
    return new StaggeredStokes(
        spacing, implicitness, sineNoise, Require.finite("the body force", force));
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
    StaggeredSolver solver = solver(setup.box(), setup.solvent().viscosity());
    if (implicitness == 0) {
      requireStable(solver.differences, setup.solvent(), setup.timeStep());
    }
    return new StaggeredFluid(solver, setup, implicitness, bodyForce);
  }

  @Override
  public String name() {
    return "staggered Stokes";
  }

  @Override
  public String describe() {
    return name()
        + ", spacing "
        + spacing
        + (implicitness == 0 ? ", explicit" : implicitness == 1 ? ", backward Euler" : "")
        + (sineNoise ? ", sine noise" : "")
        + (bodyForce.norm() == 0
            ? ""
            : ", body force " + bodyForce.x() + " " + bodyForce.y() + " " + bodyForce.z());
  }

  private StaggeredSolver solver(Box box, double viscosity) {
    Grid grid = Grid.of(Require.present("box", box), spacing).staggered();
    if (!box.isPeriodic(0) || !box.isPeriodic(1)) {
      throw new IllegalArgumentException(
          "the box is '"
              + box
              + "', but StaggeredStokes can have walls only across z; use Box.slit(..), or"
              + " LatticeBoltzmann for other walls");
    }
    if (!box.isPeriodic() && grid.count(2) < 2) {
      throw new IllegalArgumentException(
          "the slit is one cell high; use a spacing of at most " + box.length(2) / 2);
    }
    if (sineNoise && box.isPeriodic()) {
      throw new IllegalArgumentException(
          "sine noise is for the walls of a slit, and the box is periodic; leave out"
              + " withSineNoise()");
    }
    grid.requireMemory(BYTES_PER_SITE);
    return new StaggeredSolver(grid, Require.positive("viscosity", viscosity), sineNoise);
  }

  private static void requireStable(Differences differences, Solvent solvent, double timeStep) {
    double limit = 2 * solvent.density() / (solvent.viscosity() * differences.largestCurvature());
    if (timeStep >= limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the time step is %s, and explicit steps of this fluid are unstable from %.4g on;"
                  + " shorten it, or leave out explicit() for steps that are stable at any length",
              timeStep,
              limit));
    }
  }
}

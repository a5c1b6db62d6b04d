package dev.jostle.fluid.lattice;

import dev.jostle.fluid.lattice.internal.Collision;
import dev.jostle.fluid.lattice.internal.LatticeKernel;
import dev.jostle.fluid.lattice.internal.ThreadedKernel;
import dev.jostle.grid.Grid;
import dev.jostle.grid.PointFunction;
import dev.jostle.grid.Region;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Setup;
import dev.jostle.sim.internal.Edits;
import dev.jostle.sim.internal.Fingerprints;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fluctuating lattice Boltzmann fluid of Dünweg, Schiller and Ladd, Phys. Rev. E 76, 036704
 * (2007), on the D3Q19 lattice. Each mode that is not conserved relaxes as m* = γm + √(1 − γ²) r
 * (Eq. 51). The γ of the shear stress follows from the solvent's viscosity; that of the odd ghost
 * modes from it, by the magic parameter (τ − ½)(τ_odd − ½) = 3/16, which keeps walls in place at
 * any time step; and the others are 0 unless set. The walls of the box are no-slip.
 *
 * <p>All values are in the simulation's units: see {@link LatticeUnits}. Each {@code with} method
 * returns a changed copy.
 */
public final class LatticeBoltzmann implements Fluid {
  private static final long serialVersionUID = 1;
  private static final double BYTES_PER_SITE = 330;

  private static final double MAGIC = 3.0 / 16;

  private final double spacing;
  private double bulk;
  private double oddGhosts;
  private double evenGhosts;
  private boolean ratesGiven;
  private boolean singleRate;
  private int noisyModes = Collision.ALL_MODES;
  private boolean gaussian;
  private boolean linear;
  private Vec3 force = Vec3.ZERO;
  private PointFunction forceField;
  private Vec3[] wallVelocities = {
    Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO
  };
  private Region[] obstacles = {};
  private LatticeKernel.Factory kernel = ThreadedKernel::best;

  private LatticeBoltzmann(double spacing) {
    this.spacing = Require.positive("spacing", spacing);
  }

  /** A lattice with this spacing, which fills the box and takes one step per time step. */
  public static LatticeBoltzmann withSpacing(double spacing) {
    return new LatticeBoltzmann(spacing);
  }

  /**
   * With the γ of the bulk stress and of the odd and even ghost modes. The bulk viscosity is then
   * ρ(1 + γ)/[9(1 − γ)] in lattice units (Eq. 81).
   */
  public LatticeBoltzmann withRelaxation(double bulk, double oddGhosts, double evenGhosts) {
    LatticeBoltzmann copy = copy();
    copy.bulk = stable("bulk", bulk);
    copy.oddGhosts = stable("oddGhosts", oddGhosts);
    copy.evenGhosts = stable("evenGhosts", evenGhosts);
    copy.singleRate = false;
    copy.ratesGiven = true;
    return copy;
  }

  /** With all modes relaxing as the shear stress does: the BGK collision. */
  public LatticeBoltzmann withSingleRelaxationTime() {
    LatticeBoltzmann copy = withRelaxation(0, 0, 0);
    copy.singleRate = true;
    return copy;
  }

  /** With no noise in the fluid, whatever the solvent's temperature. */
  public LatticeBoltzmann withoutNoise() {
    LatticeBoltzmann copy = copy();
    copy.noisyModes = 0;
    return copy;
  }

  /**
   * With noise in the stress only, and the ghost modes set to zero. This older scheme is too cold
   * at all but the longest wavelengths, and is here for comparison.
   */
  public LatticeBoltzmann withWrongStressOnlyNoise() {
    LatticeBoltzmann copy = copy();
    copy.noisyModes = Collision.STRESS_MODES;
    return copy;
  }

  /** With Gaussian r. By default r is uniform, with the same variance, which is faster. */
  public LatticeBoltzmann withGaussianNoise() {
    LatticeBoltzmann copy = copy();
    copy.gaussian = true;
    return copy;
  }

  /**
   * With the equilibrium linear in the momentum and the noise set by the mean density. This solves
   * the unsteady Stokes equations, and is stable at any speed and noise level.
   */
  public LatticeBoltzmann linearized() {
    LatticeBoltzmann copy = copy();
    copy.linear = true;
    return copy;
  }

  /** With a uniform force per volume, such as a pressure gradient's. */
  public LatticeBoltzmann withBodyForce(Vec3 density) {
    LatticeBoltzmann copy = copy();
    copy.force = Require.finite("the body force", density);
    return copy;
  }

  /** With a steady force per volume that depends on position, beside the uniform one. */
  public LatticeBoltzmann withBodyForce(PointFunction density) {
    LatticeBoltzmann copy = copy();
    copy.forceField = Require.present("the body force", density);
    return copy;
  }

  /** With the two walls across {@code axis} sliding in their planes. */
  public LatticeBoltzmann withMovingWalls(int axis, Vec3 lower, Vec3 upper) {
    Require.sliding(axis, lower, upper);
    LatticeBoltzmann copy = copy();
    copy.wallVelocities = wallVelocities.clone();
    copy.wallVelocities[2 * axis] = lower;
    copy.wallVelocities[2 * axis + 1] = upper;
    return copy;
  }

  /** With one more obstacle at rest: the cells whose centres lie in a region. */
  public LatticeBoltzmann withObstacle(Region region) {
    LatticeBoltzmann copy = copy();
    copy.obstacles = Arrays.copyOf(obstacles, obstacles.length + 1);
    copy.obstacles[obstacles.length] = Require.present("region", region);
    return copy;
  }

  /** With another kernel for the collisions. This is for back ends, and no part of the physics. */
  LatticeBoltzmann withKernel(LatticeKernel.Factory kernel) {
    LatticeBoltzmann copy = copy();
    copy.kernel = Require.present("kernel", kernel);
    return copy;
  }

  @Override
  public double spacing() {
    return spacing;
  }

  @Override
  public LatticeFluid bind(Setup setup) {
    Grid grid = Grid.of(setup.box(), spacing);
    grid.requireMemory(BYTES_PER_SITE + (forceField == null ? 0 : 24));
    LatticeUnits units = new LatticeUnits(setup.solvent(), spacing, setup.timeStep());
    units.requireUsableRelaxation();
    if (!setup.ambient().isAtRest()) {
      throw new IllegalArgumentException(
          "a lattice fluid makes its own flow; remove .flow(..), and shear it with"
              + " withMovingWalls(..) in a Box.slit(..), or drive it with withBodyForce(..)");
    }
    for (Region obstacle : obstacles) {
      grid = withObstacle(grid, obstacle);
    }
    checkDriving(setup, units);
    Collision collision = collision(units);
    if (collision.noisyModes() > 0 && !linear) {
      units.warnOfStrongNoise(setup);
    }
    VectorField field =
        forceField == null ? null : new VectorField(grid, "the body force").set(forceField);
    takeFingerprints(setup, grid, field);
    return new LatticeFluid(
        grid,
        this::cutFluidSites,
        units,
        collision,
        !ratesGiven,
        kernel,
        wallVelocities,
        force,
        field,
        Edits.of(setup));
  }

  @Override
  public String describe() {
    boolean moving = Arrays.stream(wallVelocities).anyMatch(wall -> wall.norm() > 0);
    return "LatticeBoltzmann, spacing "
        + spacing
        + (singleRate ? ", BGK" : ", relaxation " + new Vec3(bulk, oddGhosts, evenGhosts))
        + (", noise on " + noisyModes + " modes")
        + (gaussian ? ", Gaussian" : "")
        + (linear ? ", linearized" : "")
        + (force.norm() > 0 ? ", body force " + force : "")
        + (forceField == null ? "" : ", force field")
        + (moving ? ", wall velocities " + Arrays.toString(wallVelocities) : "")
        + (obstacles.length > 0 ? ", " + obstacles.length + " obstacles" : "");
  }

  /** The description gives 0 for an odd rate that was not set, as it does in older checkpoints. */
  @Override
  public String details() {
    return ratesGiven ? "relaxation as given" : "odd relaxation from the magic parameter";
  }

  /** The fluid sites if obstacles end at periodic faces, as they do in older checkpoints. */
  private long cutFluidSites(Grid grid) {
    return IntStream.range(0, grid.sites())
        .mapToObj(grid::position)
        .filter(at -> Arrays.stream(obstacles).noneMatch(obstacle -> obstacle.contains(at)))
        .count();
  }

  private static void takeFingerprints(Setup setup, Grid grid, VectorField force) {
    if (grid.fluidSites() < grid.sites()) {
      Fingerprints.of(setup)
          .add(
              "obstacles",
              IntStream.range(0, grid.sites()).mapToDouble(s -> grid.isSolid(s) ? 1 : 0));
    }
    if (force != null) {
      Fingerprints.of(setup)
          .add(
              "body forces on the fluid",
              Stream.of(0, 1, 2).map(force::data).flatMapToDouble(Arrays::stream));
    }
  }

  private Collision collision(LatticeUnits units) {
    double odd = ratesGiven ? oddGhosts : 1 - 1 / (0.5 + MAGIC / (units.relaxationTime() - 0.5));
    double shear = units.shearRelaxation();
    boolean ghosts = noisyModes != Collision.STRESS_MODES;
    return new Collision(
        singleRate ? shear : bulk,
        shear,
        !ghosts ? 0 : singleRate ? shear : odd,
        !ghosts ? 0 : singleRate ? shear : evenGhosts,
        units.latticeKT(),
        units.latticeKT() > 0 ? noisyModes : 0,
        linear,
        gaussian);
  }

  private void checkDriving(Setup setup, LatticeUnits units) {
    Box box = setup.box();
    for (int wall = 0; wall < wallVelocities.length; wall++) {
      if (wallVelocities[wall].norm() > 0 && box.isPeriodic(wall / 2)) {
        throw new IllegalArgumentException(
            "the box has no walls across "
                + "xyz".charAt(wall / 2)
                + " to move; Box.slit(..) has them across z, which is axis 2");
      }
      if (!linear) {
        units.requireSubsonic("the speed of a wall", wallVelocities[wall].norm());
      }
    }
    for (int axis = 0; axis < 3 && !linear && obstacles.length == 0; axis++) {
      int a = (axis + 1) % 3;
      int b = (axis + 2) % 3;
      if (!box.isPeriodic(axis) && box.isPeriodic(a) && box.isPeriodic(b)) {
        double gap = box.length(axis);
        units.requireSubsonic(
            "the peak speed that the body force drives between the walls",
            Math.hypot(force.get(a), force.get(b)) * gap * gap / (8 * setup.solvent().viscosity()));
      }
    }
  }

  private static Grid withObstacle(Grid grid, Region obstacle) {
    Grid alone = Grid.of(grid.box(), grid.spacing()).withSolid(obstacle);
    if (alone.fluidSites() == alone.sites()) {
      throw new IllegalArgumentException(
          "an obstacle covers no site; place it inside the box, and make it larger than the"
              + " spacing of "
              + grid.spacing());
    }
    Grid obstructed = grid.withSolid(obstacle);
    if (obstructed.fluidSites() == 0) {
      throw new IllegalArgumentException("the obstacles fill the box; leave room for the fluid");
    }
    return obstructed;
  }

  private static double stable(String name, double rate) {
    if (!(Math.abs(rate) < 1)) {
      throw new IllegalArgumentException(
          name
              + " is "
              + rate
              + ", so its modes never decay; give a γ = 1 - 1/τ between -1 and 1, such as 0");
    }
    return rate;
  }

  private LatticeBoltzmann copy() {
    LatticeBoltzmann copy = new LatticeBoltzmann(spacing);
    copy.bulk = bulk;
    copy.oddGhosts = oddGhosts;
    copy.evenGhosts = evenGhosts;
    copy.singleRate = singleRate;
    copy.ratesGiven = ratesGiven;
    copy.noisyModes = noisyModes;
    copy.gaussian = gaussian;
    copy.linear = linear;
    copy.force = force;
    copy.forceField = forceField;
    copy.wallVelocities = wallVelocities;
    copy.obstacles = obstacles;
    copy.kernel = kernel;
    return copy;
  }
}

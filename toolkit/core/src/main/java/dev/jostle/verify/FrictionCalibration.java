package dev.jostle.verify;

import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.coupling.Shell;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Simulation;
import dev.jostle.theory.Hasimoto;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Relates the bare friction ζ of a {@link FrictionCoupling} to the size that a particle really has.
 * The fluid gives way, so mobilities add, 1/(6πηa) = 1/ζ + 1/(6πη a_grid), and a_grid depends on
 * the fluid, the stencil, the scheme and the time step. Published frictions therefore do not carry
 * over.
 *
 * <p>It holds one particle in a small periodic box without noise, waits for its steady drag,
 * averages over the places in a cell, and corrects for the periodic images. Each method returns a
 * changed copy.
 */
public final class FrictionCalibration {
  private static final double SETTLED = 1e-5;
  private static final int MOST_PERIODS = 200;

  /** In spacings per step, slow enough for inertia not to matter. */
  private static final double SPEED = 1e-6;

  /** Gauss's point for two per cell; the other is its mirror image. */
  private static final double GAUSS = 0.5 - Math.sqrt(3) / 6;

  private final Fluid fluid;
  private final FrictionCoupling coupling;
  private final Solvent solvent;
  private final double timeStep;
  private Shell shell;
  private int sites;
  private Vec3 offset;

  private FrictionCalibration(Fluid fluid, FrictionCoupling coupling, Solvent solvent, double dt) {
    this.fluid = Require.present("fluid", fluid);
    this.coupling = Require.present("coupling", coupling);
    this.solvent = Require.present("solvent", solvent);
    this.timeStep = Require.positive("timeStep", dt);
  }

  /** For point particles. Give the fluid and coupling without walls, forces, shells or groups. */
  public static FrictionCalibration of(
      Fluid fluid, FrictionCoupling coupling, Solvent solvent, double timeStep) {
    return new FrictionCalibration(fluid, coupling, solvent, timeStep);
  }

  /** For a rigid shell. */
  public FrictionCalibration withShell(Shell shell) {
    FrictionCalibration copy = copy();
    copy.shell = Require.present("shell", shell);
    return copy;
  }

  /**
   * In a cube of this many sites a side: by default 16, or 8 radii of the shell if that is more.
   */
  public FrictionCalibration withSites(int sites) {
    FrictionCalibration copy = copy();
    copy.sites = Require.atLeast("sites", sites, 4);
    return copy;
  }

  /** At one place in a cell in place of the mean: this far from a site, in spacings. */
  public FrictionCalibration at(Vec3 offset) {
    FrictionCalibration copy = copy();
    copy.offset = Require.finite("offset", offset);
    return copy;
  }

  /** U/F as measured in the box, with U against the mean flow. */
  public double mobilityInBox(double friction) {
    return mobilityInBox(friction, false);
  }

  /** The radius of the sphere that has the same drag in unbounded fluid. */
  public double dragRadius(double friction) {
    return 1 / (solvent.friction(1) * mobility(friction));
  }

  /** The radius of the sphere that takes the same torque to turn as the shell. */
  public double torqueRadius(double friction) {
    if (shell == null) {
      throw new IllegalArgumentException(
          "a point feels no torque; give a shell with withShell(..)");
    }
    return Hasimoto.rotationalRadius(solvent, mobilityInBox(friction, true), side());
  }

  /** The radius of a point at infinite friction, the largest that it can have. */
  public double gridRadius() {
    if (shell != null) {
      throw new IllegalArgumentException(
          "a shell's radius keeps growing with the friction; use dragRadius(friction)");
    }
    return 1 / (solvent.friction(1) * gridMobility());
  }

  /** The bare friction that gives the drag of a sphere of this radius. */
  public double frictionForRadius(double radius) {
    double wanted = 1 / solvent.friction(radius);
    if (shell == null) {
      double grid = gridMobility();
      return 1 / requireReachable(wanted - grid, radius, grid);
    }
    // The mobility is nearly linear in 1/ζ, so the secant method needs few runs.
    double x = wanted / 2;
    double y = mobility(1 / x);
    double slope = 1;
    for (int run = 0; run < 20 && Math.abs(y / wanted - 1) > 10 * SETTLED; run++) {
      double next = Math.max(x / 10, x + (wanted - y) / slope);
      requireReachable(next - 1e-4 * wanted, radius, y);
      double found = mobility(1 / next);
      slope = (found - y) / (next - x);
      x = next;
      y = found;
    }
    return 1 / x;
  }

  /**
   * The bare friction that gives this diffusion coefficient in unbounded fluid, by Einstein's
   * relation. On a lattice Boltzmann fluid that holds for the implicit and Verlet schemes; the
   * others diffuse faster than their drag implies, by an amount proportional to the time step.
   */
  public double frictionForDiffusivity(double diffusivity) {
    Require.positive("kT", solvent.kT());
    return frictionForRadius(solvent.diffusivity(1) / Require.positive("diffusivity", diffusivity));
  }

  /** Probes with a friction at which every scheme is stable. */
  private double gridMobility() {
    double friction = 0.5 * solvent.density() * Math.pow(fluid.spacing(), 3) / timeStep;
    return mobility(friction) - 1 / friction;
  }

  /** Hasimoto's cubic term belongs to the extent of the force, whatever the friction. */
  private double mobility(double friction) {
    double extent = Math.hypot(fluid.spacing(), shell == null ? 0 : shell.radius());
    double images = 1 / solvent.friction(extent) - Hasimoto.mobility(solvent, extent, side());
    return mobilityInBox(friction) + images;
  }

  private double mobilityInBox(double friction, boolean turning) {
    List<Vec3> places = List.of(offset == null ? new Vec3(GAUSS, GAUSS, GAUSS) : offset);
    Simulation first = held(friction, turning, places.get(0));
    if (offset != null || !first.fluid().grid().isStaggered()) {
      return steadyMobility(first, turning);
    }
    // Faces lie half a cell off, so take Gauss's points of half a cell.
    return IntStream.range(0, 8)
        .mapToObj(k -> new Vec3(halfCell(k & 1), halfCell(k & 2), halfCell(k & 4)))
        .mapToDouble(place -> steadyMobility(held(friction, turning, place), turning))
        .average()
        .orElseThrow();
  }

  private static double halfCell(int upper) {
    return (upper == 0 ? GAUSS : 1 - GAUSS) / 2;
  }

  private Simulation held(double friction, boolean turning, Vec3 place) {
    double b = fluid.spacing();
    Particles particle = Particles.at(place.plus(new Vec3(0.5, 0.5, 0.5)).times(b)).withRadius(b);
    if (shell != null || coupling.turnsParticles()) {
      particle = particle.withOrientations(new Orientations(1));
    }
    Vectors motion = Vectors.of(Vec3.X.times(SPEED / timeStep * (turning ? 1 : b)));
    FrictionCoupling held = coupling.withFriction(friction).holding(Group.ALL).withCounterforce();
    return Simulation.of(
            turning ? particle.withAngularVelocities(motion) : particle.withVelocities(motion),
            solvent.withKT(0))
        .box(Box.periodic(side()))
        .fluid(fluid)
        .integrator(shell == null ? held : held.withShell(shell))
        .timeStep(timeStep)
        .build();
  }

  /** Looks once per decay time of the longest shear wave, and averages an odd and an even step. */
  private double steadyMobility(Simulation sim, boolean turning) {
    double decay = Math.pow(side() / (2 * Math.PI), 2) * solvent.density() / solvent.viscosity();
    double speed = SPEED / timeStep * (turning ? 1 : fluid.spacing());
    double before = Double.NaN;
    for (int period = 0; period < MOST_PERIODS; period++) {
      sim.run(Math.max(8, Math.round(decay / timeStep)));
      double load = 0;
      for (int step = 0; step < 2; step++) {
        sim.step();
        load -=
            (turning ? FrictionCoupling.torque(sim, 0) : FrictionCoupling.force(sim, 0)).x() / 2;
      }
      if (Math.abs(load / before - 1) < SETTLED) {
        return speed / load;
      }
      before = load;
    }
    throw new SimulationException(
        "the drag did not settle in "
            + sim.steps()
            + " steps; calibrate on a fluid without forces");
  }

  private double requireReachable(double inverseFriction, double radius, double leastMobility) {
    if (inverseFriction <= 0) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "no friction gives the radius %.4g, as this grid allows at most %.4g; use a larger"
                  + " spacing, a wider stencil or a larger shell",
              radius,
              1 / (solvent.friction(1) * leastMobility)));
    }
    return inverseFriction;
  }

  private double side() {
    double across = shell == null ? 0 : Math.ceil(8 * shell.radius() / fluid.spacing() - 1e-9);
    return fluid.spacing() * (sites > 0 ? sites : Math.max(16, across));
  }

  private FrictionCalibration copy() {
    FrictionCalibration copy = new FrictionCalibration(fluid, coupling, solvent, timeStep);
    copy.shell = shell;
    copy.sites = sites;
    copy.offset = offset;
    return copy;
  }
}

package dev.jostle.coupling;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.grid.Stencil;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.StressCaveat;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The stochastic immersed boundary method (Atzberger, Kramer and Peskin, J. Comput. Phys. 224,
 * 1255, 2007). Particles have neither mass nor noise of their own. They spread their forces on a
 * {@link StokesFluid} and move with its local average, X' = X + S(X) Γ, where Γ is the time
 * integral of the velocity over the step. The step need not resolve the fluid, only the motion of
 * the particles.
 *
 * <p>A particle is as large as its kernel: it gets the one whose {@link #radius} is nearest to its
 * own. In a periodic box a uniform force on the fluid cancels the net force of the particles.
 * Between walls the mobility varies, and the step adds the thermal drift. The tensions of
 * constraints act on the fluid as other forces do. Each method returns a changed copy.
 */
public final class ImmersedBoundary implements Integrator {
  private static final long serialVersionUID = 1;

  /** The distance of a random finite difference, in spacings. */
  static final double DIFFERENCE = 1e-5;

  private final Stencil stencil;
  private final boolean counterforce;
  private final boolean velocities;
  private final boolean euler;

  public ImmersedBoundary() {
    this(null, true, false, false);
  }

  private ImmersedBoundary(
      Stencil stencil, boolean counterforce, boolean velocities, boolean euler) {
    this.stencil = stencil;
    this.counterforce = counterforce;
    this.velocities = velocities;
    this.euler = euler;
  }

  /**
   * The hydrodynamic radius of Peskin's four-point kernel made {@code widening} times as wide, to
   * 1%: 1.255 spacings for the narrowest, and 1.31 times the widening for the others.
   */
  public static double radius(double spacing, int widening) {
    return Kernels.radius(
        Require.positive("spacing", spacing), Require.atLeast("the widening", widening, 1));
  }

  /** With this stencil for all particles, whatever their radii. */
  public ImmersedBoundary withStencil(Stencil stencil) {
    return new ImmersedBoundary(
        Require.present("stencil", stencil), counterforce, velocities, euler);
  }

  /** The default: a uniform force cancels the particles' net force on a periodic fluid. */
  public ImmersedBoundary withCounterforce() {
    return new ImmersedBoundary(stencil, true, velocities, euler);
  }

  /** With a net force left to accelerate a periodic fluid, so that momentum is conserved. */
  public ImmersedBoundary withoutCounterforce() {
    return new ImmersedBoundary(stencil, false, velocities, euler);
  }

  /**
   * With the fluid's velocity at each particle stored as its own after each step, for recording.
   */
  public ImmersedBoundary withVelocities() {
    return new ImmersedBoundary(stencil, counterforce, true, euler);
  }

  /**
   * With X' = X + S(X) u Δt, from the velocity at the start of the step. Once the step is longer
   * than the fluid's memory, the diffusivity grows in proportion to it.
   */
  public ImmersedBoundary withWrongEulerMove() {
    return new ImmersedBoundary(stencil, counterforce, velocities, true);
  }

  /** The fluid takes any step, while the forces act as in a forward step. */
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.FIRST_ORDER, StepLimits.FIRST_ORDER);
  }

  @Override
  public void check(Setup setup) {
    if (euler) {
      CouplingChecks.requireNoConstraints(
          setup, "the wrong Euler move", "ImmersedBoundary without it");
    }
    setup.requireAtMost(Setup.Feature.FLUID, Setup.Feature.CONSTRAINTS);
    work(setup);
  }

  @Override
  public void advance(Step step) {
    Work work = work(step.setup());
    Vectors x = step.positions();
    Vectors forces = step.forces(x);
    boolean drifting = work.walled && step.kT() > 0;
    boolean constrained = work.tensions != null;
    if (constrained) {
      work.tensions.addMetricForce(step, forces);
    }
    boolean forced = drifting || constrained || Blas.norm(forces.data()) != 0;
    if (forced) {
      work.startForce(forces, work.force);
    }
    if (drifting) {
      spreadDrift(step, work);
    }
    work.kernels.locate(x);
    if (forced) {
      work.kernels.spread(work.perVolume, forces, work.force);
    }
    if (euler) {
      work.fluid.velocity(work.integral);
    }
    work.fluid.advance(step, forced ? work.force : null, euler ? null : work.integral);
    Vectors move = work.kernels.interpolate(work.integral, step.scratch());
    Vectors midpoint = null;
    if (constrained || (drifting && !euler)) {
      midpoint = step.stage("midpoint", step.copy(x).add(0.5, move));
      work.kernels.locate(midpoint).interpolate(work.integral, move);
    }
    x.add(euler ? step.dt() : 1, move);
    if (constrained) {
      work.tensions.correct(step, midpoint, work.force);
    }
    if (velocities) {
      work.kernels.locate(x).interpolate(work.fluid.velocity(work.integral), step.velocities());
    }
  }

  @Override
  public boolean isInertial() {
    return velocities;
  }

  @Override
  public String name() {
    return euler ? "immersed boundary with the wrong Euler move" : "immersed boundary";
  }

  @Override
  public String describe() {
    return name()
        + (stencil == null ? "" : ", stencil " + CouplingChecks.name(stencil))
        + (counterforce ? "" : ", no counterforce")
        + (velocities ? ", with velocities" : "");
  }

  @Override
  public String details() {
    return CouplingChecks.weights(stencil);
  }

  /**
   * The force kT ∂·Sᵀ gives one half of the drift kT ∂·(S G Sᵀ), and the midpoint the other (Delong
   * et al., J. Chem. Phys. 140, 134110, 2014).
   */
  private static void spreadDrift(Step step, Work work) {
    work.probe = step.noise();
    double half = work.distance / 2;
    RandomDifference.visit(step.positions(), work.probe, -half, half, step.scratch(), work.spread);
  }

  private Work work(Setup setup) {
    return setup.workspace(this, Work.class, fresh -> new Work(fresh, this));
  }

  private static final class Work {
    final StokesFluid.Unsteady fluid;
    final Kernels kernels;
    final VectorField force;
    final VectorField integral;
    final double perVolume;
    final boolean walled;
    final double distance;
    final ObjIntConsumer<Vectors> spread;
    final double share;

    /** Null without constraints. */
    final FluidTensions tensions;

    Vectors probe;

    Work(Setup setup, ImmersedBoundary method) {
      fluid = setup.fluid(StokesFluid.Unsteady.class, "a Stokes fluid, such as SpectralStokes");
      kernels = new Kernels(fluid.grid(), setup, method.stencil);
      if (method.velocities) {
        StressCaveat.declare(
            setup,
            "the particles' heat: its kinetic part takes the fluid's velocities with masses that play no part; leave out withVelocities()");
      }
      force = new VectorField(fluid.grid(), "f");
      integral = new VectorField(fluid.grid(), "displacement");
      perVolume = 1 / fluid.grid().cellVolume();
      walled = !setup.box().isPeriodic();
      distance = DIFFERENCE * fluid.grid().spacing();
      double weight = setup.solvent().kT() * perVolume / distance;
      spread = (at, sign) -> kernels.locate(at).spread(sign * weight, probe, force);
      share = method.counterforce && !walled ? perVolume / fluid.grid().sites() : 0;
      tensions =
          setup.constraints().isEmpty()
              ? null
              : new FluidTensions(setup, kernels, this::startForce);
    }

    /** Sets a field to the counterforce, if there is one. */
    void startForce(Vectors forces, VectorField field) {
      for (int axis = 0; axis < 3; axis++) {
        double net = 0;
        for (int i = 0; i < forces.size(); i++) {
          net += forces.get(i, axis);
        }
        Arrays.fill(field.data(axis), -share * net);
      }
    }
  }
}

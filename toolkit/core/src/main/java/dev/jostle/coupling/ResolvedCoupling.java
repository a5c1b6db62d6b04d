package dev.jostle.coupling;

import dev.jostle.compute.Notices;
import dev.jostle.grid.Region;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.StressCaveat;

/**
 * Fully resolved particles, as parts of a staggered Stokes fluid that move rigidly (Chen and
 * Patankar, Fluctuating Immersed Material dynamics). The random stress acts inside them too, and
 * they get no other noise. They have the fluid's density whatever their mass, and are spheres of
 * their radii unless set. Give them orientations to see their angular velocities. Each method
 * returns a changed copy.
 */
public final class ResolvedCoupling implements Integrator {
  private static final long serialVersionUID = 1;

  private final boolean steady;
  private final boolean held;
  private final Region shape;

  private ResolvedCoupling(boolean steady, boolean held, Region shape) {
    this.steady = steady;
    this.held = held;
    this.shape = shape;
  }

  /**
   * Each step is an independent steady flow under the thermal force of one time step (Eqs. 18 to
   * 20). The velocities stand for Brownian displacements over Δt, with covariance 2kT M/Δt. The
   * particles stay in place, since a mask of whole faces has no thermal drift to move them with.
   */
  public static ResolvedCoupling steady() {
    return new ResolvedCoupling(true, true, null);
  }

  /**
   * Each step advances the fluid as if there were no particles, and then replaces the flow inside
   * each by its nearest rigid motion (Eqs. 30 to 32). That conserves momentum and loses energy, so
   * the particles are too cold by an amount that shrinks with the step. At the first step, their
   * own velocities are added to the flow inside them, and so is any change that a user makes to
   * them later.
   */
  public static ResolvedCoupling unsteady() {
    return new ResolvedCoupling(false, false, null);
  }

  /** With particles that have velocities, but keep their positions and orientations. */
  public ResolvedCoupling heldInPlace() {
    return new ResolvedCoupling(steady, true, shape);
  }

  /** With every particle of this shape, given in its own frame and cut off at its radius. */
  public ResolvedCoupling withShape(Region shape) {
    return new ResolvedCoupling(steady, held, Require.present("shape", shape));
  }

  /**
   * The stationary ⟨U_x²⟩ of the first particle of a system under {@link #unsteady} steps, with the
   * particles held. It is summed from one run without noise, so it has no statistical error.
   */
  public double velocityVariance(SimulationBuilder system) {
    return SplittingVariance.of(system, requireUnsteady().shape, 0);
  }

  /** The same for ⟨ω_x²⟩. */
  public double spinVariance(SimulationBuilder system) {
    return SplittingVariance.of(system, requireUnsteady().shape, 3);
  }

  @Override
  public boolean turnsParticles() {
    return true;
  }

  /** The forces act as in a forward step. */
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.FIRST_ORDER, StepLimits.FIRST_ORDER);
  }

  @Override
  public void check(Setup setup) {
    CouplingChecks.requireNoConstraints(
        setup,
        "ResolvedCoupling",
        "stiff Bonds.harmonic(..), or FrictionCoupling.implicit().withShell(..)");
    setup.requireAtMost(Setup.Feature.FLUID);
    nameUnusedParts(setup);
    if (shape != null && !held && !setup.particles().hasOrientations()) {
      throw new IllegalArgumentException(
          "a moving shape turns, so the particles need orientations; give them with"
              + " particles.withOrientations(new Orientations(particles.size()))");
    }
    steps(setup);
  }

  @Override
  public void advance(Step step) {
    if (steady) {
      steps(step.setup()).sample(step);
    } else {
      steps(step.setup()).split(step, !held);
    }
  }

  @Override
  public boolean isInertial() {
    return true;
  }

  @Override
  public String name() {
    return (steady ? "steady" : "unsteady") + " resolved coupling";
  }

  @Override
  public String describe() {
    return name() + (held ? ", held in place" : "") + (shape == null ? "" : ", custom shape");
  }

  private void nameUnusedParts(Setup setup) {
    Particles particles = setup.particles();
    if (particles.hasShapes() && shape == null) {
      throw new IllegalArgumentException(
          "ResolvedCoupling would take each body for the sphere around it, and ignore its shape; give the shape as a region with withShape(..)");
    }
    if (particles.hasShapes()) {
      Notices.giveOnce(
          setup,
          "shapes",
          "the fluid meets the region of withShape(..), and ignores the particles' shapes");
    }
    for (int i = 0; i < particles.size(); i++) {
      double displaced =
          setup.solvent().density() * 4 * Math.PI / 3 * Math.pow(particles.radius(i), 3);
      double mass = particles.mass(i);
      if (!steady && mass != 1 && (shape != null || Math.abs(mass / displaced - 1) > 0.05)) {
        Notices.giveOnce(
            setup,
            "masses",
            "resolved particles have the fluid's density, so their masses are ignored; for another density use FrictionCoupling.implicit().withShell(..)");
      }
    }
    StressCaveat.declare(
        setup,
        "the stresslets that keep resolved particles rigid; FrictionCoupling.withShell(..) has them");
  }

  private ResolvedSteps steps(Setup setup) {
    return setup.workspace(this, ResolvedSteps.class, fresh -> new ResolvedSteps(fresh, shape));
  }

  private ResolvedCoupling requireUnsteady() {
    if (steady) {
      throw new IllegalArgumentException(
          "the variance of steady samples is 2kT/Δt times the mobility; take that from GridBodies");
    }
    return this;
  }
}

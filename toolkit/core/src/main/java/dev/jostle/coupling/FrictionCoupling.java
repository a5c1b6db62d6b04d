package dev.jostle.coupling;

import dev.jostle.coupling.CouplingSettings.Choice;
import dev.jostle.coupling.CouplingSettings.Motion;
import dev.jostle.coupling.CouplingSettings.Scheme;
import dev.jostle.coupling.internal.PointCoupling;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Group;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Moves particles through any fluid by friction (Ahlrichs and Dünweg, J. Chem. Phys. 111, 8225,
 * 1999). Each node feels F = −γ(v − u) + √(2kTγ/h) ξ, with u interpolated from the grid, and the
 * fluid takes −F with the same weights, so momentum is conserved to rounding. A particle is one
 * node or a rigid {@link Shell} of them. Constraints are kept by RATTLE.
 *
 * <p>The friction ζ = Σγ of a particle is bare: the fluid gives way, which adds a mobility that
 * depends on the grid. It is 6πηa unless set; {@code FrictionCalibration} finds the value for a
 * wanted radius or diffusivity. Each method returns a changed copy.
 */
public final class FrictionCoupling implements Integrator {
  private static final long serialVersionUID = 1;

  private final CouplingSettings settings;

  private FrictionCoupling(CouplingSettings settings) {
    this.settings = settings;
  }

  /** {@link #implicit(double)} to a tolerance of 10⁻⁶. */
  public static FrictionCoupling implicit() {
    return implicit(1e-6);
  }

  /**
   * The implicit midpoint rule for particles and fluid together, between two half drifts. It is
   * stable at any friction and keeps the Maxwell distribution of both. Conjugate gradients solve it
   * to a relative {@code tolerance}, on which the conservation of momentum does not depend.
   */
  public static FrictionCoupling implicit(double tolerance) {
    Require.between("tolerance", tolerance, 1e-14, 0.1);
    return new FrictionCoupling(new CouplingSettings(Scheme.IMPLICIT, tolerance));
  }

  /** Velocity Verlet, with the friction taken from the half-step velocity. */
  public static FrictionCoupling verlet() {
    return explicit(Scheme.VERLET);
  }

  /**
   * Heun's predictor and corrector for the friction, with one draw of noise, between two half
   * drifts (Chatterji and Horbach, J. Chem. Phys. 122, 184903, 2005, Eqs. 25 to 29).
   */
  public static FrictionCoupling heun() {
    return explicit(Scheme.HEUN);
  }

  /** Euler's rule, then a drift with the new velocity. It is too hot by 1/(1 − ζh/2m). */
  public static FrictionCoupling euler() {
    return explicit(Scheme.EULER);
  }

  /** Points without inertia: v = u + (F + noise)/ζ, while the fluid takes the force F. */
  public static FrictionCoupling overdamped() {
    return explicit(Scheme.OVERDAMPED);
  }

  /** {@link #overdamped} for points whose Stokes number m/(ζh) is below 1, else {@link #euler}. */
  public static FrictionCoupling eulerOrOverdamped() {
    return explicit(Scheme.EULER_OR_OVERDAMPED);
  }

  /** With the same bare friction ζ for every particle. The nodes of a shell share it evenly. */
  public FrictionCoupling withFriction(double friction) {
    return withFriction(Group.ALL, friction);
  }

  public FrictionCoupling withFriction(Group group, double friction) {
    return with(group, Require.positive("friction", friction), null, null);
  }

  /** With every particle a rigid shell. The particles need orientations. */
  public FrictionCoupling withShell(Shell shell) {
    return withShell(Group.ALL, shell);
  }

  public FrictionCoupling withShell(Group group, Shell shell) {
    return with(group, null, Require.present("shell", shell), null);
  }

  /**
   * With a group held in place. Their nodes still move against the fluid with the velocity and the
   * angular velocity that the particles were given, as on a treadmill.
   */
  public FrictionCoupling holding(Group group) {
    return with(group, null, null, Motion.HELD);
  }

  /** With a group that keeps its velocity and angular velocity, whatever acts on it. */
  public FrictionCoupling towing(Group group) {
    return with(group, null, null, Motion.TOWED);
  }

  /** With a stencil other than the trilinear one. */
  public FrictionCoupling withStencil(Stencil stencil) {
    return changed(s -> s.stencil = Require.present("stencil", stencil));
  }

  /**
   * With several steps of the particles in each time step, which is that of the fluid. Each sees
   * the momentum that the earlier ones left on the grid.
   */
  public FrictionCoupling withSubsteps(int substeps) {
    return changed(s -> s.substeps = Require.atLeast("substeps", substeps, 1));
  }

  /** With only the fluid's noise. Particles then stay cold unless the friction is large. */
  public FrictionCoupling withoutParticleNoise() {
    return changed(s -> s.noisy = false);
  }

  /**
   * With a uniform force on the fluid that cancels the particles' net force on it, so that a driven
   * periodic system comes to a steady state.
   */
  public FrictionCoupling withCounterforce() {
    return changed(s -> s.counterforce = true);
  }

  /** The default: a net force accelerates a periodic fluid, so that momentum is conserved. */
  public FrictionCoupling withoutCounterforce() {
    return changed(s -> s.counterforce = false);
  }

  /**
   * With a friction γφ between a node and each site under it, in place of one against the
   * interpolated velocity (Ollila et al., Multiscale Model. Simul. 11, 213, 2013, Eq. 5.2).
   */
  public FrictionCoupling siteWise() {
    return changed(s -> s.siteWise = true);
  }

  /**
   * With particles that feel the fluid but do not act on it, so they drain freely. If the
   * simulation has no fluid, they feel one at rest.
   */
  public FrictionCoupling oneWay() {
    return changed(s -> s.oneWay = true);
  }

  /** With substeps that all see the fluid as it was before them. This overheats the particles. */
  public FrictionCoupling withWrongFrozenFluid() {
    return changed(s -> s.frozen = true);
  }

  /** The mean force of the fluid on a particle during the last step, noise included. */
  public static Vec3 force(Simulation sim, int particle) {
    return load(sim, Exchange.FORCE, particle);
  }

  /** The same for the torque about its centre. */
  public static Vec3 torque(Simulation sim, int particle) {
    return load(sim, Exchange.TORQUE, particle);
  }

  /** For a back end: this coupling as numbers, if all particles are plain points. */
  public Optional<Points> points(Setup setup) {
    return asPoints(setup).map(Points.class::cast);
  }

  /**
   * As {@link #points}.
   *
   * @deprecated its result has an internal type; use {@link #points}
   */
  @Deprecated
  public Optional<PointCoupling> asPoints(Setup setup) {
    return new NodeBodies(setup, settings, Contacts.perNode(setup, settings)).asPoints(settings);
  }

  @Override
  public boolean turnsParticles() {
    return settings.choices.stream().anyMatch(choice -> choice.shell() != null);
  }

  @Override
  public void limitStep(StepLimits limits) {
    limits.setup().workspace(this, Exchange.class, settings).limits.limit(limits);
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.FLUID, Setup.Feature.CONSTRAINTS);
    setup.workspace(this, Exchange.class, settings);
  }

  @Override
  public void advance(Step step) {
    step.setup().workspace(this, Exchange.class, settings).advance(step);
  }

  @Override
  public void addStress(Step step) {
    step.setup().workspace(this, Exchange.class, settings).addStress(step);
  }

  @Override
  public boolean isInertial() {
    return settings.scheme != Scheme.OVERDAMPED;
  }

  @Override
  public String name() {
    return settings.scheme.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " friction coupling";
  }

  @Override
  public String describe() {
    return name() + ", " + settings;
  }

  @Override
  public String details() {
    return CouplingChecks.weights(settings.stencil)
        + settings.choices.stream()
            .map(Choice::shell)
            .filter(Objects::nonNull)
            .map(shell -> " shell " + shell.checksum())
            .collect(Collectors.joining());
  }

  private static Vec3 load(Simulation sim, String name, int particle) {
    Require.atLeast("the number of steps taken", sim.steps(), 1);
    Require.between("particle", particle, 0, sim.particles().size() - 1);
    return Vectors.wrap(sim.kept(name)).get(particle);
  }

  private static FrictionCoupling explicit(Scheme scheme) {
    return new FrictionCoupling(new CouplingSettings(scheme, Double.NaN));
  }

  private FrictionCoupling with(Group group, Double friction, Shell shell, Motion motion) {
    Require.present("group", group);
    return changed(s -> s.choices.add(new Choice(group, friction, shell, motion)));
  }

  private FrictionCoupling changed(Consumer<CouplingSettings> change) {
    CouplingSettings copy = settings.copy();
    change.accept(copy);
    return new FrictionCoupling(copy);
  }

  /** A coupling of point particles as numbers. Arrays have an entry per particle. */
  public interface Points {
    /** How a substep is taken. */
    enum Rule {
      IMPLICIT,
      HEUN,
      VERLET,
      EULER
    }

    Rule rule();

    double tolerance();

    Stencil stencil();

    int substeps();

    boolean noisy();

    boolean counterforce();

    boolean oneWay();

    boolean frozen();

    double[] frictions();

    double[] inverseMasses();

    /** 0 for a particle that is held, or else 1. */
    double[] moving();

    /** 1 for a particle that forgets its velocity, or else 0. */
    double[] overdamped();
  }
}

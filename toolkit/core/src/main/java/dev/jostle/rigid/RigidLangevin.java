package dev.jostle.rigid;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.List;

/**
 * Langevin dynamics of rigid bodies with inertia, by Gordon, Hoyles and Chung, Phys. Rev. E 80,
 * 066703 (2009). With V = (v, Ω) in the frame of the body, M = diag(m, m, m, I₁, I₂, I₃), the
 * friction ζ and u uᵀ = 2 kT ζ,
 *
 * <p>M dV = [F + (m v × Ω, IΩ × Ω) − ζ V] dt + u dW.
 *
 * <p>Positions follow a stochastic Taylor series, Eq. 56, and velocities the implicit midpoint
 * rule, Eq. 63. The tracking point is the centre of mass, and the body's axes are its principal
 * axes. The friction comes from a {@link BodyMobility}, or from {@link Multiblob#independent()} in
 * open space; with no mobility there is none. Free diffusion is too fast by (γ dt)²/12 for γ = ζ/M.
 * In an imposed flow the friction acts on V less the motion that the flow gives a free body; the
 * solvent has no inertia.
 */
public final class RigidLangevin implements Integrator {
  private static final long serialVersionUID = 1;

  enum Scheme {
    TAYLOR,
    WITHOUT_POSITION_NOISE,
    EXPLICIT_EULER
  }

  private final Vec3[] moments;
  private final Scheme scheme;
  private final double cooling;

  private RigidLangevin(Vec3[] moments, Scheme scheme, double cooling) {
    this.moments = moments;
    this.scheme = scheme;
    this.cooling = cooling;
  }

  /** With the principal moments of inertia of all bodies, or of each. Masses are the particles'. */
  public static RigidLangevin withInertia(Vec3... moments) {
    for (int i = 0; i < moments.length; i++) {
      for (int c = 0; c < 3; c++) {
        Require.positive(
            "the moment of inertia about " + "xyz".charAt(c) + " of body " + i,
            Require.present("moments", moments[i]).get(c));
      }
    }
    return new RigidLangevin(moments.clone(), Scheme.TAYLOR, 1);
  }

  /** A control that leaves the integrated noise Y out of the positions, and loses an order. */
  public RigidLangevin withoutPositionNoise() {
    return new RigidLangevin(moments, Scheme.WITHOUT_POSITION_NOISE, cooling);
  }

  /** A control: the explicit Euler scheme, which is too hot by the factor 1 / (1 − γ dt/2). */
  public RigidLangevin withWrongEulerStep() {
    return new RigidLangevin(moments, Scheme.EXPLICIT_EULER, cooling);
  }

  /**
   * A control that cools the rotation to σ T by weakening its noise. With {@link
   * BodyMobility#withRotationalFriction} it is the rescaling of the paper's Sec. V, as printed.
   */
  public RigidLangevin withCooledRotation(double sigma) {
    return new RigidLangevin(moments, scheme, Require.positive("sigma", sigma));
  }

  /**
   * The noise with which one step of this integrator follows the path that {@code substeps} short
   * ones take with {@code fine}. It joins both the increments W and their integrals Y.
   */
  public static NoiseSource coarsened(NoiseSource fine, int substeps) {
    return new JoinedIncrements(
        Require.present("fine", fine), Require.atLeast("substeps", substeps, 1));
  }

  /** The rotational kinetic energy, Σ Ω·IΩ / 2. */
  public double rotationalEnergy(Particles bodies) {
    requireMoments(bodies);
    double energy = 0;
    for (int i = 0; i < bodies.size(); i++) {
      energy += angularMomentum(bodies, i).dot(bodies.angularVelocities().get(i)) / 2;
    }
    return energy;
  }

  /** The angular momentum of a body about its centre of mass, in the laboratory frame. */
  public Vec3 angularMomentum(Particles bodies, int i) {
    var q = bodies.orientations().get(i);
    Vec3 spin = q.conjugate().rotate(bodies.angularVelocities().get(i));
    Vec3 moment = moments(i);
    return q.rotate(new Vec3(moment.x() * spin.x(), moment.y() * spin.y(), moment.z() * spin.z()));
  }

  @Override
  public boolean turnsParticles() {
    return true;
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.ROTATION, Setup.Feature.FLOW);
    if (!setup.hasMobility() && !setup.ambient().isAtRest()) {
      throw new IllegalArgumentException(
          "without friction the bodies would ignore the imposed flow; add"
              + " .mobility(Multiblob.independent()), or remove .flow(..)");
    }
    setup.particles().orientations();
    requireMoments(setup.particles());
    stepper(setup);
  }

  @Override
  public void advance(Step step) {
    stepper(step.setup()).advance(step);
  }

  @Override
  public boolean isInertial() {
    return true;
  }

  @Override
  public String name() {
    return switch (scheme) {
      case TAYLOR -> "rigid Langevin";
      case WITHOUT_POSITION_NOISE -> "rigid Langevin without position noise";
      case EXPLICIT_EULER -> "overheated rigid Euler";
    };
  }

  @Override
  public String describe() {
    return name() + ", moments " + List.of(moments) + ", rotation at " + cooling + " T";
  }

  Vec3 moments(int i) {
    return moments[moments.length == 1 ? 0 : i];
  }

  Scheme scheme() {
    return scheme;
  }

  double cooling() {
    return cooling;
  }

  private InertialStepper stepper(Setup setup) {
    return setup.workspace(this, InertialStepper.class, InertialStepper::new).prepare(this);
  }

  private void requireMoments(Particles bodies) {
    if (moments.length != 1 && moments.length != bodies.size()) {
      throw new IllegalArgumentException(
          "there are moments of inertia for "
              + moments.length
              + " bodies, and "
              + bodies.size()
              + " bodies; give one set for all or one for each");
    }
  }
}

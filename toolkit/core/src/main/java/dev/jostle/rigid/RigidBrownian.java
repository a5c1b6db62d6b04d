package dev.jostle.rigid;

import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * Overdamped Brownian motion of bodies that turn, by the schemes of Delong, Balboa Usabiaga and
 * Donev, J. Chem. Phys. 143, 144107 (2015), whose equation numbers these are.
 *
 * <p>They take any imposed flow. A step in which a blob would touch the wall is drawn again. {@code
 * sim.kept("rejections")} counts those; they bias the result unless they are rare.
 */
public final class RigidBrownian implements Integrator {
  private static final long serialVersionUID = 1;

  private enum Scheme {
    FIXMAN,
    RANDOM_FINITE_DIFFERENCE,
    DRIFTLESS_EULER
  }

  private final Scheme scheme;

  private RigidBrownian(Scheme scheme) {
    this.scheme = scheme;
  }

  /**
   * Fixman's midpoint scheme, Eq. 27: a random load drawn at the start acts through the mobility at
   * the midpoint. It needs the inverse of the mobility, and is of second order without noise.
   */
  public static RigidBrownian fixman() {
    return new RigidBrownian(Scheme.FIXMAN);
  }

  /**
   * Euler-Maruyama with the thermal drift kT ∇·N, Eq. 29. The drift is a random finite difference,
   * unless the mobility knows it exactly.
   */
  public static RigidBrownian randomFiniteDifference() {
    return new RigidBrownian(Scheme.RANDOM_FINITE_DIFFERENCE);
  }

  /** Eq. 25, wrong wherever the mobility varies: bodies gather where it is low. */
  public static RigidBrownian wrongDriftlessEuler() {
    return new RigidBrownian(Scheme.DRIFTLESS_EULER);
  }

  @Override
  public boolean turnsParticles() {
    return true;
  }

  @Override
  public void limitStep(StepLimits limits) {
    double most = scheme == Scheme.FIXMAN ? StepLimits.SECOND_ORDER : StepLimits.FIRST_ORDER;
    limits.relaxation(most, most);
  }

  @Override
  public void check(Setup setup) {
    RigidStep.check(setup);
    if (scheme == Scheme.FIXMAN) {
      factorOf(setup);
    }
  }

  @Override
  public void advance(Step step) {
    RigidStep bodies = RigidStep.of(step);
    // The count can be read from the first step on.
    step.kept("rejections", 1);
    if (scheme == Scheme.FIXMAN) {
      midpoint(step, bodies);
    } else {
      euler(step, bodies);
    }
    bodies.requireClear();
  }

  @Override
  public String name() {
    return switch (scheme) {
      case FIXMAN -> "rigid Fixman";
      case RANDOM_FINITE_DIFFERENCE -> "rigid RFD";
      case DRIFTLESS_EULER -> "rigid driftless Euler";
    };
  }

  private void euler(Step step, RigidStep bodies) {
    double[] velocity = bodies.velocity(bodies.loads(step.time()));
    Blas.axpy(1, bodies.brownianVelocity(), velocity);
    if (scheme == Scheme.RANDOM_FINITE_DIFFERENCE) {
      Blas.axpy(1, bodies.thermalDrift(), velocity);
    }
    bodies.moveFromStart(step.dt(), velocity);
  }

  private static void midpoint(Step step, RigidStep bodies) {
    Mobility.RotationalFactor mobility = factorOf(step.setup());
    Vectors x = step.positions();
    Orientations q = step.particles().orientations();
    double strength = Math.sqrt(step.kT() / step.dt());
    double[] firstHalf = bodies.noise();
    double[] bothHalves = bodies.noise();
    Blas.axpy(1, firstHalf, bothHalves);

    double[] randomLoad = bodies.scratch();
    mobility.applyInverseFactor(x, q, bothHalves, randomLoad);
    Blas.scale(strength, randomLoad, randomLoad);
    double[] kick = bodies.scratch();
    mobility.applyFactor(x, q, firstHalf, kick);
    Blas.scale(2 * strength, kick, kick);

    double[] predictor = bodies.velocity(bodies.loads(step.time()));
    Blas.axpy(1, bodies.stage("noise", kick), predictor);
    bodies.moveFromStart(step.dt() / 2, bodies.stage("predictor", predictor));
    bodies.requireClear();
    double[] loads = bodies.loads(step.time() + step.dt() / 2);
    Blas.axpy(1, bodies.stage("random load", randomLoad), loads);
    bodies.moveFromStart(step.dt(), bodies.velocity(loads));
  }

  private static Mobility.RotationalFactor factorOf(Setup setup) {
    return setup.mobility(
        Mobility.RotationalFactor.class, "a mobility that it can invert, such as Multiblob");
  }
}

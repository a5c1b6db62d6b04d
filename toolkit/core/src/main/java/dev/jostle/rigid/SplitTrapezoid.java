package dev.jostle.rigid;

import dev.jostle.math.Blas;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.lubrication.SplitMobility;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * The stochastic trapezoidal split scheme for lubricated spheres: Algorithm 1 of Sprinkle, van der
 * Wee, Luo, Driscoll and Donev, Soft Matter 16, 7982 (2020). With A = I + M ΔR and one random slip
 * S for both solves,
 *
 * <p>A U = M F + S at the start, A U* = M F + S + 2 kT ∇·M after a step with U,
 *
 * <p>and the spheres move with (U + U*)/2. Averaging over the two ends yields the thermal drift of
 * the near field. Without noise the scheme is of second order. What an imposed flow causes is added
 * at both ends. Spheres without orientations spin all the same, but take no torques.
 */
public final class SplitTrapezoid implements Integrator {
  private static final long serialVersionUID = 1;

  /** Null if the spheres turn freely. */
  private final Vec3 spin;

  private final double torqueLimit;
  private final double farDrift;

  /** For spheres that turn as the torques on them dictate. */
  public SplitTrapezoid() {
    this(null, Double.POSITIVE_INFINITY, 1);
  }

  private SplitTrapezoid(Vec3 spin, double torqueLimit, double farDrift) {
    this.spin = spin;
    this.torqueLimit = torqueLimit;
    this.farDrift = farDrift;
  }

  /**
   * Adds, at the start of each step, the torques under which all spheres would have this angular
   * velocity without noise (Sec. II E). {@code sim.kept("driving torques")} holds the last ones.
   */
  public SplitTrapezoid spinning(Vec3 angularVelocity) {
    return new SplitTrapezoid(
        Require.finite("angularVelocity", angularVelocity), Double.POSITIVE_INFINITY, farDrift);
  }

  /** The same, with each torque cut to a magnitude, as a magnet's is (Sec. IV C). */
  public SplitTrapezoid spinning(Vec3 angularVelocity, double torqueLimit) {
    return new SplitTrapezoid(
        Require.finite("angularVelocity", angularVelocity),
        Require.positive("torqueLimit", torqueLimit),
        farDrift);
  }

  /** A control with the far field's drift multiplied: 0 omits it, and 2 is Eq. 27 as printed. */
  public SplitTrapezoid withWrongFarDrift(double factor) {
    return new SplitTrapezoid(spin, torqueLimit, Require.finite("factor", factor));
  }

  @Override
  public boolean turnsParticles() {
    return true;
  }

  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.SECOND_ORDER, StepLimits.SECOND_ORDER);
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.ROTATION, Setup.Feature.FLOW);
    mobilityOf(setup);
  }

  @Override
  public void advance(Step step) {
    RigidStep spheres = RigidStep.of(step);
    SplitMobility mobility = mobilityOf(step.setup());
    Vectors x = step.positions();
    double[] slip = spheres.scratch();
    double[] drift = spheres.scratch();
    if (step.kT() > 0) {
      mobility.sampleSlip(x, step.random(), slip);
      Blas.scale(Math.sqrt(2 * step.kT() / step.dt()), slip, slip);
      step.stage("Lanczos iterations", mobility.iterations());
      mobility.farFieldDivergence(x, step.random(), drift);
      Blas.scale(farDrift * step.kT(), drift, drift);
    }
    double[] loads = spheres.loads(step.time());
    double[] drive = spheres.scratch();
    if (spin != null) {
      findDrive(step, mobility, loads, drive);
    }

    double[] predictor = spheres.scratch();
    Blas.axpy(1, drive, loads);
    step.stage(
        "predictor iterations", mobility.solve(x, loads, spheres.stage("slip", slip), predictor));
    double[] corrector = spheres.scratch();
    Blas.axpy(1, predictor, corrector);
    spheres.moveFromStart(step.dt(), spheres.stage("predictor", spheres.addAmbient(predictor)));

    Blas.axpy(2, spheres.stage("far drift", drift), slip);
    loads = spheres.loads(step.time() + step.dt());
    Blas.axpy(1, drive, loads);
    step.stage("corrector iterations", mobility.solve(x, loads, slip, corrector));
    Blas.axpy(1, spheres.stage("corrector", spheres.addAmbient(corrector)), predictor);
    spheres.moveFromStart(step.dt() / 2, predictor);
  }

  @Override
  public String describe() {
    return name()
        + (spin == null ? "" : ", spinning at " + spin + " with torques up to " + torqueLimit)
        + (farDrift == 1 ? "" : ", far drift times " + farDrift);
  }

  private void findDrive(Step step, SplitMobility mobility, double[] loads, double[] drive) {
    int n = step.particles().size();
    double[] motion = step.kept("spinning motion", 6 * n);
    step.stage("torque iterations", mobility.solveSpinning(step.positions(), loads, spin, motion));
    double[] torques = step.kept("driving torques", 3 * n);
    for (int i = 0; i < n; i++) {
      double squares = 0;
      for (int k = i; k < 3 * n; k += n) {
        torques[k] = motion[3 * n + k] - loads[3 * n + k];
        squares += torques[k] * torques[k];
      }
      double cut = Math.min(1, torqueLimit / Math.sqrt(squares));
      for (int k = i; k < 3 * n; k += n) {
        torques[k] *= cut;
        drive[3 * n + k] = torques[k];
      }
    }
    step.stage("driving torques", torques);
  }

  private static SplitMobility mobilityOf(Setup setup) {
    return setup.mobility(
        SplitMobility.class, "a mobility with lubrication, such as LubricatedWall");
  }
}

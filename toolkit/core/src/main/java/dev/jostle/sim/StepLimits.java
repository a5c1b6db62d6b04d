package dev.jostle.sim;

import dev.jostle.sim.internal.Motion;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;

/**
 * What an integrator tells about the longest step that it takes well: see {@link
 * Integrator#limitStep}. Each limit is the product of a rate and the time step at which results are
 * off by about a quarter.
 */
public final class StepLimits {
  /** The limit of a forward step. The variance in a harmonic well is then 29% too large. */
  public static final double FIRST_ORDER = 0.45;

  /** The limit of a two-stage step, and of ω dt in Verlet's. That variance is then off by 26%. */
  public static final double SECOND_ORDER = 0.9;

  /** Where a splitting of the friction makes diffusion 20% too fast. */
  public static final double SPLIT_FRICTION = 1.6;

  /** A suggested step is this share of the limit. */
  private static final double SUGGESTED = 0.2;

  /** A lone mode spoils only a part of the results, so it may be this much over the limit. */
  private static final double LONE_MODE = 1.5;

  /** Relaxation is fastest in brief, deep collisions, which weigh less in results than in rates. */
  private static final double COLLISIONS = 4.0 / 3;

  private static final double STABLE = 2;

  private final Setup setup;
  private final double dt;
  private final boolean builtIn;
  private Stiffness stiffness;
  private double[] inverseMasses;
  private double time;
  private boolean inertial;
  private boolean atStart;
  private boolean exceeded;
  private boolean conclusive;
  private String problem;

  StepLimits(Setup setup, boolean builtIn) {
    this.builtIn = builtIn;
    this.setup = setup;
    dt = setup.timeStep();
  }

  /**
   * @param atStart whether these are the rates of the set-up, and not of a passing state
   * @param conclusive whether any excess is to be put into words, even one that may pass
   */
  void begin(double time, boolean inertial, boolean atStart, boolean conclusive) {
    this.time = time;
    this.inertial = inertial;
    this.atStart = atStart;
    this.conclusive = conclusive;
    exceeded = false;
    problem = null;
  }

  boolean isExceeded() {
    return exceeded;
  }

  /** The text of a notice, or null if there is no excess or it may pass. */
  String problem() {
    return problem;
  }

  public Setup setup() {
    return setup;
  }

  /** The time of the state that is being judged. */
  public double time() {
    return time;
  }

  /**
   * The limits of a scheme of which nothing more is known. A user's that has neither inertia nor a
   * use for the mobility, such as a Monte Carlo move, has no rates to go by.
   */
  void unknownScheme() {
    boolean usesMobility =
        builtIn || setup.usage().saw(Setup.Feature.MOBILITY) || Motion.of(setup).wasUsed();
    if (inertial) {
      oscillation(SECOND_ORDER, SECOND_ORDER);
    }
    if (inertial && usesMobility) {
      friction(SPLIT_FRICTION);
    } else if (usesMobility) {
      relaxation(FIRST_ORDER, FIRST_ORDER);
    }
  }

  /**
   * Limits the rates at which the forces relax without inertia, the eigenvalues of the mobility
   * times the stiffness. Without a mobility, each particle has Stokes's.
   *
   * @param mostIfHarmonic the limit where the stiffness is the same all around
   */
  public void relaxation(double most, double mostIfHarmonic) {
    forces(Stiffness.Response.MOBILITY, null, most, mostIfHarmonic);
  }

  /** The same, with a mobility for each particle in place of the simulation's. */
  public void relaxation(double[] mobilities, double most, double mostIfHarmonic) {
    forces(Stiffness.Response.OWN_MOBILITY, mobilities, most, mostIfHarmonic);
  }

  /** Limits the rates of rotation alone, for a scheme whose particles turn without inertia. */
  public void turning(double most) {
    if (setup.particles().hasOrientations()) {
      forces(Stiffness.Response.TURNING, null, most, most);
    }
  }

  /** Limits the angular frequencies at which the forces make the particles' masses oscillate. */
  public void oscillation(double most, double mostIfHarmonic) {
    oscillation(inverseMasses(), most, mostIfHarmonic);
  }

  /** The same with other inverse masses, such as zero for a particle that is held. */
  public void oscillation(double[] inverseMasses, double most, double mostIfHarmonic) {
    forces(Stiffness.Response.INERTIA, inverseMasses, most, mostIfHarmonic);
  }

  /** Limits the rate ζ / m at which the simulation's mobility damps velocities. */
  public void friction(double most) {
    if (setup.hasMobility() && setup.size() > 0) {
      rate("the friction, which sets diffusion and drift,", stiffness().frictionRate(time), most);
    }
  }

  /** Limits any other rate. The notice reads "{@code what} has the rate ...". */
  public void rate(String what, double rate, double most) {
    if (isReported(rate * dt / most, atStart)) {
      problem = describe(what + " has the rate", rate, most);
    }
  }

  /**
   * A limit with a remedy other than a shorter step.
   *
   * @param excess above 1 where results are off
   * @param notice the whole problem and its remedy, given the excess
   */
  public void require(double excess, DoubleFunction<String> notice) {
    if (isReported(excess, atStart)) {
      problem = notice.apply(excess);
    }
  }

  private void forces(Stiffness.Response response, double[] own, double most, double ifHarmonic) {
    if (setup.recipe().forces().isEmpty() || setup.size() == 0) {
      return;
    }
    double mostOfOne = Math.min(LONE_MODE * ifHarmonic, Math.max(ifHarmonic, STABLE));
    Stiffness modes = stiffness().with(response, own, time);
    if (!modes.exceeds(most / dt, mostOfOne / dt)) {
      return;
    }
    boolean harmonic = modes.isHarmonic();
    boolean inertia = response == Stiffness.Response.INERTIA;
    double limit = harmonic ? ifHarmonic : inertia ? most : COLLISIONS * most;
    double excess = modes.typicalRate() * dt / limit;
    if (harmonic) {
      excess = Math.max(excess, modes.fastestRate() * dt / mostOfOne);
    }
    if (isReported(excess, harmonic)) {
      String acts =
          inertia
              ? "' makes particles oscillate with the angular frequency"
              : "' relaxes at the rate";
      double rate = harmonic ? modes.fastestRate() : modes.typicalRate();
      problem =
          describe(
              "the force '" + modes.stiffestForce().name() + acts, rate, Math.min(most, limit));
    }
  }

  private boolean isReported(double excess, boolean lasting) {
    boolean over = excess > 1 && Double.isFinite(excess);
    exceeded |= over;
    return over && problem == null && (lasting || conclusive);
  }

  private String describe(String subject, double rate, double most) {
    return String.format(
        Locale.ROOT,
        "the time step %.3g is too long: %s %.3g, or %.2g per step, and with this integrator results"
            + " are off by tens of percent from %.2g on; take a step of %.2g or less",
        dt,
        subject,
        rate,
        rate * dt,
        most,
        SUGGESTED * most / rate);
  }

  private Stiffness stiffness() {
    stiffness = stiffness == null ? new Stiffness(setup) : stiffness;
    return stiffness;
  }

  private double[] inverseMasses() {
    if (inverseMasses == null) {
      inverseMasses = new double[setup.size()];
      Arrays.setAll(inverseMasses, i -> 1 / setup.particles().mass(i));
    }
    return inverseMasses;
  }
}

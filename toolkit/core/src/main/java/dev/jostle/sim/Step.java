package dev.jostle.sim;

import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.internal.Edits;
import dev.jostle.sim.internal.ForeignCode;
import dev.jostle.sim.internal.Motion;
import java.util.Arrays;

/**
 * Everything that an {@link Integrator} works with during one step. The built-in integrators have
 * nothing more.
 *
 * <p>Methods that compute return scratch vectors, which may be changed freely and are reused in the
 * next step. They also show up as stages in {@link Simulation#explain()}.
 *
 * <p>If the particles have orientations and the mobility knows rotation, all these vectors have an
 * {@link Vectors#angular() angular} part, which their arithmetic takes along. One rule therefore
 * moves points, spheres and bodies. The mobility and the imposed flow are taken at the time for
 * which the forces were last asked, or else at the start of the step.
 */
public final class Step {
  /**
   * From here on it pays to find out whether the forces can change between steps. A call counts
   * once more for every hundred particles.
   */
  private static final int MANY_RESUMPTIONS = 50;

  private final Setup setup;
  private final Force.Evaluator[] evaluators;
  private final Configuration configuration;
  private final Loads loads;
  private final Noise random;
  private final Motion motion;
  private final Edits edits;
  private Vectors[] pool = {};
  private final KeptArrays kept = new KeptArrays();
  private final StepVirials virials = new StepVirials();
  private int borrowed;
  private long steps;
  private double time;
  private boolean firstHere = true;
  private boolean resumed;
  private int resumptions;
  private boolean steadyForces;
  private boolean evaluated;
  private boolean sawTorque;
  private boolean gaveVelocities;
  private boolean gaveNoise;
  private boolean gaveDrift;
  private boolean stressWanted;
  private Explanation explanation;

  Step(Setup setup, NoiseSource source) {
    this.setup = setup;
    evaluators = setup.forces().toArray(Force.Evaluator[]::new);
    configuration = new Configuration(setup);
    loads = new Loads(0);
    random = new Noise(source);
    motion = Motion.of(setup);
    edits = Edits.of(setup);
  }

  void begin(NoiseSource source, long steps, boolean stressWanted, Explanation explanation) {
    this.steps = steps;
    this.stressWanted = stressWanted;
    this.explanation = explanation;
    borrowed = 0;
    sawTorque = false;
    random.start(source, steps + setup.clock().noiseOffset());
    virials.clear();
    time = setup.clock().time(steps);
    motion.begin(time);
  }

  /** Starts the same step again, with noise that it has not used. */
  void retry() {
    long stream = random.stream();
    begin(random.source(), steps, stressWanted, explanation);
    random.rewind(stream);
  }

  /** Notes that the next step follows from a state that was put in from outside. */
  void restart() {
    firstHere = true;
  }

  /** Notes that the step was taken. */
  void end() {
    firstHere = false;
    resumed = false;
  }

  /** Notes that code other than the step's may have run since the last one. */
  void resume() {
    if (resumptions < MANY_RESUMPTIONS) {
      resumptions += 1 + setup.size() / 100;
      steadyForces = resumptions >= MANY_RESUMPTIONS && !ForeignCode.isIn(setup.recipe().forces());
    }
    resumed = true;
  }

  /** The system: box, solvent, flow, mobility, constraints and fluid. */
  public Setup setup() {
    return setup;
  }

  /** The length of the step in time. */
  public double dt() {
    return setup.timeStep();
  }

  public double kT() {
    return setup.solvent().kT();
  }

  /**
   * The number of steps that this integrator has taken before this one. It is 0 again where {@link
   * Simulation#continueWith} changes the integrator or the number of particles.
   */
  public long index() {
    return steps - setup.clock().indexStep();
  }

  /**
   * Whether this is the first step of the system as it is now: that of a new simulation, or the
   * first after {@link Simulation#continueWith} changed something. What was kept may then be stale.
   */
  public boolean isFirst() {
    return steps == setup.clock().firstStep();
  }

  /**
   * Whether the forces may differ from those that ended the last step, though the positions are the
   * same: the step turns the particles, or a user's force may read a variable that has changed.
   */
  public boolean mayHaveNewForces() {
    return (resumed && !steadyForces) || motion.isTurning();
  }

  /**
   * Whether the particles, the fluid's flow or what a user's force gives were changed from outside
   * since the last step. A scheme that keeps forces from step to step must then find them anew. Ask
   * in every step.
   */
  public boolean wasEdited() {
    return edits.ask();
  }

  /** The time at the start of this step. */
  public double time() {
    return time;
  }

  /** The time at the end of this step, which is that at the start of the next to the last bit. */
  public double endTime() {
    return setup.clock().time(steps + 1);
  }

  public Particles particles() {
    return setup.particles();
  }

  /** The positions themselves: changing them moves the particles. */
  public Vectors positions() {
    return motion.positions();
  }

  /** The velocities themselves, for inertial integrators. */
  public Vectors velocities() {
    gaveVelocities = true;
    return setup.particles().velocities();
  }

  /** Zero vectors, one per particle. */
  public Vectors scratch() {
    return borrow().clear();
  }

  /** A scratch copy. */
  public Vectors copy(Vectors original) {
    return borrow().set(original);
  }

  /** The sum of all forces at positions x, at the time of the start of the step. */
  public Vectors forces(Vectors x) {
    return forces(x, time());
  }

  /** The sum of all forces at positions x and a time within the step. */
  public Vectors forces(Vectors x, double time) {
    motion.setTime(time);
    Vectors forces = quietForces(x);
    if (explanation != null) {
      explain("forces", "torques", forces);
    }
    return forces;
  }

  /**
   * Forces and torques on particles with orientations. The two arrays are scratch; the object that
   * holds them is reused by the next evaluation. An integrator that asks for them turns the
   * particles itself.
   */
  public Loads loads(Vectors x, Orientations orientations, double time) {
    motion.claimTurning();
    motion.setTime(time);
    evaluate(configuration.set(x, orientations, time), false);
    stage("forces", loads.forces());
    stage("torques", loads.torques());
    return loads;
  }

  /** The potential energy at positions x. */
  public double energy(Vectors x) {
    int mark = scratchMark();
    motion.setTime(time());
    evaluate(motion.at(x), true);
    releaseScratch(mark);
    return loads.energy();
  }

  /** The velocities that forces f and the imposed flow cause at x: M(x) f + u(x, t). */
  public Vectors velocity(Vectors x, Vectors f) {
    return stage("velocity", motion.addAmbient(x, mobilityTimes(x, f)));
  }

  /** M(x) f, without the imposed flow. */
  public Vectors mobilityTimes(Vectors x, Vectors f) {
    return mobility().apply(x, f, borrow());
  }

  /** M(x)⁻¹ u, the forces that cause velocities u in solvent at rest. */
  public Vectors resistanceTimes(Vectors x, Vectors u) {
    if (!motion.isTurning()) {
      setup.mobility(Mobility.Invertible.class, "a mobility that can be inverted");
    }
    return mobility().applyInverse(x, u, borrow());
  }

  /** The thermal drift velocity kT ∇·M(x), or an unbiased random estimate of it. */
  public Vectors thermalDrift(Vectors x) {
    gaveDrift = true;
    Vectors drift = mobility().divergence(x, random, borrow());
    return stage("drift", motion.isConstant() ? drift : drift.scale(kT()));
  }

  /** A new Brownian displacement: Gaussian, with covariance 2 kT dt M(x). */
  public Vectors brownian(Vectors x) {
    if (kT() == 0) {
      return stage("noise", scratch());
    }
    Vectors kick = mobility().sample(x, random, borrow());
    if (isExplaining() && setup.mobility().iterations() > 0) {
      stage("iterations", setup.mobility().iterations());
    }
    return stage("noise", kick.scale(Math.sqrt(2 * kT() * dt())));
  }

  /** New independent standard normal numbers, three per particle, with no angular part. */
  public Vectors noise() {
    gaveNoise = true;
    return stage("noise", random.gaussian(motion.canTurn() ? scratch() : borrow()));
  }

  /** The source of all of this step's noise, for draws of other shapes and kinds. */
  public Noise random() {
    return random;
  }

  /**
   * An array that lasts from step to step under its name, zero at first: a warm start, the previous
   * noise, a count. It is saved in checkpoints, and put back if a step fails.
   */
  public double[] kept(String name, int length) {
    return kept.get(name, length);
  }

  /** {@link #kept} as one vector per particle. */
  public Vectors keptVectors(String name) {
    Vectors linear = Vectors.wrap(kept(name, 3 * setup.size()));
    if (!motion.isTurning()) {
      return linear;
    }
    Vectors tally = Vectors.wrap(kept(name + ", tally", 3));
    Vectors angular = Vectors.wrap(kept(name + ", angular", 3 * setup.size()));
    return linear.withAngular(angular.withAngular(tally));
  }

  /** Whether the stress after this step will be read. If not, {@link #virial} can be skipped. */
  public boolean wantsStress() {
    return stressWanted;
  }

  /**
   * The nine entries, row by row and zero at first, of a named virial Σ r_a F_b that only the
   * integrator knows, as of tensions or pair friction. It becomes a part of the stress.
   */
  public double[] virial(String name) {
    return virials.get(name);
  }

  /** Whether this step is being explained, so that it is worth computing extra stages. */
  public boolean isExplaining() {
    return explanation != null;
  }

  /** Names {@code values} as a stage of the explanation, and returns them. */
  public Vectors stage(String name, Vectors values) {
    if (explanation != null) {
      explain(name, "angular " + name, values);
    }
    return values;
  }

  /** Names an array that is not per particle, such as tensions, as a stage. */
  public void stage(String name, double[] values) {
    if (explanation != null) {
      explanation.add(name, values, false);
    }
  }

  /** Names a number, such as an iteration count, as a stage. */
  public void stage(String name, double value) {
    if (explanation != null) {
      explanation.add(name, new double[] {value}, false);
    }
  }

  /** Marks how much scratch is in use, for {@link #releaseScratch} in a loop of many passes. */
  public int scratchMark() {
    return borrowed;
  }

  /** Allows the scratch handed out since {@code mark} to be reused. */
  public void releaseScratch(int mark) {
    borrowed = Math.min(borrowed, mark);
  }

  KeptArrays keptArrays() {
    return kept;
  }

  StepVirials virials() {
    return virials;
  }

  /** Whether this is the first step that this object takes, as after a restore. */
  boolean isFirstHere() {
    return firstHere;
  }

  boolean hasEvaluated() {
    return evaluated;
  }

  /** Whether a force has exerted a torque in this step. */
  boolean sawTorque() {
    return sawTorque;
  }

  /** Whether the integrator seems to make its thermal drift from noise without an angular part. */
  boolean probesShiftsAlone() {
    return gaveNoise && !gaveDrift;
  }

  boolean gaveVelocities() {
    return gaveVelocities;
  }

  /** The forces at the time of the last stage, without naming a new one. */
  Vectors quietForces(Vectors x) {
    evaluate(motion.at(x), false);
    Vectors forces = loads.forces();
    if (motion.isTurning()) {
      double[] torques = loads.torques().data();
      System.arraycopy(torques, 0, forces.angular().clear().data(), 0, torques.length);
      Motion.count(forces, Motion.Term.TORQUE);
    }
    return forces;
  }

  private void explain(String linear, String angular, Vectors values) {
    explanation.add(linear, values.data(), true);
    if (motion.isTurning() && values.angular() != null) {
      explanation.add(angular, values.angular().data(), true);
    }
  }

  private Motion mobility() {
    if (!setup.hasMobility()) {
      setup.mobility();
    }
    return motion;
  }

  private void evaluate(Configuration at, boolean totals) {
    loads.start(scratch(), particles().hasOrientations() ? scratch() : null, totals);
    for (Force.Evaluator evaluator : evaluators) {
      evaluator.add(at, loads);
    }
    evaluated = true;
    sawTorque = sawTorque || loads.hasTorque();
  }

  private Vectors borrow() {
    if (borrowed == pool.length) {
      grow();
    }
    return pool[borrowed++];
  }

  private void grow() {
    if (24.0 * (setup.size() + 4) * borrowed > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new SimulationException(
          "the integrator took "
              + borrowed
              + " scratch vectors in one step;"
              + " in a loop, use step.scratchMark() and step.releaseScratch(mark)");
    }
    pool = Arrays.copyOf(pool, borrowed + 1 + borrowed / 64);
    for (int k = borrowed; k < pool.length; k++) {
      pool[k] = motion.vectors();
    }
  }
}

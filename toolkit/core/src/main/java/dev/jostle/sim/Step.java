package dev.jostle.sim;

import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.random.NoiseSource;
import java.util.ArrayList;
import java.util.List;

/**
 * Everything that an {@link Integrator} works with during one step. The built-in integrators have
 * nothing more.
 *
 * <p>Methods that compute return scratch vectors, which may be changed freely and are reused in the
 * next step. They also show up as stages in {@link Simulation#explain()}.
 */
public final class Step {
  private final Setup setup;
  private final Force.Evaluator[] evaluators;
  private final Configuration configuration;
  private final Loads loads;
  private final Noise random;
  private final boolean flowing;
  private final List<Vectors> pool = new ArrayList<>();
  private final KeptArrays kept = new KeptArrays();
  private final StepVirials virials = new StepVirials();
  private int borrowed;
  private long index;
  private boolean stressWanted;
  private Explanation explanation;

  Step(Setup setup, NoiseSource source) {
    this.setup = setup;
    evaluators = setup.forces().toArray(Force.Evaluator[]::new);
    configuration = new Configuration(setup);
    loads = new Loads(0);
    random = new Noise(source);
    flowing = !setup.flow().isAtRest();
  }

  void begin(NoiseSource source, long index, boolean stressWanted, Explanation explanation) {
    this.index = index;
    this.stressWanted = stressWanted;
    this.explanation = explanation;
    borrowed = 0;
    random.start(source, index);
    virials.clear();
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

  /** The number of steps before this one. */
  public long index() {
    return index;
  }

  /** The time at the start of this step. */
  public double time() {
    return (double) index * dt();
  }

  public Particles particles() {
    return setup.particles();
  }

  /** The positions themselves: changing them moves the particles. */
  public Vectors positions() {
    return setup.particles().positions();
  }

  /** The velocities themselves, for inertial integrators. */
  public Vectors velocities() {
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
    evaluate(configuration.set(x, time), false);
    return stage("forces", loads.forces());
  }

  /**
   * Forces and torques on particles with orientations. The two arrays are scratch; the object that
   * holds them is reused by the next evaluation.
   */
  public Loads loads(Vectors x, Orientations orientations, double time) {
    evaluate(configuration.set(x, orientations, time), false);
    stage("forces", loads.forces());
    stage("torques", loads.torques());
    return loads;
  }

  /** The potential energy at positions x. */
  public double energy(Vectors x) {
    int mark = scratchMark();
    evaluate(configuration.set(x, time()), true);
    releaseScratch(mark);
    return loads.energy();
  }

  /** The velocities that forces f cause at x, with the imposed flow: M(x) f + κ x. */
  public Vectors velocity(Vectors x, Vectors f) {
    Vectors u = borrow();
    setup.mobility().apply(x, f, u);
    if (flowing) {
      setup.flow().addVelocity(1, x, u);
    }
    return stage("velocity", u);
  }

  /** M(x) f, without the imposed flow. */
  public Vectors mobilityTimes(Vectors x, Vectors f) {
    Vectors u = borrow();
    setup.mobility().apply(x, f, u);
    return u;
  }

  /** The thermal drift velocity kT ∇·M(x), or an unbiased random estimate of it. */
  public Vectors thermalDrift(Vectors x) {
    Vectors drift = borrow();
    setup.mobility().divergence(x, random, drift);
    return stage("drift", drift.scale(kT()));
  }

  /** A new Brownian displacement: Gaussian, with covariance 2 kT dt M(x). */
  public Vectors brownian(Vectors x) {
    if (kT() == 0) {
      return stage("noise", scratch());
    }
    Vectors kick = borrow();
    setup.mobility().sample(x, random, kick);
    if (isExplaining() && setup.mobility().iterations() > 0) {
      stage("iterations", setup.mobility().iterations());
    }
    return stage("noise", kick.scale(Math.sqrt(2 * kT() * dt())));
  }

  /** New independent standard normal numbers, three per particle. */
  public Vectors noise() {
    return stage("noise", random.gaussian(borrow()));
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
    return Vectors.wrap(kept(name, 3 * setup.size()));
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
      explanation.add(name, values.data(), true);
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

  private void evaluate(Configuration at, boolean totals) {
    loads.start(scratch(), particles().hasOrientations() ? scratch() : null, totals);
    for (Force.Evaluator evaluator : evaluators) {
      evaluator.add(at, loads);
    }
  }

  private Vectors borrow() {
    if (borrowed == pool.size()) {
      if (24.0 * (setup.size() + 4) * borrowed > Runtime.getRuntime().maxMemory() / 2.0) {
        throw new SimulationException(
            "the integrator took "
                + borrowed
                + " scratch vectors in one step;"
                + " in a loop, use step.scratchMark() and step.releaseScratch(mark)");
      }
      pool.add(new Vectors(setup.size()));
    }
    return pool.get(borrowed++);
  }
}

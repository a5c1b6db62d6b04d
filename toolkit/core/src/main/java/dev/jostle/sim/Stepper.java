package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.compute.StoppedException;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Lineage;
import dev.jostle.model.Box;
import dev.jostle.sim.Backend.Engine;
import dev.jostle.sim.Backend.Resident;
import dev.jostle.sim.internal.Edits;
import dev.jostle.sim.internal.ForeignCode;
import dev.jostle.sim.internal.Motion;
import dev.jostle.sim.internal.UnsuitedException;

/** Takes whole steps or none: a step that fails or is stopped leaves the state as it was. */
final class Stepper implements Stateful {
  /** The stream from which trial steps for the stress draw, beyond those of any real step. */
  private static final long TRIAL_STREAM = 1L << 40;

  /** How often a step is drawn again because a body ran into a wall. */
  private static final int MOST_TRIES = 200;

  private final Setup setup;
  private final Integrator integrator;
  private final Step step;
  private final StepGuard guard;
  private final Motion motion;
  private final Turning turning;
  private final FlowFrame frame;
  private final Edits edits;
  private final Recentering recentering;
  private final StepWatch watch;
  private final boolean walled;
  private final boolean constrained;
  private final Resident resident;
  private Seeding seeding;
  private Source source;
  private long steps;
  private boolean inertial;
  private boolean skippedStress;
  private Step trial;

  Stepper(Setup setup, Seeding seeding, double maxMove, boolean watched) {
    this.setup = setup;
    this.seeding = seeding;
    integrator = setup.recipe().integrator();
    inertial = integrator.isInertial();
    motion = Motion.of(setup);
    turning = new Turning(setup);
    frame = FlowFrame.of(setup);
    edits = Edits.of(setup);
    recentering = new Recentering(setup);
    step = new Step(setup, seeding.noise());
    guard = new StepGuard(setup, step.keptArrays(), maxMove);
    walled = setup.box().has(Box.Boundary.WALLS);
    constrained = !setup.constraints().isEmpty();
    Engine engine = setup.engine();
    resident =
        engine == null
            ? null
            : engine.adopt(integrator, seeding.noise(), guard.limit()).orElse(null);
    source = Source.of(setup);
    steps = setup.clock().firstStep();
    settle();
    watch = new StepWatch(setup, watched);
    lookAtStepLength();
  }

  private void lookAtStepLength() {
    if (watch.isDue()) {
      fetch();
      watch.look(time(), inertial);
    }
  }

  long steps() {
    return steps;
  }

  double time() {
    return setup.clock().time(steps);
  }

  Step step() {
    return step;
  }

  Seeding seeding() {
    return seeding;
  }

  void setSeeding(Seeding seeding) {
    this.seeding = seeding;
  }

  /** Whether the integrator says, or has been seen, to work with the velocities. */
  boolean isInertial() {
    return inertial;
  }

  /** Brings the mobility to the present state, and has the positions remember their run. */
  void settle() {
    motion.begin(time());
    Lineage.mark(setup.particles().positions(), steps + setup.clock().noiseOffset(), source);
  }

  /**
   * Goes on from another stepper's step, and with what its integrator keeps if that is the same.
   */
  void continueFrom(Stepper earlier, boolean sameIntegrator) {
    steps = earlier.steps;
    if (sameIntegrator) {
      State state = new State();
      earlier.save(state);
      restoreIntegrator(state);
    }
    settle();
    edits.seal(time());
  }

  /** The virials of the last step, and those that the mobility and the constraints add. */
  StepVirials virials() {
    boolean missing = step.virials().isZero();
    if (!setup.hasMobility() && !missing) {
      return step.virials();
    }
    if (missing && skippedStress && !step.virials().isEmpty() && ForeignCode.is(integrator)) {
      Notices.giveOnce(
          setup,
          "stress of a failed step",
          "the stress lacks the integrator's own parts, since the last run was cut short; take a step");
    }
    trial = trial == null ? new Step(setup, seeding.noise()) : trial;
    trial.begin(seeding.noise(), steps, true, null);
    trial.random().rewind(TRIAL_STREAM);
    step.virials().forEach((name, virial) -> System.arraycopy(virial, 0, trial.virial(name), 0, 9));
    if (missing) {
      integrator.addStress(trial);
    }
    if (!setup.hasMobility()) {
      return trial.virials();
    }
    setup.mobility().addStress(trial);
    if (constrained && !inertial && !step.virials().has("tensions")) {
      setup.recipe().constraints().get(0).addStress(trial);
    }
    return trial.virials();
  }

  void advance(boolean stressWanted, Explanation explanation) {
    lookAtStepLength();
    edits.compare();
    skippedStress = true;
    step.begin(seeding.noise(), steps, stressWanted, explanation);
    if (step.isFirstHere() && step.kT() > 0) {
      seeding.announce(step.random().step());
    }
    try {
      if (frame != null) {
        frame.hold(step);
      }
      if (resident == null) {
        advanceInJava();
      } else {
        advanceOnDevice();
      }
    } catch (SimulationException failure) {
      throw new SimulationException(
          "Step "
              + (steps + 1)
              + " failed: "
              + failure.getMessage().replaceFirst("\\.?$", ".")
              + " The state after step "
              + steps
              + " and all that was recorded are kept.",
          failure);
    } finally {
      if (frame != null) {
        frame.release();
      }
    }
    step.end();
    edits.stepped();
    skippedStress = !stressWanted;
    steps++;
    watch.countStep();
    if (recentering.isDue(steps)) {
      fetch();
      recentering.apply(steps);
    }
  }

  long jumps() {
    return recentering.jumps();
  }

  /** Brings the particles and the kept arrays back from a device, if they are on one. */
  void fetch() {
    if (resident != null) {
      resident.fetch(step);
    }
    edits.seal(time());
  }

  /** Whether a user's force has to be looked at whenever a run pauses. */
  boolean watchesForces() {
    return edits.watchesForces();
  }

  private void advanceInJava() {
    guard.mark();
    boolean whole = false;
    try {
      for (int tries = 1; !isMoved(tries); tries++) {
        guard.rollBack();
        step.retry();
        step.kept("rejections", 1)[0] += tries;
      }
      guard.check(step.time());
      whole = true;
    } finally {
      if (!whole) {
        guard.rollBack();
        step.virials().clear();
      }
    }
    if (walled) {
      WallReflection.reflect(setup.box(), setup.particles());
    }
  }

  /** Takes the step, unless a body runs into a wall and the noise is to be drawn again. */
  private boolean isMoved(int tries) {
    try {
      move();
      return true;
    } catch (Motion.Obstruction obstruction) {
      if (tries == MOST_TRIES || step.kT() == 0) {
        throw obstruction;
      }
      return false;
    }
  }

  /** The integrator's move, and then what it left to the step: rotation and constraints. */
  private void move() {
    Usage usage = setup.usage();
    if (frame != null && integrator.isInertial()) {
      frame.accelerate(step, false);
    }
    turning.begin();
    usage.watch(true);
    try {
      integrator.advance(step);
    } finally {
      usage.watch(false);
    }
    inertial |= step.gaveVelocities();
    if (step.isFirstHere()) {
      usage.requireAllUsed(setup, step);
      lookForTorques(guard.start());
    }
    turning.complete(step, guard.start());
    if (constrained && !usage.saw(Setup.Feature.CONSTRAINTS)) {
      enforceConstraints();
    }
    turning.apply();
    if (frame != null && integrator.isInertial()) {
      frame.accelerate(step, true);
    }
  }

  /** An integrator that has its own way to the forces would never show the step a torque. */
  private void lookForTorques(Vectors x) {
    if (!step.hasEvaluated() && !turning.isByIntegrator()) {
      step.quietForces(x);
    }
  }

  private void enforceConstraints() {
    if (inertial || !setup.hasMobility()) {
      throw new UnsuitedException(
          "the integrator ignores the constraints, and the step can enforce them only without inertia"
              + " and with a mobility; use ConstraintGeometry in it, or choose ForwardLangevin");
    }
    if (step.isFirstHere() && ForeignCode.is(integrator) && !step.keptArrays().names().isEmpty()) {
      Notices.giveOnce(
          setup,
          "constraints with memory",
          "the step enforces the constraints for the integrator, which is right only if each step's"
              + " noise is new; if it keeps noise from step to step, choose ErmakMcCammon");
    }
    setup.recipe().constraints().get(0).enforce(step, guard.start());
  }

  /** A device knows only that a step failed. Java tries the same step, to name the cause. */
  private void advanceOnDevice() {
    if (step.isFirstHere()) {
      turning.begin();
      lookForTorques(setup.particles().positions());
      turning.complete(step, setup.particles().positions());
    }
    try {
      resident.advance(step);
    } catch (SimulationException failure) {
      fetch();
      step.begin(seeding.noise(), steps, false, null);
      guard.mark();
      try {
        integrator.advance(step);
        guard.check(step.time());
      } finally {
        guard.rollBack();
      }
      throw failure;
    }
  }

  Explanation explain() {
    Explanation explanation = new Explanation(steps + 1, integrator.name());
    fetch();
    Vectors positions = setup.particles().positions();
    Vectors start = positions.copy();
    if (setup.size() > 0) {
      explanation.add("start", start.data(), true);
    }
    advance(true, explanation);
    fetch();
    if (setup.size() > 0) {
      explanation.add("displacement", positions.copy().subtract(start).data(), true);
    }
    return explanation;
  }

  StoppedException stopped() {
    return new StoppedException("Stopped after step " + steps + ". Call run again to continue.");
  }

  @Override
  public void save(State state) {
    state.putLongs("steps", steps);
    state.putDoubles("time", time());
    if (!setup.box(time()).equals(setup.recipe().box())) {
      state.putText("box", setup.box(time()).toString());
    }
    seeding.save(state);
    recentering.save(state);
    state.putLongs("habits", inertial ? 1 : 0, turning.isByIntegrator() ? 1 : 0);
    if (edits.compare()) {
      state.putLongs("edited", 1);
    }
    step.keptArrays().save(state.part("kept"));
    step.virials().save(state.part("virial"));
  }

  @Override
  public void restore(State state) {
    seeding = seeding.restored(state);
    steps = state.getLong("steps");
    recentering.restore(state);
    source = Source.of(setup);
    restoreIntegrator(state);
    step.restart();
  }

  /** What the integrator keeps, and what it has been seen to do. */
  private void restoreIntegrator(State state) {
    if (state.has("habits")) {
      long[] habits = new long[2];
      state.read("habits", habits);
      inertial = habits[0] == 1 || integrator.isInertial();
      turning.setByIntegrator(habits[1] == 1);
    }
    edits.reset(state.has("edited"), inertial);
    step.keptArrays().restore(state.part("kept"));
    step.virials().restore(state.part("virial"));
  }
}

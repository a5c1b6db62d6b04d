package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.compute.Progress;
import dev.jostle.compute.StoppedException;
import dev.jostle.compute.Threads;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.sim.internal.CheckpointFile;
import dev.jostle.sim.internal.ForeignCode;
import dev.jostle.sim.internal.Motion;
import dev.jostle.sim.internal.StressCaveat;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A system that moves step by step, by any method.
 *
 * <p>A step happens whole or not at all. If it blows up or the thread is interrupted, the last good
 * state and all recordings stay, and {@link #run} continues from there. Calls from other threads
 * wait until a run has ended.
 */
public final class Simulation implements Tabular {
  private final SimulationBuilder builder;
  private Setup setup;
  private Stepper stepper;
  private final ProbeSchedule probes;
  private Checkpoint checkpoint;
  private final int[] types;

  /** Whether somebody may hold the live particles, which must then not stay behind a device's. */
  private boolean lent;

  Simulation(SimulationBuilder builder, Setup setup, Seeding seeding, double maxMove) {
    this.builder = builder;
    this.setup = setup;
    probes = new ProbeSchedule(setup);
    stepper = new Stepper(setup, seeding, maxMove, !builder.isLongStepAllowed());
    checkpoint = new Checkpoint(setup, stepper, probes);
    types = setup.particles().types();
  }

  /** Starts the description of a simulation. */
  public static SimulationBuilder of(Particles particles, Solvent solvent) {
    return new SimulationBuilder(particles, solvent);
  }

  /** Takes one step. */
  public synchronized void step() {
    resume();
    try {
      advance(true);
    } finally {
      pause();
    }
  }

  /** Takes {@code steps} more steps. */
  public synchronized void run(long steps) {
    probes.requireRoom(Require.atLeast("the number of steps", steps, 0));
    resume();
    try (Progress progress = Progress.start("steps", steps)) {
      for (long done = 1; done <= steps; done++) {
        advance(done == steps);
        progress.set(done);
      }
    } finally {
      pause();
    }
  }

  /** Takes the number of steps that comes closest to {@code duration}. */
  public void runFor(double duration) {
    long steps = Math.round(Require.nonNegative("duration", duration) / timeStep());
    if (Math.abs(steps * timeStep() - duration) > 0.05 * duration) {
      Notices.giveOnce(
          setup,
          "rounded duration",
          "runFor("
              + duration
              + ") takes "
              + steps
              + " steps of "
              + timeStep()
              + "; give a whole number of time steps, or shorten the step");
    }
    run(steps);
  }

  /**
   * A new simulation that goes on from this one with something changed, as in {@code
   * sim.continueWith(b -> b.timeStep(0.5))}. It keeps the clock, the noise, the box as a flow has
   * left it, tether anchors, the fluid and what the integrator keeps, and gives a notice of
   * whatever it cannot keep. This simulation stays as it is, with its recordings.
   *
   * @param change receives this simulation's builder, to which forces and constraints are added;
   *     see {@link SimulationBuilder#without}
   */
  public synchronized Simulation continueWith(UnaryOperator<SimulationBuilder> change) {
    stepper.fetch();
    SimulationBuilder changed =
        Require.present("change", change).apply(builder.resuming(setup.particles()));
    Continuation from = new Continuation(setup, stepper, probes.names());
    Simulation next =
        Require.present("the changed builder", changed).build(from, stepper.seeding());
    from.carry(next.setup, next.stepper);
    return next;
  }

  /** Takes one real step, and returns its stages. */
  public synchronized Explanation explain() {
    resume();
    Explanation explanation = stepper.explain();
    pause();
    probes.sample(this, stepper.steps());
    return explanation;
  }

  /**
   * A trajectory that starts with the current state and gains a frame every {@code every} steps.
   */
  public synchronized Trajectory record(long every) {
    return attach(every, new Recorders.Frames(new Trajectory(setup.particles()))).target();
  }

  /** A series that starts with the current value and gains one every {@code every} steps. */
  public synchronized TimeSeries observe(long every, String name, Measurement measurement) {
    if (Set.of("step", "time", "")
        .contains(Require.present("name", name).toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "name is '" + name + "'; choose one other than step and time");
    }
    Require.present("measurement", measurement);
    return attach(every, new Recorders.Values(new TimeSeries(), name, measurement)).target();
  }

  /**
   * A series of the {@link Stress}, first sampled {@code every} steps from now. It has the columns
   * "xx" to "zz" for the total, and "kinetic.xx" and so on for each part.
   */
  public synchronized TimeSeries observeStress(long every) {
    return every(every, new Recorders.Stresses(new TimeSeries())).target();
  }

  /** Calls {@code probe} after every {@code every} steps from now, and returns it. */
  public synchronized <P extends Probe> P every(long every, P probe) {
    probes.add(probe, every, stepper.steps());
    return probe;
  }

  /** Like {@link #every}, and also calls {@code probe} now. */
  public synchronized <P extends Probe> P attach(long every, P probe) {
    every(every, probe);
    try {
      probe.sample(this);
    } catch (RuntimeException failure) {
      probes.remove(probe instanceof Recorders.Recorder recorder ? recorder.target() : probe);
      throw failure;
    }
    return probe;
  }

  /** Stops feeding a trajectory, a time series or a probe. What it holds stays. */
  public synchronized void detach(Object recording) {
    if (!probes.remove(Require.present("recording", recording))) {
      throw new IllegalArgumentException(recording + " is not attached to this simulation");
    }
  }

  /** Writes a checkpoint. If writing fails, a file that was there stays whole. */
  public synchronized void save(Path file) {
    stepper.fetch();
    checkpoint.save(file);
  }

  /**
   * Continues from a checkpoint of a simulation built in the same way, with the checkpoint's seed.
   * Recorded frames later than it are dropped. A refused file leaves this simulation untouched.
   *
   * <p>In an ensemble's job the simulation keeps its own seed, so that replicas branch. Elsewhere,
   * branch with {@code sim.continueWith(b -> b.seed(other))}.
   */
  public synchronized void restore(Path file) {
    stepper.fetch();
    try {
      checkpoint.restore(file);
    } catch (IllegalArgumentException refusal) {
      if (!setup.tookFromMovedStart() || !restoresUnjoined(file)) {
        throw refusal;
      }
    }
    stepper.fetch();
    probes.dropAfter(stepper.steps());
  }

  /**
   * Tries the system whose molecules were not made whole, and becomes that if the file suits it.
   */
  private boolean restoresUnjoined(Path file) {
    try {
      Simulation given = builder.buildUnjoined(setup, stepper.seeding());
      Checkpoint its = new Checkpoint(given.setup, given.stepper, probes);
      its.restore(file);
      setup = given.setup;
      stepper = given.stepper;
      checkpoint = its;
    } catch (IllegalArgumentException alsoRefused) {
      return false;
    }
    Notices.giveOnce(
        setup,
        "unjoined",
        "the checkpoint's run took bonds that start across a periodic face at their full length, and so does this one; a new run makes such molecules whole");
    return true;
  }

  /**
   * Saves to {@code file} every {@code every} steps from now. Returns the probe that does so, for
   * {@link #detach}.
   */
  public synchronized Probe autosave(long every, Path file) {
    CheckpointFile.requireWritable(file);
    return every(every, new Autosave(file.toAbsolutePath().toString()));
  }

  /** The number of steps taken. */
  public synchronized long steps() {
    return stepper.steps();
  }

  public synchronized double time() {
    return stepper.time();
  }

  public double timeStep() {
    return setup.timeStep();
  }

  /** The live particles, which move with each step. Take a {@code copy()} to keep a state. */
  public synchronized Particles particles() {
    return setup().particles();
  }

  /** A copy of the current state as a frame. */
  public synchronized Frame frame() {
    stepper.fetch();
    Particles now = setup.particles();
    Frame frame = new Frame(steps(), time(), box(), now.positions().copy()).withTypes(types);
    frame = jumps() == 0 ? frame : frame.withJumps(jumps());
    frame = isInertial() ? frame.withVelocities(now.velocities().copy()) : frame;
    return now.hasOrientations() ? frame.withOrientations(now.orientations().copy()) : frame;
  }

  public Solvent solvent() {
    return setup.solvent();
  }

  /**
   * How often molecules that an extensional flow carried far off have been moved back toward the
   * origin. Displacements across such a move mean nothing.
   */
  public synchronized long jumps() {
    return stepper.jumps();
  }

  /** The box now. */
  public Box box() {
    return setup.box(time());
  }

  /** Whether the particles have velocities. */
  public boolean isInertial() {
    return setup.recipe().integrator().isInertial();
  }

  /** The live fluid. */
  public synchronized Fluid.Solver fluid() {
    return setup.fluid();
  }

  /** The system, with the bound mobility, forces and constraints. */
  public synchronized Setup setup() {
    lent = true;
    stepper.fetch();
    return setup;
  }

  /** The forces and torques, the potential energy and the virial now. */
  public synchronized Loads loads() {
    stepper.fetch();
    Configuration at = new Configuration(setup).set(setup.particles().positions(), time());
    Loads loads = new Loads(setup.size());
    setup.forces().forEach(evaluator -> evaluator.add(at, loads));
    return loads;
  }

  public double potentialEnergy() {
    return loads().energy();
  }

  /**
   * The translational kinetic energy Σ m c² / 2, with c the velocity relative to the imposed flow.
   * Without inertia it is its thermal mean, 3 N kT / 2. Both agree with the kinetic part of the
   * stress.
   */
  public synchronized double kineticEnergy() {
    stepper.fetch();
    boolean undecided = steps() == 0 && ForeignCode.is(setup.recipe().integrator());
    boolean moving = !Motion.isZero(setup.particles().velocities().data());
    return Stress.kinetic(setup, time(), stepper.isInertial() || (undecided && moving)).trace() / 2;
  }

  /** The stress now. Parts that only the integrator knows are those of the last step. */
  public synchronized Stress stress() {
    stepper.fetch();
    StressCaveat.give(setup);
    return new Stress(setup, time(), stepper.isInertial(), stepper.virials());
  }

  /**
   * A copy of what the integrator keeps under a name with {@link Step#kept}, such as its counts.
   */
  public synchronized double[] kept(String name) {
    stepper.fetch();
    KeptArrays kept = stepper.step().keptArrays();
    if (kept.find(name) == null) {
      throw new IllegalArgumentException(
          "the integrator keeps nothing as '" + name + "'; so far it has " + kept.names());
    }
    return kept.find(name).clone();
  }

  /** The hardware that this simulation runs on. */
  public String backend() {
    return setup.engine() == null ? "Java, on the CPU" : setup.engine().describe();
  }

  /** The bytes copied to and from a device so far; 0 without one. */
  public synchronized long bytesCopied() {
    return setup.engine() == null ? 0 : setup.engine().bytesCopied();
  }

  /** What this simulation consists of and where it stands, as rows of setting and value. */
  @Override
  public synchronized Table table() {
    StringColumn settings = StringColumn.create("setting");
    StringColumn values = StringColumn.create("value");
    new Likeness(setup)
        .settings()
        .forEach(
            (setting, value) -> {
              settings.append(setting);
              values.append(value);
            });
    settings.append("back end").append("steps").append("time");
    values.append(backend());
    values.append(Long.toString(steps())).append(String.format(Locale.ROOT, "%.6g", time()));
    return Table.create("Simulation", settings, values);
  }

  @Override
  public String toString() {
    return "Simulation of " + setup.particles() + ", at step " + steps();
  }

  /** Makes the state fit to be looked at, between steps. */
  void pause() {
    stepper.settle();
    if (lent || stepper.watchesForces()) {
      stepper.fetch();
    }
  }

  /** Notes that a user's code has run since the last step. */
  void resume() {
    stepper.step().resume();
  }

  private void advance(boolean last) {
    if (Threads.stopRequested()) {
      throw stepper.stopped();
    }
    try {
      stepper.advance(last || probes.readsStressAt(stepper.steps() + 1), null);
    } catch (StoppedException midStep) {
      throw stepper.stopped();
    }
    probes.sample(this, stepper.steps());
  }
}

package dev.jostle.sim;

import dev.jostle.compute.StoppedException;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Backend.Engine;
import dev.jostle.sim.Backend.Resident;

/** Takes whole steps or none: a step that fails or is stopped leaves the state as it was. */
final class Stepper implements Stateful {
  /** The stream from which trial steps for the stress draw, beyond those of any real step. */
  private static final long TRIAL_STREAM = 1L << 40;

  private final Setup setup;
  private final Integrator integrator;
  private final Step step;
  private final StepGuard guard;
  private final boolean walled;
  private final Resident resident;
  private NoiseSource noise;
  private long steps;
  private Step trial;

  Stepper(Setup setup, NoiseSource noise, double maxMove) {
    this.setup = setup;
    this.noise = noise;
    integrator = setup.recipe().integrator();
    step = new Step(setup, noise);
    guard = new StepGuard(setup, step.keptArrays(), maxMove);
    walled = setup.box().has(Box.Boundary.WALLS);
    Engine engine = setup.engine();
    resident = engine == null ? null : engine.adopt(integrator, noise, guard.limit()).orElse(null);
  }

  long steps() {
    return steps;
  }

  Step step() {
    return step;
  }

  /**
   * The virials of the last step, and that of the constraints if the integrator left it to them.
   */
  StepVirials virials() {
    if (setup.constraints().isEmpty()
        || !setup.hasMobility()
        || integrator.isInertial()
        || step.virials().has("tensions")) {
      return step.virials();
    }
    trial = trial == null ? new Step(setup, noise) : trial;
    trial.begin(noise, steps, true, null);
    trial.random().rewind(TRIAL_STREAM);
    step.virials().forEach((name, virial) -> System.arraycopy(virial, 0, trial.virial(name), 0, 9));
    setup.recipe().constraints().get(0).addStress(trial);
    return trial.virials();
  }

  void advance(boolean stressWanted, Explanation explanation) {
    step.begin(noise, steps, stressWanted, explanation);
    try {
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
    }
    steps++;
  }

  /** Brings the particles and the kept arrays back from a device, if they are on one. */
  void fetch() {
    if (resident != null) {
      resident.fetch(step);
    }
  }

  private void advanceInJava() {
    guard.mark();
    boolean whole = false;
    try {
      integrator.advance(step);
      guard.check(step.time());
      whole = true;
    } finally {
      if (!whole) {
        guard.rollBack();
      }
    }
    if (walled) {
      WallReflection.reflect(setup.box(), setup.particles());
    }
  }

  /** A device knows only that a step failed. Java tries the same step, to name the cause. */
  private void advanceOnDevice() {
    try {
      resident.advance(step);
    } catch (SimulationException failure) {
      fetch();
      step.begin(noise, steps, false, null);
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
    if (noise instanceof CounterNoise seeded) {
      state.putLongs("seed", seeded.seed());
    }
    step.keptArrays().save(state.part("kept"));
    step.virials().save(state.part("virial"));
  }

  @Override
  public void restore(State state) {
    if (state.has("seed") != noise instanceof CounterNoise) {
      throw new IllegalArgumentException(
          "one of the two takes its noise from a seed, and the other from a supplied path");
    }
    steps = state.getLong("steps");
    noise = state.has("seed") ? new CounterNoise(state.getLong("seed")) : noise;
    step.keptArrays().restore(state.part("kept"));
    step.virials().restore(state.part("virial"));
  }
}

package dev.jostle.sim;

import dev.jostle.model.Particles;
import dev.jostle.sim.internal.CheckpointFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the state of a simulation, and puts it back only into one that is built the same way. */
final class Checkpoint {
  private final Setup setup;
  private final Stepper stepper;
  private final Likeness likeness;
  private final Map<String, Stateful> parts = new LinkedHashMap<>();

  Checkpoint(Setup setup, Stepper stepper, ProbeSchedule probes) {
    this.setup = setup;
    this.stepper = stepper;
    likeness = new Likeness(setup);
    parts.put("stepper", stepper);
    addStateful("force", setup.forces());
    addStateful("constraint", setup.constraints());
    addStateful("mobility", setup.hasMobility() ? List.of(setup.mobility()) : List.of());
    addStateful("fluid", setup.hasFluid() ? List.of(setup.fluid()) : List.of());
    parts.put("probes", probes);
  }

  void save(Path file) {
    State state = capture();
    likeness.saveResponses(state, stepper.time());
    CheckpointFile.write(file, state.entries());
  }

  void restore(Path file) {
    State stored = new State();
    stored.entries().putAll(CheckpointFile.read(file));
    State current = null;
    Seeding seeding = stepper.seeding();
    try {
      likeness.requireSame(stored);
      current = capture();
      apply(stored);
    } catch (RuntimeException refusal) {
      if (current != null) {
        apply(current);
        stepper.setSeeding(seeding);
      }
      throw new IllegalArgumentException(
          "The checkpoint "
              + file
              + " does not match this simulation: "
              + refusal.getMessage()
              + ". Build the simulation as the one that saved it.",
          refusal);
    }
    stepper.settle();
    seeding.nameIfReplaced(stepper.seeding(), setup);
    likeness.compareResponses(stored, stepper.time(), file);
  }

  private State capture() {
    State state = new State();
    likeness.save(state);
    if (!setup.clock().isPlain()) {
      state.part("settings").putText(Likeness.CONTINUED, "from an earlier run");
    }
    setup.save(state);
    motion().forEach(state.part("particles")::putDoubles);
    parts.forEach((name, part) -> part.save(state.part(name)));
    return state;
  }

  private void apply(State state) {
    setup.restore(state);
    motion().forEach((name, values) -> state.part("particles").read(name, values));
    parts.forEach((name, part) -> part.restore(state.part(name)));
  }

  private Map<String, double[]> motion() {
    Particles particles = setup.particles();
    Map<String, double[]> motion = new LinkedHashMap<>();
    motion.put("positions", particles.positions().data());
    motion.put("velocities", particles.velocities().data());
    if (particles.hasOrientations()) {
      motion.put("orientations", particles.orientations().data());
      motion.put("angular velocities", particles.angularVelocities().data());
    }
    return motion;
  }

  private void addStateful(String kind, List<?> bound) {
    for (int k = 0; k < bound.size(); k++) {
      if (bound.get(k) instanceof Stateful stateful) {
        parts.put(kind + "/" + k, stateful);
      }
    }
  }
}

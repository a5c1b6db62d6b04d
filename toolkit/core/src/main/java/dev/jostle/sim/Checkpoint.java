package dev.jostle.sim;

import dev.jostle.model.Particles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gathers the state of a simulation, and puts it back only into one that is built the same way. */
final class Checkpoint {
  private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");

  private final Setup setup;
  private final Map<String, Stateful> parts = new LinkedHashMap<>();

  Checkpoint(Setup setup, Stepper stepper, ProbeSchedule probes) {
    this.setup = setup;
    parts.put("stepper", stepper);
    addStateful("force", setup.forces());
    addStateful("constraint", setup.constraints());
    addStateful("mobility", setup.hasMobility() ? List.of(setup.mobility()) : List.of());
    addStateful("fluid", setup.hasFluid() ? List.of(setup.fluid()) : List.of());
    parts.put("probes", probes);
  }

  /** How the simulation is built, in words. */
  Map<String, String> settings() {
    Recipe recipe = setup.recipe();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("particles", setup.particles().toString());
    settings.put("solvent", recipe.solvent().toString());
    settings.put("box", recipe.box().toString());
    if (!recipe.flow().isAtRest()) {
      settings.put("flow", recipe.flow().toString());
    }
    recipe.forces().forEach(force -> describe(settings, "force", force));
    recipe.constraints().forEach(constraint -> describe(settings, "constraint", constraint));
    describe(settings, "mobility", recipe.mobility());
    describe(settings, "fluid", recipe.fluid());
    describe(settings, "integrator", recipe.integrator());
    settings.put("time step", Double.toString(recipe.timeStep()));
    return settings;
  }

  void save(Path file) {
    CheckpointFile.write(file, capture());
  }

  void restore(Path file) {
    State stored = CheckpointFile.read(file);
    State current = null;
    try {
      requireSameSystem(stored);
      current = capture();
      apply(stored);
    } catch (RuntimeException refusal) {
      if (current != null) {
        apply(current);
      }
      throw new IllegalArgumentException(
          "The checkpoint "
              + file
              + " does not match this simulation: "
              + refusal.getMessage()
              + ". Build the simulation as the one that saved it.",
          refusal);
    }
  }

  private State capture() {
    State state = new State();
    settings().forEach(state.part("settings")::putText);
    properties().forEach(state.part("properties")::putDoubles);
    setup.takenFromStart().forEach(state.part("start")::putDoubles);
    motion().forEach(state.part("particles")::putDoubles);
    parts.forEach((name, part) -> part.save(state.part(name)));
    return state;
  }

  private void apply(State state) {
    motion().forEach((name, values) -> state.part("particles").read(name, values));
    parts.forEach((name, part) -> part.restore(state.part(name)));
  }

  private void requireSameSystem(State stored) {
    State theirs = stored.part("settings");
    Map<String, String> ours = settings();
    Set<String> names = new LinkedHashSet<>(ours.keySet());
    names.addAll(theirs.names());
    for (String name : names) {
      String saved = theirs.has(name) ? theirs.text(name) : "none";
      String built = ours.getOrDefault(name, "none");
      if (!canonical(saved).equals(canonical(built))) {
        throw new IllegalArgumentException(
            "for " + name + " it has '" + saved + "', and this simulation has '" + built + "'");
      }
    }
    properties()
        .forEach(
            (name, values) -> {
              if (!Arrays.equals(values, stored.part("properties").doubles(name))) {
                throw new IllegalArgumentException("its particles have other " + name);
              }
            });
    State start = stored.part("start");
    setup
        .takenFromStart()
        .forEach(
            (name, values) -> {
              if (start.has(name) && !Arrays.equals(values, start.doubles(name))) {
                throw new IllegalArgumentException(
                    "it was built from other starting positions, which set its " + name);
              }
            });
  }

  /** Java versions print some doubles with different digits, so compare their values. */
  private static String canonical(String text) {
    return NUMBER.matcher(text).replaceAll(n -> Double.toHexString(Double.parseDouble(n.group())));
  }

  private Map<String, double[]> properties() {
    Particles particles = setup.particles();
    Map<String, double[]> properties = new LinkedHashMap<>();
    properties.put("radii", particles.radii());
    properties.put("masses", particles.masses());
    properties.put("charges", particles.charges());
    properties.put("types", Arrays.stream(particles.types()).asDoubleStream().toArray());
    if (particles.hasShapes()) {
      properties.put(
          "shapes",
          IntStream.range(0, particles.size())
              .mapToDouble(i -> particles.shape(i).hashCode())
              .toArray());
    }
    int[][] bonds = particles.topology().bonds();
    properties.put(
        "bonds", Arrays.stream(bonds).flatMapToInt(Arrays::stream).asDoubleStream().toArray());
    return properties;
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

  private static void describe(Map<String, String> settings, String kind, Role role) {
    if (role != null) {
      settings.put(Names.unique(kind, settings.keySet()), role.describe());
    }
  }
}

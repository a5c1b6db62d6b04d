package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.BodyShape;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.random.Noise;
import dev.jostle.sim.internal.Fingerprints;
import dev.jostle.sim.internal.ForeignCode;
import dev.jostle.sim.internal.FormerDefault;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Describes how a simulation is built, and compares that with a checkpoint's description. */
final class Likeness {
  private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+([Ee][-+]?\\d+)?");

  /** Versions of Java differ in the last digits of their functions. */
  private static final double ROUNDING = 1e-12;

  /** Sums differ by this much between processors and back ends. */
  private static final double RESPONSE = 1e-5;

  /** One site in a hundred million changes a fingerprint by more than this. */
  private static final double FINGERPRINT = 1e-10;

  /** A setting that only makes a reader which knows no continued runs refuse the file. */
  static final String CONTINUED = "continued";

  private final Setup setup;
  private final Recipe recipe;

  Likeness(Setup setup) {
    this.setup = setup;
    recipe = setup.recipe();
  }

  /** How the simulation is built, in words. */
  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("particles", setup.particles().toString());
    settings.put("solvent", recipe.solvent().toString());
    settings.put("box", recipe.box().toString());
    ImposedFlow flow = recipe.flow();
    if (!flow.isAtRest()) {
      Class<?> type = flow.getClass();
      boolean worded = !flow.toString().startsWith(type.getName() + "@");
      settings.put("flow", worded ? flow.toString() : "custom");
    }
    roles().forEach((kind, role) -> settings.put(kind, role.describe()));
    settings.put("time step", Double.toString(recipe.timeStep()));
    return settings;
  }

  void save(State state) {
    settings().forEach(state.part("settings")::putText);
    roles().forEach((kind, role) -> state.part("details").putText(kind, role.details()));
    properties().forEach(state.part("properties")::putDoubles);
    setup.takenFromStart().forEach(state.part("start")::putDoubles);
    Fingerprints.of(setup).sums().forEach(state.part("fingerprints")::putDoubles);
  }

  /** Throws, with the difference, unless the checkpoint's system is this one. */
  void requireSame(State stored) {
    State theirs = stored.part("settings");
    Map<String, String> ours = settings();
    Set<String> names = new LinkedHashSet<>(ours.keySet());
    names.addAll(theirs.names());
    names.remove(CONTINUED);
    if (theirs.has("mobility")
        && setup.hasMobility()
        && setup.mobility() instanceof FormerDefault changed
        && changed.wasDescribedAs(theirs.text("mobility"))) {
      names.remove("mobility");
    }
    for (String name : names) {
      requireSame(
          name, theirs.has(name) ? theirs.text(name) : "none", ours.getOrDefault(name, "none"));
    }
    State details = stored.part("details");
    roles()
        .forEach(
            (kind, role) -> {
              if (details.has(kind) && !details.text(kind).isEmpty()) {
                requireSame(kind, details.text(kind), role.details());
              }
            });
    requireSameProperties(stored.part("properties"));
    State prints = stored.part("fingerprints");
    Fingerprints.of(setup)
        .sums()
        .forEach(
            (name, sums) -> {
              if (prints.has(name) && !agree(sums, prints.doubles(name), FINGERPRINT)) {
                throw new IllegalArgumentException("it has other " + name);
              }
            });
    State start = stored.part("start");
    setup
        .takenFromStart()
        .forEach(
            (name, values) -> {
              // In a continued run, tethers may date from a stage that no builder can repeat.
              boolean replaced = theirs.has(CONTINUED) && setup.takesAnchors(name);
              if (start.has(name) && !replaced && !agree(values, start.doubles(name), ROUNDING)) {
                throw new IllegalArgumentException(
                    "it was built from other starting positions, which set its " + name);
              }
            });
    if (stored.has("particles/orientations") && !setup.particles().hasOrientations()) {
      throw new IllegalArgumentException("its particles have orientations, and these have none");
    }
  }

  /** Saves what the parts that no text can describe, such as lambdas, give at this moment. */
  void saveResponses(State state, double time) {
    responses(time).forEach(state.part("response")::putDoubles);
  }

  /** Names the parts that give something else than they did when the checkpoint was written. */
  void compareResponses(State stored, double time, Object file) {
    State theirs = stored.part("response");
    responses(time)
        .forEach(
            (kind, values) -> {
              if (theirs.has(kind) && !agree(values, theirs.doubles(kind), RESPONSE)) {
                Notices.give(
                    "the "
                        + kind
                        + ", '"
                        + settings().get(kind)
                        + "', gives other values than it did when "
                        + file
                        + " was written, so the run does not go on as that one would have;"
                        + " look at its code and at the variables that it reads");
              }
            });
  }

  private Map<String, double[]> responses(double time) {
    Map<String, double[]> responses = new LinkedHashMap<>();
    Vectors x = setup.particles().positions();
    Vectors weights = Noise.of(0).gaussian(new Vectors(x.size()));
    Configuration at = new Configuration(setup).set(x, time);
    for (int k = 0; k < recipe.forces().size(); k++) {
      Force.Evaluator force = setup.forces().get(k);
      if (ForeignCode.isIn(recipe.forces().get(k))) {
        Loads loads = new Loads(x.size());
        State before = new State();
        if (force instanceof Stateful stateful) {
          stateful.save(before);
        }
        String kind = k == 0 ? "force" : "force " + (k + 1);
        respond(
            responses,
            kind,
            weights,
            () -> {
              force.add(at, loads);
              return loads.forces().norm() > 0 ? loads.forces() : loads.torques();
            });
        if (force instanceof Stateful stateful) {
          stateful.restore(before);
        }
      }
    }
    if (setup.hasMobility()
        && !(setup.mobility() instanceof Stateful)
        && ForeignCode.isIn(recipe.mobility())) {
      Vectors u = new Vectors(x.size());
      respond(
          responses,
          "mobility",
          weights,
          () -> {
            setup.mobility().apply(x, weights, u);
            return u;
          });
    }
    if (ForeignCode.isIn(recipe.flow())) {
      Vectors u = new Vectors(x.size());
      respond(
          responses,
          "flow",
          weights,
          () -> {
            recipe.flow().addVelocity(1, x, time, u);
            return u;
          });
    }
    return responses;
  }

  private static void respond(
      Map<String, double[]> responses, String kind, Vectors weights, Supplier<Vectors> part) {
    try {
      Vectors values = part.get();
      responses.put(kind, new double[] {values.norm(), values.dot(weights)});
    } catch (RuntimeException failure) {
      // A state in which a part fails is still worth saving. It is just not compared.
      responses.remove(kind);
    }
  }

  private Map<String, Role> roles() {
    Map<String, Role> roles = new LinkedHashMap<>();
    recipe.forces().forEach(force -> roles.put(Names.unique("force", roles.keySet()), force));
    recipe.constraints().forEach(c -> roles.put(Names.unique("constraint", roles.keySet()), c));
    roles.put("mobility", recipe.mobility());
    roles.put("fluid", recipe.fluid());
    roles.put("integrator", recipe.integrator());
    roles.values().removeIf(role -> role == null);
    return roles;
  }

  private Map<String, double[]> properties() {
    Particles particles = setup.particles();
    Map<String, double[]> properties = new LinkedHashMap<>();
    properties.put("radii", particles.radii());
    properties.put("masses", particles.masses());
    properties.put("charges", particles.charges());
    properties.put("types", Arrays.stream(particles.types()).asDoubleStream().toArray());
    if (particles.hasShapes()) {
      var shapes = IntStream.range(0, particles.size()).mapToObj(particles::shape).toList();
      var kinds = shapes.stream().distinct().toList();
      properties.put("shapes", shapes.stream().mapToDouble(BodyShape::hashCode).toArray());
      properties.put("kinds of shapes", shapes.stream().mapToDouble(kinds::indexOf).toArray());
      properties.put("blobs", kinds.stream().flatMapToDouble(Likeness::blobs).toArray());
    }
    int[][] bonds = particles.topology().bonds();
    properties.put(
        "bonds", Arrays.stream(bonds).flatMapToInt(Arrays::stream).asDoubleStream().toArray());
    Topology links = particles.topology();
    properties.put(
        "angles",
        IntStream.range(0, 3 * links.angleCount())
            .mapToDouble(k -> links.angle(k / 3, k % 3))
            .toArray());
    properties.put(
        "bond types", IntStream.range(0, links.bondCount()).mapToDouble(links::bondType).toArray());
    properties.put(
        "angle types",
        IntStream.range(0, links.angleCount()).mapToDouble(links::angleType).toArray());
    return properties;
  }

  /** Shapes are compared by their blobs, or by their hash codes in files that have only those. */
  private void requireSameProperties(State theirs) {
    Map<String, double[]> ours = properties();
    if (theirs.has("shapes") != ours.containsKey("shapes")) {
      throw new IllegalArgumentException("its particles have other shapes");
    }
    ours.keySet()
        .removeAll(theirs.has("blobs") ? Set.of("shapes") : Set.of("blobs", "kinds of shapes"));
    ours.keySet()
        .removeAll(theirs.has("angles") ? Set.of() : Set.of("angles", "bond types", "angle types"));
    ours.forEach(
        (name, values) -> {
          if (!agree(values, theirs.doubles(name), ROUNDING)) {
            throw new IllegalArgumentException(
                "its particles have other " + (name.equals("blobs") ? "shapes" : name));
          }
        });
  }

  private static DoubleStream blobs(BodyShape shape) {
    return IntStream.range(0, shape.size())
        .mapToObj(shape::blob)
        .flatMapToDouble((Vec3 r) -> DoubleStream.of(r.x(), r.y(), r.z(), shape.blobRadius()));
  }

  private static void requireSame(String name, String saved, String built) {
    if (!sameValues(saved, built)) {
      throw new IllegalArgumentException(
          "for " + name + " it has '" + saved + "', and this simulation has '" + built + "'");
    }
  }

  /** Whether two texts have the same words, and numbers that differ by rounding at most. */
  static boolean sameValues(String a, String b) {
    if (!NUMBER.matcher(a).replaceAll("#").equals(NUMBER.matcher(b).replaceAll("#"))) {
      return false;
    }
    Matcher inA = NUMBER.matcher(a);
    Matcher inB = NUMBER.matcher(b);
    while (inA.find() && inB.find()) {
      double x = Double.parseDouble(inA.group());
      double y = Double.parseDouble(inB.group());
      if (Math.abs(x - y) > ROUNDING * x && !isOneFloat(inA.group(), inB.group())) {
        return false;
      }
    }
    return true;
  }

  /** Java 17 prints some floats with one digit more than later versions do. */
  private static boolean isOneFloat(String a, String b) {
    int longer = Math.max(a.length(), b.length());
    return longer - Math.min(a.length(), b.length()) == 1
        && longer <= "1.23456789E-38".length()
        && Float.parseFloat(a) == Float.parseFloat(b);
  }

  private static boolean agree(double[] a, double[] b, double tolerance) {
    double scale = Arrays.stream(a).map(Math::abs).max().orElse(0);
    return Arrays.equals(a, b)
        || (a.length == b.length
            && IntStream.range(0, a.length)
                .allMatch(k -> Math.abs(a[k] - b[k]) <= tolerance * scale));
  }
}

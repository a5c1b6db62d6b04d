package dev.jostle.ensemble;

import dev.jostle.math.internal.Require;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/** One run of an {@link Ensemble}: it gives the job its seed and parameters, and takes results. */
public final class Replica {
  private final Plan plan;
  private final int task;
  private final Map<String, Double> coordinates;
  private final Map<Map<String, Double>, Map<String, Double>> lines;

  Replica(Plan plan, int task) {
    this(plan, task, Map.of(), new LinkedHashMap<>());
  }

  private Replica(
      Plan plan,
      int task,
      Map<String, Double> coordinates,
      Map<Map<String, Double>, Map<String, Double>> lines) {
    this.plan = plan;
    this.task = task;
    this.coordinates = coordinates;
    this.lines = lines;
  }

  /** The number of this replica among those with the same parameters, from 0. */
  public int index() {
    return task % plan.replicas();
  }

  /** A seed that no other replica has. It stays the same when values or replicas are added. */
  public long seed() {
    return plan.seed(task);
  }

  /** A seed shared by the replicas with this index, to compare parameters under the same noise. */
  public long commonSeed() {
    return plan.commonSeed(task);
  }

  /** Builds a simulation with this replica's seed. The builder is left as it is. */
  public Simulation build(SimulationBuilder builder) {
    return Require.present("builder", builder).copy().seed(seed()).build();
  }

  /** The value of a numeric parameter. */
  public double get(String name) {
    if (choice(name) instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException("'" + name + "' is not a number; read it with choice(..)");
  }

  /** The value of a parameter that is a whole number. */
  public int getInt(String name) {
    double value = get(name);
    if (value != (int) value) {
      throw new IllegalArgumentException(
          "'" + name + "' is " + value + ", not a whole number; read it with get(..)");
    }
    return (int) value;
  }

  /** The value of a parameter of any type, as in {@code .integrator(r.choice("scheme"))}. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Spares every cell a cast.
  public <T> T choice(String name) {
    List<Parameter> parameters = plan.parameters();
    for (int p = 0; p < parameters.size(); p++) {
      if (parameters.get(p).name().equals(name)) {
        return (T) parameters.get(p).values().get(plan.choice(task, p));
      }
    }
    throw new IllegalArgumentException(
        "there is no parameter '"
            + name
            + "'; the sweep has "
            + parameters.stream().map(Parameter::name).toList());
  }

  /** Reports a result. */
  public Replica put(String name, double value) {
    Map<String, Double> line = lines.computeIfAbsent(coordinates, key -> new LinkedHashMap<>());
    if (line.putIfAbsent(requireFree(name), value) != null) {
      throw new IllegalArgumentException(
          "'" + name + "' was put twice; for a curve, use at(\"time\", t).put(..)");
    }
    return this;
  }

  /** Reports curves: each row of {@code table} gives the quantities at one coordinate. */
  public Replica put(Table table, String coordinate, String... quantities) {
    Require.atLeast("the number of quantities", quantities.length, 1);
    for (int row = 0; row < table.rowCount(); row++) {
      Replica place = at(coordinate, table.numberColumn(coordinate).getDouble(row));
      for (String quantity : quantities) {
        place.put(quantity, table.numberColumn(quantity).getDouble(row));
      }
    }
    return this;
  }

  /**
   * A place along a curve, as in {@code r.at("time", t).put("msd", m)}. Each place is a row of the
   * results, and is averaged with the places of other replicas that have exactly this coordinate.
   */
  public Replica at(String coordinate, double value) {
    Map<String, Double> place = new LinkedHashMap<>(coordinates);
    place.put(requireFree(coordinate), Require.finite(coordinate, value) + 0.0);
    return new Replica(plan, task, place, lines);
  }

  Outcome outcome(long noise) {
    if (lines.isEmpty()) {
      throw new IllegalArgumentException(
          plan.describe(task) + " reported nothing; end the job with r.put(\"name\", value)");
    }
    List<Outcome.Line> all = new ArrayList<>();
    lines.forEach((place, quantities) -> all.add(new Outcome.Line(place, quantities)));
    return new Outcome(all, "", noise);
  }

  private String requireFree(String name) {
    Parameter.requireName(name);
    if (plan.parameters().stream().anyMatch(p -> p.name().equalsIgnoreCase(name))
        || coordinates.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "'" + name + "' already names a parameter or coordinate; choose another name");
    }
    return name;
  }
}

package dev.jostle.ensemble;

import dev.jostle.math.Estimate;
import dev.jostle.model.Tabular;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What the replicas of an {@link Ensemble} reported, and their means with standard errors. */
public final class EnsembleResult implements Tabular {
  private record Entry(int task, Outcome.Line line) {}

  private final Plan plan;
  private final Outcome[] outcomes;
  private final int[] failures;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> coordinates = new LinkedHashSet<>();
  private final Set<String> quantities = new LinkedHashSet<>();

  EnsembleResult(Plan plan, Outcome[] outcomes) {
    this.plan = plan;
    this.outcomes = outcomes;
    failures = new int[outcomes.length / plan.replicas()];
    for (int task = 0; task < outcomes.length; task++) {
      if (outcomes[task].failed()) {
        failures[task / plan.replicas()]++;
        entries.add(new Entry(task, new Outcome.Line(Map.of(), Map.of())));
      }
      for (Outcome.Line line : outcomes[task].lines()) {
        entries.add(new Entry(task, line));
        coordinates.addAll(line.coordinates().keySet());
        quantities.addAll(line.quantities().keySet());
      }
    }
  }

  /**
   * One row per replica, or per place along its curves: the parameters, the coordinates, replica,
   * seed, and the quantities.
   */
  public Table rows() {
    Table table = keys("replicas", entries);
    table.addColumns(
        IntColumn.create("replica", entries.stream().mapToInt(e -> e.task() % plan.replicas())),
        LongColumn.create("seed", entries.stream().mapToLong(e -> plan.seed(e.task()))));
    quantities.forEach(name -> add(table, name, entries, e -> value(e.line().quantities(), name)));
    if (plan.allowFailures()) {
      table.addColumns(
          StringColumn.create("failure", entries.stream().map(e -> outcomes[e.task()].failure())));
    }
    return table;
  }

  /**
   * The summary, with one row per combination of parameters and coordinates: for each quantity q
   * its mean "q" and standard error "q error", and then the number of replicas.
   */
  @Override
  public Table table() {
    List<List<Entry>> groups = groups(entries);
    Table table = keys("means over replicas", groups.stream().map(group -> group.get(0)).toList());
    for (String name : quantities) {
      List<Estimate> means = groups.stream().map(group -> estimate(group, name)).toList();
      add(table, name, means, Estimate::value);
      add(table, name + " error", means, Estimate::error);
    }
    table.addColumns(IntColumn.create("replicas", groups.stream().mapToInt(List::size)));
    if (plan.allowFailures()) {
      table.addColumns(
          IntColumn.create("failed", groups.stream().mapToInt(g -> failures[point(g.get(0))])));
    }
    return table;
  }

  /**
   * The mean of a quantity over the replicas, with its standard error.
   *
   * @param at one value for each parameter in the order of the sweeps (a number, a label or the
   *     choice itself), followed by the coordinates if the quantity is a curve
   */
  public Estimate mean(String quantity, Object... at) {
    return estimate(select(quantity, at), quantity);
  }

  /** The values whose {@link #mean} is taken, in the order of the replicas. */
  public double[] values(String quantity, Object... at) {
    return select(quantity, at).stream()
        .mapToDouble(e -> value(e.line().quantities(), quantity))
        .toArray();
  }

  @Override
  public String toString() {
    return table().toString();
  }

  private List<Entry> select(String quantity, Object[] at) {
    if (!quantities.contains(quantity)) {
      throw new IllegalArgumentException(
          "there is no quantity '" + quantity + "'; choose from " + quantities);
    }
    List<Entry> found = entries.stream().filter(e -> matches(e, quantity, at)).toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no '"
              + quantity
              + "' at "
              + Arrays.toString(at)
              + "; give one value for each of "
              + plan.parameters().stream().map(p -> p.name() + " " + p.labels()).toList()
              + (coordinates.isEmpty() ? "" : ", and for a curve its " + coordinates));
    }
    return found;
  }

  private boolean matches(Entry entry, String quantity, Object[] at) {
    int count = plan.parameters().size();
    boolean failed = outcomes[entry.task()].failed();
    Collection<Double> place = entry.line().coordinates().values();
    if (failed
        ? at.length < count
        : at.length != count + place.size() || !entry.line().quantities().containsKey(quantity)) {
      return false;
    }
    for (int p = 0; p < count; p++) {
      Parameter parameter = plan.parameters().get(p);
      int choice = plan.choice(entry.task(), p);
      if (!same(parameter.values().get(choice), at[p])
          && !parameter.labels().get(choice).equals(at[p])) {
        return false;
      }
    }
    int next = count;
    for (Double coordinate : place) {
      if (!same(coordinate, at[next++])) {
        return false;
      }
    }
    return true;
  }

  /** Numbers match to rounding, so that a time of 30 × 0.01 is found as 0.3. */
  private static boolean same(Object value, Object wanted) {
    if (value instanceof Number a && wanted instanceof Number b) {
      return Math.abs(a.doubleValue() - b.doubleValue()) <= 1e-14 * Math.abs(a.doubleValue());
    }
    return value.equals(wanted);
  }

  private List<List<Entry>> groups(List<Entry> all) {
    return List.copyOf(
        all.stream()
            .collect(
                Collectors.groupingBy(
                    e -> List.of(point(e), e.line().coordinates()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }

  private int point(Entry entry) {
    return entry.task() / plan.replicas();
  }

  private Estimate estimate(List<Entry> group, String name) {
    double[] samples =
        group.stream()
            .filter(e -> e.line().quantities().containsKey(name))
            .mapToDouble(e -> e.line().quantities().get(name))
            .toArray();
    if (samples.length == 0 || failures[point(group.get(0))] > 0) {
      return new Estimate(Double.NaN, Double.NaN);
    }
    // Independent replicas may share a value, such as their start. True copies are named elsewhere.
    boolean shared = samples.length > 1 && Arrays.stream(samples).allMatch(x -> x == samples[0]);
    return shared ? new Estimate(samples[0], 0) : Estimate.ofIndependent(samples);
  }

  private Table keys(String title, List<Entry> rows) {
    Table table = Table.create(title);
    for (int p = 0; p < plan.parameters().size(); p++) {
      int parameter = p;
      int[] choices = rows.stream().mapToInt(e -> plan.choice(e.task(), parameter)).toArray();
      table.addColumns(plan.parameters().get(p).column(choices));
    }
    coordinates.forEach(name -> add(table, name, rows, e -> value(e.line().coordinates(), name)));
    return table;
  }

  /** Tablesaw ignores case in column names, so "d" beside "D" gains a prime. */
  private static <T> void add(Table table, String name, List<T> rows, ToDoubleFunction<T> value) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(table.columnNames());
    String free = name;
    while (taken.contains(free)) {
      free += "'";
    }
    table.addColumns(DoubleColumn.create(free, rows.stream().mapToDouble(value).toArray()));
  }

  private static double value(Map<String, Double> named, String name) {
    return named.getOrDefault(name, Double.NaN);
  }
}

package dev.jostle.ensemble;

import dev.jostle.ensemble.internal.Ordered;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Role;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Independent replicas of a job at every combination of its parameters, run on all cores.
 *
 * <pre>{@code
 * var result = Ensemble.of(r -> {
 *   var sim = r.build(builder.copy().timeStep(r.get("dt")));
 *   sim.runFor(10);
 *   r.put("energy", sim.potentialEnergy());
 * }).sweep("dt", 0.01, 0.02).replicas(64).run();
 * }</pre>
 *
 * <p>An ensemble is an immutable description. Its results do not depend on the number of threads,
 * as long as the job takes all randomness from its {@link Replica} and changes nothing outside.
 */
public final class Ensemble implements Serializable {
  private static final long serialVersionUID = 1;

  /** The work of one replica. */
  @FunctionalInterface
  public interface Job extends Serializable {
    void run(Replica replica);
  }

  /** The work of one replica that gives a single number. */
  @FunctionalInterface
  public interface Quantity extends Serializable {
    double of(Replica replica);
  }

  private final Plan plan;

  /** Where results are kept, or null. A {@link Path} is not serializable. */
  private final String folder;

  private Ensemble(Plan plan, String folder) {
    this.plan = plan;
    this.folder = folder;
  }

  /** One replica of {@code job}, with seed 0 and no parameters. */
  public static Ensemble of(Job job) {
    return new Ensemble(new Plan(Require.present("job", job), List.of(), 1, 0, false), null);
  }

  /** An ensemble whose job returns its one result. */
  public static Ensemble of(String name, Quantity quantity) {
    Parameter.requireName(name);
    Require.present("quantity", quantity);
    return of(replica -> replica.put(name, quantity.of(replica)));
  }

  /** Adds a parameter, which the job reads with {@link Replica#get}. */
  public Ensemble sweep(String name, double... values) {
    return sweep(
        Parameter.of(
            name, Arrays.stream(values).mapToObj(value -> Require.finite(name, value)).toList()));
  }

  /** Adds a parameter, which the job reads with {@link Replica#getInt}. */
  public Ensemble sweep(String name, int... values) {
    return sweep(Parameter.of(name, Arrays.stream(values).boxed().toList()));
  }

  /** Adds a parameter, which the job reads with {@link Replica#choice}. */
  public Ensemble sweep(String name, String... values) {
    return sweep(Parameter.of(name, Arrays.asList(values)));
  }

  /** Adds a choice among integrators, forces or mobilities, listed under their names. */
  public Ensemble sweep(String name, Role... values) {
    List<Role> roles = Arrays.asList(values);
    roles.forEach(role -> Require.present("a value of '" + name + "'", role));
    List<String> names = roles.stream().map(Role::name).toList();
    boolean distinct = names.stream().distinct().count() == names.size();
    return sweep(
        new Parameter(name, distinct ? names : roles.stream().map(Role::describe).toList(), roles));
  }

  /**
   * Adds a choice among any values, listed under their keys: in the order of a linked or sorted
   * map, and otherwise in alphabetical order.
   */
  public Ensemble sweep(String name, Map<String, ?> values) {
    Map<String, ?> ordered = Ordered.entries(values);
    return sweep(
        new Parameter(name, List.copyOf(ordered.keySet()), new ArrayList<>(ordered.values())));
  }

  private Ensemble sweep(Parameter added) {
    if (plan.parameters().stream().anyMatch(p -> p.name().equalsIgnoreCase(added.name()))) {
      throw new IllegalArgumentException(
          "'" + added.name() + "' is swept already; give all its values at once");
    }
    List<Parameter> all = new ArrayList<>(plan.parameters());
    all.add(added);
    return with(List.copyOf(all), plan.replicas(), plan.seed(), plan.allowFailures());
  }

  /** The number of replicas at each combination of the parameters. Errors need at least two. */
  public Ensemble replicas(int replicas) {
    Require.atLeast("replicas", replicas, 1);
    return with(plan.parameters(), replicas, plan.seed(), plan.allowFailures());
  }

  /** The seed from which those of all replicas derive. */
  public Ensemble seed(long seed) {
    return with(plan.parameters(), plan.replicas(), seed, plan.allowFailures());
  }

  /**
   * Goes on when a simulation blows up. The results then name the failure, and give no mean for its
   * parameters, since the survivors are a biased sample.
   */
  public Ensemble allowFailures() {
    return with(plan.parameters(), plan.replicas(), plan.seed(), true);
  }

  /**
   * Writes each replica to a folder as it ends, and runs only those that are not there yet. So a
   * stopped ensemble resumes, and a finished one can gain values and replicas. A folder that was
   * filled by other code, or with other values of the job's variables, is refused.
   */
  public Ensemble keepIn(Path folder) {
    return new Ensemble(plan, Require.present("folder", folder).toString());
  }

  /** Runs all replicas on this machine's cores. */
  public EnsembleResult run() {
    return Execution.run(plan, folder, Execution::onThreads);
  }

  /**
   * Runs all replicas on a cluster, with the same result. The code of a notebook's cells goes
   * along, as do the variables that the job reads; one that cannot is refused by name.
   */
  public EnsembleResult run(Cluster cluster) {
    return Execution.run(plan, folder, Require.present("cluster", cluster)::run);
  }

  private Ensemble with(List<Parameter> parameters, int replicas, long seed, boolean failures) {
    return new Ensemble(new Plan(plan.job(), parameters, replicas, seed, failures), folder);
  }

  @Override
  public String toString() {
    return "Ensemble of " + plan.tasks() + " replicas in all; call run()";
  }
}

package dev.jostle.verify;

import dev.jostle.compute.Progress;
import dev.jostle.compute.StoppedException;
import dev.jostle.compute.Threads;
import dev.jostle.compute.internal.Diversion;
import dev.jostle.ensemble.internal.Ordered;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tries integrators on problems with exact answers: {@code new Workbench().test(integrator)}. It
 * also {@link #inspect inspects} mobilities and forces.
 *
 * <p>A workbench is immutable. Apart from the costs, its reports depend on the seed alone, not on
 * the number of threads.
 */
public final class Workbench {
  private final List<TestProblem> problems;
  private final Set<Criterion> criteria;
  private final double effort;
  private final double accuracy;
  private final long seed;

  /** With these problems, or with {@link TestProblems#all()} if none is given. */
  public Workbench(TestProblem... problems) {
    this(
        problems.length == 0 ? TestProblems.all() : Arrays.asList(problems),
        EnumSet.allOf(Criterion.class),
        1,
        0.01,
        0);
  }

  private Workbench(
      List<TestProblem> problems,
      Set<Criterion> criteria,
      double effort,
      double accuracy,
      long seed) {
    Set<String> names = new HashSet<>();
    for (TestProblem problem : problems) {
      if (!names.add(Require.present("problem", problem).name())) {
        throw new IllegalArgumentException(
            "two problems are named '" + problem.name() + "'; give each its own name");
      }
    }
    this.problems = List.copyOf(problems);
    this.criteria = criteria;
    this.effort = effort;
    this.accuracy = accuracy;
    this.seed = seed;
  }

  /** With one more problem. */
  public Workbench and(TestProblem problem) {
    List<TestProblem> more = Stream.concat(problems.stream(), Stream.of(problem)).toList();
    return new Workbench(more, criteria, effort, accuracy, seed);
  }

  /** Asks only these questions. Drift and covariance are by far the quickest. */
  public Workbench only(Criterion first, Criterion... others) {
    return new Workbench(problems, EnumSet.of(first, others), effort, accuracy, seed);
  }

  /** Takes this many times the usual samples. Four times as many halve the errors. */
  public Workbench effort(double factor) {
    Require.between("effort", factor, 1e-3, 1e6);
    return new Workbench(problems, criteria, factor, accuracy, seed);
  }

  /**
   * The bias at which costs are compared, in standard deviations of a quantity; 0.01 by default. It
   * is also the relative error that {@link #inspect} lets pass.
   */
  public Workbench accuracy(double bias) {
    return new Workbench(problems, criteria, effort, Require.positive("accuracy", bias), seed);
  }

  public Workbench seed(long seed) {
    return new Workbench(problems, criteria, effort, accuracy, seed);
  }

  /** Tests one integrator, or compares several under their own names. */
  public WorkbenchReport test(Integrator... integrators) {
    Map<String, Integrator> named = new LinkedHashMap<>();
    for (Integrator integrator : integrators) {
      String name = Require.present("integrator", integrator).name();
      for (int k = 2; named.containsKey(name); k++) {
        name = integrator.name() + " " + k;
      }
      named.put(name, integrator);
    }
    return test(named);
  }

  /**
   * Compares integrators under the given names: in the order of a linked or sorted map, and
   * otherwise in alphabetical order.
   */
  public WorkbenchReport test(Map<String, ? extends Integrator> integrators) {
    Require.atLeast("the number of integrators", integrators.size(), 1);
    List<Trial> trials = new ArrayList<>();
    for (TestProblem problem : problems) {
      Ordered.entries(integrators)
          .forEach(
              (name, integrator) ->
                  trials.add(
                      new Trial(
                          name, Require.present("integrator", integrator), problem, effort, seed)));
    }
    return Diversion.quietly(
        () -> {
          run(plan(trials));
          return new WorkbenchReport(trials, criteria);
        });
  }

  /**
   * Examines the mobility and each force of a small system, which needs no integrator or time step:
   * the mobility against the matrix of its own products, and a force against its own energy. Noise
   * and divergence may be off by the {@link #accuracy}, and what is not sampled by a tenth of it.
   */
  public Inspection inspect(SimulationBuilder system) {
    return new Inspector(Require.present("system", system), effort, accuracy, seed).run();
  }

  private static void run(List<Study> studies) {
    double[][][] means = new double[studies.size()][][];
    Arrays.setAll(means, study -> new double[studies.get(study).batches()][]);
    int batches = studies.stream().mapToInt(Study::batches).sum();
    try (Progress progress = Progress.start("batches", batches + studies.size())) {
      // Batch by batch across the studies, so that the progress bar moves evenly.
      Threads.run(
          studies.size() * Batches.COUNT,
          task -> {
            int study = task % studies.size();
            int batch = task / studies.size();
            if (batch < means[study].length) {
              means[study][batch] = Diversion.quietly(() -> studies.get(study).run(batch));
              progress.add(1);
            }
          });
      for (int study = 0; study < studies.size(); study++) {
        studies.get(study).conclude(new Batches(means[study]));
        progress.add(1);
      }
    }
  }

  /**
   * A scheme that was written for one kind of system may throw on another, which is then skipped.
   * If it runs on no problem at all, the user needs to see the exception.
   */
  private List<Study> plan(List<Trial> trials) {
    List<Study> studies = new ArrayList<>();
    Map<String, RuntimeException> crashes = new LinkedHashMap<>();
    Set<String> running = new HashSet<>();
    for (Trial trial : trials) {
      Optional<String> refusal;
      try {
        refusal = trial.rehearse();
      } catch (StoppedException stopped) {
        throw stopped;
      } catch (RuntimeException crash) {
        crashes.putIfAbsent(trial.name, crash);
        refusal = Optional.of("the integrator throws " + crash);
      }
      if (refusal.isPresent()) {
        trial.notices.clear();
        skip(trial, refusal.get(), Criterion.values());
      } else {
        running.add(trial.name);
        plan(trial, studies);
      }
    }
    crashes.keySet().removeAll(running);
    if (!crashes.isEmpty()) {
      throw crashes.values().iterator().next();
    }
    return studies;
  }

  private void plan(Trial trial, List<Study> studies) {
    if (asks(Criterion.DRIFT, Criterion.COVARIANCE)) {
      OneStepStudy.obstacle(trial)
          .ifPresentOrElse(
              why -> skip(trial, why, Criterion.DRIFT, Criterion.COVARIANCE),
              () -> studies.add(new OneStepStudy(trial)));
    }
    if (trial.problem.averages().isEmpty()) {
      skip(trial, "the problem has no exact average", Criterion.EQUILIBRIUM, Criterion.COST);
    } else if (asks(Criterion.EQUILIBRIUM, Criterion.COST)) {
      studies.add(new EquilibriumStudy(trial, accuracy));
    }
    if (asks(Criterion.WEAK_ORDER, Criterion.STRONG_ORDER)) {
      studies.add(new OrderStudy(trial));
    }
    if (asks(Criterion.STABLE_STEP)) {
      studies.add(new StabilityStudy(trial));
    }
  }

  private boolean asks(Criterion... any) {
    return !Collections.disjoint(criteria, List.of(any));
  }

  private static void skip(Trial trial, String why, Criterion... skipped) {
    for (Criterion criterion : skipped) {
      trial.find(criterion, Verdict.NOT_APPLICABLE, Trial.NONE, "%s", why);
    }
  }

  @Override
  public String toString() {
    return "Workbench with "
        + problems.stream().map(TestProblem::name).toList()
        + "; call test(..)";
  }
}

package dev.jostle.ensemble;

import dev.jostle.compute.Notices;
import dev.jostle.compute.Progress;
import dev.jostle.compute.StoppedException;
import dev.jostle.compute.Threads;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** One run of a plan: it takes what a results folder has, and has the rest computed. */
final class Execution {
  /** Threads or a cluster. */
  @FunctionalInterface
  interface Computer {
    void run(Plan plan, int[] tasks, BiConsumer<Integer, Outcome> finished);
  }

  private Execution() {}

  static void onThreads(Plan plan, int[] tasks, BiConsumer<Integer, Outcome> finished) {
    Map<Integer, Object> groups = new ConcurrentHashMap<>();
    Threads.run(
        tasks.length,
        k -> {
          Progress.checkStop("The ensemble");
          Object group = groups.computeIfAbsent(tasks[k] / plan.replicas(), point -> new Object());
          finished.accept(tasks[k], plan.compute(tasks[k], group));
        });
  }

  /**
   * @param folder where results are kept, or null
   */
  static EnsembleResult run(Plan plan, String folder, Computer computer) {
    ResultsFolder kept = folder == null ? null : new ResultsFolder(Path.of(folder), plan);
    Outcome[] outcomes = new Outcome[plan.tasks()];
    if (kept != null) {
      Arrays.setAll(outcomes, task -> kept.read(task).orElse(null));
    }
    int[] missing = IntStream.range(0, outcomes.length).filter(t -> outcomes[t] == null).toArray();
    try (Progress progress = Progress.start("replicas", missing.length)) {
      if (missing.length > 0) {
        computer.run(
            plan,
            missing,
            (task, outcome) -> {
              if (kept != null) {
                kept.write(task, outcome);
              }
              outcomes[task] = outcome;
              progress.add(1);
            });
      }
    } catch (StoppedException stopped) {
      throw new StoppedException(
          "Stopped after "
              + Arrays.stream(outcomes).filter(Objects::nonNull).count()
              + " of "
              + outcomes.length
              + " replicas. "
              + (kept == null
                  ? "With .keepIn(folder) a stopped ensemble can be resumed."
                  : "They are kept in " + folder + "; run again to resume."));
    }
    nameCopies(plan, outcomes);
    return new EnsembleResult(plan, outcomes);
  }

  /** Gives a notice if replicas with the same parameters drew the same noise. */
  private static void nameCopies(Plan plan, Outcome[] outcomes) {
    Map<Object, Integer> seen = new HashMap<>();
    for (int task = 0; task < outcomes.length; task++) {
      if (task % plan.replicas() == 0) {
        seen.clear();
      }
      Outcome outcome = outcomes[task];
      Object mark = outcome.noise() != 0 ? outcome.noise() : outcome.lines();
      Integer twin = outcome.noise() != 0 || isFractional(outcome) ? seen.put(mark, task) : null;
      if (twin != null && (outcome.noise() != 0 || allAlike(plan, outcomes, task))) {
        Notices.give(
            plan.describe(task)
                + (outcome.noise() != 0 ? " drew the same noise as " : " is a copy of ")
                + plan.describe(twin)
                + ". Copies are not independent, so the error bars are too small; build each"
                + " simulation with r.build(recipe), or leave out the recipe's seed");
        return;
      }
    }
  }

  /** Counts and verdicts may well agree by chance. */
  private static boolean isFractional(Outcome outcome) {
    return outcome.lines().stream()
        .flatMap(line -> line.quantities().values().stream())
        .anyMatch(value -> Double.isFinite(value) && value != Math.rint(value));
  }

  private static boolean allAlike(Plan plan, Outcome[] outcomes, int task) {
    int first = task - task % plan.replicas();
    return Arrays.stream(outcomes, first, first + plan.replicas())
        .allMatch(outcome -> outcome.lines().equals(outcomes[task].lines()));
  }
}

package dev.jostle.ensemble;

import dev.jostle.compute.Progress;
import dev.jostle.compute.StoppedException;
import dev.jostle.compute.Threads;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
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
    Threads.run(
        tasks.length,
        k -> {
          Progress.checkStop("The ensemble");
          finished.accept(tasks[k], plan.compute(tasks[k]));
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
    return new EnsembleResult(plan, outcomes);
  }
}

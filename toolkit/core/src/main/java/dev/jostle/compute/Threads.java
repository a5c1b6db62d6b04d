package dev.jostle.compute;

import java.util.function.IntConsumer;

/**
 * The threads that all of the toolkit shares: one per core, unless {@link #use} or the environment
 * variable {@code JOSTLE_THREADS} says otherwise.
 *
 * <p>Results keep their bits at any thread count as long as the split into tasks depends on the
 * problem alone, tasks write to separate places, and partial sums are added in task order.
 */
public final class Threads {
  private static final int PARTICLE_GRAIN = 2048;
  private static final WorkerPool POOL = new WorkerPool();
  private static volatile int count = initialCount();

  private Threads() {}

  /** How many threads work on a parallel loop, the caller included. */
  public static int count() {
    return count;
  }

  /** Sets the number of threads, and returns the number used until now. */
  public static synchronized int use(int threads) {
    if (threads < 1 || threads > WorkerPool.MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads is " + threads + "; give a number from 1 to " + WorkerPool.MOST_THREADS);
    }
    int previous = count;
    count = threads;
    return previous;
  }

  /**
   * Runs the tasks 0 to {@code tasks - 1} in any order, and returns when all have ended. A loop
   * inside a task runs on that task's thread. If tasks throw, later ones are skipped and the
   * exception of the lowest is rethrown. Allocates nothing: keep {@code task} in a field.
   */
  public static void run(int tasks, IntConsumer task) {
    if (tasks == 1) {
      task.accept(0);
    } else if (tasks > 1) {
      POOL.run(tasks, task, count);
    }
  }

  /** Work on the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** A parallel loop over {@code size} indices, {@code grain} to a task, to keep and run often. */
  public static Runnable loop(int size, int grain, Range body) {
    IntConsumer task = t -> body.run(t * grain, (int) Math.min(size, (t + 1L) * grain));
    return size <= grain ? () -> body.run(0, size) : () -> run((size - 1) / grain + 1, task);
  }

  /**
   * A parallel loop over arrays with three components per particle. The body gets ranges of array
   * indices, and a task takes all components of its particles.
   */
  public static Runnable componentLoop(int particles, Range body) {
    if (particles <= PARTICLE_GRAIN) {
      return () -> body.run(0, 3 * particles);
    }
    return loop(
        particles,
        PARTICLE_GRAIN,
        (from, to) -> {
          for (int offset = 0; offset < 3 * particles; offset += particles) {
            body.run(offset + from, offset + to);
          }
        });
  }

  /** Where part {@code part} starts when {@code items} are split evenly into {@code parts}. */
  public static int split(int items, int parts, int part) {
    return (int) ((long) items * part / parts);
  }

  /**
   * Whether the work of this thread should stop: it was interrupted, or it runs a task for a thread
   * that was. Outside a task this clears the interrupt.
   */
  public static boolean stopRequested() {
    return POOL.stopRequested();
  }

  static boolean insideTask() {
    return POOL.insideTask();
  }

  private static int initialCount() {
    int cores = Runtime.getRuntime().availableProcessors();
    String setting = System.getenv("JOSTLE_THREADS");
    if (setting == null || setting.isBlank()) {
      return cores;
    }
    if (!setting.strip().matches("[1-9][0-9]{0,2}")) {
      Notices.give(
          "JOSTLE_THREADS is '" + setting + "', not a count from 1 to 999; using " + cores);
      return cores;
    }
    return Integer.parseInt(setting.strip());
  }
}

package dev.jostle.bench;

import dev.jostle.compute.Threads;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times work once the JIT has compiled it. */
final class Timing {
  private static final double BATCH = 0.02;
  private static final double WARM_UP_ROUND = 0.4;
  private static final int MOST_WARM_UP_ROUNDS = 10;
  private static final long SETTLED_COMPILE_MILLIS = 20;

  private Timing() {}

  /** Measures on one thread and then on two, if there are two cores. */
  static void onOneAndTwoThreads(IntConsumer measurement) {
    int before = Threads.count();
    try {
      for (int threads = 1;
          threads <= Math.min(2, Runtime.getRuntime().availableProcessors());
          threads++) {
        Threads.use(threads);
        measurement.accept(threads);
      }
    } finally {
      Threads.use(before);
    }
  }

  /** As {@link #seconds(double, Runnable)}, measuring for one second. */
  static double seconds(Runnable work) {
    return seconds(1, work);
  }

  /**
   * Seconds per call in the fastest batch of 20 ms or more. Warms up until the JIT is idle, for
   * four seconds or so at most. The work must leave its result in memory, or the JIT may drop it.
   *
   * @param duration how long to measure, in seconds
   */
  static double seconds(double duration, Runnable work) {
    var jit = ManagementFactory.getCompilationMXBean();
    long warmUpStart = System.nanoTime();
    long compiled;
    do {
      compiled = jit.getTotalCompilationTime();
      fastestBatch(WARM_UP_ROUND, work);
    } while (jit.getTotalCompilationTime() - compiled > SETTLED_COMPILE_MILLIS
        && since(warmUpStart) < MOST_WARM_UP_ROUNDS * WARM_UP_ROUND);
    return fastestBatch(duration, work);
  }

  /** Mean seconds per call of a JMH method, for work too brief for {@link #seconds(Runnable)}. */
  static double jmhSeconds(Class<?> type, String method) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(Pattern.quote(type.getCanonicalName() + "." + method) + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .warmupIterations(7)
            .warmupTime(TimeValue.milliseconds(400))
            .measurementIterations(3)
            .measurementTime(TimeValue.milliseconds(400))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getScore();
  }

  private static double fastestBatch(double duration, Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    long start = System.nanoTime();
    do {
      long batchStart = System.nanoTime();
      long calls = 0;
      double elapsed;
      do {
        // Reads the clock ever more rarely, so that it costs brief work nothing.
        for (long more = 1 + calls / 4; more > 0; more--, calls++) {
          work.run();
        }
        elapsed = since(batchStart);
      } while (elapsed < BATCH);
      best = Math.min(best, elapsed / calls);
    } while (since(start) < duration);
    return best;
  }

  private static double since(long nanos) {
    return (System.nanoTime() - nanos) * 1e-9;
  }
}

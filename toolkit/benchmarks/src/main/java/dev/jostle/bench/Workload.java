package dev.jostle.bench;

/**
 * One benchmark. A class of this package that is named {@code SomeNameBenchmark} and has a
 * constructor without parameters is found by itself, and runs as {@code ./jostle bench some-name}
 * in a JVM of its own. Keep it well under a minute.
 */
interface Workload {
  /** Measures, and adds rows to the report. Throws if the two sides disagree on the answer. */
  void run(Report report) throws Exception;
}

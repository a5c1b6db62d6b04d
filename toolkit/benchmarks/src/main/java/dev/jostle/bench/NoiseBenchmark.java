package dev.jostle.bench;

import dev.jostle.random.CounterNoise;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;

/** Normal numbers from the counter-based generator, beside the JDK's sequential ziggurat. */
@State(Scope.Thread)
public class NoiseBenchmark implements Workload {
  private static final int SIZE = 4096;

  private final CounterNoise noise = new CounterNoise(7);
  private final SplittableRandom jdk = new SplittableRandom(7);
  private final double[] out = new double[SIZE];
  private long step;

  @Benchmark
  public double[] counterBased() {
    noise.gaussian(0, step++, 0, out, 0, SIZE);
    return out;
  }

  @Benchmark
  public double[] sequential() {
    for (int k = 0; k < SIZE; k++) {
      out[k] = jdk.nextGaussian();
    }
    return out;
  }

  @Override
  public void run(Report report) throws RunnerException {
    report
        .rate("noise", SIZE, 1, "Mnormals/s", rate("counterBased"))
        .beside("java.util.SplittableRandom", rate("sequential"));
  }

  private static double rate(String method) throws RunnerException {
    return 1e-6 * SIZE / Timing.jmhSeconds(NoiseBenchmark.class, method);
  }
}

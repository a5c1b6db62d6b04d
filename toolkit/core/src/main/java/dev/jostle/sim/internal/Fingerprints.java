package dev.jostle.sim.internal;

import dev.jostle.math.Blas;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Sums that stand for what roles have made of regions and functions, which no text describes. A
 * checkpoint that holds other sums is refused.
 */
public final class Fingerprints {
  private final Map<String, double[]> sums = new LinkedHashMap<>();

  private Fingerprints() {}

  public static Fingerprints of(Setup setup) {
    return setup.workspace(Fingerprints.class, Fingerprints.class, any -> new Fingerprints());
  }

  /** Adds values under a name that follows "it has other" in the refusal. */
  public void add(String what, DoubleStream values) {
    double[] all = values.toArray();
    double[] weights = new double[all.length];
    Noise.of(0).gaussian(weights);
    sums.put(what, new double[] {Blas.norm(all), Blas.dot(all, weights)});
  }

  public Map<String, double[]> sums() {
    return Collections.unmodifiableMap(sums);
  }

  /** Whether another system has exactly these sums. */
  public boolean match(Fingerprints others) {
    return sums.keySet().equals(others.sums.keySet())
        && sums.keySet().stream().allMatch(k -> Arrays.equals(sums.get(k), others.sums.get(k)));
  }
}

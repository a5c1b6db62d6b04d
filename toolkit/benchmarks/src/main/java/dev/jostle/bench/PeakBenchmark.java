package dev.jostle.bench;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The arithmetic limit of a core: fused multiply-adds on vectors that never leave registers. */
final class PeakBenchmark implements Workload {
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = D.length();
  private static final int ROUNDS = 10_000;

  /** Enough independent sums to hide the latency of two units. */
  private static final int SUMS = 10;

  private final double[] sums = new double[SUMS * LANES];

  @Override
  public void run(Report report) {
    double seconds = Timing.seconds(3, this::accumulate);
    report.rate("peak", LANES, 1, "Gvector-operations/s", 1e-9 * SUMS * ROUNDS / seconds).alone();
  }

  private void accumulate() {
    var half = DoubleVector.broadcast(D, 0.5);
    var a = DoubleVector.fromArray(D, sums, 0);
    var b = DoubleVector.fromArray(D, sums, LANES);
    var c = DoubleVector.fromArray(D, sums, 2 * LANES);
    var d = DoubleVector.fromArray(D, sums, 3 * LANES);
    var e = DoubleVector.fromArray(D, sums, 4 * LANES);
    var f = DoubleVector.fromArray(D, sums, 5 * LANES);
    var g = DoubleVector.fromArray(D, sums, 6 * LANES);
    var h = DoubleVector.fromArray(D, sums, 7 * LANES);
    var i = DoubleVector.fromArray(D, sums, 8 * LANES);
    var j = DoubleVector.fromArray(D, sums, 9 * LANES);
    for (int round = 0; round < ROUNDS; round++) {
      a = half.fma(half, a);
      b = half.fma(half, b);
      c = half.fma(half, c);
      d = half.fma(half, d);
      e = half.fma(half, e);
      f = half.fma(half, f);
      g = half.fma(half, g);
      h = half.fma(half, h);
      i = half.fma(half, i);
      j = half.fma(half, j);
    }
    a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).mul(0.01).intoArray(sums, 0);
  }
}

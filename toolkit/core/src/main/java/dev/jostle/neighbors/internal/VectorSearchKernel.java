package dev.jostle.neighbors.internal;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SearchKernel} on the Vector API, without branches that depend on the data. */
final class VectorSearchKernel extends SearchKernel {
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> L = D.withLanes(long.class);
  private static final long[] LANE_BITS = LongStream.range(0, 64).map(k -> 1L << k).toArray();

  @Override
  long within(double[] x, double[] y, double[] z, int self, int from, int count, double limit) {
    DoubleVector xi = DoubleVector.broadcast(D, x[self]);
    DoubleVector yi = DoubleVector.broadcast(D, y[self]);
    DoubleVector zi = DoubleVector.broadcast(D, z[self]);
    LongVector lane = LongVector.fromArray(L, LANE_BITS, 0);
    LongVector bits = LongVector.zero(L);
    for (int k = 0; k < count; k += D.length()) {
      DoubleVector dx = DoubleVector.fromArray(D, x, from + k).sub(xi);
      DoubleVector dy = DoubleVector.fromArray(D, y, from + k).sub(yi);
      DoubleVector dz = DoubleVector.fromArray(D, z, from + k).sub(zi);
      DoubleVector excess = dx.mul(dx).add(dy.mul(dy)).add(dz.mul(dz)).sub(limit);
      bits = bits.or(excess.reinterpretAsLongs().lanewise(ASHR, 63).and(lane));
      lane = lane.lanewise(LSHL, D.length());
    }
    return bits.reduceLanes(OR) & -1L >>> -count;
  }
}

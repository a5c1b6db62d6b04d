package dev.jostle.contract;

import dev.jostle.math.Blas;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The mean and covariance of a function of normal numbers, without sampling: each number in turn is
 * set to 1 and to −1 while all others are 0. The mean is exact for a function up to the third
 * degree, and the covariance is that of its linear part.
 */
public final class Cubature {
  /** The numbers of one stream in one step. */
  private record Draw(long step, long stream) {}

  private final Function<NoiseSource, double[]> function;
  private final Map<Draw, Set<Long>> asked =
      new ConcurrentSkipListMap<>(
          Comparator.comparingLong(Draw::step).thenComparingLong(Draw::stream));
  private final double[] mean;
  private final SimpleMatrix covariance;
  private final List<Draw> leftOut = new ArrayList<>();

  /** Over all the numbers that the function draws. */
  public Cubature(Function<NoiseSource, double[]> function) {
    this(function, Long.MAX_VALUE);
  }

  /** With draws of more than {@code longest} numbers left at zero: see {@link #sampleOfTheRest}. */
  public Cubature(Function<NoiseSource, double[]> function, long longest) {
    this.function = function;
    double[] still = function.apply((Normal) this::noteAndGiveZeros);
    mean = still.clone();
    covariance = new SimpleMatrix(mean.length, mean.length);
    for (var entry : asked.entrySet()) {
      if (entry.getValue().size() > longest) {
        leftOut.add(entry.getKey());
      } else {
        entry.getValue().forEach(k -> add(entry.getKey(), k, still));
      }
    }
  }

  public double[] mean() {
    return mean.clone();
  }

  public SimpleMatrix covariance() {
    return covariance.copy();
  }

  /** Whether no draw was left out. */
  public boolean isComplete() {
    return leftOut.isEmpty();
  }

  /** The function with random numbers in the draws that were left out, and zeros in the others. */
  public double[] sampleOfTheRest(long seed) {
    NoiseSource random = new CounterNoise(seed);
    return function.apply(
        (Normal)
            (stream, step, first, out, offset, count) -> {
              if (leftOut.contains(new Draw(step, stream))) {
                random.gaussian(stream, step, first, out, offset, count);
              } else {
                Arrays.fill(out, offset, offset + count, 0);
              }
            });
  }

  private void noteAndGiveZeros(
      long stream, long step, long first, double[] out, int offset, int count) {
    Set<Long> indices =
        asked.computeIfAbsent(new Draw(step, stream), draw -> new ConcurrentSkipListSet<>());
    LongStream.range(first, first + count).forEach(indices::add);
    Arrays.fill(out, offset, offset + count, 0);
  }

  private void add(Draw draw, long number, double[] still) {
    double[] up = evaluate(draw, index -> index == number ? 1 : 0);
    double[] down = evaluate(draw, index -> index == number ? -1 : 0);
    SimpleMatrix slope = new SimpleMatrix(up).minus(new SimpleMatrix(down)).scale(0.5);
    CommonOps_DDRM.multAddTransB(slope.getDDRM(), slope.getDDRM(), covariance.getDDRM());
    Blas.axpy(0.5, up, mean);
    Blas.axpy(0.5, down, mean);
    Blas.axpy(-1, still, mean);
  }

  private double[] evaluate(Draw chosen, LongToDoubleFunction numbers) {
    return function.apply(
        (Normal)
            (stream, step, first, out, offset, count) -> {
              Draw draw = new Draw(step, stream);
              for (int k = 0; k < count; k++) {
                out[offset + k] = draw.equals(chosen) ? numbers.applyAsDouble(first + k) : 0;
              }
            });
  }

  private interface Normal extends NoiseSource {
    @Override
    default void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      throw new UnsupportedOperationException("a cubature averages over normal numbers alone");
    }
  }
}

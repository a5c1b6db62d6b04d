package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Threads;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.model.Solvent;
import dev.jostle.random.Noise;
import dev.jostle.sim.Measurement;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.function.Supplier;
import org.ejml.simple.SimpleMatrix;

/** What the contract suites and other tests share. */
public final class Fixtures {
  /** Neither viscosity nor kT is 1. */
  public static final Solvent SOLVENT = new Solvent(0.7, 1.3);

  private Fixtures() {}

  public static Vectors gaussian(int size, long seed) {
    return Noise.of(seed).gaussian(new Vectors(size));
  }

  public static <T> T onThreads(int threads, Supplier<T> work) {
    int before = Threads.use(threads);
    try {
      return work.get();
    } finally {
      Threads.use(before);
    }
  }

  /** A copy by way of Java serialization, as a cluster would make it. */
  public static <T> T shipped(T value, Class<T> type) throws IOException, ClassNotFoundException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return type.cast(in.readObject());
    }
  }

  /** The matrix of an operator, column by column. */
  public static SimpleMatrix matrix(Mobility.Operator operator, Vectors x) {
    int order = 3 * x.size();
    var matrix = new SimpleMatrix(order, order);
    var unit = new Vectors(x.size());
    var column = new Vectors(x.size());
    for (int k = 0; k < order; k++) {
      unit.clear().data()[k] = 1;
      operator.apply(x, unit, column);
      matrix.setColumn(k, 0, column.data());
    }
    return matrix;
  }

  /** A time average over 32 blocks, each of which must be long beside the correlation time. */
  public static Estimate average(Simulation sim, long steps, int every, Measurement measurement) {
    double[] blocks = new double[32];
    long samples = steps / every / blocks.length;
    for (int b = 0; b < blocks.length; b++) {
      for (long s = 0; s < samples; s++) {
        sim.run(every);
        blocks[b] += measurement.of(sim) / (double) samples;
      }
    }
    return Estimate.ofIndependent(blocks);
  }

  /**
   * Passes within four standard errors plus a known bias. The standard error may not exceed the
   * expected value, unless that is zero: a run that blows up agrees with anything.
   */
  public static void assertAgrees(double expected, Estimate measured, double bias) {
    assertTrue(
        Math.abs(measured.value() - expected) <= 4 * measured.error() + bias,
        () -> "expected " + expected + ", measured " + measured);
    assertTrue(
        expected == 0
            ? Double.isFinite(measured.error())
            : measured.error() <= Math.abs(expected) + bias,
        () -> "the error of " + measured + " is too large for a comparison with " + expected);
  }

  /** As {@link #assertAgrees}, with a tolerance of at most this fraction of the expected value. */
  public static void assertResolves(
      double expected, Estimate measured, double bias, double fraction) {
    assertAgrees(expected, measured, bias);
    assertTrue(
        4 * measured.error() + bias <= fraction * Math.abs(expected),
        () -> measured + " with a bias of " + bias + " could hide a relative fault of " + fraction);
  }

  /** Passes where {@link #assertAgrees} fails: for controls. */
  public static void assertDiffers(double wrong, Estimate measured, double bias) {
    assertTrue(
        Math.abs(measured.value() - wrong) > 4 * measured.error() + bias,
        () -> "cannot tell " + measured + " from " + wrong);
  }

  /** Compares in the 2-norm, relative to the expected vectors. */
  public static void assertClose(Vectors expected, Vectors actual, double relative) {
    double difference = actual.copy().subtract(expected).norm();
    assertTrue(
        difference <= relative * expected.norm(),
        () -> "relative difference " + difference / expected.norm());
  }
}

package dev.jostle.random;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Blas;
import dev.jostle.math.Estimate;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class CounterNoiseTest {
  private static double[] normals(long seed, long stream, long step, long first, int count) {
    double[] out = new double[count];
    new CounterNoise(seed).gaussian(stream, step, first, out, 0, count);
    return out;
  }

  /** The known-answer vectors of the Random123 library. */
  @Test
  void threefryMatchesItsPublishedVectors() {
    long[] out = new long[2];
    Threefry.block(0, 0, 0, 0, out, 0, 1);
    assertArrayEquals(new long[] {0xc2b6e3a8c2c69865L, 0x6f81ed42f350084dL}, out);
    Threefry.block(-1, -1, -1, -1, out, 0, 1);
    assertArrayEquals(new long[] {0xe02cb7c4d95d277aL, 0xd06633d0893b8b68L}, out);
    Threefry.block(
        0xa4093822299f31d0L,
        0x082efa98ec4e6c89L,
        0x243f6a8885a308d3L,
        0x13198a2e03707344L,
        out,
        0,
        1);
    assertArrayEquals(new long[] {0x263c7d30bb0f0af1L, 0x56be8361d3311526L}, out);
  }

  @Test
  void vectorKernelHasTheBitsOfItsScalarTwin() {
    long[][] words = new long[2][4096];
    double[][] normals = new double[2][8192];
    NoiseKernel[] kernels = {new ScalarNoiseKernel(), new VectorNoiseKernel()};
    for (int k = 0; k < 2; k++) {
      kernels[k].words(-7, 3, 1L << 40, 5, 200, false, words[k], 0);
      kernels[k].words(-7, 3, 1L << 40, 5, 56, true, words[k], 3200);
      kernels[k].normals(words[k], 4096, normals[k], 0);
    }
    assertArrayEquals(words[0], words[1]);
    assertArrayEquals(normals[0], normals[1]);
  }

  @Test
  void shortDrawsAreThoseOfTheSourceInAnyOrderOfStepsAndSeeds() {
    Noise noise = Noise.of(0);
    for (int k = 0; k < 300; k++) {
      long seed = k / 110;
      int step = k % 45 + (k % 71 == 0 ? 1000 : 0);
      noise.start(new CounterNoise(seed), step);
      for (int stream = 0; stream < 6; stream++) {
        double[] out = new double[(k + stream) % 19];
        noise.gaussian(out);
        assertArrayEquals(normals(seed, stream, step, 0, out.length), out);
      }
    }
  }

  @Test
  void polynomialsMatchBoxMuller() {
    long[] words = new long[1024];
    new CounterNoise(1).words(0, 0, 0, words, 0, words.length);
    words[0] = 0;
    words[1] = -1;
    double[] out = new double[2 * words.length];
    new ScalarNoiseKernel().normals(words, words.length, out, 0);
    for (int w = 0; w < words.length; w++) {
      double radius = Math.sqrt(-2 * Math.log(((words[w] >>> 24) + 0.5) * 0x1p-40));
      double angle = 2 * Math.PI * ((words[w] & 0xFFFFFF) * 0x1p-24 - 0.5);
      assertEquals(radius * Math.cos(angle), out[w / 8 * 16 + w % 8], 2e-10);
      assertEquals(radius * Math.sin(angle), out[w / 8 * 16 + w % 8 + 8], 2e-10);
    }
  }

  @Test
  void anyPartOfAStreamHasTheSameValues() {
    double[] whole = normals(3, 1, 9, 0, 3000);
    double[] uniforms = new double[3000];
    new CounterNoise(3).uniform(1, 9, 0, uniforms, 0, 3000);
    for (int[] range : new int[][] {{0, 9}, {5, 17}, {31, 33}, {17, 2500}, {1024, 1025}}) {
      int count = range[1] - range[0];
      assertArrayEquals(
          Arrays.copyOfRange(whole, range[0], range[1]), normals(3, 1, 9, range[0], count));
      double[] part = new double[count];
      new CounterNoise(3).uniform(1, 9, range[0], part, 0, count);
      assertArrayEquals(Arrays.copyOfRange(uniforms, range[0], range[1]), part);
    }
  }

  @Test
  void numbersHaveTheirDistributions() {
    var test = new KolmogorovSmirnovTest();
    double limit = 2.2 / Math.sqrt(100_000);
    double[] normals = normals(4, 0, 0, 0, 100_000);
    assertTrue(test.kolmogorovSmirnovStatistic(new NormalDistribution(), normals) < limit);
    assertTrue(test.kolmogorovSmirnovStatistic(new NormalDistribution(0, 1.05), normals) > limit);
    Fixtures.assertAgrees(
        3, Estimate.ofIndependent(DoubleStream.of(normals).map(x -> x * x * x * x).toArray()), 0);
    Draws draws = Draws.of(4);
    double[] uniforms = DoubleStream.generate(draws::nextDouble).limit(100_000).toArray();
    assertTrue(test.kolmogorovSmirnovStatistic(new UniformRealDistribution(), uniforms) < limit);
  }

  /** A seed added to the counter would make one of these a shifted copy of the first. */
  @Test
  void neighbouringSeedsStreamsAndStepsAreUnrelated() {
    int n = 40_000;
    double[] base = normals(7, 2, 5, 32, n);
    double[][] others = {
      normals(8, 2, 5, 32, n),
      normals(8, 2, 4, 32, n),
      normals(8, 2, 5, 0, n),
      normals(7, 3, 5, 32, n),
      normals(7, 3, 4, 32, n),
      normals(7, 2, 6, 32, n),
      normals(7, 2, 5, 40, n)
    };
    for (double[] other : others) {
      assertEquals(0, Blas.dot(base, other) / n, 4 / Math.sqrt(n));
    }
  }
}

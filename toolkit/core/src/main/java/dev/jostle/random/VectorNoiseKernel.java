package dev.jostle.random;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarNoiseKernel} on the Vector API, operation for operation, in short passes. */
final class VectorNoiseKernel implements NoiseKernel {
  private static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > HALF
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> L = D.withLanes(long.class);
  private static final long[] LANES = {0, 1, 2, 3, 4, 5, 6, 7};

  // Called through arrays, so that the compiler cannot join the passes with each other and with
  // their caller into one method so long that it boxes the vectors.
  private static final Rounds[] ROUNDS = {
    VectorNoiseKernel::firstRounds,
    (seed, stream, step, first, ahead, out, from, to) ->
        eightRounds(third(seed, stream), seed, stream, 2, out, from, to),
    (seed, stream, step, first, ahead, out, from, to) ->
        eightRounds(stream, third(seed, stream), seed, 4, out, from, to)
  };
  private static final Transform[] BOX_MULLER = {
    VectorNoiseKernel::reduce,
    (words, count, out, offset) -> radii(count, out, offset),
    VectorNoiseKernel::turn
  };

  private interface Rounds {
    void run(
        long seed, long stream, long step, long first, boolean ahead, long[] out, int from, int to);
  }

  private interface Transform {
    void run(long[] words, int count, double[] out, int offset);
  }

  @Override
  public void words(
      long seed,
      long stream,
      long step,
      long first,
      int groups,
      boolean ahead,
      long[] out,
      int offset) {
    for (Rounds pass : ROUNDS) {
      pass.run(seed, stream, step, first, ahead, out, offset, offset + groups * GROUP);
    }
  }

  /** The third word of the key schedule. */
  private static long third(long seed, long stream) {
    return Threefry.PARITY ^ seed ^ stream;
  }

  private static void firstRounds(
      long seed, long stream, long step, long first, boolean ahead, long[] out, int from, int to) {
    long c0 = first * HALF + seed;
    long c1 = step + stream;
    long k0 = stream;
    long k1 = third(seed, stream) + 1;
    for (int w = 0; w < (to - from) / 2; w += L.length()) {
      int at = from + slot(w);
      int later = ahead ? w / HALF : 0;
      LongVector x0 = LongVector.fromArray(L, LANES, 0).add(c0 + w - (long) later * HALF);
      LongVector x1 = LongVector.broadcast(L, c1 + later);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 16).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 42).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 12).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 31).lanewise(XOR, x0);
      x0.add(k0).intoArray(out, at);
      x1.add(k1).intoArray(out, at + HALF);
    }
  }

  // Written out, because rotations are fast only by constant distances.
  private static void eightRounds(
      long k0, long k1, long k2, int injection, long[] out, int from, int to) {
    for (int w = 0; w < (to - from) / 2; w += L.length()) {
      int at = from + slot(w);
      LongVector x0 = LongVector.fromArray(L, out, at);
      LongVector x1 = LongVector.fromArray(L, out, at + HALF);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 16).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 32).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 24).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 21).lanewise(XOR, x0);
      x0 = x0.add(k0);
      x1 = x1.add(k1 + injection);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 16).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 42).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 12).lanewise(XOR, x0);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 31).lanewise(XOR, x0);
      x0.add(k1).intoArray(out, at);
      x1.add(k2 + injection + 1).intoArray(out, at + HALF);
    }
  }

  @Override
  public void normals(long[] words, int count, double[] out, int offset) {
    for (Transform pass : BOX_MULLER) {
      pass.run(words, count, out, offset);
    }
  }

  /** Leaves (m - 1) / (m + 1) in the cosine slots and the exponent in the sine slots. */
  private static void reduce(long[] words, int count, double[] out, int offset) {
    for (int w = 0; w < count; w += L.length()) {
      LongVector bits = LongVector.fromArray(L, words, w).lanewise(LSHR, 24).lanewise(LSHL, 12);
      DoubleVector u = bits.or(ONE).reinterpretAsDoubles().sub(1 - 0x1p-41);
      LongVector shifted = u.reinterpretAsLongs().add(ONE - ROOT_HALF);
      DoubleVector e = shifted.lanewise(LSHR, 52).or(TWO_52).reinterpretAsDoubles();
      DoubleVector m = shifted.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
      m.sub(1).div(m.add(1)).intoArray(out, offset + slot(w));
      e.sub(0x1p52 + 1023).intoArray(out, offset + slot(w) + HALF);
    }
  }

  private static void radii(int count, double[] out, int offset) {
    for (int w = 0; w < count; w += L.length()) {
      int at = offset + slot(w);
      DoubleVector s = DoubleVector.fromArray(D, out, at);
      DoubleVector z = s.mul(s);
      DoubleVector p = z.fma(all(-4.0 / 13), all(-4.0 / 11));
      p = z.fma(p, all(-4.0 / 9));
      p = z.fma(p, all(-4.0 / 7));
      p = z.fma(p, all(-4.0 / 5));
      p = z.fma(p, all(-4.0 / 3));
      p = z.fma(p, all(-4.0));
      s.fma(p, DoubleVector.fromArray(D, out, at + HALF).mul(-2 * LN2)).sqrt().intoArray(out, at);
    }
  }

  private static void turn(long[] words, int count, double[] out, int offset) {
    for (int w = 0; w < count; w += L.length()) {
      int at = offset + slot(w);
      LongVector bits = LongVector.fromArray(L, words, w).lanewise(LSHL, 40).lanewise(LSHR, 12);
      DoubleVector t = bits.or(ONE).reinterpretAsDoubles().sub(1.5);
      DoubleVector x = t.mul(Math.PI);
      DoubleVector y = all(0.5).sub(t.abs()).mul(Math.PI);
      DoubleVector xx = x.mul(x);
      DoubleVector yy = y.mul(y);
      DoubleVector p = xx.fma(all(-1 / 1307674368000.0), all(1 / 6227020800.0));
      DoubleVector q = yy.fma(all(-1 / 1307674368000.0), all(1 / 6227020800.0));
      p = xx.fma(xx.fma(p, all(-1 / 39916800.0)), all(1 / 362880.0));
      q = yy.fma(yy.fma(q, all(-1 / 39916800.0)), all(1 / 362880.0));
      p = xx.fma(xx.fma(p, all(-1 / 5040.0)), all(1 / 120.0));
      q = yy.fma(yy.fma(q, all(-1 / 5040.0)), all(1 / 120.0));
      DoubleVector s = x.mul(xx.fma(xx.fma(p, all(-1 / 6.0)), all(1)));
      DoubleVector c = y.mul(yy.fma(yy.fma(q, all(-1 / 6.0)), all(1)));
      DoubleVector radius = DoubleVector.fromArray(D, out, at);
      radius.mul(c.sub(s).mul(c.add(s))).intoArray(out, at);
      radius.mul(s.add(s).mul(c)).intoArray(out, at + HALF);
    }
  }

  private static int slot(int word) {
    return word + (word & -HALF);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(D, value);
  }
}

package dev.jostle.math;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The butterflies on whole vectors. Each is written out, since a vector that is passed to a method
 * which the compiler does not inline is boxed.
 */
final class VectorFftKernel implements FftKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int V = S.length();
  private static final double SIN_120 = Math.sqrt(0.75);

  @Override
  public int lanes() {
    return V;
  }

  @Override
  public void pass(int radix, int m, int s, double[] roots, double[] x, double[] y) {
    int out = 2 * V * s;
    int in = out * m;
    for (int p = 0; p < m; p++) {
      int from = p * out;
      int to = radix * from;
      switch (radix) {
        case 2 -> radix2(x, from, in, y, to, out, roots, s * p);
        case 3 -> radix3(x, from, in, y, to, out, roots, s * p);
        case 4 -> radix4(x, from, in, y, to, out, roots, s * p);
        default -> {
          sumRows(radix, x, from, in, y, to, out);
          for (int k = 1; 2 * k < radix; k++) {
            oddRadix(radix, k, x, from, in, y, to, out, roots, s * p);
          }
        }
      }
    }
  }

  @Override
  public void copy(
      double[] from, int start, int step, double[] to, int toStart, int toStep, int count) {
    for (int k = 0; k < count; k++) {
      DoubleVector.fromArray(S, from, start + k * step).intoArray(to, toStart + k * toStep);
    }
  }

  private static void radix2(
      double[] x, int from, int in, double[] y, int to, int out, double[] roots, int power) {
    double c1 = roots[2 * power];
    double s1 = roots[2 * power + 1];
    for (int q = 0; q < out; q += 2 * V) {
      int a = from + q;
      int b = to + q;
      var r0 = DoubleVector.fromArray(S, x, a);
      var i0 = DoubleVector.fromArray(S, x, a + V);
      var r1 = DoubleVector.fromArray(S, x, a + in);
      var i1 = DoubleVector.fromArray(S, x, a + in + V);
      r0.add(r1).intoArray(y, b);
      i0.add(i1).intoArray(y, b + V);
      var re = r0.sub(r1);
      var im = i0.sub(i1);
      re.mul(c1).sub(im.mul(s1)).intoArray(y, b + out);
      re.mul(s1).add(im.mul(c1)).intoArray(y, b + out + V);
    }
  }

  private static void radix3(
      double[] x, int from, int in, double[] y, int to, int out, double[] roots, int power) {
    double c1 = roots[2 * power];
    double s1 = roots[2 * power + 1];
    double c2 = roots[4 * power];
    double s2 = roots[4 * power + 1];
    for (int q = 0; q < out; q += 2 * V) {
      int a = from + q;
      int b = to + q;
      var r0 = DoubleVector.fromArray(S, x, a);
      var i0 = DoubleVector.fromArray(S, x, a + V);
      var r1 = DoubleVector.fromArray(S, x, a + in);
      var i1 = DoubleVector.fromArray(S, x, a + in + V);
      var r2 = DoubleVector.fromArray(S, x, a + 2 * in);
      var i2 = DoubleVector.fromArray(S, x, a + 2 * in + V);
      var sumRe = r1.add(r2);
      var sumIm = i1.add(i2);
      var evenRe = r0.sub(sumRe.mul(0.5));
      var evenIm = i0.sub(sumIm.mul(0.5));
      var oddRe = r1.sub(r2).mul(SIN_120);
      var oddIm = i1.sub(i2).mul(SIN_120);
      r0.add(sumRe).intoArray(y, b);
      i0.add(sumIm).intoArray(y, b + V);
      var re = evenRe.add(oddIm);
      var im = evenIm.sub(oddRe);
      re.mul(c1).sub(im.mul(s1)).intoArray(y, b + out);
      re.mul(s1).add(im.mul(c1)).intoArray(y, b + out + V);
      re = evenRe.sub(oddIm);
      im = evenIm.add(oddRe);
      re.mul(c2).sub(im.mul(s2)).intoArray(y, b + 2 * out);
      re.mul(s2).add(im.mul(c2)).intoArray(y, b + 2 * out + V);
    }
  }

  private static void radix4(
      double[] x, int from, int in, double[] y, int to, int out, double[] roots, int power) {
    double c1 = roots[2 * power];
    double s1 = roots[2 * power + 1];
    double c2 = roots[4 * power];
    double s2 = roots[4 * power + 1];
    double c3 = roots[6 * power];
    double s3 = roots[6 * power + 1];
    for (int q = 0; q < out; q += 2 * V) {
      int a = from + q;
      int b = to + q;
      var r0 = DoubleVector.fromArray(S, x, a);
      var i0 = DoubleVector.fromArray(S, x, a + V);
      var r1 = DoubleVector.fromArray(S, x, a + in);
      var i1 = DoubleVector.fromArray(S, x, a + in + V);
      var r2 = DoubleVector.fromArray(S, x, a + 2 * in);
      var i2 = DoubleVector.fromArray(S, x, a + 2 * in + V);
      var r3 = DoubleVector.fromArray(S, x, a + 3 * in);
      var i3 = DoubleVector.fromArray(S, x, a + 3 * in + V);
      var sumRe02 = r0.add(r2);
      var sumIm02 = i0.add(i2);
      var sumRe13 = r1.add(r3);
      var sumIm13 = i1.add(i3);
      var evenRe = r0.sub(r2);
      var evenIm = i0.sub(i2);
      var oddRe = r1.sub(r3);
      var oddIm = i1.sub(i3);
      sumRe02.add(sumRe13).intoArray(y, b);
      sumIm02.add(sumIm13).intoArray(y, b + V);
      var re = evenRe.add(oddIm);
      var im = evenIm.sub(oddRe);
      re.mul(c1).sub(im.mul(s1)).intoArray(y, b + out);
      re.mul(s1).add(im.mul(c1)).intoArray(y, b + out + V);
      re = sumRe02.sub(sumRe13);
      im = sumIm02.sub(sumIm13);
      re.mul(c2).sub(im.mul(s2)).intoArray(y, b + 2 * out);
      re.mul(s2).add(im.mul(c2)).intoArray(y, b + 2 * out + V);
      re = evenRe.sub(oddIm);
      im = evenIm.add(oddRe);
      re.mul(c3).sub(im.mul(s3)).intoArray(y, b + 3 * out);
      re.mul(s3).add(im.mul(c3)).intoArray(y, b + 3 * out + V);
    }
  }

  /** Output 0 of an odd radix. */
  private static void sumRows(
      int radix, double[] x, int from, int in, double[] y, int to, int out) {
    System.arraycopy(x, from, y, to, out);
    for (int j = 1; j < radix; j += 2) {
      for (int q = 0; q < out; q += V) {
        DoubleVector.fromArray(S, x, from + j * in + q)
            .add(DoubleVector.fromArray(S, x, from + (j + 1) * in + q))
            .add(DoubleVector.fromArray(S, y, to + q))
            .intoArray(y, to + q);
      }
    }
  }

  /** Outputs k and radix − k, which share their sums over cosines and over sines. */
  private static void oddRadix(
      int radix,
      int k,
      double[] x,
      int from,
      int in,
      double[] y,
      int to,
      int out,
      double[] roots,
      int power) {
    int turn = roots.length / radix * k;
    double c1 = roots[2 * k * power];
    double s1 = roots[2 * k * power + 1];
    double c2 = roots[2 * (radix - k) * power];
    double s2 = roots[2 * (radix - k) * power + 1];
    for (int q = 0; q < out; q += 2 * V) {
      var evenRe = DoubleVector.fromArray(S, x, from + q);
      var evenIm = DoubleVector.fromArray(S, x, from + q + V);
      var oddRe = DoubleVector.zero(S);
      var oddIm = DoubleVector.zero(S);
      int angle = 0;
      for (int a = from + q + in, b = from + q + (radix - 1) * in; a < b; a += in, b -= in) {
        angle += angle + turn < roots.length ? turn : turn - roots.length;
        var cos = DoubleVector.broadcast(S, roots[angle]);
        var sin = DoubleVector.broadcast(S, roots[angle + 1]);
        var aRe = DoubleVector.fromArray(S, x, a);
        var aIm = DoubleVector.fromArray(S, x, a + V);
        var bRe = DoubleVector.fromArray(S, x, b);
        var bIm = DoubleVector.fromArray(S, x, b + V);
        evenRe = aRe.add(bRe).fma(cos, evenRe);
        evenIm = aIm.add(bIm).fma(cos, evenIm);
        oddRe = bRe.sub(aRe).fma(sin, oddRe);
        oddIm = bIm.sub(aIm).fma(sin, oddIm);
      }
      var re = evenRe.add(oddIm);
      var im = evenIm.sub(oddRe);
      re.mul(c1).sub(im.mul(s1)).intoArray(y, to + k * out + q);
      re.mul(s1).add(im.mul(c1)).intoArray(y, to + k * out + q + V);
      re = evenRe.sub(oddIm);
      im = evenIm.add(oddRe);
      re.mul(c2).sub(im.mul(s2)).intoArray(y, to + (radix - k) * out + q);
      re.mul(s2).add(im.mul(c2)).intoArray(y, to + (radix - k) * out + q + V);
    }
  }
}

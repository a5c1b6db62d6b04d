package dev.jostle.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.compute.Threads;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RealFftTest {
  private static double[] random(int size) {
    return new Random(size).doubles(size, -1, 1).toArray();
  }

  private static void checkAgainstDefinition(int nx, int ny, int nz, boolean withZ) {
    RealFft fft = withZ ? new RealFft(nx, ny, nz) : RealFft.ofPlanes(nx, ny, nz);
    double[] field = random(fft.size());
    double[] re = new double[fft.modes()];
    double[] im = new double[fft.modes()];
    fft.forward(field, re, im);
    int half = nx / 2 + 1;
    for (int mode = 0; mode < re.length; mode++) {
      int kz = mode / half / ny;
      double sumRe = 0;
      double sumIm = 0;
      for (int at = 0; at < field.length; at++) {
        int z = at / nx / ny;
        if (withZ || z == kz) {
          double turns =
              (double) (mode % half) * (at % nx) / nx
                  + (double) (mode / half % ny) * (at / nx % ny) / ny
                  + (withZ ? (double) kz * z / nz : 0);
          sumRe += field[at] * Math.cos(2 * Math.PI * turns);
          sumIm -= field[at] * Math.sin(2 * Math.PI * turns);
        }
      }
      assertEquals(sumRe, re[mode], 1e-11);
      assertEquals(sumIm, im[mode], 1e-11);
    }
    double[] back = new double[field.length];
    fft.inverse(re, im, back);
    assertArrayEquals(field, back, 1e-13);
  }

  @Test
  void matchesTheDefinitionAndInvertsAtAnySize() {
    int[][] sizes = {
      {1, 1, 1}, {2, 1, 1}, {1, 7, 3}, {16, 6, 5}, {19, 9, 3}, {35, 1, 11}, {3, 50, 4}, {97, 2, 1}
    };
    for (int[] n : sizes) {
      checkAgainstDefinition(n[0], n[1], n[2], true);
      checkAgainstDefinition(n[0], n[1], n[2], false);
    }
  }

  @Test
  void vectorPassesMatchTheScalarOnes() {
    for (int radix : new int[] {2, 3, 4, 5, 7, 13}) {
      double[] roots = FftLines.roots(radix * 6);
      double[] x = random(radix * 6 * FftLines.ROW);
      double[] expected = new double[x.length];
      double[] actual = new double[x.length];
      new ScalarFftKernel(FftLines.LANES).pass(radix, 3, 2, roots, x, expected);
      FftLines.KERNEL.pass(radix, 3, 2, roots, x, actual);
      assertArrayEquals(expected, actual, 1e-13);
    }
  }

  @Test
  void bitsDoNotDependOnThreads() {
    RealFft fft = new RealFft(40, 36, 35);
    double[] field = random(fft.size());
    double[][] results = new double[2][fft.size()];
    double[] re = new double[fft.modes()];
    double[] im = new double[fft.modes()];
    int before = Threads.count();
    try {
      for (int k = 0; k < 2; k++) {
        Threads.use(1 + 2 * k);
        fft.forward(field, re, im);
        fft.inverse(re, im, results[k]);
      }
    } finally {
      Threads.use(before);
    }
    assertArrayEquals(results[0], results[1]);
    assertArrayEquals(field, results[0], 1e-13);
  }

  @Test
  void refusesBadSizesAndFindsFastOnes() {
    assertThrows(IllegalArgumentException.class, () -> new RealFft(4, 0, 4));
    assertThrows(IllegalArgumentException.class, () -> new RealFft(4096, 4096, 4096));
    assertThrows(
        IllegalArgumentException.class,
        () -> new RealFft(4, 4, 4).forward(new double[64], new double[64], new double[64]));
    assertEquals(100, RealFft.fastSize(97));
    assertEquals(-3, RealFft.frequency(5, 8));
  }
}

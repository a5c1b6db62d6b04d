package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;

/** M→L by the addition theorem, in O(p⁴) operations for each pair: the oracle of plane waves. */
final class ClassicTranslation implements Translation {
  private record Pair(double[] multipoles, int from, double[] locals, int to) {}

  private final int terms;
  private final Harmonics harmonics;

  ClassicTranslation(int degree) {
    terms = Harmonics.size(degree);
    harmonics = new Harmonics(2 * degree);
  }

  @Override
  public void translate(Interactions lists, double[][] multipoles, double[][] locals) {
    Map<Integer, List<Pair>> byOffset = new TreeMap<>();
    for (int family = 0; family < lists.families(); family++) {
      for (int k = 0; k < 27 * 64; k++) {
        int source = lists.neighbor(family, k / 64);
        int from = k / 8 % 8;
        int to = k % 8;
        int code = 0;
        boolean apart = false;
        for (int axis = 0; axis < 3; axis++) {
          int offset = (to >> axis & 1) - (from >> axis & 1) - 2 * Direction.step(k / 64, axis);
          code = 7 * code + offset + 3;
          apart |= Math.abs(offset) > 1;
        }
        if (source >= 0
            && apart
            && (lists.octants(source) >> from & lists.octants(family) >> to & 1) != 0) {
          byOffset
              .computeIfAbsent(code, c -> new ArrayList<>())
              .add(new Pair(multipoles[source], from, locals[family], to));
        }
      }
    }
    byOffset.forEach(
        (code, pairs) -> apply(matrix(code / 49 - 3, code / 7 % 7 - 3, code % 7 - 3), pairs));
  }

  private void apply(LaneMatrix matrix, List<Pair> pairs) {
    double[] in = new double[terms * WIDTH];
    double[] out = new double[terms * WIDTH];
    for (int first = 0; first < pairs.size(); first += 8) {
      int count = Math.min(8, pairs.size() - first);
      for (int k = 0; k < terms * count; k++) {
        Pair pair = pairs.get(first + k % count);
        System.arraycopy(
            pair.multipoles,
            k / count * WIDTH + 4 * pair.from,
            in,
            k / count * WIDTH + 4 * (k % count),
            4);
      }
      matrix.multiply(in, out);
      for (int k = 0; k < terms * count; k++) {
        Pair pair = pairs.get(first + k % count);
        for (int sum = 0; sum < 4; sum++) {
          pair.locals[k / count * WIDTH + 4 * pair.to + sum] +=
              out[k / count * WIDTH + 4 * (k % count) + sum];
        }
      }
    }
  }

  /**
   * I(n, m)(d + x) = Σ (−1)^k conj(R(k, l)(x)) I(n + k, m + l)(d), where I = (n − m)! (n + m)!
   * R/r^(2n+1).
   */
  private LaneMatrix matrix(int dx, int dy, int dz) {
    double[] values = harmonics.at(dx, dy, dz, false);
    Complex[] irregular = new Complex[values.length];
    for (int k = 0; k < values.length; k++) {
      int n = Harmonics.degreeOf(k);
      int m = Harmonics.orderOf(k);
      irregular[k] =
          new Complex(
                  values[Harmonics.index(n, Math.abs(m))],
                  Integer.signum(m) * values[Harmonics.index(n, -Math.abs(m))])
              .multiply(harmonics.scale(k) / (m == 0 ? 1 : m < 0 && m % 2 != 0 ? -2 : 2));
    }
    LaneMatrix matrix = LaneMatrix.full(terms, terms);
    for (int row = 0; row < terms; row++) {
      int k = Harmonics.degreeOf(row);
      int l = Harmonics.orderOf(row);
      for (int n = 0; n * n < terms; n++) {
        for (int m = -n; m <= n; m++) {
          Complex up = irregular[Harmonics.index(n + k, Math.abs(m) + Math.abs(l))];
          Complex down = irregular[Harmonics.index(n + k, Math.abs(m) - Math.abs(l))];
          double sign = l == 0 ? 0 : (l % 2 == 0) == (l > 0) ? 1 : -1;
          double re = up.getReal() + sign * down.getReal();
          double im = up.getImaginary() + sign * down.getImaginary();
          double entry = l >= 0 ? (m >= 0 ? re : im) : (m >= 0 ? im : -re);
          int column = Harmonics.index(n, m);
          matrix.values()[row * terms + column] =
              entry
                  * (k % 2 == 0 ? 1 : -1)
                  * (m == 0 ? 1 : 2)
                  / harmonics.scale(row)
                  / harmonics.scale(column);
        }
      }
    }
    return matrix;
  }
}

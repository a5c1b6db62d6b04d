package dev.jostle.fluid.lattice;

import java.util.stream.IntStream;

/**
 * Entries of an array that are to move to other places in it. Faces of a box give long runs with
 * one stride, so runs are stored, which are much less to read than a list of places.
 */
final class Transfer {
  /** For each run: its first origin, its first destination, its stride and its length. */
  private final int[] runs;

  private final double[] carried;

  Transfer(int[] from, int[] to) {
    IntStream.Builder found = IntStream.builder();
    for (int first = 0, end; first < from.length; first = end) {
      int stride = first + 1 < from.length ? from[first + 1] - from[first] : 1;
      end = first + 1;
      while (end < from.length
          && from[end] - from[end - 1] == stride
          && to[end] - to[end - 1] == stride) {
        end++;
      }
      found.add(from[first]).add(to[first]).add(stride).add(end - first);
    }
    runs = found.build().toArray();
    carried = new double[from.length];
  }

  /** The entries between {@link #lift} and {@link #putDown}, which may be changed. */
  double[] carried() {
    return carried;
  }

  void lift(double[] f) {
    for (int r = 0, k = 0; r < runs.length; r += 4) {
      int stride = runs[r + 2];
      for (int place = runs[r], end = k + runs[r + 3]; k != end; k++, place += stride) {
        carried[k] = f[place];
      }
    }
  }

  void putDown(double[] f) {
    for (int r = 0, k = 0; r < runs.length; r += 4) {
      int stride = runs[r + 2];
      for (int place = runs[r + 1], end = k + runs[r + 3]; k != end; k++, place += stride) {
        f[place] = carried[k];
      }
    }
  }
}

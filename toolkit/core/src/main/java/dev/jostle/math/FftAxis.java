package dev.jostle.math;

import dev.jostle.compute.Threads;
import java.util.function.IntConsumer;

/** The complex transform, in place, along the middle axis of an array [outer][length][inner]. */
final class FftAxis {
  private static final int LANES = FftLines.LANES;

  private final int inner;
  private final int length;
  private final int tasks;
  private final FftLines lines;
  private final IntConsumer task = this::transformTiles;

  /** Where each line starts: first those that fill a tile side by side, then the rest. */
  private final int[] starts;

  private final int adjacent;
  private double[] re;
  private double[] im;

  FftAxis(int inner, int length, int outer, int tasks) {
    this.inner = inner;
    this.length = length;
    this.tasks = length == 1 ? 0 : tasks;
    lines = new FftLines(length);
    starts = new int[length == 1 ? 0 : inner * outer];
    int whole = inner - inner % LANES;
    adjacent = whole * outer;
    for (int line = 0, front = 0, back = adjacent; line < starts.length; line++) {
      starts[line % inner < whole ? front++ : back++] =
          line / inner * length * inner + line % inner;
    }
  }

  void transform(double[] re, double[] im) {
    this.re = re;
    this.im = im;
    Threads.run(tasks, task);
  }

  private void transformTiles(int part) {
    int tiles = (starts.length + LANES - 1) / LANES;
    double[][] buffers = lines.buffers();
    for (int t = Threads.split(tiles, tasks, part);
        t < Threads.split(tiles, tasks, part + 1);
        t++) {
      int first = t * LANES;
      if (first < adjacent) {
        copyAdjacent(starts[first], buffers);
      } else {
        copyScattered(first, Math.min(LANES, starts.length - first), buffers);
      }
    }
  }

  private void copyAdjacent(int start, double[][] buffers) {
    FftKernel kernel = FftLines.KERNEL;
    kernel.copy(re, start, inner, buffers[0], 0, FftLines.ROW, length);
    kernel.copy(im, start, inner, buffers[0], LANES, FftLines.ROW, length);
    double[] tile = lines.transform(buffers);
    kernel.copy(tile, 0, FftLines.ROW, re, start, inner, length);
    kernel.copy(tile, LANES, FftLines.ROW, im, start, inner, length);
  }

  private void copyScattered(int first, int count, double[][] buffers) {
    double[] tile = buffers[0];
    for (int lane = 0; lane < count; lane++) {
      for (int k = 0, at = starts[first + lane]; k < length; k++, at += inner) {
        tile[k * FftLines.ROW + lane] = re[at];
        tile[k * FftLines.ROW + LANES + lane] = im[at];
      }
    }
    tile = lines.transform(buffers);
    for (int lane = 0; lane < count; lane++) {
      for (int k = 0, at = starts[first + lane]; k < length; k++, at += inner) {
        re[at] = tile[k * FftLines.ROW + lane];
        im[at] = tile[k * FftLines.ROW + LANES + lane];
      }
    }
  }
}

package dev.jostle.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Values on a rectangular grid with ascending coordinates; x runs fastest. */
final class Raster {
  private static final int MOST_CELLS = 4096;
  private static final long LARGEST_GRID = 50_000_000;

  final double[] x;
  final double[] y;
  final double[] values;
  final double low;
  final double high;

  /** Blue to red about zero for values of both signs, else viridis. */
  final List<Integer> colors;

  private Raster(double[] x, double[] y, double[] values) {
    this.x = x;
    this.y = y;
    this.values = values;
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 0 : range.getMax();
    double size = Math.max(-least, most);
    boolean signed = least < -0.05 * size && most > 0.05 * size;
    colors = signed ? Palette.DIVERGING : Palette.SEQUENTIAL;
    double margin = most - least > 1e-13 * size ? 0 : size == 0 ? 1 : size / 10;
    low = signed ? -size : least - margin;
    high = signed ? size : most + margin;
  }

  /** From scattered rows. Rows of one cell are averaged, and so are the cells of a large grid. */
  static Raster of(Samples points, double[] value) {
    double[] xs = Samples.distinct(points.x);
    double[] ys = Samples.distinct(points.y);
    if (xs.length == 0 || ys.length == 0 || (long) xs.length * ys.length > LARGEST_GRID) {
      throw new IllegalArgumentException(
          "a heat map has "
              + xs.length
              + " different x and "
              + ys.length
              + " different y; give values on a grid");
    }
    int blockX = 1;
    int blockY = 1;
    while ((long) blocks(xs, blockX) * blocks(ys, blockY) > MOST_CELLS) {
      if (blocks(xs, blockX) >= blocks(ys, blockY)) {
        blockX++;
      } else {
        blockY++;
      }
    }
    int nx = blocks(xs, blockX);
    double[] sum = new double[nx * blocks(ys, blockY)];
    int[] count = new int[sum.length];
    for (int i = 0; i < value.length; i++) {
      if (!points.isGap(i) && Double.isFinite(value[i])) {
        int column = Arrays.binarySearch(xs, points.x[i] + 0.0) / blockX;
        int cell = column + nx * (Arrays.binarySearch(ys, points.y[i] + 0.0) / blockY);
        sum[cell] += value[i];
        count[cell]++;
      }
    }
    return new Raster(
        centers(xs, blockX),
        centers(ys, blockY),
        Samples.tabulate(sum.length, i -> sum[i] / count[i]));
  }

  private static int blocks(double[] coordinates, int block) {
    return (coordinates.length + block - 1) / block;
  }

  private static double[] centers(double[] all, int block) {
    return Samples.tabulate(
        blocks(all, block),
        i -> (all[i * block] + all[Math.min(all.length, (i + 1) * block) - 1]) / 2);
  }

  /** The lower edge of cell {@code i}; the last cell's upper edge is that of one more. */
  static double edge(double[] centers, int i) {
    int n = centers.length;
    if (n == 1) {
      return centers[0] + i - 0.5;
    }
    if (i == 0) {
      return 1.5 * centers[0] - centers[1] / 2;
    }
    return i == n ? 1.5 * centers[n - 1] - centers[n - 2] / 2 : (centers[i - 1] + centers[i]) / 2;
  }
}

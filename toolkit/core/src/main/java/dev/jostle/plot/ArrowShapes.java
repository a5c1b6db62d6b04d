package dev.jostle.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A vector field as one broken line. The longest arrow about spans the distance between two. */
final class ArrowShapes {
  private static final int MOST_ARROWS = 256;

  private ArrowShapes() {}

  static Samples of(Layer.Arrows field) {
    int[] rows = chosen(field);
    Samples at = field.tails().rows(rows);
    Samples vectors = field.vectors().rows(rows);
    double longest = longest(vectors);
    double width = span(at.x);
    double height = span(at.y);
    double room =
        Math.max(Math.sqrt(width * height / rows.length), Math.max(width, height) / rows.length);
    double scale = longest == 0 ? 0 : (room == 0 ? 1 : room) / longest;
    List<double[]> line = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      double u = scale * vectors.x[i];
      double v = scale * vectors.y[i];
      double[] tip = {at.x[i] + u / 2, at.y[i] + v / 2};
      line.add(new double[] {tip[0] - u, tip[1] - v});
      line.add(tip);
      line.add(new double[] {tip[0] - 0.3 * u - 0.13 * v, tip[1] - 0.3 * v + 0.13 * u});
      line.add(tip);
      line.add(new double[] {tip[0] - 0.3 * u + 0.13 * v, tip[1] - 0.3 * v - 0.13 * u});
      line.add(new double[] {Double.NaN, Double.NaN});
    }
    return Samples.of(line);
  }

  /** What the legend says about the scale. */
  static String key(Layer.Arrows field) {
    return String.format(
        Locale.ROOT, "longest arrow: %.2g", longest(field.vectors().rows(chosen(field))));
  }

  private static double longest(Samples vectors) {
    return IntStream.range(0, vectors.size())
        .mapToDouble(i -> Math.hypot(vectors.x[i], vectors.y[i]))
        .max()
        .orElse(0);
  }

  private static double span(double[] values) {
    double[] sorted = Samples.distinct(values);
    return sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
  }

  /** Every few lines of a grid, or every few rows of scattered points. */
  private static int[] chosen(Layer.Arrows field) {
    Samples at = field.tails();
    int[] rows =
        IntStream.range(0, at.size())
            .filter(i -> !at.isGap(i) && !field.vectors().isGap(i))
            .toArray();
    double[] xs = Samples.distinct(at.x);
    double[] ys = Samples.distinct(at.y);
    double excess = (double) rows.length / MOST_ARROWS;
    if ((long) xs.length * ys.length <= 4L * rows.length) {
      int every = (int) Math.ceil(Math.sqrt(excess));
      int[] all = rows;
      rows =
          Arrays.stream(all)
              .filter(i -> isKept(xs, at.x[i], every) && isKept(ys, at.y[i], every))
              .toArray();
    }
    int[] left = rows;
    int stride = left.length > 1.2 * MOST_ARROWS ? 1 + left.length / MOST_ARROWS : 1;
    return IntStream.range(0, left.length).filter(i -> i % stride == 0).map(i -> left[i]).toArray();
  }

  private static boolean isKept(double[] lines, double value, int every) {
    return Arrays.binarySearch(lines, value + 0.0) % every == (lines.length - 1) % every / 2;
  }
}

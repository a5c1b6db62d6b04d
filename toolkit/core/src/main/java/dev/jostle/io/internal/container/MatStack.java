package dev.jostle.io.internal.container;

import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.container.MatValue.Block;
import dev.jostle.io.internal.container.MatValue.Fields;
import dev.jostle.io.internal.container.MatValue.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Positions in an array of frames, particles and axes in any order, or in a matrix for each axis. A
 * variable beside them may hold the times.
 */
final class MatStack {
  private static final String TIME = "t|times?";
  private static final String FRAME = "frames?";

  private final Block block;
  private final Fields beside;

  /** Whether the last dimension is known to be that of the axes. */
  private final boolean axesLast;

  MatStack(Block block, Fields beside) {
    this(block, beside, false);
  }

  private MatStack(Block block, Fields beside, boolean axesLast) {
    this.block = block;
    this.beside = beside;
    this.axesLast = axesLast;
  }

  /** The matrices x, y and perhaps z of a structure, if they have one size. */
  static Optional<MatStack> ofAxes(Fields structure) {
    List<Matrix> axes = new ArrayList<>();
    for (String axis : List.of("x", "y", "z")) {
      Matrix m = matrix(structure, axis);
      Matrix x = axes.isEmpty() ? m : axes.get(0);
      if (Math.min(m.rows(), m.columns()) < 2
          || m.rows() != x.rows()
          || m.columns() != x.columns()) {
        break;
      }
      axes.add(m);
    }
    if (axes.size() < 2) {
      return Optional.empty();
    }
    int[] shape = {axes.get(0).rows(), axes.get(0).columns(), axes.size()};
    double[] values = axes.stream().flatMapToDouble(m -> Arrays.stream(m.values())).toArray();
    return Optional.of(new MatStack(new Block(shape, values), structure, true));
  }

  /** The named columns of each track. */
  List<Map<String, double[]>> tracks(Source source) {
    int[] shape = block.shape();
    if (block.values().length == 0) {
      throw source.problem(
          "expected an array of frames, particles and two or three axes, in double or single precision, but found one of the size "
              + Arrays.toString(shape));
    }
    int axes =
        axesLast
            ? 2
            : IntStream.of(2, 1, 0, 5, 4, 3)
                    .filter(k -> shape[k % 3] >= 2 && shape[k % 3] <= (k < 3 ? 3 : 4))
                    .findFirst()
                    .orElseThrow()
                % 3;
    Matrix times =
        matrix(beside, TIME).values().length > 0 ? matrix(beside, TIME) : matrix(beside, FRAME);
    int frames = frames(axes == 0 ? 1 : 0, axes == 2 ? 1 : 2, times);
    int particles = 3 - axes - frames;
    List<String> names = names(source, axes, frames);
    boolean timed = names.contains("time");
    boolean each = axesLast && times.rows() == shape[0] && times.columns() == shape[1];
    if (!timed && !each && times.values().length > 1 && times.values().length != shape[frames]) {
      throw source.problem(
          "expected a time for each of "
              + shape[frames]
              + " frames, but found "
              + times.values().length);
    }
    source.notice(
        "the positions, of the size "
            + Arrays.toString(shape)
            + ", are taken to be "
            + shape[frames]
            + " frames of "
            + shape[particles]
            + " particles with "
            + names
            + "; if they are not, save a cell array with a matrix for each track");
    String clock = matrix(beside, TIME).values().length > 1 ? "time" : "frame";
    List<Map<String, double[]>> tracks = new ArrayList<>();
    for (int p = 0; p < shape[particles]; p++) {
      Map<String, double[]> columns = new LinkedHashMap<>();
      int start = p * stride(particles);
      for (int c = 0; c < names.size(); c++) {
        columns.put(names.get(c), line(block.values(), start + c * stride(axes), frames));
      }
      if (!timed) {
        columns.put(
            clock,
            each
                ? line(times.values(), start, frames)
                : times.values().length > 1
                    ? times.values()
                    : IntStream.range(0, shape[frames]).asDoubleStream().toArray());
      }
      tracks.add(columns);
    }
    return tracks;
  }

  /** The time may stand before or after the coordinates, and rises in every track. */
  private List<String> names(Source source, int axes, int frames) {
    int width = block.shape()[axes];
    int particles = 3 - axes - frames;
    List<String> names = new ArrayList<>(List.of("x", "y", "z"));
    IntStream.of(0, width - 1)
        .filter(c -> width > 2 && !axesLast && block.shape()[frames] > 2)
        .filter(
            c ->
                IntStream.range(0, block.shape()[particles])
                    .allMatch(
                        p ->
                            isEven(
                                line(
                                    block.values(),
                                    c * stride(axes) + p * stride(particles),
                                    frames))))
        .findFirst()
        .ifPresent(c -> names.add(c, "time"));
    if (width > names.size()) {
      throw source.problem(
          "expected x, y, z and an evenly rising time in an array of the size "
              + Arrays.toString(block.shape())
              + "; save a cell array with a matrix for each track, and give "
              + Options.COLUMNS);
    }
    return names.subList(0, width);
  }

  private static boolean isEven(double[] values) {
    double[] steps =
        IntStream.range(1, values.length)
            .mapToDouble(k -> values[k] - values[k - 1])
            .filter(Double::isFinite)
            .toArray();
    return Arrays.stream(steps).allMatch(step -> step > 0 && Math.abs(step / steps[0] - 1) < 0.25);
  }

  /** Of two dimensions, the one as long as the times, or along which positions change least. */
  private int frames(int one, int other, Matrix times) {
    int[] shape = block.shape();
    int count = times.isVector() ? times.values().length : 0;
    if (count > 1 && (shape[one] == count) != (shape[other] == count)) {
      return shape[one] == count ? one : other;
    }
    double ratio = roughness(one) / roughness(other);
    return ratio < 0.5 ? one : ratio > 2 || shape[other] > shape[one] ? other : one;
  }

  /** The mean squared difference between neighbours along a dimension. */
  private double roughness(int dimension) {
    double[] values = block.values();
    int stride = stride(dimension);
    return IntStream.range(0, values.length)
        .filter(k -> k / stride % block.shape()[dimension] > 0)
        .mapToDouble(k -> Math.pow(values[k] - values[k - stride], 2))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private double[] line(double[] values, int start, int dimension) {
    int stride = stride(dimension);
    return IntStream.range(0, block.shape()[dimension])
        .mapToDouble(k -> values[start + k * stride])
        .toArray();
  }

  private int stride(int dimension) {
    return Arrays.stream(block.shape(), 0, dimension).reduce(1, (a, b) -> a * b);
  }

  private static Matrix matrix(Fields structure, String name) {
    return structure.fields().entrySet().stream()
        .filter(
            field -> field.getKey().matches("(?i)" + name) && field.getValue() instanceof Matrix)
        .map(field -> (Matrix) field.getValue())
        .findFirst()
        .orElse(MatValue.NOTHING);
  }
}

package dev.jostle.io.internal.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A quantity in H5MD: one array for all times, or a series with its own steps and times. */
final class H5mdElement {
  /** Frames are read in blocks of about so many values. */
  private static final int BLOCK = 1 << 19;

  private final Hdf5File file;
  private final Dataset data;
  private final boolean series;
  private final int length;
  private final int width;
  private final double[] steps;
  private final double[] times;
  private double[] block;
  private int blockStart;
  private int blockLength;

  private H5mdElement(Hdf5File file, Node node, Dataset data) throws IOException {
    this.file = file;
    this.data = data;
    series = node != data;
    length = series ? data.getDimensions()[0] : 1;
    width = Math.toIntExact(data.getSize() / Math.max(1, length));
    steps = series ? clock(file.find(node, "step")) : null;
    times = series ? clock(file.find(node, "time")) : null;
  }

  /** Null if there is none at this path, or it holds no numbers. */
  static H5mdElement find(Hdf5File file, Node from, String path) throws IOException {
    Node node = file.find(from, path);
    Node value = node instanceof Dataset ? node : file.find(node, "value");
    return value instanceof Dataset data && data.getJavaType() != String.class && data.getSize() > 0
        ? new H5mdElement(file, node, data)
        : null;
  }

  int length() {
    return length;
  }

  /** The extent of the last axis. */
  int columns() {
    int[] shape = data.getDimensions();
    return shape[shape.length - 1];
  }

  boolean hasSteps() {
    return steps != null;
  }

  long step(int index) {
    return steps == null ? index : (long) steps[index];
  }

  double time(int index) {
    return times == null ? Double.NaN : times[index];
  }

  /** The values at a frame of the positions; null if there are none for its step. */
  double[] at(H5mdElement positions, int frame) throws IOException {
    long step = positions.step(frame);
    int index =
        !series
            ? 0
            : frame < length && step(frame) == step
                ? frame
                : steps == null ? -1 : Arrays.binarySearch(steps, step);
    if (index < 0) {
      return null;
    }
    if (block == null || index < blockStart || index >= blockStart + blockLength) {
      blockStart = index;
      blockLength = Math.min(length - index, Math.max(1, BLOCK / width));
      block = series ? file.values(data, index, blockLength) : file.values(data);
    }
    return Arrays.copyOfRange(
        block, (index - blockStart) * width, (index - blockStart + 1) * width);
  }

  /** A value for each sample, or an interval with an offset. */
  private double[] clock(Node node) throws IOException {
    if (!(node instanceof Dataset clock)) {
      return null;
    }
    double[] values = file.values(clock);
    if (!clock.isScalar()) {
      return values.length >= length ? values : null;
    }
    double offset = Hdf5File.texts(clock, "offset").stream().mapToDouble(Double::parseDouble).sum();
    return IntStream.range(0, length).mapToDouble(k -> offset + k * values[0]).toArray();
  }
}

package dev.jostle.io.internal.hdf5;

import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.links.ExternalLink;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** An HDF5 file whose arrays are read as doubles, within the limits, and from this file alone. */
public final class Hdf5File implements AutoCloseable {
  private final Source source;
  private final HdfFile file;

  public Hdf5File(Source source) throws IOException {
    if (Decoding.isGzip(source.file)) {
      throw source.problem("HDF5 cannot be read through gzip; unpack the file first");
    }
    this.source = source;
    file = new HdfFile(source.file);
  }

  public Group root() {
    return file;
  }

  /** What an object reference points to. */
  public Node at(long address) {
    return file.getNodeByAddress(address);
  }

  /** The node at a path below another; null if there is none. */
  public Node find(Node from, String path) {
    Node node = from;
    for (String name : path.split("/")) {
      node = node instanceof Group group ? group.getChildren().get(name) : null;
      if (node instanceof ExternalLink) {
        throw source.problem(
            TextSource.quote(path) + " links to another file; store its data in this one");
      }
      node = node instanceof io.jhdf.api.Link link ? link.getTarget() : node;
    }
    return node;
  }

  /** The texts of an attribute; none if it is absent. */
  public static List<String> texts(Node node, String name) {
    Attribute attribute = node == null ? null : node.getAttribute(name);
    Object data = attribute == null ? new Object[0] : attribute.getData();
    return (data instanceof Object[] all ? Stream.of(all) : Stream.of(data))
        .map(String::valueOf)
        .toList();
  }

  /** All values, row by row. */
  public double[] values(Dataset data) throws IOException {
    requireBounded(data, data.getSize());
    return data.isEmpty() ? new double[0] : flat(data.getData(), (int) data.getSize());
  }

  /** The values of so many places along the first axis. */
  public double[] values(Dataset data, int from, int count) throws IOException {
    int[] shape = data.getDimensions();
    if (from == 0 && count == shape[0]) {
      return values(data);
    }
    long size = data.getSize() / shape[0] * count;
    requireBounded(data, size);
    long[] offset = new long[shape.length];
    offset[0] = from;
    int[] slice = shape.clone();
    slice[0] = count;
    return size == 0 ? new double[0] : flat(data.getData(offset, slice), (int) size);
  }

  @Override
  public void close() {
    file.close();
  }

  private void requireBounded(Dataset data, long size) throws IOException {
    Limits.requireUnpackable(
        source, Arrays.stream(data.getDimensions()).asDoubleStream().reduce(1, (a, b) -> a * b));
    if (size > Integer.MAX_VALUE / 8 || !Limits.fitsHeap(40 * size)) {
      throw source.problem(TextSource.quote(data.getPath()) + " is too large for " + Limits.heap());
    }
  }

  private static double[] flat(Object nested, int size) {
    double[] values = new double[size];
    fill(nested, values, 0);
    return values;
  }

  private static int fill(Object nested, double[] values, int from) {
    int at = from;
    if (nested instanceof Number number) {
      values[at++] = number.doubleValue();
    } else if (nested instanceof Object[] rows) {
      for (Object row : rows) {
        at = fill(row, values, at);
      }
    } else {
      for (int k = 0; k < Array.getLength(nested); k++) {
        values[at++] = Array.getDouble(nested, k);
      }
    }
    return at;
  }
}

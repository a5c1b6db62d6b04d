package dev.jostle.io.internal.container;

import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.container.MatValue.Fields;
import dev.jostle.io.internal.container.MatValue.Items;
import dev.jostle.io.internal.hdf5.Hdf5File;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** The variables of a MATLAB file of version 5 to 7, or of 7.3, which is HDF5. */
public final class MatFile {
  private static final int HEADER_BYTES = 128;
  private static final int COMPRESSED = 15;
  private static final int BYTES_PER_VALUE = 64;

  private final Source source;
  private long bytes;

  private MatFile(Source source) {
    this.source = source;
  }

  public static boolean recognizes(String head) {
    return head.matches("4d41544c414220(352e30|372e33).*");
  }

  /** The text of the table or the tracks in the file. */
  public static byte[] table(Source source) {
    return source.guarded(
        "MATLAB file",
        () -> {
          if (Decoding.isGzip(source.file)) {
            throw source.problem("a MATLAB file cannot be read through gzip; unpack it first");
          }
          try (InputStream in = Decoding.bytes(source.file)) {
            MatFile file = new MatFile(source);
            return new MatTracks(source)
                .table(
                    Decoding.head(in).startsWith("372e33", 14) ? file.fromHdf5() : file.from(in));
          }
        });
  }

  private Fields from(InputStream in) throws IOException {
    count(Files.size(source.file));
    byte[] content = in.readAllBytes();
    long unpacked = unpackedSize(ByteBuffer.wrap(content));
    BufferAllocator allocator =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int size) {
            if (size > unpacked) {
              throw source.problem(
                  "a variable claims " + size + " bytes, more than the file holds");
            }
            return ByteBuffer.allocate(size);
          }

          @Override
          public void release(ByteBuffer buffer) {}
        };
    try (var file =
        Mat5.newReader(Sources.wrap(content))
            .setBufferAllocator(allocator)
            .disableSubsystemProcessing()
            .readMat()) {
      Map<String, MatValue> variables = new LinkedHashMap<>();
      for (var entry : file.getEntries()) {
        variables.put(entry.getName(), value(entry.getValue(), 0));
      }
      return new Fields(variables);
    }
  }

  /** Unpacks every compressed variable once, within the limit. */
  private long unpackedSize(ByteBuffer content) throws IOException {
    content.order(
        content.get(HEADER_BYTES - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long total = content.limit();
    for (content.position(HEADER_BYTES); content.remaining() >= 8; ) {
      int type = content.getInt();
      int length = content.getInt();
      if (length < 0 || length > content.remaining()) {
        throw source.problem("a variable claims more bytes than the file holds; it may be cut off");
      }
      byte[] packed = new byte[length];
      content.get(packed);
      if (type == COMPRESSED) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
          total = Limits.unpack(source, in, OutputStream.nullOutputStream(), total);
        }
      }
    }
    return total;
  }

  private MatValue value(Array array, int depth) throws IOException {
    enter(depth);
    int size = array.getNumElements();
    if (array instanceof Matrix matrix
        && !(array instanceof Sparse)
        && array.getNumDimensions() == 2) {
      count(8L * size);
      return new MatValue.Matrix(
          array.getNumRows(),
          array.getNumCols(),
          IntStream.range(0, size).mapToDouble(matrix::getDouble).toArray());
    }
    if (array instanceof Matrix matrix && array.getNumDimensions() > 2) {
      boolean wanted =
          MatValue.Block.mayHoldTracks(array.getDimensions())
              && (array.getType() == MatlabType.Double || array.getType() == MatlabType.Single);
      count(wanted ? 8L * size : 0);
      return new MatValue.Block(
          array.getDimensions(),
          IntStream.range(0, wanted ? size : 0).mapToDouble(matrix::getDouble).toArray());
    }
    List<MatValue> items = new ArrayList<>();
    if (array instanceof us.hebi.matlab.mat.types.Cell cell) {
      for (int k = 0; k < size; k++) {
        items.add(value(cell.get(k), depth + 1));
      }
    } else if (array instanceof Struct struct) {
      for (int k = 0; k < size; k++) {
        enter(depth);
        Map<String, MatValue> fields = new LinkedHashMap<>();
        for (String name : struct.getFieldNames()) {
          fields.put(name, value(struct.get(name, k), depth + 1));
        }
        items.add(new Fields(fields));
      }
    }
    return new Items(items);
  }

  private Fields fromHdf5() throws IOException {
    try (Hdf5File file = new Hdf5File(source)) {
      return fields(file, file.root(), 0);
    }
  }

  private Fields fields(Hdf5File file, Group group, int depth) throws IOException {
    Map<String, MatValue> fields = new TreeMap<>();
    for (String name : group.getChildren().keySet()) {
      if (!name.startsWith("#")) {
        fields.put(name, value(file, file.find(group, name), depth + 1));
      }
    }
    return new Fields(fields);
  }

  /** An array of structures is a group whose fields are lists of references, without a class. */
  private MatValue value(Hdf5File file, Node node, int depth) throws IOException {
    enter(depth);
    if (node instanceof Group group) {
      Map<String, MatValue> fields = fields(file, group, depth).fields();
      if (fields.isEmpty()
          || fields.keySet().stream()
              .anyMatch(name -> !matlabClass(group.getChild(name)).isEmpty())) {
        return new Items(List.of(new Fields(fields)));
      }
      List<Map<String, MatValue>> elements = new ArrayList<>();
      fields.forEach(
          (name, column) -> {
            List<MatValue> items = ((Items) column).items();
            for (int k = 0; k < items.size(); k++) {
              if (k == elements.size()) {
                elements.add(new TreeMap<>());
              }
              elements.get(k).put(name, items.get(k));
            }
          });
      return new Items(elements.stream().<MatValue>map(Fields::new).toList());
    }
    Dataset data = (Dataset) node;
    String kind = matlabClass(data);
    int[] sizes = data.getDimensions();
    if (sizes.length > 2 && !data.isCompound()) {
      int[] shape =
          IntStream.range(0, sizes.length).map(k -> sizes[sizes.length - 1 - k]).toArray();
      boolean wanted = MatValue.Block.mayHoldTracks(shape) && kind.matches("double|single");
      count(wanted ? 8 * data.getSize() : 0);
      return new MatValue.Block(shape, wanted ? file.values(data) : new double[0]);
    }
    if (data.getAttribute("MATLAB_empty") != null
        || data.isCompound()
        || data.getDimensions().length != 2) {
      return MatValue.NOTHING;
    }
    count(8 * data.getSize());
    if (kind.matches("double|single|u?int\\d+")) {
      return new MatValue.Matrix(
          data.getDimensions()[1], data.getDimensions()[0], file.values(data));
    }
    List<MatValue> items = new ArrayList<>();
    for (double address : kind.matches("|cell") ? file.values(data) : new double[0]) {
      items.add(value(file, file.at((long) address), depth + 1));
    }
    return new Items(items);
  }

  private static String matlabClass(Node node) {
    return String.join("", Hdf5File.texts(node, "MATLAB_class"));
  }

  private void enter(int depth) throws IOException {
    if (depth > Limits.DEPTH) {
      throw source.problem(
          "its cells or structures are nested more than " + Limits.DEPTH + " deep");
    }
    count(BYTES_PER_VALUE);
  }

  private void count(long more) throws IOException {
    bytes += more;
    Limits.requireUnpackable(source, (double) bytes);
    if (!Limits.fitsHeap(3 * bytes)) {
      throw source.problem("its variables are too large for " + Limits.heap());
    }
  }
}

package dev.jostle.io.internal.gsd;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The container of GSD versions 1 and 2: a header, a list of names, and an index of chunks, each a
 * matrix with a frame number and a name. All is little-endian.
 */
final class GsdFile implements AutoCloseable {
  static final long MAGIC = 0x65DF65DF65DF65DFL;
  static final int HEADER_BYTES = 256;
  static final int ENTRY_BYTES = 32;
  static final int NAME_BYTES = 64;
  static final int INDEX_FIELDS_AT = 8;

  static final int UINT8 = 1;
  static final int UINT32 = 3;
  static final int UINT64 = 4;
  static final int INT8 = 5;
  static final int INT32 = 7;
  static final int INT64 = 8;
  static final int FLOAT = 9;
  static final int DOUBLE = 10;

  /** By type number; the last is text. */
  private static final int[] TYPE_BYTES = {0, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8, 1};

  private static final int MOST_NAME_ENTRIES = 65_536;
  private static final int ENTRIES_PER_PAGE = 256;

  /** An entry of the index. */
  record Chunk(long frame, long rows, long location, int columns, int name, int type) {
    long end() {
      return location + rows * columns * TYPE_BYTES[type];
    }

    void putInto(ByteBuffer entries) {
      entries.putLong(frame).putLong(rows).putLong(location).putInt(columns);
      entries.putShort((short) name).put((byte) type).put((byte) 0);
    }
  }

  final RandomAccessFile data;
  final long length;
  final String application;
  final String schema;
  final List<String> names;
  final long indexLocation;
  final long indexCapacity;

  private final Path file;
  private ByteBuffer page;
  private long pageStart = -1;

  /** Reads the header. Closes {@code data} if that fails. */
  GsdFile(Path file, RandomAccessFile data) throws IOException {
    this.file = file;
    this.data = data;
    try {
      length = data.length();
      if (length < HEADER_BYTES) {
        throw problem("expected a whole GSD header, but the file ends");
      }
      ByteBuffer header = bytes(0, HEADER_BYTES);
      int major = header.getInt(44) >>> 16;
      if (header.getLong(0) != MAGIC || major < 1 || major > 2) {
        throw problem("expected GSD of version 1 or 2, but found version " + major);
      }
      indexLocation = header.getLong(INDEX_FIELDS_AT);
      indexCapacity = header.getLong(INDEX_FIELDS_AT + 8);
      long namesLocation = header.getLong(24);
      long nameEntries = header.getLong(32);
      if (!holds(namesLocation, nameEntries, NAME_BYTES)
          || nameEntries > MOST_NAME_ENTRIES
          || !holds(indexLocation, indexCapacity, ENTRY_BYTES)) {
        throw problem("the header claims an index or a list of names that the file does not hold");
      }
      application = text(array(header), 48, NAME_BYTES);
      schema = text(array(header), 112, NAME_BYTES);
      String list = new String(bytes(namesLocation, (int) nameEntries * NAME_BYTES).array(), UTF_8);
      names = Stream.of(list.split("\0+")).filter(name -> !name.isEmpty()).toList();
    } catch (IOException | RuntimeException e) {
      data.close();
      throw e;
    }
  }

  /** The entry at a place in the index, or null beyond the last. Its data may lie past the end. */
  Chunk chunk(long place) throws IOException {
    if (place >= indexCapacity) {
      return null;
    }
    long start = place - place % ENTRIES_PER_PAGE;
    if (start != pageStart) {
      int entries = (int) Math.min(ENTRIES_PER_PAGE, indexCapacity - start);
      page = bytes(indexLocation + start * ENTRY_BYTES, entries * ENTRY_BYTES);
      pageStart = start;
    }
    page.position((int) (place - start) * ENTRY_BYTES);
    Chunk chunk =
        new Chunk(
            page.getLong(),
            page.getLong(),
            page.getLong(),
            page.getInt(),
            Short.toUnsignedInt(page.getShort()),
            page.get());
    if (chunk.location == 0) {
      return null;
    }
    if (chunk.frame < 0
        || chunk.frame >= indexCapacity
        || chunk.location < 0
        || chunk.name >= names.size()
        || chunk.type < 1
        || chunk.type >= TYPE_BYTES.length
        || chunk.columns < 1
        || chunk.rows < 0) {
      throw problem("entry " + place + " of the index is damaged");
    }
    if (chunk.rows > length / chunk.columns / TYPE_BYTES[chunk.type] || chunk.location > 1L << 62) {
      throw problem(
          "entry "
              + place
              + " of the index claims "
              + chunk.rows
              + " rows, more than the file holds");
    }
    return chunk;
  }

  /** The values of a chunk, column by column. */
  double[] values(Chunk chunk) throws IOException {
    ByteBuffer bytes = bytes(chunk);
    int rows = (int) chunk.rows;
    double[] values = new double[rows * chunk.columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < chunk.columns; column++) {
        values[column * rows + row] =
            switch (chunk.type) {
              case FLOAT -> bytes.getFloat();
              case DOUBLE -> bytes.getDouble();
              default -> (double) whole(bytes, chunk.type);
            };
      }
    }
    return values;
  }

  /** The values of a chunk of integers, row by row. */
  long[] wholes(Chunk chunk) throws IOException {
    if (chunk.type > INT64) {
      throw problem("expected integers in " + names.get(chunk.name));
    }
    ByteBuffer bytes = bytes(chunk);
    long[] values = new long[(int) chunk.rows * chunk.columns];
    for (int k = 0; k < values.length; k++) {
      values[k] = whole(bytes, chunk.type);
    }
    return values;
  }

  ByteBuffer bytes(Chunk chunk) throws IOException {
    long count = chunk.end() - chunk.location;
    if (count > Integer.MAX_VALUE - 16
        || !Limits.fitsHeap(count + 8 * chunk.rows * chunk.columns)) {
      throw problem(names.get(chunk.name) + " is too large for " + Limits.heap());
    }
    return bytes(chunk.location, (int) count);
  }

  /** Text that ends at a zero byte or fills its field. */
  static String text(byte[] bytes, int from, int width) {
    return new String(bytes, from, width, UTF_8).split("\0", 2)[0];
  }

  /** All of a buffer that this class made. */
  @SuppressWarnings("ByteBufferBackingArray") // None of them is a slice.
  static byte[] array(ByteBuffer buffer) {
    return buffer.array();
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    data.close();
  }

  private static long whole(ByteBuffer bytes, int type) {
    return switch (TYPE_BYTES[type]) {
      case 1 -> type < INT8 ? Byte.toUnsignedInt(bytes.get()) : bytes.get();
      case 2 -> type < INT8 ? Short.toUnsignedInt(bytes.getShort()) : bytes.getShort();
      case 4 -> type < INT8 ? Integer.toUnsignedLong(bytes.getInt()) : bytes.getInt();
      default -> bytes.getLong();
    };
  }

  private boolean holds(long location, long count, int bytesEach) {
    return location >= HEADER_BYTES
        && count >= 0
        && location <= length
        && count <= (length - location) / bytesEach;
  }

  private ByteBuffer bytes(long location, int count) throws IOException {
    byte[] bytes = new byte[count];
    data.seek(location);
    data.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private UnreadableFileException problem(String problem) {
    return new UnreadableFileException(file, problem);
  }
}

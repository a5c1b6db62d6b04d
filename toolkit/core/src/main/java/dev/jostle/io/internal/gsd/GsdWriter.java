package dev.jostle.io.internal.gsd;

import static dev.jostle.io.internal.gsd.GsdFile.ENTRY_BYTES;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.gsd.GsdFile.Chunk;
import dev.jostle.io.internal.writing.FrameWriter;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * GSD version 2 in the HOOMD schema: single precision, in a box centred on the origin, with image
 * flags. A frame enters the index only after its data are written, so a killed run leaves a whole
 * file. Times, ids and boundaries, which the schema lacks, go under log/.
 */
public final class GsdWriter implements FrameWriter {
  public static final String TIME = "log/jostle/time";
  public static final String PERIODIC = "log/jostle/periodic";
  public static final String IDS = "log/particles/jostle/id";

  static final String APPLICATION = "jostle";
  private static final int NAME_ENTRIES = 16;
  private static final int FIRST_CAPACITY = 128;

  /** Files of the first release have only so many of the names. */
  private static final int FIRST_NAMES = 19;

  private static final List<String> NAMES =
      List.of(
          "configuration/step",
          "configuration/dimensions",
          "configuration/box",
          "particles/N",
          "particles/types",
          "particles/typeid",
          "particles/position",
          "particles/image",
          "particles/velocity",
          "particles/orientation",
          "particles/mass",
          "particles/charge",
          "particles/diameter",
          "bonds/N",
          "bonds/types",
          "bonds/group",
          TIME,
          PERIODIC,
          IDS,
          "bonds/typeid",
          "angles/N",
          "angles/types",
          "angles/group",
          "angles/typeid");

  private final Layout layout;
  private final GsdFile gsd;
  private final RandomAccessFile data;
  private final List<Chunk> pending = new ArrayList<>();
  private long indexLocation;
  private long indexCapacity;
  private long entries;
  private long frames;
  private long end;

  public GsdWriter(Path file, Layout layout) throws IOException {
    this.layout = layout;
    data = new RandomAccessFile(file.toFile(), "rw");
    if (data.length() == 0) {
      data.write(emptyFile());
    }
    gsd = new GsdFile(file, data);
    if (!gsd.application.equals(APPLICATION)
        || !(gsd.names.equals(NAMES) || gsd.names.equals(NAMES.subList(0, FIRST_NAMES)))) {
      data.close();
      throw new UnreadableFileException(
          file, "another program wrote it, so it cannot be continued; give another name");
    }
    indexLocation = gsd.indexLocation;
    indexCapacity = gsd.indexCapacity;
    end = gsd.length;
    entries = entriesBefore(Long.MAX_VALUE);
    frames = entries == 0 ? 0 : gsd.chunk(entries - 1).frame() + 1;
  }

  /** Drops all but the first frames of a file that this class wrote. */
  public static void keep(Path file, long frames) throws IOException {
    try (GsdWriter writer = new GsdWriter(file, null)) {
      long kept = writer.entriesBefore(frames);
      long lastByte = writer.indexLocation + writer.indexCapacity * ENTRY_BYTES;
      // Entries are cleared from the last, so that the index has no hole at any moment.
      for (long entry = writer.entries - 1; entry >= kept; entry--) {
        writer.data.seek(writer.indexLocation + entry * ENTRY_BYTES);
        writer.data.write(new byte[ENTRY_BYTES]);
      }
      for (long entry = Math.max(0, kept - NAMES.size()); entry < kept; entry++) {
        lastByte = Math.max(lastByte, writer.gsd.chunk(entry).end());
      }
      writer.data.setLength(lastByte);
    }
  }

  @Override
  public void write(Frame frame) throws IOException {
    int n = frame.size();
    put("configuration/step", 1, 1, GsdFile.UINT64, GsdFile.buffer(8).putLong(frame.step()));
    put(
        "configuration/dimensions",
        1,
        1,
        GsdFile.UINT8,
        GsdFile.buffer(1).put((byte) layout.dimensions()));
    putNumbers("particles/N", 1, 1, GsdFile.UINT32, k -> n);
    putPositions(frame);
    int types = IntStream.range(0, n).map(frame::type).max().orElse(0) + 1;
    List<String> names = new ArrayList<>(frame.typeNames());
    IntStream.range(names.size(), types).forEach(type -> names.add(Integer.toString(type)));
    putNames("particles/types", names);
    putNumbers("particles/typeid", n, 1, GsdFile.UINT32, frame::type);
    if (frame.hasVelocities()) {
      putNumbers(
          "particles/velocity", n, 3, GsdFile.FLOAT, k -> frame.velocities().get(k / 3, k % 3));
    }
    if (frame.hasOrientations()) {
      putNumbers(
          "particles/orientation",
          n,
          4,
          GsdFile.FLOAT,
          k -> part(frame.orientations().get(k / 4), k % 4));
    }
    if (frames == 0 && layout.describes(frame)) {
      putFacts(layout.particles());
    }
    if (layout.hasTimes()) {
      put(TIME, 1, 1, GsdFile.DOUBLE, GsdFile.buffer(8).putDouble(frame.time()));
    }
    ByteBuffer ids = GsdFile.buffer(8 * n);
    IntStream.range(0, n).forEach(i -> ids.putLong(frame.id(i)));
    put(IDS, n, 1, GsdFile.INT64, ids);
    commit();
  }

  @Override
  public void close() throws IOException {
    gsd.close();
  }

  /** An axis that is not periodic is stretched to hold the particles where they are. */
  private void putPositions(Frame frame) throws IOException {
    Box given = Cell.finite(frame);
    double[] sides = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double low = given.origin().get(axis);
      double reach = Math.max(Math.abs(low), Math.abs(low + given.length(axis)));
      sides[axis] = (float) (given.isPeriodic(axis) ? given.length(axis) : 2 * reach);
    }
    Vec3 tilt = given.tilt();
    double[] shape = {
      sides[0],
      sides[1],
      sides[2],
      (float) (tilt.x() / sides[1]),
      (float) (tilt.y() / sides[2]),
      (float) (tilt.z() / sides[2])
    };
    // Wrapping uses the box as it is stored, so that unwrapping gives the positions back.
    Box box =
        Cell.resized(
            given,
            Cell.vector(sides),
            Vec3.ZERO,
            new Vec3(shape[3] * sides[1], shape[4] * sides[2], shape[5] * sides[2]));
    Vectors inside = frame.positions().copy();
    Vectors images = new Vectors(frame.size());
    for (int i = 0; i < frame.size(); i++) {
      Vec3 fractions = Cell.fractional(box, inside.get(i));
      for (int axis = 0; axis < 3; axis++) {
        double image = box.isPeriodic(axis) ? Math.floor(fractions.get(axis) + 0.5) : 0;
        images.data()[axis * frame.size() + i] = image;
        inside.set(i, inside.get(i).minus(box.edge(axis).times(image)));
      }
    }
    shape[2] = layout.dimensions() == 2 ? 0 : shape[2];
    putNumbers("configuration/box", 6, 1, GsdFile.FLOAT, k -> shape[k]);
    putNumbers("particles/position", frame.size(), 3, GsdFile.FLOAT, k -> inside.get(k / 3, k % 3));
    putNumbers("particles/image", frame.size(), 3, GsdFile.INT32, k -> images.get(k / 3, k % 3));
    putNumbers(PERIODIC, 3, 1, GsdFile.UINT32, axis -> box.isPeriodic(axis) ? 1 : 0);
  }

  private void putFacts(Particles particles) throws IOException {
    int n = particles.size();
    putNumbers("particles/mass", n, 1, GsdFile.FLOAT, particles::mass);
    putNumbers("particles/charge", n, 1, GsdFile.FLOAT, particles::charge);
    putNumbers("particles/diameter", n, 1, GsdFile.FLOAT, i -> 2 * particles.radius(i));
    Topology links = particles.topology();
    putGroups("bond", links.bondCount(), 2, links::bond, links::bondType);
    putGroups("angle", links.angleCount(), 3, links::angle, links::angleType);
  }

  private void putGroups(
      String kind, int count, int width, IntBinaryOperator member, IntUnaryOperator type)
      throws IOException {
    int types = IntStream.range(0, count).map(type).max().orElse(-1) + 1;
    if (count > 0) {
      putNumbers(kind + "s/N", 1, 1, GsdFile.UINT32, k -> count);
      putNames(
          kind + "s/types",
          IntStream.range(0, types).mapToObj(t -> types == 1 ? kind : kind + t).toList());
      putNumbers(
          kind + "s/group",
          count,
          width,
          GsdFile.UINT32,
          k -> member.applyAsInt(k / width, k % width));
      putNumbers(kind + "s/typeid", count, 1, GsdFile.UINT32, type::applyAsInt);
    }
  }

  private static double part(Quaternion q, int index) {
    return new double[] {q.w(), q.x(), q.y(), q.z()}[index];
  }

  private void putNames(String name, List<String> names) throws IOException {
    List<byte[]> encoded = names.stream().map(text -> text.getBytes(UTF_8)).toList();
    int width = encoded.stream().mapToInt(bytes -> bytes.length).max().orElse(0) + 1;
    ByteBuffer bytes = GsdFile.buffer(width * names.size());
    encoded.forEach(text -> bytes.put(Arrays.copyOf(text, width)));
    put(name, names.size(), width, GsdFile.INT8, bytes);
  }

  /** Numbers of four bytes each, row by row. */
  private void putNumbers(String name, int rows, int columns, int type, IntToDoubleFunction value)
      throws IOException {
    ByteBuffer bytes = GsdFile.buffer(4 * rows * columns);
    for (int k = 0; k < rows * columns; k++) {
      double number = value.applyAsDouble(k);
      if (!(Math.abs(number) <= (type == GsdFile.FLOAT ? Float.MAX_VALUE : Integer.MAX_VALUE))) {
        throw new IllegalArgumentException(
            name + " has the value " + number + ", too large for GSD; write XYZ instead");
      }
      bytes.putInt(type == GsdFile.FLOAT ? Float.floatToIntBits((float) number) : (int) number);
    }
    put(name, rows, columns, type, bytes);
  }

  private void put(String name, int rows, int columns, int type, ByteBuffer bytes)
      throws IOException {
    if (rows > 0 && gsd.names.contains(name)) {
      pending.add(new Chunk(frames, rows, end, columns, NAMES.indexOf(name), type));
      append(GsdFile.array(bytes));
    }
  }

  private void append(byte[] bytes) throws IOException {
    data.seek(end);
    data.write(bytes);
    end += bytes.length;
  }

  private void commit() throws IOException {
    if (entries + pending.size() > indexCapacity) {
      moveIndex();
    }
    pending.sort(Comparator.comparingInt(Chunk::name));
    ByteBuffer bytes = GsdFile.buffer(pending.size() * ENTRY_BYTES);
    pending.forEach(chunk -> chunk.putInto(bytes));
    data.seek(indexLocation + entries * ENTRY_BYTES);
    data.write(GsdFile.array(bytes));
    entries += pending.size();
    pending.clear();
    frames++;
  }

  /**
   * Copies the index to the end of the file at twice the size, and then points the header at it.
   */
  private void moveIndex() throws IOException {
    long moved = end;
    byte[] page = new byte[FIRST_CAPACITY * ENTRY_BYTES];
    for (long at = 0; at < indexCapacity * ENTRY_BYTES; at += page.length) {
      data.seek(indexLocation + at);
      data.readFully(page);
      append(page);
    }
    Arrays.fill(page, (byte) 0);
    for (long at = 0; at < indexCapacity * ENTRY_BYTES; at += page.length) {
      append(page);
    }
    indexLocation = moved;
    indexCapacity *= 2;
    data.seek(GsdFile.INDEX_FIELDS_AT);
    data.write(GsdFile.buffer(16).putLong(indexLocation).putLong(indexCapacity).array());
  }

  /** The number of entries in the frames before one, by bisection. */
  private long entriesBefore(long frame) throws IOException {
    long low = 0;
    for (long high = indexCapacity; low < high; ) {
      long middle = (low + high) >>> 1;
      Chunk chunk = gsd.chunk(middle);
      if (chunk != null && chunk.frame() < frame) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static byte[] emptyFile() {
    int namesAt = GsdFile.HEADER_BYTES;
    int indexAt = namesAt + NAME_ENTRIES * GsdFile.NAME_BYTES;
    ByteBuffer bytes = GsdFile.buffer(indexAt + FIRST_CAPACITY * ENTRY_BYTES);
    bytes
        .putLong(GsdFile.MAGIC)
        .putLong(indexAt)
        .putLong(FIRST_CAPACITY)
        .putLong(namesAt)
        .putLong(NAME_ENTRIES);
    bytes.putInt(version(1, 4)).putInt(version(2, 0));
    bytes
        .put(Arrays.copyOf(APPLICATION.getBytes(UTF_8), GsdFile.NAME_BYTES))
        .put("hoomd".getBytes(UTF_8));
    return GsdFile.array(bytes.put(namesAt, String.join("\0", NAMES).getBytes(UTF_8)));
  }

  private static int version(int major, int minor) {
    return major << 16 | minor;
  }
}

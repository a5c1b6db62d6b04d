package dev.jostle.io.internal.gsd;

import dev.jostle.compute.Progress;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.io.internal.gsd.GsdFile.Chunk;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * GSD files of the HOOMD schema, in which a chunk that a frame lacks is that of frame 0.
 *
 * <p>HOOMD writes images and velocities in later frames only on request. Where no later frame has
 * them, those of frame 0 are stale: the positions then count as wrapped, and there are no
 * velocities.
 */
public final class GsdReader implements FrameReader {
  private final Path file;
  private final Source source;
  private final Set<String> dynamic = new HashSet<>();
  private final Path unpacked;
  private ParticleFacts facts = ParticleFacts.NONE;
  private GsdFile gsd;
  private Map<String, Chunk> first;
  private Map<String, Chunk> chunks;
  private long frameCount;
  private long frame;
  private long place;
  private int dimensions = 3;

  public GsdReader(Source source) throws IOException {
    this.source = source;
    file = source.file;
    unpacked = Decoding.isGzip(file) ? Files.createTempFile("jostle", ".gsd") : null;
  }

  public static boolean recognizes(String head) {
    return head.startsWith("df65df65df65df65");
  }

  @Override
  public Frame next() {
    Progress.checkStop("reading " + file);
    try {
      if (gsd == null) {
        open();
      }
      if (frame == frameCount) {
        return null;
      }
      chunks = new HashMap<>();
      for (Chunk chunk; (chunk = gsd.chunk(place)) != null && chunk.frame() == frame; place++) {
        chunks.put(gsd.names.get(chunk.name()), chunk);
      }
      first = frame == 0 ? chunks : first;
      Frame read = readFrame();
      boolean wanted =
          frame == 0 || (source.options.everyFrameDescribed && frame == frameCount - 1);
      facts = wanted ? readFacts(read.size()) : ParticleFacts.NONE;
      frame++;
      return read;
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  @Override
  public Wrapping wrapping(int axis) {
    return isOwn()
        ? Wrapping.FINAL
        : dynamic.contains("particles/image") ? Wrapping.UNWRAPPED : Wrapping.WRAPPED;
  }

  @Override
  public boolean hasIds() {
    return first.containsKey(GsdWriter.IDS);
  }

  @Override
  public boolean hasSteps() {
    return frameCount == 1 || dynamic.contains("configuration/step");
  }

  @Override
  public int dimensions() {
    return dimensions;
  }

  @Override
  public ParticleFacts facts() {
    return facts;
  }

  @Override
  public void close() {
    try {
      if (gsd != null) {
        gsd.close();
      }
      if (unpacked != null) {
        Files.delete(unpacked);
      }
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  /** Counts the whole frames, and finds which chunks later frames have. */
  private void open() throws IOException {
    if (unpacked != null) {
      try (InputStream in = Decoding.bytes(file);
          OutputStream out = Files.newOutputStream(unpacked)) {
        Limits.unpack(source, in, out, 0);
      } catch (EOFException cut) {
        source.notice("the compressed data are cut off");
      }
    }
    gsd =
        new GsdFile(file, new RandomAccessFile((unpacked == null ? file : unpacked).toFile(), "r"));
    if (!gsd.schema.equals("hoomd")) {
      throw problem("expected the schema hoomd, but found " + TextSource.quote(gsd.schema));
    }
    long entry = 0;
    for (Chunk chunk; (chunk = gsd.chunk(entry)) != null; entry++) {
      if (chunk.frame() < frameCount - 1) {
        throw problem("entry " + entry + " of the index is out of order");
      }
      if (chunk.end() > gsd.length) {
        frameCount = chunk.frame();
        source.notice("the last frame is cut off; kept the " + frameCount + " before it");
        return;
      }
      frameCount = chunk.frame() + 1;
      if (chunk.frame() > 0) {
        dynamic.add(gsd.names.get(chunk.name()));
      }
    }
  }

  private Frame readFrame() throws IOException {
    long count = whole("particles/N", 0);
    if (Limits.refusal(count) != null) {
      throw problem(Limits.refusal(count));
    }
    int n = (int) count;
    dimensions = whole("configuration/dimensions", 3) == 2 ? 2 : 3;
    double[] b = values("configuration/box", 6, 1, 1, 1, 1, 0, 0, 0);
    double[] flags = values(GsdWriter.PERIODIC, 3, 1, 1, 1, 1);
    Vec3[] edges = {
      new Vec3(b[0], 0, 0),
      new Vec3(b[3], 1, 0).times(b[1]),
      new Vec3(b[4], b[5], 1).times(dimensions == 2 ? 0 : b[2])
    };
    Vec3 corner = edges[0].plus(edges[1]).plus(edges[2]).times(-0.5);
    Cell cell = Cell.of(edges, corner, new boolean[] {flags[0] != 0, flags[1] != 0, flags[2] != 0});
    if (cell == null || b[0] < 0 || b[1] < 0 || b[2] < 0) {
      throw problem("expected a box with a volume, but found " + Arrays.toString(b));
    }
    double[] r = values("particles/position", n, 3);
    Vectors positions = r == null ? new Vectors(n) : Vectors.wrap(r);
    double[] images = values("particles/image", n, 3);
    for (int k = 0; images != null && k < images.length; k++) {
      Vec3 shift = edges[k / n].times(images[k]);
      positions.add(k % n, shift.x(), shift.y(), shift.z());
    }
    long step = hasSteps() ? whole("configuration/step", 0) : frame;
    double time = chunks.containsKey(GsdWriter.TIME) ? values(GsdWriter.TIME, 1, 1)[0] : Double.NaN;
    return withDetails(new Frame(step, time, cell.box(), positions));
  }

  private Frame withDetails(Frame bare) throws IOException {
    int n = bare.size();
    Frame full = bare.withTypeNames(typeNames());
    Chunk types = find("particles/typeid", n, 1);
    if (types != null) {
      long[] numbers = gsd.wholes(types);
      if (Arrays.stream(numbers).anyMatch(type -> type < 0 || type >= Limits.TYPES)) {
        throw problem("expected types from 0 to " + (Limits.TYPES - 1));
      }
      full = full.withTypes(Arrays.stream(numbers).mapToInt(type -> (int) type).toArray());
    }
    Chunk ids = find(GsdWriter.IDS, n, 1);
    if (ids != null) {
      long[] numbers = gsd.wholes(ids);
      if (IntStream.range(1, n).anyMatch(i -> numbers[i] <= numbers[i - 1])) {
        throw problem("expected ids in ascending order");
      }
      full = full.withIds(numbers);
    }
    if (frameCount == 1 || dynamic.contains("particles/velocity")) {
      double[] v = values("particles/velocity", n, 3);
      full = full.withVelocities(v == null ? new Vectors(n) : Vectors.wrap(v));
    }
    double[] q = values("particles/orientation", n, 4);
    if (q == null && !dynamic.contains("particles/orientation")) {
      return full;
    }
    Orientations orientations = new Orientations(n);
    for (int i = 0; q != null && i < n; i++) {
      orientations.set(i, Atoms.rotation(q[i], q[n + i], q[2 * n + i], q[3 * n + i]));
    }
    return full.withOrientations(orientations);
  }

  private List<String> typeNames() throws IOException {
    Chunk names = chunks.getOrDefault("particles/types", first.get("particles/types"));
    if (names == null) {
      return List.of("A");
    }
    byte[] bytes = gsd.bytes(names).array();
    return IntStream.range(0, (int) Math.min(Limits.TYPES, names.rows()))
        .mapToObj(type -> GsdFile.text(bytes, type * names.columns(), names.columns()))
        .toList();
  }

  private boolean isOwn() {
    return gsd.application.equals(GsdWriter.APPLICATION);
  }

  /** The schema's default diameter is 1, but Jostle leaves out only what it does not know. */
  private ParticleFacts readFacts(int n) throws IOException {
    ParticleFacts found = new ParticleFacts();
    found.masses = values("particles/mass", n, 1);
    found.charges = values("particles/charge", n, 1);
    double[] diameters = values("particles/diameter", n, 1);
    if (diameters != null || !isOwn()) {
      found.radii =
          IntStream.range(0, n)
              .mapToDouble(i -> diameters == null ? 0.5 : diameters[i] / 2)
              .toArray();
    }
    groups("bonds", 2, n).forEach(g -> found.addBond(g[0], g[1], g[2]));
    groups("angles", 3, n).forEach(g -> found.addAngle(g[0], g[1], g[2], g[3]));
    return found;
  }

  /** The particles of each bond or angle, followed by its type. */
  private List<int[]> groups(String kind, int width, int n) throws IOException {
    long count = whole(kind + "/N", 0);
    Chunk members = find(kind + "/group", count, width);
    Chunk typeChunk = find(kind + "/typeid", count, 1);
    if (members == null || members.columns() != width) {
      return List.of();
    }
    long[] all = gsd.wholes(members);
    long[] types = typeChunk == null ? new long[all.length] : gsd.wholes(typeChunk);
    List<int[]> groups = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      long[] row = Arrays.copyOfRange(all, k * width, (k + 1) * width);
      if (Arrays.stream(row).filter(i -> i >= 0 && i < n).distinct().count() < width) {
        if (!chunks.containsKey(kind + "/group")) {
          source.notice(
              "the "
                  + kind
                  + " of the first frame do not fit frame "
                  + frame
                  + ", and are left out");
          return List.of();
        }
        throw problem(
            "expected number "
                + k
                + " of the "
                + kind
                + " to join "
                + width
                + " of the "
                + n
                + " particles");
      }
      if (types[k] < 0 || types[k] >= Limits.TYPES) {
        throw problem("expected types of " + kind + " from 0 to " + (Limits.TYPES - 1));
      }
      groups.add(
          LongStream.concat(Arrays.stream(row), LongStream.of(types[k]))
              .mapToInt(i -> (int) i)
              .toArray());
    }
    return groups;
  }

  /** A chunk of this shape, from this frame or else the first; null if neither has one. */
  private Chunk find(String name, long rows, int columns) {
    Chunk chunk = chunks.get(name);
    if (chunk == null) {
      Chunk initial = first.get(name);
      return initial != null && initial.rows() == rows ? initial : null;
    }
    if (chunk.rows() != rows || chunk.columns() != columns) {
      throw problem(
          "expected "
              + rows
              + " by "
              + columns
              + " values in "
              + name
              + ", but found "
              + chunk.rows()
              + " by "
              + chunk.columns());
    }
    return chunk;
  }

  private long whole(String name, long otherwise) throws IOException {
    Chunk chunk = find(name, 1, 1);
    return chunk == null ? otherwise : gsd.wholes(chunk)[0];
  }

  /** The values column by column. If the chunk is absent: those given, or null if none are. */
  private double[] values(String name, int rows, int columns, double... otherwise)
      throws IOException {
    Chunk chunk = find(name, rows, columns);
    if (chunk == null || chunk.columns() != columns) {
      return otherwise.length == 0 ? null : otherwise;
    }
    double[] values = gsd.values(chunk);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw problem("expected finite numbers in " + name);
    }
    return values;
  }

  private UnreadableFileException problem(String problem) {
    return new UnreadableFileException(file, "frame " + frame, problem);
  }
}

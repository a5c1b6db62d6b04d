package dev.jostle.io.internal.hdf5;

import dev.jostle.compute.Progress;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * H5MD, as ESPResSo, LAMMPS and MDAnalysis write it (de Buyl, Colberg and Höfling, Comput. Phys.
 * Commun. 185, 1546, 2014). Places with a negative id, or with no position, hold no particle.
 */
public final class H5mdReader implements FrameReader {
  private static final String FORMAT = "H5MD file";

  private final Source source;
  private final Map<String, H5mdElement> elements = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final boolean[] periodic = {true, true, true};
  private Hdf5File file;
  private H5mdElement positions;
  private ParticleFacts facts = ParticleFacts.NONE;
  private Wrapping wrapping;
  private int frame;

  public H5mdReader(Source source) {
    this.source = source;
  }

  public static boolean recognizes(String head) {
    return head.startsWith("89484446");
  }

  @Override
  public Frame next() {
    Progress.checkStop("reading " + source.file);
    return source.guarded(
        FORMAT,
        () -> {
          if (file == null) {
            open();
          }
          Frame read = frame < positions.length() ? read() : null;
          frame++;
          return read;
        });
  }

  @Override
  public Wrapping wrapping(int axis) {
    return wrapping;
  }

  @Override
  public int dimensions() {
    return positions.columns();
  }

  @Override
  public boolean hasIds() {
    return elements.get("id") != null;
  }

  @Override
  public boolean hasSteps() {
    return positions.hasSteps();
  }

  @Override
  public ParticleFacts facts() {
    return facts;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private void open() throws IOException {
    file = new Hdf5File(source);
    if (!(file.find(file.root(), "particles") instanceof Group all)) {
      throw source.problem(
          "this is HDF5, but not H5MD, as it has no group particles; export it as CSV or XYZ");
    }
    List<String> groups =
        all.getChildren().keySet().stream()
            .filter(name -> file.find(all, name + "/position") != null)
            .sorted()
            .toList();
    String name = source.choose("group of particles", groups);
    Node group = file.find(all, name);
    for (String path :
        "position image velocity id species mass charge box/edges lees_edwards/offset".split(" ")) {
      elements.put(path, H5mdElement.find(file, group, path));
    }
    elements.put("bonds", H5mdElement.find(file, file.root(), "connectivity/" + name));
    positions = elements.get("position");
    if (positions == null || (dimensions() != 2 && dimensions() != 3)) {
      throw source.problem("expected positions with two or three coordinates");
    }
    List<String> boundaries = Hdf5File.texts(file.find(group, "box"), "boundary");
    for (int axis = 0; axis < Math.min(3, boundaries.size()); axis++) {
      periodic[axis] = boundaries.get(axis).startsWith("periodic");
    }
  }

  private Frame read() throws IOException {
    int d = dimensions();
    double[] r = positions.at(positions, frame);
    int places = r.length / d;
    double[] ids = values("id", places);
    int[] rows =
        IntStream.range(0, places)
            .filter(k -> (ids == null || ids[k] >= 0) && !Double.isNaN(r[d * k]))
            .boxed()
            .sorted(Comparator.comparingDouble(k -> ids == null ? k : ids[k]))
            .mapToInt(k -> k)
            .toArray();
    Vec3[] edges = edges();
    Cell cell =
        Stream.of(edges).allMatch(Vec3.ZERO::equals)
            ? Cell.OPEN
            : Cell.of(edges, Vec3.ZERO, periodic);
    Vectors unwrapped = vectors(r, rows);
    double[] images = values("image", r.length);
    wrapping = images == null ? Wrapping.UNKNOWN : Wrapping.UNWRAPPED;
    for (int k = 0; images != null && k < d * rows.length; k++) {
      Vec3 shift = edges[k % d].times(images[d * rows[k / d] + k % d]);
      unwrapped.add(k / d, shift.x(), shift.y(), shift.z());
    }
    if (cell == null || !Double.isFinite(unwrapped.norm())) {
      throw problem("expected finite positions, and a box with a volume");
    }
    if (cell.isTurned()) {
      source.notice(Cell.TURNED);
    }
    double[] offset = values("lees_edwards/offset", 1);
    if (offset != null && offset[0] != 0 && warnings.isEmpty()) {
      warnings.add(
          "cannot be trusted along the shear: the offset of the Lees-Edwards boundaries is not applied");
    }
    Frame read =
        new Frame(positions.step(frame), positions.time(frame), cell.box(), cell.turn(unwrapped));
    read =
        ids == null
            ? read
            : read.withIds(Arrays.stream(rows).mapToLong(k -> (long) ids[k]).toArray());
    double[] velocities = values("velocity", r.length);
    read = velocities == null ? read : read.withVelocities(cell.turn(vectors(velocities, rows)));
    double[] species = picked("species", places, rows);
    if (species != null) {
      if (!Arrays.stream(species).allMatch(type -> type >= 0 && type < Limits.TYPES)) {
        throw problem("expected species from 0 to " + (Limits.TYPES - 1));
      }
      read = read.withTypes(Arrays.stream(species).mapToInt(type -> (int) type).toArray());
    }
    facts =
        frame == 0 || source.options.everyFrameDescribed
            ? facts(read, places, rows)
            : ParticleFacts.NONE;
    return read;
  }

  private ParticleFacts facts(Frame read, int places, int[] rows) throws IOException {
    ParticleFacts found = new ParticleFacts();
    found.masses = picked("mass", places, rows);
    found.charges = picked("charge", places, rows);
    if (found.charges != null && !Arrays.stream(found.charges).allMatch(Double::isFinite)) {
      throw problem("expected finite charges");
    }
    H5mdElement bonds = elements.get("bonds");
    double[] ends = bonds == null || bonds.columns() != 2 ? null : bonds.at(positions, frame);
    for (int k = 0; ends != null && k < ends.length; k += 2) {
      int i = read.indexOf((long) ends[k]);
      int j = read.indexOf((long) ends[k + 1]);
      if (i >= 0 && j >= 0 && i != j) {
        found.addBond(i, j, 0);
      }
    }
    return found;
  }

  /** The edges are the sides of a cuboid, or the rows of a matrix. */
  private Vec3[] edges() throws IOException {
    int d = dimensions();
    H5mdElement box = elements.get("box/edges");
    double[] values = box == null ? new double[d] : box.at(positions, frame);
    if (values == null || (values.length != d && values.length != d * d)) {
      throw problem("expected the edges of the box at step " + positions.step(frame));
    }
    Vec3[] edges = {Vec3.ZERO, Vec3.ZERO, Vec3.ZERO};
    for (int a = 0; a < d; a++) {
      edges[a] = values.length == d ? Cell.axis(a).times(values[a]) : vector(values, a);
    }
    return edges;
  }

  private Vec3 vector(double[] values, int row) {
    int d = dimensions();
    return new Vec3(values[d * row], values[d * row + 1], d == 3 ? values[d * row + 2] : 0);
  }

  private Vectors vectors(double[] values, int[] rows) {
    return Vectors.of(
        Arrays.stream(rows).mapToObj(row -> vector(values, row)).toArray(Vec3[]::new));
  }

  private double[] picked(String name, int places, int[] rows) throws IOException {
    double[] values = values(name, places);
    return values == null ? null : Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  /** Null if this frame has none. */
  private double[] values(String name, int count) throws IOException {
    double[] values = elements.get(name) == null ? null : elements.get(name).at(positions, frame);
    if (values != null && values.length != count) {
      throw problem("expected " + count + " values in " + name + ", but found " + values.length);
    }
    return values;
  }

  private UnreadableFileException problem(String problem) {
    return new UnreadableFileException(source.file, "frame " + frame, problem);
  }
}

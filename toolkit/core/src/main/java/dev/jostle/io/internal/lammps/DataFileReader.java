package dev.jostle.io.internal.lammps;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A LAMMPS data file, as one frame with masses, charges, radii, bonds and angles. */
public final class DataFileReader implements FrameReader {
  private final Source source;
  private final TextSource text;
  private final ParticleFacts facts = new ParticleFacts();
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<String, Long> labels = new HashMap<>();
  private final Map<Long, Double> masses = new HashMap<>();
  private final Map<String, List<Row>> sections = new HashMap<>();
  private final Vec3[] edges = {Vec3.X, Vec3.Y, Vec3.Z};
  private final double[] origin = {-0.5, -0.5, -0.5};
  private Vec3 tilt = Vec3.ZERO;
  private String style = "";
  private boolean writtenByLammps;
  private boolean done;

  /** The numbers of one line. */
  static final class Row {
    final long line;
    final double[] values;

    Row(long line, double[] values) {
      this.line = line;
      this.values = values;
    }
  }

  public DataFileReader(Source source) {
    this.source = source;
    text = source.text();
  }

  /** Whether the current line states the number of atoms. */
  public static boolean isAtomCount(TextSource text) {
    return text.isNumber(0)
        && text.is(1, "atoms")
        && (text.words() == 2 || text.word(2).startsWith("#"));
  }

  @Override
  public Frame next() {
    if (done) {
      return null;
    }
    done = true;
    boolean more = text.nextData();
    for (; more && !(counts.containsKey("atoms") && !text.isNumber(0)); more = text.nextData()) {
      writtenByLammps |= text.line().contains("write_data");
      if (text.isNumber(0)) {
        readHeaderLine();
      }
    }
    while (more) {
      more = readSection();
    }
    return frame();
  }

  @Override
  public Wrapping wrapping(int axis) {
    return Wrapping.UNWRAPPED;
  }

  @Override
  public ParticleFacts facts() {
    return facts;
  }

  @Override
  public void close() {
    text.close();
  }

  private String keyword() {
    return IntStream.range(0, text.words())
        .filter(k -> !text.isNumber(k))
        .mapToObj(k -> text.word(k).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(" "));
  }

  private void readHeaderLine() {
    String keyword = keyword();
    switch (keyword) {
      case "xlo xhi", "ylo yhi", "zlo zhi" -> {
        int axis = keyword.charAt(0) - 'x';
        origin[axis] = text.number(0, keyword);
        double length = text.number(1, keyword) - origin[axis];
        if (!(length > 0)) {
          throw text.expected("an upper bound above the lower one");
        }
        edges[axis] = List.of(Vec3.X, Vec3.Y, Vec3.Z).get(axis).times(length);
      }
      case "xy xz yz" -> tilt = vector(keyword);
      case "avec", "bvec", "cvec" -> edges[keyword.charAt(0) - 'a'] = vector(keyword);
      case "abc origin" -> Arrays.setAll(origin, vector(keyword)::get);
      case "atoms" -> {
        counts.put(keyword, text.whole(0, "the number of atoms"));
        String refusal = Limits.refusal(counts.get(keyword));
        if (refusal != null) {
          throw text.problem(refusal);
        }
      }
      default -> {
        if (text.isNumber(1) || keyword.isEmpty()) {
          throw text.expected("a count or the bounds of the box, such as '0 10 xlo xhi'");
        } else if (counts.containsKey("atoms")
            || keyword.matches("bonds|angles|ellipsoids|(atom|bond|angle) types")) {
          counts.put(keyword, text.whole(0, "a count"));
        }
      }
    }
  }

  private Vec3 vector(String what) {
    return new Vec3(text.number(0, what), text.number(1, what), text.number(2, what));
  }

  /** Reads the section that starts at the current line. Returns whether another follows. */
  private boolean readSection() {
    String name = keyword();
    if (text.isNumber(0)) {
      throw text.expected("the name of a section, as the one before has all its lines");
    }
    long types = counts.getOrDefault("atom types", 0L);
    switch (name) {
      case "atoms" -> {
        String line = text.line().toLowerCase(Locale.ROOT);
        style =
            line.contains("#")
                ? line.substring(line.indexOf('#') + 1)
                    .replaceAll("\\p{Z}", " ")
                    .strip()
                    .split("[\\s/]", 2)[0]
                : "";
        readRows(name, counts.get("atoms"), 5);
      }
      case "velocities" -> readRows(name, counts.get("atoms"), 4);
      case "bonds" -> readRows(name, counts.getOrDefault(name, 0L), 4);
      case "angles" -> readRows(name, counts.getOrDefault(name, 0L), 5);
      case "ellipsoids" -> readRows(name, counts.getOrDefault(name, 0L), 8);
      case "masses" -> each(name, types, 2, row -> masses.put((long) row.values[0], row.values[1]));
      case "atom type labels", "bond type labels", "angle type labels" -> {
        String kind = name.substring(0, name.indexOf(' '));
        long count = counts.getOrDefault(kind + " types", 0L);
        for (long k = 0; k < count; k++) {
          advance(name, k, count, 2);
          labels.put(kind + "s " + text.word(1), text.whole(0, "the type"));
        }
      }
      default -> {
        return skipSection();
      }
    }
    return text.nextData();
  }

  private boolean skipSection() {
    while (text.nextData()) {
      if (!text.isNumber(0)) {
        return true;
      }
    }
    return false;
  }

  private void readRows(String section, long count, int width) {
    sections.put(section, new ArrayList<>());
    each(section, count, width, sections.get(section)::add);
  }

  private void each(String section, long count, int width, Consumer<Row> action) {
    for (long k = 0; k < count; k++) {
      advance(section, k, count, width);
      double[] values = new double[text.words()];
      for (int c = 0; c < values.length; c++) {
        boolean typeColumn =
            section.equals("masses") ? c == 0 : c == 1 || (section.equals("atoms") && c == 2);
        Long label =
            typeColumn
                ? labels.get((section.equals("masses") ? "atoms" : section) + " " + text.word(c))
                : null;
        if (label != null) {
          values[c] = label.doubleValue();
        } else if (c != 1 || text.isNumber(c) || !section.matches("bonds|angles")) {
          values[c] = text.number(c, "column " + (c + 1) + " of " + section);
        }
      }
      action.accept(new Row(text.lineNumber(), values));
    }
  }

  private void advance(String section, long k, long count, int width) {
    text.nextData();
    text.requireWords(width, "line " + (k + 1) + " of the " + count + " in the section " + section);
  }

  private List<Row> rows(String section, String counted) {
    long count = counts.getOrDefault(counted, 0L);
    if (count > 0 && !sections.containsKey(section)) {
      throw text.expected(
          "a section with the " + count + " " + counted + " that the header claims");
    }
    return sections.getOrDefault(section, List.of());
  }

  private Frame frame() {
    List<Row> atoms = new ArrayList<>(rows("atoms", "atoms"));
    edges[1] = edges[1].plus(Vec3.X.times(tilt.x()));
    edges[2] = edges[2].plus(new Vec3(tilt.y(), tilt.z(), 0));
    Cell cell = Cell.of(edges, Cell.vector(origin), new boolean[] {true, true, true});
    if (cell == null || atoms.isEmpty()) {
      throw new UnreadableFileException(text.file(), "expected atoms in a box with a volume");
    }
    long types = Math.min(Limits.TYPES - 1, counts.getOrDefault("atom types", Long.MAX_VALUE));
    var hints =
        new AtomStyle.Hints(
            types,
            !masses.isEmpty(),
            counts.getOrDefault("bonds", 0L) > 0,
            sections.containsKey("ellipsoids"),
            writtenByLammps);
    AtomStyle layout = AtomStyle.of(source, style, atoms, hints);
    atoms.sort(Comparator.comparingDouble(row -> row.values[0]));
    long[] ids = atoms.stream().mapToLong(row -> (long) row.values[0]).toArray();
    Vectors positions = new Vectors(ids.length);
    for (int i = 0; i < ids.length; i++) {
      positions.set(i, layout.position(atoms.get(i).values, edges));
      if ((i > 0 && ids[i] == ids[i - 1]) || !positions.get(i).isFinite()) {
        throw problem(atoms.get(i), "expected an id of its own and a finite position");
      }
    }
    Frame frame =
        new Frame(0, Double.NaN, cell.box(), cell.turn(positions))
            .withIds(ids)
            .withTypes(atoms.stream().mapToInt(row -> layout.type(row.values)).toArray());
    if (cell.isTurned()) {
      text.notice(Cell.TURNED);
    }
    double[] diameters = sections.containsKey("ellipsoids") ? new double[ids.length] : null;
    frame = diameters == null ? frame : withEllipsoids(frame, diameters);
    layout.describe(atoms, masses, diameters, facts);
    return withBondsAndVelocities(frame, cell);
  }

  /** With orientations. Fills in the diameter of a sphere of the same volume as each ellipsoid. */
  private Frame withEllipsoids(Frame frame, double[] diameters) {
    Orientations orientations = new Orientations(frame.size());
    for (Row row : sections.get("ellipsoids")) {
      double[] v = row.values;
      diameters[index(frame, row, 0)] = Math.cbrt(v[1] * v[2] * v[3]);
      orientations.set(index(frame, row, 0), Atoms.rotation(v[4], v[5], v[6], v[7]));
      if (v[1] != v[2] || v[2] != v[3]) {
        text.notice("each ellipsoid is read as a sphere of the same volume, with its orientation");
      }
    }
    return frame.withOrientations(orientations);
  }

  private int type(Row row) {
    if (!(row.values[1] >= 0 && row.values[1] < Limits.TYPES)) {
      throw problem(row, "expected a type from 1 to " + (Limits.TYPES - 1));
    }
    return (int) row.values[1];
  }

  private Frame withBondsAndVelocities(Frame frame, Cell cell) {
    for (Row bond : rows("bonds", "bonds")) {
      if (index(frame, bond, 2) == index(frame, bond, 3)) {
        throw problem(bond, "expected a bond between two different atoms");
      }
      facts.addBond(index(frame, bond, 2), index(frame, bond, 3), type(bond));
    }
    for (Row angle : sections.getOrDefault("angles", List.of())) {
      int[] corners = IntStream.range(2, 5).map(column -> index(frame, angle, column)).toArray();
      if (Arrays.stream(corners).distinct().count() < 3) {
        throw problem(angle, "expected an angle of three different atoms");
      }
      facts.addAngle(corners[0], corners[1], corners[2], type(angle));
    }
    if (!sections.containsKey("velocities")) {
      return frame;
    }
    Vectors velocities = new Vectors(frame.size());
    for (Row row : sections.get("velocities")) {
      velocities.set(index(frame, row, 0), row.values[1], row.values[2], row.values[3]);
    }
    return frame.withVelocities(cell.turn(velocities));
  }

  private int index(Frame frame, Row row, int column) {
    int index = frame.indexOf((long) row.values[column]);
    if (index < 0) {
      throw problem(row, "expected the id of an atom, but found " + (long) row.values[column]);
    }
    return index;
  }

  private UnreadableFileException problem(Row row, String problem) {
    return new UnreadableFileException(text.file(), "line " + row.line, problem);
  }
}

package dev.jostle.io.internal.lammps;

import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** LAMMPS text dumps of the styles atom and custom. */
public class DumpReader extends TextFrameReader {
  private DumpColumns columns;
  private Vec3[] edges;
  private Vec3 origin;

  public DumpReader(Source source) {
    super(source);
  }

  @Override
  protected Frame read() {
    while (frames == 0 && !text.is(0, "ITEM:")) {
      advance("ITEM: TIMESTEP");
    }
    Long step = null;
    double time = Double.NaN;
    int count = -1;
    Cell cell = null;
    for (; !isItem("ATOMS"); advance("ITEM: ATOMS")) {
      if (isItem("UNITS")) {
        advance("the unit style");
      } else if (isItem("TIME")) {
        advance("the time");
        time = text.number(0, "the time");
      } else if (isItem("TIMESTEP") && step == null) {
        advance("the step");
        step = text.whole(0, "the step");
      } else if (isItem("NUMBER") && text.is(3, "ATOMS")) {
        advance("the number of atoms");
        count = count();
      } else if (isItem("BOX")) {
        cell = readBox();
      } else {
        throw text.expected(
            "ITEM: "
                + (step == null
                    ? "TIMESTEP"
                    : count < 0 ? "NUMBER OF ATOMS" : cell == null ? "BOX BOUNDS" : "ATOMS"));
      }
    }
    if (step == null || count < 0 || cell == null) {
      throw text.expected("the items TIMESTEP, NUMBER OF ATOMS and BOX BOUNDS before the atoms");
    }
    readAtoms(wordsFrom(2), count);
    return atoms.frame(step, time, cell);
  }

  @Override
  public Wrapping wrapping(int axis) {
    return columns.mayBeWrapped(axis) ? Wrapping.UNKNOWN : Wrapping.UNWRAPPED;
  }

  @Override
  public boolean hasIds() {
    return columns.names.contains("id");
  }

  @Override
  public int dimensions() {
    return columns == null ? 3 : columns.dimensions;
  }

  private boolean isItem(String name) {
    return text.is(0, "ITEM:") && text.is(1, name);
  }

  List<String> wordsFrom(int first) {
    return IntStream.range(first, text.words())
        .mapToObj(k -> text.word(k).toLowerCase(Locale.ROOT))
        .toList();
  }

  private Cell readBox() {
    List<String> words = wordsFrom(3);
    List<String> flags = words.stream().filter(word -> word.matches("[pfsm]{2}")).toList();
    boolean[] periodic = new boolean[3];
    boolean general = words.contains("abc");
    int width = general ? 4 : words.contains("xy") ? 3 : 2;
    double[][] rows = new double[3][4];
    for (int axis = 0; axis < 3; axis++) {
      periodic[axis] = flags.size() < 3 || flags.get(axis).equals("pp");
      advance("the box bounds");
      if (text.words() != width) {
        throw text.expected(width + " numbers for the box, separated by blanks");
      }
      for (int k = 0; k < width; k++) {
        rows[axis][k] = text.number(k, "the box");
      }
    }
    return cell(rows, general, periodic);
  }

  /** From a row for each axis: its bounds and a tilt, or a general edge and the origin. */
  Cell cell(double[][] rows, boolean general, boolean[] periodic) {
    if (general) {
      edges = new Vec3[] {Cell.vector(rows[0]), Cell.vector(rows[1]), Cell.vector(rows[2])};
      origin = new Vec3(rows[0][3], rows[1][3], rows[2][3]);
    } else {
      fromBounds(rows);
    }
    Cell cell = Cell.of(edges, origin, periodic);
    if (cell == null) {
      throw text.problem("expected a box with a volume");
    }
    return cell;
  }

  /** The bounds of a tilted box enclose all its corners, so the tilts come off them. */
  private void fromBounds(double[][] rows) {
    double xy = rows[0][2];
    double xz = rows[1][2];
    double yz = rows[2][2];
    origin =
        new Vec3(
            rows[0][0] - Math.min(0, xy) - Math.min(0, xz),
            rows[1][0] - Math.min(0, yz),
            rows[2][0]);
    double lx = rows[0][1] - Math.max(0, xy) - Math.max(0, xz) - origin.x();
    double ly = rows[1][1] - Math.max(0, yz) - origin.y();
    double lz = rows[2][1] - origin.z();
    if (lx < 0 || ly < 0 || lz < 0) {
      throw text.problem("expected each upper bound of the box to lie above the lower one");
    }
    edges = new Vec3[] {new Vec3(lx, 0, 0), new Vec3(xy, ly, 0), new Vec3(xz, yz, lz)};
  }

  void readAtoms(List<String> header, int count) {
    List<String> names = source.options.columns.rename(source.file, header);
    if (columns == null || !columns.names.equals(names)) {
      source.options.columns.requireAmong(source.file, DumpColumns.ROLES);
      columns = new DumpColumns(text, names);
    }
    if (!hasIds() && frames > 0 && count > 1) {
      warn("cannot be trusted unless the dump was sorted: it has no id column");
    }
    columns.begin(atoms, edges, origin, wantsFacts());
    for (int row = 0; row < count; row++) {
      advanceToParticle(count, names.size());
      if (text.words() > names.size()) {
        throw text.expected(names.size() + " values, one for each column");
      }
      columns.read(atoms);
    }
    columns.end(atoms);
  }
}

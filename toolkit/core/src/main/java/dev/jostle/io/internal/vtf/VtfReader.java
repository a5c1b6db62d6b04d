package dev.jostle.io.internal.vtf;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The VTF and VCF files that ESPResSo writes for VMD. An atom that a time step leaves out stays
 * where it was. The format has neither steps nor times.
 */
public final class VtfReader extends TextFrameReader {
  private static final String STEP = "t|timestep|c|coordinates|o|ordered|i|indexed";
  private static final String CELL = "p|pbc|u|unitcell";

  private final VtfStructure structure;
  private final Map<Long, Vec3> positions = new TreeMap<>();
  private ParticleFacts facts = ParticleFacts.NONE;
  private String[] types;
  private Cell cell = Cell.OPEN;
  private boolean atStep;
  private int lastRows;

  public VtfReader(Source source) {
    super(source);
    structure = new VtfStructure(text);
  }

  /** Whether a file with this line is VTF. Keywords of one letter count only in the first. */
  public static boolean isStart(TextSource text, boolean first) {
    String keyword = keyword(text);
    if (keyword.length() == 1 && !first) {
      return false;
    }
    return (keyword.matches("a|atom")
            && text.word(1).matches("(?i)default|\\d[\\d:,]*")
            && !text.isNumber(2))
        || (keyword.matches(CELL) && text.isNumber(1) && text.isNumber(3))
        || (keyword.matches("timestep|coordinates")
            && text.words() <= 2
            && text.word(1).matches("(?i)|o|i|ordered|indexed"));
  }

  @Override
  protected boolean toNextFrame() {
    boolean started = false;
    while (frames == 0 && !atStep && text.nextData()) {
      String keyword = keyword(text);
      started |=
          isStart(text, true) || (keyword.matches("default|\\d[\\d:,]*") && text.words() % 2 == 1);
      atStep = started && keyword.matches(STEP);
      if (started && !atStep) {
        readStructure(keyword);
      }
    }
    return atStep;
  }

  @Override
  protected Frame read() {
    boolean indexed = keyword(text).startsWith("i") || text.word(1).matches("(?i)i|indexed");
    int first = indexed ? 1 : 0;
    int rows = 0;
    for (atStep = false; !atStep && text.nextData(); ) {
      if (text.isNumber(0)) {
        long id = indexed ? text.whole(0, "the atom") : rows;
        if (id < 0 || (frames > 0 && !positions.containsKey(id))) {
          throw text.expected("one of the " + positions.size() + " atoms of the first time step");
        }
        positions.put(
            id,
            new Vec3(
                text.number(first, "x"), text.number(first + 1, "y"), text.number(first + 2, "z")));
        rows++;
        if (frames == 0 && Limits.refusal(rows) != null) {
          throw text.problem(Limits.refusal(rows));
        }
      } else if (keyword(text).matches(CELL)) {
        readCell();
      } else if (keyword(text).matches(STEP)) {
        atStep = true;
      } else {
        throw text.expected("coordinates, a unit cell or the next time step");
      }
    }
    if (!atStep && rows < lastRows && lastRows == positions.size()) {
      throw text.expected("the coordinates of " + lastRows + " atoms");
    }
    lastRows = rows;
    if (frames == 0) {
      describe();
    }
    positions.forEach(
        (id, r) -> {
          String type = types[atoms.size()];
          atoms.add(id, type == null ? 0 : atoms.type(type));
          IntStream.range(0, 3).forEach(axis -> atoms.set(Atoms.POSITION + axis, r.get(axis)));
        });
    return atoms.frame(frames, Double.NaN, cell);
  }

  @Override
  public ParticleFacts facts() {
    return facts;
  }

  @Override
  public boolean hasSteps() {
    return false;
  }

  private static String keyword(TextSource text) {
    return text.word(0).toLowerCase(Locale.ROOT);
  }

  private void describe() {
    int count = positions.size();
    if (LongStream.range(0, structure.size()).anyMatch(id -> !positions.containsKey(id))) {
      throw text.problem(
          "expected coordinates for all " + structure.size() + " atoms in the first time step");
    }
    types = structure.types(count);
    facts = structure.facts(count);
  }

  private void readStructure(String keyword) {
    if (keyword.matches(CELL)) {
      readCell();
      return;
    }
    List<String> words = new ArrayList<>(text.allWords());
    while (!words.isEmpty() && words.get(words.size() - 1).endsWith("\\")) {
      String last = words.remove(words.size() - 1);
      if (last.length() > 1) {
        words.add(last.substring(0, last.length() - 1));
      }
      advance("the rest of the line");
      words.addAll(text.allWords());
    }
    if (keyword.matches("b|bond")) {
      structure.addBonds(words.subList(1, words.size()));
    } else {
      structure.addAtoms(words.subList(keyword.matches("a|atom") ? 1 : 0, words.size()));
    }
  }

  private void readCell() {
    double[] u = new double[6];
    Arrays.setAll(u, k -> k < 3 || text.words() > 4 ? text.number(k + 1, "the unit cell") : 90);
    cell =
        Cell.ofAngles(
            Cell.vector(u), new Vec3(Cell.cosine(u[3]), Cell.cosine(u[4]), Cell.cosine(u[5])));
    if (cell == null) {
      throw text.expected("a unit cell with a volume");
    }
  }
}

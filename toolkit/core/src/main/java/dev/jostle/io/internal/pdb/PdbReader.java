package dev.jostle.io.internal.pdb;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.TitleClock;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Protein Data Bank files, with a frame for each model, the cell, and the bonds of CONECT. */
public final class PdbReader extends TextFrameReader {
  private static final int POSITION = 30;
  private static final int WIDTH = 8;

  private final Map<String, Integer> serials = new HashMap<>();
  private TitleClock clock = TitleClock.NONE;
  private Cell cell = Cell.OPEN;
  private boolean hasSteps;
  private boolean inModel;
  private int firstCount;
  private List<int[]> bonds;

  public PdbReader(Source source) {
    super(source);
  }

  public static boolean isAtom(TextSource text) {
    String line = line(text);
    return line.length() >= POSITION + 3 * WIDTH
        && record(line).matches("ATOM.*|HETATM")
        && !Double.isNaN(Numerals.parse(line.substring(POSITION, POSITION + WIDTH)));
  }

  @Override
  protected boolean toNextFrame() {
    while (text.nextFilled()) {
      if (isAtomRecord(record(line(text)))) {
        return true;
      }
      readOther(line(text));
    }
    return false;
  }

  @Override
  protected Frame read() {
    String residue = null;
    int molecule = 0;
    boolean more = true;
    for (; more && !record(line(text)).startsWith("END"); more = text.nextFilled()) {
      String line = line(text);
      if (!isAtomRecord(record(line))) {
        if (record(line).equals("MODEL")) {
          break;
        }
        readOther(line);
        continue;
      }
      double z = text.field(line, POSITION + 2 * WIDTH, POSITION + 3 * WIDTH, "z");
      if (frames == 0) {
        serials.putIfAbsent(line.substring(6, 11).strip(), atoms.size());
      }
      atoms.add(atoms.size(), atoms.type(line.substring(12, 16).strip()));
      atoms.set(Atoms.POSITION, text.field(line, POSITION, POSITION + WIDTH, "x"));
      atoms.set(Atoms.POSITION + 1, text.field(line, POSITION + WIDTH, POSITION + 2 * WIDTH, "y"));
      atoms.set(Atoms.POSITION + 2, z);
      molecule += line.substring(17, 27).equals(residue) ? 0 : 1;
      residue = line.substring(17, 27);
      atoms.state(Atoms.MOLECULE, molecule);
    }
    if (!more && frames > 0 && (inModel || !text.isTerminated()) && atoms.size() < firstCount) {
      throw text.expected("the end of the model");
    }
    firstCount = frames == 0 ? atoms.size() : firstCount;
    hasSteps = clock.step().isPresent();
    Frame frame = atoms.frame(clock.step().orElse(frames), clock.time(), cell);
    clock = TitleClock.NONE;
    if (wantsFacts() && frame.size() == firstCount) {
      bonds = bonds == null ? bonds() : bonds;
      bonds.forEach(bond -> facts().addBond(bond[0], bond[1], 0));
    }
    return frame;
  }

  @Override
  public boolean hasIds() {
    return false;
  }

  @Override
  public boolean hasSteps() {
    return hasSteps;
  }

  private static String line(TextSource text) {
    return text.line().replace('\u00a0', ' ');
  }

  private static String record(String line) {
    return line.substring(0, Math.min(6, line.length())).strip().toUpperCase(Locale.ROOT);
  }

  /** A serial number of six digits runs into the word ATOM. */
  private static boolean isAtomRecord(String record) {
    return record.startsWith("ATOM") || record.equals("HETATM");
  }

  private void readOther(String line) {
    switch (record(line)) {
      case "MODEL" -> inModel = true;
      case "TITLE" -> clock = Double.isNaN(clock.time()) ? TitleClock.of(line) : clock;
      case "CRYST1" -> {
        double[] u = new double[6];
        int[] ends = {6, 15, 24, 33, 40, 47, 54};
        Arrays.setAll(u, k -> text.field(line, ends[k], ends[k + 1], "the cell"));
        // A cube of 1 Å stands for a structure that has no cell.
        cell =
            u[0] == u[1] && u[1] == u[2] && (u[0] == 1 || u[0] == 0)
                ? Cell.OPEN
                : Cell.ofAngles(
                    Cell.vector(u),
                    new Vec3(Cell.cosine(u[3]), Cell.cosine(u[4]), Cell.cosine(u[5])));
        if (cell == null) {
          throw text.expected("a cell with a volume");
        }
      }
      default -> {}
    }
  }

  /** CONECT records may follow the last model, so they take a pass of their own. */
  private List<int[]> bonds() {
    List<int[]> found = new ArrayList<>();
    try (TextSource all = source.preview()) {
      while (all.nextFilled()) {
        String line = all.word(0).regionMatches(true, 0, "CONECT", 0, 6) ? line(all) : "";
        for (int from = 11; from + 5 <= Math.min(31, line.length()); from += 5) {
          Integer i = serials.get(line.substring(6, 11).strip());
          Integer j = serials.get(line.substring(from, from + 5).strip());
          if (i != null && j != null && !i.equals(j)) {
            found.add(new int[] {i, j});
          }
        }
      }
    }
    return found;
  }
}

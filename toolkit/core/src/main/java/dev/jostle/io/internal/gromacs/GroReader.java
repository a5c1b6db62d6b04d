package dev.jostle.io.internal.gromacs;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.TitleClock;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.regex.Pattern;

/** GRO files of GROMACS: a title, a count, atoms in fixed columns, and the box, for each frame. */
public final class GroReader extends TextFrameReader {
  /** Residue, its name, the atom's name and its number take five columns each. */
  private static final int POSITION = 20;

  private static final Pattern ATOM =
      Pattern.compile("[ \\d-]{4}\\d[^.]{10}[ \\d]{4}[\\d*]( *-?\\d+[.,]\\d{2,}){3}.*");

  private TitleClock clock = TitleClock.NONE;

  public GroReader(Source source) {
    super(source);
  }

  public static boolean isAtom(TextSource text) {
    String line = line(text);
    int width = width(line);
    return line.length() < 200
        && ATOM.matcher(line).matches()
        && line.length() >= POSITION + 3 * width
        && line.charAt(POSITION + 4) == '.'
        && line.charAt(POSITION + 4 + 2 * width) == '.';
  }

  @Override
  protected Frame read() {
    clock = TitleClock.NONE;
    // A title may be missing or blank, and one that is a number has the count after it.
    int count = -1;
    for (int lines = 0; count < 0 || !(count == 0 || isAtom(text)); lines++, advance("the atoms")) {
      if (lines > (frames == 0 ? 8 : 2) || (count >= 0 && text.words() > 1)) {
        throw text.expected("a title, the number of atoms, and atoms in fixed columns");
      }
      if (text.words() == 1 && text.isNumber(0)) {
        count = count();
      } else {
        clock = TitleClock.of(text.line());
      }
    }
    int width = width(line(text));
    atoms.hasVelocities = line(text).stripTrailing().length() >= POSITION + 6 * width;
    String residue = "";
    for (int row = 0, molecule = 0; row < count; row++) {
      String line = line(text);
      double x = text.field(line, POSITION, POSITION + width, "x");
      atoms.add(row, atoms.type(line.substring(10, 15).strip()));
      atoms.set(Atoms.POSITION, x);
      for (int k = 1; k < (atoms.hasVelocities ? 6 : 3); k++) {
        int from = POSITION + k * width;
        atoms.set(
            Atoms.POSITION + k,
            text.field(line, from, from + width, k < 3 ? "a position" : "a velocity"));
      }
      molecule += line.startsWith(residue) && row > 0 ? 0 : 1;
      residue = line.substring(0, 10);
      atoms.state(Atoms.MOLECULE, molecule);
      advance(row + 1 < count ? "atom " + (row + 2) + " of " + count : "the box");
    }
    return atoms.frame(clock.step().orElse(frames), clock.time(), readBox());
  }

  @Override
  public boolean hasIds() {
    return false;
  }

  @Override
  public boolean hasSteps() {
    return clock.step().isPresent();
  }

  private static String line(TextSource text) {
    return text.line().replace('\u00a0', ' ').replace(',', '.');
  }

  /** The width of a coordinate, which is the distance between decimal points. */
  private static int width(String line) {
    int first = line.indexOf('.', POSITION);
    return Math.max(1, line.indexOf('.', first + 1) - first);
  }

  /** The diagonal comes first, and then the other components of each edge, if any. */
  private Cell readBox() {
    if (text.words() != 3 && text.words() != 9) {
      throw text.expected("the 3 or 9 numbers of the box, after as many atoms as were counted");
    }
    double[] b = new double[9];
    Arrays.setAll(b, k -> k < text.words() ? text.number(k, "the box") : 0);
    Cell cell =
        Cell.periodic(
            new Vec3(b[0], b[3], b[4]), new Vec3(b[5], b[1], b[6]), new Vec3(b[7], b[8], b[2]));
    if (cell == null) {
      throw text.expected("a box with a volume");
    }
    return cell;
  }
}

package dev.jostle.io.internal.lammps;

import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.model.Frame;
import java.util.List;
import java.util.stream.IntStream;

/** LAMMPS dumps of the style yaml, with a document for each frame and a list for each atom. */
public final class YamlDumpReader extends DumpReader {
  public YamlDumpReader(Source source) {
    super(source);
  }

  public static boolean isCount(TextSource text) {
    return text.is(0, "natoms:") && text.isNumber(1);
  }

  @Override
  protected boolean toNextFrame() {
    boolean more = text.nextFilled();
    while (more
        && (frames == 0 ? !text.word(0).endsWith(":") : text.is(0, "...") || text.is(0, "---"))) {
      more = text.nextFilled();
    }
    return more;
  }

  @Override
  protected Frame read() {
    Long step = null;
    double time = Double.NaN;
    int count = -1;
    boolean[] periodic = {true, true, true};
    double[][] box = null;
    for (; !text.is(0, "keywords:"); advance("keywords:")) {
      text.dropPunctuation();
      if (text.is(0, "timestep:")) {
        step = text.whole(1, "the step");
      } else if (text.is(0, "time:")) {
        time = text.number(1, "the time");
      } else if (text.is(0, "natoms:")) {
        count = count(1);
      } else if (text.is(0, "boundary:")) {
        IntStream.range(0, 3).forEach(axis -> periodic[axis] = text.is(1 + 2 * axis, "p"));
      } else if (text.is(0, "box:")) {
        box = new double[3][4];
        for (double[] row : box) {
          advance("the box bounds");
          text.dropPunctuation();
          row[0] = text.number(0, "the box");
          row[1] = text.number(1, "the box");
        }
      } else if (box != null && text.isNumber(0)) {
        for (int axis = 0; axis < 3; axis++) {
          box[axis][2] = text.number(axis, "a tilt");
        }
      }
    }
    if (step == null || count < 0 || box == null) {
      throw text.expected("timestep, natoms and box before the keywords");
    }
    Cell cell = cell(box, false, periodic);
    text.dropPunctuation();
    List<String> names = wordsFrom(1);
    advance("data:");
    readAtoms(names, count);
    return atoms.frame(step, time, cell);
  }

  @Override
  protected void advanceToParticle(int count, int values) {
    advance("atom " + (atoms.size() + 1) + " of " + count);
    text.dropPunctuation();
    text.requireWords(values, values + " values, one for each keyword");
  }
}

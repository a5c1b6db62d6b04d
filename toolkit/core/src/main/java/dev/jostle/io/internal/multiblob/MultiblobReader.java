package dev.jostle.io.internal.multiblob;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.model.Frame;
import java.util.stream.IntStream;

/**
 * The .config and .clones files of RigidMultiblobsWall. A frame is a count, and for each body a
 * position and a quaternion with its scalar first.
 */
public final class MultiblobReader extends TextFrameReader {
  public MultiblobReader(Source source) {
    super(source);
  }

  public static boolean isBody(TextSource text) {
    return text.words() == 7
        && IntStream.range(0, 7).allMatch(text::isNumber)
        && Math.abs(
                IntStream.range(3, 7)
                        .mapToDouble(k -> Math.pow(Numerals.parse(text.word(k)), 2))
                        .sum()
                    - 1)
            < 0.02;
  }

  @Override
  protected boolean toNextFrame() {
    return text.nextData();
  }

  @Override
  protected Frame read() {
    while (frames == 0 && !(text.words() == 1 && text.isNumber(0))) {
      advance("the number of bodies");
    }
    int count = count();
    atoms.hasOrientations = true;
    for (int row = 0; row < count; row++) {
      if (!text.nextData() || text.words() != 7) {
        throw text.expected("x, y, z and a quaternion for body " + (row + 1) + " of " + count);
      }
      atoms.add(row, 0);
      for (int k = 0; k < 7; k++) {
        atoms.set(
            k < 3 ? Atoms.POSITION + k : Atoms.ORIENTATION + k - 3,
            text.number(k, k < 3 ? "a position" : "a quaternion"));
      }
    }
    return atoms.frame(frames, Double.NaN, Cell.OPEN);
  }

  @Override
  public boolean hasIds() {
    return false;
  }

  @Override
  public boolean hasSteps() {
    return false;
  }
}

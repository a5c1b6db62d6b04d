package dev.jostle.io.internal.xyz;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.model.Frame;

/** XYZ and extended XYZ. Frames without a step count from 0. */
public final class XyzReader extends TextFrameReader {
  private XyzComment comment;

  public XyzReader(TextSource text) {
    super(text);
  }

  /** Whether the current line could start a frame. */
  public static boolean isCount(TextSource text) {
    return text.words() == 1 && text.isNumber(0);
  }

  @Override
  protected Frame read() {
    while (frames == 0 && !isCount(text)) {
      advance("the number of particles");
    }
    int count = count();
    if (!text.next()) {
      throw text.expected("a comment line");
    }
    boolean onFirstParticle = false;
    comment = new XyzComment(text);
    if (text.words() == 0 && count > 0) {
      // A blank line is the comment, unless it is an empty row before the comment.
      advance("a particle");
      onFirstParticle = (text.isNumber(1) || text.isNumber(3)) && !text.word(0).matches("\\w+=.*");
      comment = onFirstParticle ? comment : new XyzComment(text);
    }
    readParticles(count, onFirstParticle);
    return atoms.frame(comment.step().orElse(frames), comment.time(), comment.cell);
  }

  @Override
  public boolean mayBeWrapped(int axis) {
    return !comment.saysUnwrapped();
  }

  private void readParticles(int count, boolean onFirstParticle) {
    int position = comment.column(3, "pos", "positions", "position");
    if (position < 0) {
      throw text.problem("expected pos:R:3 among the Properties");
    }
    int velocity = comment.column(3, "velo", "vel", "velocities", "velocity");
    int orientation = comment.column(4, "orientation");
    int id = comment.column(1, "id");
    int type = comment.column(1, "type");
    int name = comment.column(1, "type_name", "species", "element", "z");
    atoms.hasVelocities = velocity >= 0;
    atoms.hasOrientations = orientation >= 0;
    if (id < 0) {
      withoutIds(count);
    }
    for (int row = 0; row < count; row++) {
      if (row > 0 || !onFirstParticle) {
        advanceToParticle(count, comment.width);
      }
      // X is the species of a particle that is no element, and so no name for its type.
      boolean unnamed = type >= 0 && name >= 0 && text.is(name, "X");
      atoms.add(id < 0 ? row : text.whole(id, "the id"), atoms.type(type, unnamed ? -1 : name));
      for (int axis = 0; axis < 3; axis++) {
        atoms.set(Atoms.POSITION + axis, text.number(position + axis, "a position"));
        if (atoms.hasVelocities) {
          atoms.set(Atoms.VELOCITY + axis, text.number(velocity + axis, "a velocity"));
        }
      }
      for (int k = 0; atoms.hasOrientations && k < 4; k++) {
        atoms.set(Atoms.ORIENTATION + (k + 1) % 4, text.number(orientation + k, "an orientation"));
      }
    }
  }
}

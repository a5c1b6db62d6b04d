package dev.jostle.io.internal.xyz;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.ColumnChoice;
import dev.jostle.io.internal.Elements;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextFrameReader;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.model.Frame;
import java.util.Collections;

/** XYZ and extended XYZ. Frames without a step count from 0. */
public final class XyzReader extends TextFrameReader {
  private String plainProperties;
  private XyzComment comment;
  private boolean hasIds;

  public XyzReader(Source source) {
    super(source);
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
    comment.warnings().forEach(this::warn);
    if (plainProperties == null && count > 0) {
      boolean known = comment.hasProperties() || !source.options.columns.isEmpty();
      long line = text.lineNumber() - (onFirstParticle ? 2 : 1);
      plainProperties = known ? PlainColumns.USUAL : PlainColumns.guess(source, line, count);
    }
    comment.findColumns(plainProperties == null ? PlainColumns.USUAL : plainProperties);
    readParticles(count, onFirstParticle);
    return atoms.frame(comment.step().orElse(frames), comment.time(), comment.cell);
  }

  @Override
  public Wrapping wrapping(int axis) {
    return comment.saysUnwrapped() ? Wrapping.FINAL : Wrapping.UNKNOWN;
  }

  @Override
  public boolean hasIds() {
    return hasIds;
  }

  @Override
  public boolean hasSteps() {
    return comment.step().isPresent();
  }

  /** The column that the user gave a role, or else this one. */
  private int chosen(String role, int otherwise) {
    ColumnChoice choice = source.options.columns;
    int column = choice.find(role, Collections.nCopies(Limits.COLUMNS, ""));
    if (choice.has(role) && column < 0) {
      throw text.problem(
          "the columns of an XYZ file have no names; give the place of " + role + ", from 1");
    }
    return choice.has(role) ? column : choice.isEmpty() || comment.hasProperties() ? otherwise : -1;
  }

  private void readParticles(int count, boolean onFirstParticle) {
    source.options.columns.requireAmong(source.file, "id type x y z radius");
    int first = comment.column(3, "pos", "positions", "position");
    int[] position = {chosen("x", first), chosen("y", first + 1), chosen("z", first + 2)};
    if (position[0] < 0 || position[1] < 0) {
      throw text.problem("expected pos:R:3 among the Properties, or x and y in " + Options.COLUMNS);
    }
    int velocity = comment.column(3, "velo", "vel", "velocities", "velocity");
    int momentum = velocity < 0 ? comment.column(3, "momenta", "momentum") : -1;
    int orientation = comment.column(4, "orientation");
    int id = chosen("id", comment.column(1, "id"));
    int type = chosen("type", comment.column(1, "type"));
    int name = chosen("name", comment.column(1, "type_name", "species", "element", "z"));
    int mass = comment.column(1, "mass", "masses");
    int[] facts = {
      chosen("radius", comment.column(1, "radius", "radii")),
      mass,
      comment.column(1, "charge", "charges", "initial_charges"),
      comment.column(1, "mol", "molecule", "mol-id", "molecule_identifier")
    };
    int width =
        source.options.columns.isEmpty() ? comment.width() : Math.max(position[0], position[1]) + 1;
    hasIds = id >= 0;
    atoms.hasVelocities = velocity >= 0 || momentum >= 0;
    atoms.hasOrientations = orientation >= 0;
    for (int row = 0; row < count; row++) {
      if (row > 0 || !onFirstParticle) {
        advanceToParticle(count, width);
      }
      // X is the species of a particle that is no element, and so no name for its type.
      boolean unnamed = type >= 0 && name >= 0 && text.is(name, "X");
      atoms.add(id < 0 ? row : text.whole(id, "the id"), atoms.type(type, unnamed ? -1 : name));
      for (int axis = 0; axis < 3; axis++) {
        atoms.set(
            Atoms.POSITION + axis,
            position[axis] < 0 ? 0 : text.number(position[axis], "a position"));
        if (velocity >= 0) {
          atoms.set(Atoms.VELOCITY + axis, text.number(velocity + axis, "a velocity"));
        }
      }
      for (int k = 0; atoms.hasOrientations && k < 4; k++) {
        atoms.set(Atoms.ORIENTATION + (k + 1) % 4, text.number(orientation + k, "an orientation"));
      }
      for (int k = 0; wantsFacts() && k < facts.length; k++) {
        if (facts[k] >= 0) {
          atoms.state(
              Atoms.RADIUS + k, text.number(facts[k], "a radius, mass, charge or molecule"));
        }
      }
      if (momentum >= 0) {
        readMomentum(momentum, mass, name);
      }
    }
  }

  /** ASE stores momenta, and masses only where they are not those of the elements. */
  private void readMomentum(int momentum, int massColumn, int name) {
    double mass =
        massColumn >= 0
            ? text.number(massColumn, "a mass")
            : name < 0 || name >= text.words() ? Double.NaN : Elements.mass(text.word(name));
    if (!(mass > 0)) {
      text.notice("the momenta are left out, as some masses are not known");
      atoms.hasVelocities = false;
    }
    atoms.state(Atoms.MASS, mass > 0 ? mass : 0);
    for (int axis = 0; mass > 0 && axis < 3; axis++) {
      atoms.set(Atoms.VELOCITY + axis, text.number(momentum + axis, "a momentum") / mass);
    }
  }
}

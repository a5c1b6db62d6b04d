package dev.jostle.io.internal.lammps;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.lammps.DataFileReader.Row;
import dev.jostle.math.Vec3;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The layouts of the Atoms section of a LAMMPS data file. Three image flags may follow each. */
enum AtomStyle {
  ATOMIC("id type x y z"),
  CHARGE("id type q x y z"),
  MOLECULAR("id molecule type x y z"),
  FULL("id molecule type q x y z"),
  SPHERE("id type diameter density x y z"),
  DIPOLE("id type q x y z mux muy muz");

  private final int width;
  private final int type;
  private final int charge;
  private final int x;

  AtomStyle(String layout) {
    List<String> columns = List.of(layout.split(" "));
    width = columns.size();
    type = columns.indexOf("type");
    charge = columns.indexOf("q");
    x = columns.indexOf("x");
  }

  /** The style that the file names, or else the only one that fits its lines. */
  static AtomStyle of(
      Path file, String name, List<Row> atoms, long types, boolean masses, boolean bonds) {
    String wanted = name.matches("bond|angle") ? "molecular" : name;
    List<AtomStyle> candidates =
        Stream.of(values())
            .filter(
                style ->
                    name.isEmpty()
                        ? style.isPlausible(masses, bonds) && style.fits(atoms.get(0).values, types)
                        : style.label().equals(wanted))
            .toList();
    List<AtomStyle> fitting =
        candidates.stream()
            .filter(s -> atoms.stream().allMatch(row -> s.fits(row.values, types)))
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (fitting.isEmpty() && !candidates.isEmpty()) {
      AtomStyle style = candidates.get(0);
      Row misfit =
          atoms.stream().filter(row -> !style.fits(row.values, types)).findFirst().orElseThrow();
      throw new UnreadableFileException(
          file,
          "line " + misfit.line,
          "expected the "
              + style.width
              + " values of the atom style "
              + style.label()
              + ", with or without 3 image flags, and a type from 1 to "
              + types);
    }
    throw new UnreadableFileException(
        file,
        "line " + atoms.get(0).line,
        (name.isEmpty()
                ? "the atom style is not evident"
                : "the atom style " + TextSource.quote(name) + " is not read")
            + "; start the section with 'Atoms # full', or atomic, charge, bond, angle, molecular,"
            + " sphere or dipole");
  }

  int type(double[] row) {
    return (int) row[type];
  }

  Vec3 position(double[] row, Vec3[] edges) {
    Vec3 position = new Vec3(row[x], row[x + 1], row[x + 2]);
    for (int axis = 0; axis < row.length - width; axis++) {
      position = position.plus(edges[axis].times(row[width + axis]));
    }
    return position;
  }

  void describe(List<Row> atoms, Map<Long, Double> masses, ParticleFacts facts) {
    List<double[]> rows = atoms.stream().map(row -> row.values).toList();
    facts.charges = charge < 0 ? null : rows.stream().mapToDouble(row -> row[charge]).toArray();
    if (this == SPHERE) {
      facts.radii = rows.stream().mapToDouble(row -> row[2] / 2).toArray();
      facts.masses =
          rows.stream()
              .mapToDouble(row -> row[2] == 0 ? row[3] : row[3] * Math.PI / 6 * Math.pow(row[2], 3))
              .toArray();
    } else if (!masses.isEmpty()) {
      facts.masses =
          rows.stream().mapToDouble(row -> masses.getOrDefault((long) type(row), 0.0)).toArray();
    }
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean isPlausible(boolean masses, boolean bonds) {
    return this != DIPOLE
        && !(this == SPHERE && masses)
        && (!bonds || this == MOLECULAR || this == FULL);
  }

  private boolean fits(double[] row, long types) {
    if (row.length != width && row.length != width + 3) {
      return false;
    }
    for (int column = 0; column < row.length; column++) {
      if ((column <= type || column >= width) && row[column] != Math.rint(row[column])) {
        return false;
      }
    }
    return row[type] >= 1 && row[type] <= (double) types;
  }
}

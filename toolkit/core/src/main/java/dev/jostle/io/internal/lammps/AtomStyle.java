package dev.jostle.io.internal.lammps;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.ColumnChoice;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.lammps.DataFileReader.Row;
import dev.jostle.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layout of the Atoms section of a LAMMPS data file. Three image flags may follow it. */
record AtomStyle(String name, List<String> columns) {
  private static final List<AtomStyle> KNOWN =
      Stream.of(
              "atomic id type x y z",
              "charge id type q x y z",
              "molecular id mol type x y z",
              "full id mol type q x y z",
              "sphere id type diameter density x y z",
              "dipole id type q x y z mux muy muz",
              "ellipsoid id type flag density x y z",
              "bpm id mol type diameter density x y z",
              "body id type flag mass x y z",
              "line id mol type flag - x y z",
              "tri id mol type flag - x y z",
              "dpd id type - x y z",
              "mdpd id type - x y z",
              "edpd id type - - x y z",
              "template id mol - - type x y z")
          .map(line -> List.of(line.split(" ")))
          .map(words -> new AtomStyle(words.get(0), words.subList(1, words.size())))
          .toList();

  /** What the header says beside the style, from which a style that is not named is guessed. */
  record Hints(
      long types, boolean masses, boolean bonds, boolean ellipsoids, boolean writtenByLammps) {}

  /** The style that the user gives or the file names, or else the only one that fits its lines. */
  static AtomStyle of(Source source, String name, List<Row> atoms, Hints hints) {
    List<AtomStyle> candidates = candidates(source, name, atoms.get(0).values, hints);
    List<AtomStyle> fitting =
        candidates.stream()
            .filter(s -> atoms.stream().allMatch(row -> s.fits(row.values, hints.types)))
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (fitting.isEmpty() && !candidates.isEmpty()) {
      AtomStyle style = candidates.get(0);
      Row misfit =
          atoms.stream()
              .filter(row -> !style.fits(row.values, hints.types))
              .findFirst()
              .orElseThrow();
      throw new UnreadableFileException(
          source.file,
          "line " + misfit.line,
          "expected the "
              + style.columns.size()
              + " values of the atom style "
              + style.name
              + ", with or without 3 image flags, and a type from 1 to "
              + hints.types);
    }
    throw new UnreadableFileException(
        source.file,
        "line " + atoms.get(0).line,
        (name.isEmpty()
                ? "the atom style is not evident"
                : "the atom style " + TextSource.quote(name) + " is not read")
            + "; start the section with a line such as 'Atoms # full', or give "
            + Options.COLUMNS
            + " such as id,mol,type,q,x,y,z");
  }

  int type(double[] row) {
    return (int) row[columns.indexOf("type")];
  }

  Vec3 position(double[] row, Vec3[] edges) {
    Vec3 position =
        new Vec3(row[columns.indexOf("x")], row[columns.indexOf("y")], row[columns.indexOf("z")]);
    for (int axis = 0; axis < row.length - columns.size(); axis++) {
      position = position.plus(edges[axis].times(row[columns.size() + axis]));
    }
    return position;
  }

  /**
   * The diameters of ellipsoids are those of spheres of the same volume; null if there are none.
   */
  void describe(
      List<Row> atoms, Map<Long, Double> masses, double[] ellipsoids, ParticleFacts facts) {
    facts.charges = column(atoms, "q");
    facts.molecules = column(atoms, "mol");
    facts.masses = column(atoms, "mass");
    double[] diameters = ellipsoids != null ? ellipsoids : column(atoms, "diameter");
    facts.radii = diameters == null ? null : Arrays.stream(diameters).map(d -> d / 2).toArray();
    double[] densities = column(atoms, "density");
    if (densities != null) {
      // The density of a point is its mass.
      Arrays.setAll(
          densities,
          i ->
              diameters == null || diameters[i] == 0
                  ? densities[i]
                  : densities[i] * Math.PI / 6 * Math.pow(diameters[i], 3));
      facts.masses = densities;
    } else if (facts.masses == null && !masses.isEmpty()) {
      facts.masses =
          atoms.stream()
              .mapToDouble(row -> masses.getOrDefault((long) type(row.values), 0.0))
              .toArray();
    }
  }

  private static List<AtomStyle> candidates(
      Source source, String name, double[] first, Hints hints) {
    ColumnChoice choice = source.options.columns;
    if (!choice.isEmpty()) {
      choice.requireAmong(source.file, "id mol type q diameter density mass x y z ix iy iz");
      List<String> all = choice.rename(source.file, Collections.nCopies(first.length, "-"));
      if (all.indexOf("id") != 0 || !all.containsAll(List.of("type", "x", "y", "z"))) {
        throw source.problem(
            "expected id in the first column, and type, x, y and z among " + Options.COLUMNS);
      }
      int last =
          IntStream.range(0, all.size())
              .filter(k -> !all.get(k).matches("-|i[xyz]"))
              .max()
              .orElseThrow();
      boolean flags =
          all.contains("ix")
              || (last + 3 < all.size() && hints.writtenByLammps)
              || last + 4 == all.size();
      return List.of(new AtomStyle("given", all.subList(0, all.size() - (flags ? 3 : 0))));
    }
    if (name.equals("hybrid")) {
      source.notice(
          "of the atom style hybrid only id, type and position are read"
              + (hints.writtenByLammps ? ", with the image flags" : "")
              + "; name the others with "
              + Options.COLUMNS);
      List<String> all = new ArrayList<>(KNOWN.get(0).columns);
      all.addAll(
          Collections.nCopies(Math.max(0, first.length - (hints.writtenByLammps ? 8 : 5)), "-"));
      return List.of(new AtomStyle(name, all));
    }
    String wanted = name.matches("bond|angle") ? "molecular" : name;
    return KNOWN.stream()
        .filter(
            style ->
                name.isEmpty()
                    ? style.isPlausible(hints) && style.fits(first, hints.types)
                    : style.name.equals(wanted))
        .toList();
  }

  private double[] column(List<Row> atoms, String role) {
    int column = columns.indexOf(role);
    return column < 0 ? null : atoms.stream().mapToDouble(row -> row.values[column]).toArray();
  }

  private boolean isPlausible(Hints hints) {
    return name.matches(
        hints.ellipsoids
            ? "ellipsoid"
            : hints.bonds
                ? "molecular|full"
                : "atomic|charge|molecular|full" + (hints.masses ? "" : "|sphere"));
  }

  private boolean fits(double[] row, long types) {
    int width = columns.size();
    if (row.length != width && row.length != width + 3) {
      return false;
    }
    for (int column = 0; column < row.length; column++) {
      boolean whole =
          column == 0
              || column >= width
              || columns.get(column).equals("mol")
              || columns.get(column).equals("type");
      if (whole && row[column] != Math.rint(row[column])) {
        return false;
      }
    }
    return type(row) >= 1 && type(row) <= types;
  }
}

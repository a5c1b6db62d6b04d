package dev.jostle.io.internal.lammps;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.TextSource;
import dev.jostle.math.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which columns of a dump hold what, and the position that follows from them. */
final class DumpColumns {
  /** The suffixes of a coordinate, best first: u is unwrapped and s is scaled. */
  private static final List<String> KINDS = List.of("u", "su", "", "s");

  static final String ROLES =
      "id type element mol x y z xu yu zu xs ys zs ix iy iz vx vy vz quatw quati quatj quatk radius diameter mass q";

  /** The first of four columns of a compute whose name suggests a quaternion. */
  private static final Pattern QUATERNION =
      Pattern.compile("([cf]_(?:q|[a-z_]*(?:quat|orient)\\w*))\\[1]");

  final List<String> names;
  final int dimensions;

  private final TextSource text;
  private final int id;
  private final int type;
  private final int element;
  private final int[] position = {-1, -1, -1};
  private final int[] image;
  private final int[] velocity;
  private final int[] orientation;
  private final boolean orientationGuessed;

  /** Radius, mass, charge and molecule. */
  private final int[] facts;

  private final int diameter;
  private boolean withFacts;
  private boolean isQuaternion = true;
  private final boolean[] scaled = new boolean[3];
  private final boolean[] wrapped = new boolean[3];

  // Component c of edge a is at 3 a + c.
  private final double[] edges = new double[9];
  private final double[] origin = new double[3];
  private final double[] value = new double[3];
  private final double[] images = new double[3];

  DumpColumns(TextSource text, List<String> names) {
    this.text = text;
    this.names = names;
    id = names.indexOf("id");
    type = names.contains("type") ? names.indexOf("type") : names.indexOf("typelabel");
    element = names.contains("element") ? names.indexOf("element") : names.indexOf("typelabel");
    for (int axis = 0; axis < 3; axis++) {
      for (String kind : KINDS) {
        int column = names.indexOf("xyz".charAt(axis) + kind);
        if (position[axis] < 0 && column >= 0) {
          position[axis] = column;
          scaled[axis] = kind.startsWith("s");
          wrapped[axis] = !kind.endsWith("u");
        }
      }
    }
    if (position[0] < 0 || position[1] < 0) {
      throw text.expected(
          "position columns: x y z, xu yu zu, xs ys zs or xsu ysu zsu, or others named with "
              + Options.COLUMNS);
    }
    dimensions = position[2] < 0 ? 2 : 3;
    image = find("ix", "iy", "iz");
    velocity = find("vx", "vy", "vz");
    String compute =
        names.stream()
            .map(QUATERNION::matcher)
            .filter(Matcher::matches)
            .map(name -> name.group(1))
            .filter(name -> !names.contains(name + "[5]"))
            .findFirst()
            .orElse(null);
    orientationGuessed = compute != null && !names.contains("quatw");
    orientation =
        orientationGuessed
            ? find(compute + "[1]", compute + "[2]", compute + "[3]", compute + "[4]")
            : find("quatw", "quati", "quatj", "quatk");
    facts = find("radius", "mass", "q", "mol");
    diameter = facts[0] < 0 ? names.indexOf("diameter") : -1;
  }

  boolean mayBeWrapped(int axis) {
    return wrapped[axis] && image[axis] < 0;
  }

  void begin(Atoms atoms, Vec3[] boxEdges, Vec3 boxOrigin, boolean wantsFacts) {
    withFacts = wantsFacts;
    atoms.hasVelocities = velocity[0] >= 0 && velocity[1] >= 0 && velocity[dimensions - 1] >= 0;
    atoms.hasOrientations =
        isQuaternion && Arrays.stream(orientation).allMatch(column -> column >= 0);
    for (int a = 0; a < 3; a++) {
      origin[a] = boxOrigin.get(a);
      for (int c = 0; c < 3; c++) {
        edges[3 * a + c] = boxEdges[a].get(c);
        boolean coupled = a != c && a < dimensions && edges[3 * a + c] != 0;
        if (coupled && scaled[c] && !scaled[a]) {
          throw text.expected("all coordinates scaled or none, as the box is tilted");
        }
      }
    }
  }

  /** Adds the atom on the current line. */
  void read(Atoms atoms) {
    atoms.add(id < 0 ? atoms.size() + 1 : text.whole(id, "the id"), atoms.type(type, element));
    for (int a = 0; a < dimensions; a++) {
      value[a] = number(position[a]);
      images[a] = image[a] < 0 ? 0 : (double) text.whole(image[a], names.get(image[a]));
    }
    for (int c = 0; c < dimensions; c++) {
      double r = scaled[c] ? origin[c] : value[c];
      for (int a = 0; a < dimensions; a++) {
        if (scaled[c]) {
          r += (value[a] + (wrapped[a] ? images[a] : 0)) * edges[3 * a + c];
        } else if (wrapped[c]) {
          r += images[a] * edges[3 * a + c];
        }
      }
      atoms.set(Atoms.POSITION + c, r);
      if (atoms.hasVelocities) {
        atoms.set(Atoms.VELOCITY + c, number(velocity[c]));
      }
    }
    for (int k = 0; atoms.hasOrientations && k < 4; k++) {
      atoms.set(Atoms.ORIENTATION + k, number(orientation[k]));
    }
    if (withFacts) {
      readFacts(atoms);
    }
  }

  /** Ends a frame. */
  void end(Atoms atoms) {
    if (orientationGuessed && withFacts) {
      text.notice(
          atoms.hasOrientations
              ? "the four columns from "
                  + names.get(orientation[0])
                  + " on are taken for a quaternion in the order w, i, j, k;"
                  + " name others with "
                  + Options.COLUMNS
              : "the columns from "
                  + names.get(orientation[0])
                  + " on are no quaternion of length 1, and are left out");
    }
    isQuaternion &= atoms.hasOrientations;
  }

  private void readFacts(Atoms atoms) {
    for (int k = 0; k < facts.length; k++) {
      if (facts[k] >= 0) {
        atoms.state(Atoms.RADIUS + k, number(facts[k]));
      }
    }
    if (diameter >= 0) {
      atoms.state(Atoms.RADIUS, number(diameter) / 2);
    }
    if (orientationGuessed && atoms.hasOrientations) {
      double square = Arrays.stream(orientation).mapToDouble(c -> number(c) * number(c)).sum();
      atoms.hasOrientations = square == 0 || Math.abs(square - 1) < 0.01;
    }
  }

  private double number(int column) {
    return text.number(column, names.get(column));
  }

  private int[] find(String... wanted) {
    return Stream.of(wanted).mapToInt(names::indexOf).toArray();
  }
}

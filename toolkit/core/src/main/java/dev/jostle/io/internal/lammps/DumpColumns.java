package dev.jostle.io.internal.lammps;

import dev.jostle.io.internal.Atoms;
import dev.jostle.io.internal.TextSource;
import dev.jostle.math.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Which columns of a dump hold what, and the position that follows from them. */
final class DumpColumns {
  /** The suffixes of a coordinate, best first: u is unwrapped and s is scaled. */
  private static final List<String> KINDS = List.of("u", "su", "", "s");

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
      throw text.expected("position columns: x y z, xu yu zu, xs ys zs or xsu ysu zsu");
    }
    dimensions = position[2] < 0 ? 2 : 3;
    image = find("ix", "iy", "iz");
    velocity = find("vx", "vy", "vz");
    orientation = find("quatw", "quati", "quatj", "quatk");
  }

  boolean mayBeWrapped(int axis) {
    return wrapped[axis] && image[axis] < 0;
  }

  void begin(Atoms atoms, Vec3[] boxEdges, Vec3 boxOrigin) {
    atoms.hasVelocities = velocity[0] >= 0 && velocity[1] >= 0 && velocity[dimensions - 1] >= 0;
    atoms.hasOrientations = Arrays.stream(orientation).allMatch(column -> column >= 0);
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
  }

  private double number(int column) {
    return text.number(column, names.get(column));
  }

  private int[] find(String... wanted) {
    return Stream.of(wanted).mapToInt(names::indexOf).toArray();
  }
}

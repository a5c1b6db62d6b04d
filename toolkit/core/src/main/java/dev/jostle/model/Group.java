package dev.jostle.model;

import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A choice of particles: all of them, those of one type, or those with given indices. */
public final class Group implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ANY = -1;

  /** Every particle. */
  public static final Group ALL = new Group(ANY, null);

  private final int type;
  private final int[] indices;

  private Group(int type, int[] indices) {
    this.type = type;
    this.indices = indices;
  }

  public static Group of(int... indices) {
    Require.atLeast("the number of particles in a group", indices.length, 1);
    return new Group(ANY, IntStream.of(indices).sorted().distinct().toArray());
  }

  public static Group ofType(int type) {
    return new Group(Require.atLeast("type", type, 0), null);
  }

  /**
   * The indices of the chosen particles, ascending. A choice that names none of them is an error.
   */
  public int[] members(Particles particles) {
    int n = particles.size();
    if (indices != null) {
      if (indices[0] < 0 || indices[indices.length - 1] >= n) {
        throw new IllegalArgumentException(
            "the group has " + this + "; give indices from 0 to " + (n - 1));
      }
      return indices.clone();
    }
    int[] members =
        IntStream.range(0, n).filter(i -> type == ANY || particles.type(i) == type).toArray();
    if (members.length == 0 && type != ANY) {
      throw new IllegalArgumentException(
          "no particle has type " + type + "; set types with particles.withType(..)");
    }
    return members;
  }

  @Override
  public String toString() {
    if (indices != null) {
      return "particles " + Arrays.toString(indices);
    }
    return type == ANY ? "all particles" : "type " + type;
  }
}

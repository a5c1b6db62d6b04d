package dev.jostle.math.internal;

import dev.jostle.math.Vectors;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;

/**
 * The difference of a function between two points on a line x + s w. For a standard normal w, that
 * of M w over the distance has the mean ∇·M: the random finite difference of Delong, Balboa
 * Usabiaga, Delgado-Buscalioni, Griffith and Donev, J. Chem. Phys. 140, 134110 (2014).
 *
 * <p>The distance is the caller's, since only the caller knows a length.
 */
public final class RandomDifference {
  private final Vectors shifted;
  private final Vectors sum;
  private final ObjIntConsumer<Vectors> addValue;

  /** For a function, with {@code values} vectors, of {@code size} positions. */
  public RandomDifference(int size, int values, BiConsumer<Vectors, Vectors> function) {
    this(new Vectors(size), new Vectors(values), function);
  }

  /**
   * @param shifted room for a point, with an angular part if the line has one
   * @param value room for the function's values, likewise
   * @param function overwrites its second argument with the values at its first
   */
  public RandomDifference(Vectors shifted, Vectors value, BiConsumer<Vectors, Vectors> function) {
    this.shifted = shifted;
    sum = value.copy();
    addValue =
        (point, sign) -> {
          function.accept(point, value);
          sum.add(sign, value);
        };
  }

  /** f(x + to w) − f(x + from w), which is reused. */
  public Vectors between(Vectors x, Vectors w, double from, double to) {
    sum.clear();
    visit(x, w, from, to, shifted, addValue);
    return sum;
  }

  /** The slope between two points that lie {@code distance} apart, on either side of x. */
  public Vectors slope(Vectors x, Vectors w, double distance) {
    return between(x, w, -distance / 2, distance / 2).scale(1 / distance);
  }

  /**
   * Hands the two points in turn, with the signs −1 and 1, to a function that sums its values
   * itself. Where {@code from} is 0 the first is x itself, at which much may be known already.
   */
  public static void visit(
      Vectors x, Vectors w, double from, double to, Vectors shifted, ObjIntConsumer<Vectors> add) {
    add.accept(from == 0 ? x : shifted.set(x).add(from, w), -1);
    add.accept(shifted.set(x).add(to, w), 1);
  }
}
